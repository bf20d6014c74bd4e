package report_test

import (
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/derive"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/ifc/query"
	"github.com/ifcport/ifcport/ifc/report"
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

func showWith(t *testing.T, model *ifc.Model, options report.Options) *tab {
	t.Helper()
	r, err := report.New(t.Context(), model, options)
	must(t, err)
	return showReport(t, r)
}

func selecting(t *testing.T, model *ifc.Model, filter query.Filter) report.Options {
	t.Helper()
	selected, err := query.Run(t.Context(), model, filter)
	must(t, err)
	return report.Options{Check: network.CheckOptions{Only: &selected}, Filter: filter}
}

func TestASelectionIsNamed(t *testing.T) {
	model := open(t, "plant")
	options := selecting(t, model, query.Filter{Systems: []string{"Supply air", "Power"}, Where: []string{"size=200mm"}})
	holds(t, pageOf(t, model, options), true, "<b>system Supply air or Power; where size=200mm</b>")
	options.OmitProperties = true
	holds(t, pageOf(t, model, options), false, "200mm")

	b := showWith(t, model, selecting(t, model, query.Filter{Kinds: []string{"wireless"}}))
	equal(t, b.text(".banner"), "Nothing was selected (kind wireless), so nothing was checked.")
	equal(t, b.text("#findings"), "Nothing was selected.")

	_, err := report.New(t.Context(), model, selecting(t, model, query.Filter{Systems: []string{"nope"}}))
	equal(t, errors.Is(err, ifc.ErrNotFound), true)
}

func TestDoubtsAreCountedApart(t *testing.T) {
	var doubts []ifc.Finding
	for _, code := range slices.Sorted(maps.Keys(derive.Cures())) {
		doubts = append(doubts, ifc.Finding{Code: code, Message: "in doubt"})
	}
	model := open(t, "plant")
	options := report.Options{Doubts: map[*ifc.Model][]ifc.Finding{model: doubts}}
	options.Check.Ignore = []string{derive.CodeRing}
	b := showWith(t, model, options)
	holds(t, b.text("#totals"), true, "1 error2 warnings8 doubts")
	equal(t, ask[[]string](b, `report.coverage.ignored`), []string{"ring"})
	equal(t, ask[[]string](b, `rules.filter((rule) => !rule.when).map((rule) => rule.code)`), []string{})
}

func TestDerivedValuesOfStatedPortsAreOwnedUpTo(t *testing.T) {
	model := open(t, "plant")
	port, _ := model.Entity(242)
	must(t, port.SetAttr("FlowDirection", step.Enum("NOTDEFINED")))
	plan, err := derive.NewPlan(t.Context(), model, derive.Options{Only: []derive.Step{derive.Directions}})
	must(t, err)
	must(t, plan.Apply(t.Context()))
	holds(t, pageOf(t, model, report.Options{}), true, "Derived by ifcport: 1 flow direction.</p>")
}

func TestPortsDerivedInMemoryHaveNoNumbers(t *testing.T) {
	b := showWith(t, derivedBodies(t), report.Options{Check: network.CheckOptions{PortsAreDerived: true}})
	b.press("4")
	holds(t, b.text("#summary"), true, "Port (derived) of Ifc", "A derived size comes from")
	holds(t, b.text("#summary")+b.text("#findings"), false, "ort #")
}

func TestDerivedPortsOfTheFileKeepTheirNumbers(t *testing.T) {
	path := filepath.Join(t.TempDir(), "derived.ifc")
	must(t, derivedBodies(t).Save(path))
	model, err := ifc.Open(path)
	must(t, err)
	b := showWith(t, model, report.Options{Check: network.CheckOptions{PortsAreDerived: true}})
	b.press("4")
	holds(t, b.text("#summary"), true, "Port #")
	holds(t, b.text("#summary")+b.text("#findings"), false, "(derived)")
}

func TestThePageSaysWhatWasNotChecked(t *testing.T) {
	const noDoubts = "Doubts of deriving are not kept in the file; report --derive lists them."
	model := derivedBodies(t)
	equal(t, show(t, model).texts("#coverage .omission"), []string{noDoubts})
	equal(t, showWith(t, model, report.Options{DoubtsAreKnown: true}).texts(".omission"), []string{})

	model = open(t, "tee-ifc4") // it has three joints
	options := report.Options{Check: network.CheckOptions{MaxVelocity: map[ifc.Kind]psets.Velocity{ifc.Duct: 2}}}
	b := showWith(t, model, options)
	b.press("4")
	const unchecked = "The velocity is not known, and so not checked, at 6 connected ports."
	equal(t, b.texts(".omission"), []string{unchecked, unchecked}) // beside the drawing, and in the summary
	holds(t, b.text("#summary .coverage"), true, "Velocity not known6 connected ports")
	options.Check.Ignore = []string{network.CodeVelocity}
	equal(t, showWith(t, model, options).texts(".omission"), []string{})
}

func TestLengthsAreRoundedAsTheCommandsDo(t *testing.T) {
	b := show(t, open(t, "bodies"))
	for _, length := range []float64{0.0146, 0.015, 0.125, 0.375, 2.675, 7} {
		got := ask[string](b, fmt.Sprintf(`lengthText({length: %v, segments: 1})`, length))
		equal(t, got, fmt.Sprintf("%.2f m", length))
	}
	equal(t, ask[string](b, `metres([0.0625, 1234.5, -2])`), "0.062, 1234.500, -2.000 m")

	model := open(t, "tee-ifc4")
	endOfMain, _ := model.Entity(1032)
	must(t, endOfMain.SetAttr("Coordinates", step.List(step.Real(14.6), step.Real(0), step.Real(0))))
	b = show(t, model)
	b.press("4")
	holds(t, b.text(".takeoff"), true, "400×250 mm nominal: ≈ 0.01 m")
}

func TestSizesThatAreLeftOutAreNotCalledUnknown(t *testing.T) {
	b := showWith(t, open(t, "plant"), report.Options{OmitProperties: true})
	b.press("4")
	equal(t, strings.HasPrefix(b.text(".takeoff .sizes span"), "outer size unknown: "), true)
	holds(t, b.text("#summary .coverage"), true, "the nominal sizes that this page leaves out")
}

func TestADerivedPipeSizeReadsTheSameAtItsPort(t *testing.T) {
	model := open(t, "bodies")
	for set := range model.Entities("IfcPropertySet") {
		if name, _ := set.Name(); strings.HasPrefix(name, "Pset_Pipe") {
			must(t, set.SetAttr("Name", step.String("Own")))
		}
	}
	plan, err := derive.NewPlan(t.Context(), model, derive.Options{SizeFrom: []string{"Own.NominalDiameter"}})
	must(t, err)
	must(t, plan.Apply(t.Context()))
	b := show(t, model)
	b.press("4")
	holds(t, b.text(".takeoff"), true, "Ø15 mm derived: ")
	atPorts := ask[string](b, `ports.map((port) => port.size).join("|")`)
	holds(t, atPorts, true, "|Ø15 mm derived, Ø21.3 mm outer|")
	holds(t, b.text(".notice"), true, "an authoring tool's own properties")
}

func TestTheLengthsOfSystems(t *testing.T) {
	const heatingFlow = ".takeoff tbody tr:nth-child(2) "
	b := show(t, open(t, "bodies"))
	equal(t, b.texts(heatingFlow+".sizes span"), []string{"Ø15 mm nominal: 1.16 m", "Ø25 mm nominal: 6.28 m"})
	equal(t, b.text(heatingFlow+"td:nth-child(5)"), "7.44 m")
	equal(t, b.text(heatingFlow+"td:nth-child(2)"), "Heating flowpipe") // though it has no ports

	b = showWith(t, open(t, "bodies"), report.Options{OmitProperties: true})
	equal(t, b.texts(heatingFlow+".sizes span"), []string{"Ø21.3 mm outer: 1.16 m", "Ø33.7 mm outer: 6.28 m"})
}

func TestADerivedSizeSaysSo(t *testing.T) {
	const sizesOfMain = `elements.find((e) => e.name === "Main duct").ports.map((port) => port.size).sort()`
	model := derivedBodies(t)
	summary := func() *tab {
		b := show(t, model)
		b.press("4")
		return b
	}
	b := summary()
	holds(t, b.text(".takeoff"), true, "400×250 mm derived: 8.00 m", "Ø15 mm nominal: 1.16 m") // the pipe states it
	const tap1, tap2 = "Ø125 mm derived", "Ø200 mm derived"
	equal(t, ask[[]string](b, sizesOfMain), []string{"400×250 mm derived", "400×250 mm derived", tap1, tap2})

	const duct = "101 Pset_DuctSegmentTypeCommon."
	set(t, model, duct+"NominalDiameterOrWidth=400mm")
	holds(t, summary().text(".takeoff"), true, "400×250 mm derived: 8.00 m")
	set(t, model, duct+"NominalHeight=250mm")
	b = summary()
	holds(t, b.text(".takeoff"), true, "400×250 mm nominal: 6.00 m", "400×250 mm derived: 2.00 m")
	equal(t, ask[[]string](b, sizesOfMain), []string{"400×250 mm", "400×250 mm", tap1, tap2})
}

func TestValuesAreShownWithoutNoise(t *testing.T) {
	model := open(t, "plant")
	set(t, model, "246 Own.Share=19.99999999999999")
	holds(t, pageOf(t, model, report.Options{}), true, `["Own","Share","20"]`)
}

func TestAnElementWithoutPortsIsPlacedLikeAnyOther(t *testing.T) {
	b := show(t, open(t, "bodies"))
	where := b.texts(".all tbody tr:first-child td:nth-child(3) span")
	equal(t, len(where), 3)
	equal(t, strings.HasSuffix(where[1], " m"), true)
	equal(t, len(where[2]), 22) // the GlobalId
}

func TestMessagesQuoteNamesAsTheyAre(t *testing.T) {
	model := open(t, "plant")
	set(t, model, `240 Name=Duct 1/2" A\B`)
	b := show(t, model)
	b.press("4")
	holds(t, b.text("#summary .go"), true, `#240 "Duct 1/2" A\B" meets`)
	equal(t, ask[int](b, `breakable("Family_A:Type:375304").querySelectorAll("wbr").length`), 4)
}

func TestMoreRowsTakeTheFocus(t *testing.T) {
	b := show(t, comb(t, 150, true))
	b.press("4")
	b.click("#summary .row.link")
	equal(t, ask[string](b, `document.activeElement.cells[0].textContent`), "101")
}

func TestPortsWithOnlyASystemTypeAreInNoSystem(t *testing.T) {
	model := comb(t, 1, true)
	for port := range model.Entities("IfcDistributionPort") {
		must(t, port.SetAttr("SystemType", step.Enum("SEWAGE")))
	}
	equal(t, show(t, model).texts("#systems label"), []string{"No system (SEWAGE)"})
}
