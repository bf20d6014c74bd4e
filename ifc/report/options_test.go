package report_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/derive"
	"github.com/ifcport/ifcport/ifc/federation"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/ifc/report"
	"github.com/ifcport/ifcport/step"
)

func pageOf(t testing.TB, model *ifc.Model, options report.Options) string {
	t.Helper()
	r, err := report.New(t.Context(), model, options)
	must(t, err)
	var page strings.Builder
	must(t, r.WriteHTML(&page))
	return page.String()
}

func holds(t testing.TB, page string, want bool, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if strings.Contains(page, text) != want {
			t.Errorf("the page holds %q: got %v, want %v", text, !want, want)
		}
	}
}

// set takes assignments such as "246 Name=Neck".
func set(t testing.TB, model *ifc.Model, assignments ...string) {
	t.Helper()
	for _, text := range assignments {
		name, rest, _ := strings.Cut(text, " ")
		target, value, _ := strings.Cut(rest, "=")
		found, err := model.FindObjects(name)
		must(t, err)
		_, err = model.Apply(ifc.Assignment{Object: found[0], Target: target, Value: value})
		must(t, err)
	}
}

func TestTheDate(t *testing.T) {
	model := open(t, "tee-ifc4")
	t.Setenv("SOURCE_DATE_EPOCH", "1700000000")
	holds(t, pageOf(t, model, report.Options{}), true, "<time>2023-11-14</time>")
	given := report.Options{Date: time.Date(2026, 3, 1, 0, 0, 0, 0, time.UTC)}
	holds(t, pageOf(t, model, given), true, "<time>2026-03-01</time>")

	t.Setenv("SOURCE_DATE_EPOCH", "-1")
	holds(t, pageOf(t, model, report.Options{}), true, "<time>1969-12-31</time>")
	for _, bad := range []string{"yesterday", "+5"} {
		t.Setenv("SOURCE_DATE_EPOCH", bad)
		_, err := report.New(t.Context(), model, report.Options{})
		equal(t, errors.Is(err, ifc.ErrBadValue), true)
	}
}

func TestThePageIsTheSameOnEveryRun(t *testing.T) {
	t.Setenv("SOURCE_DATE_EPOCH", "0")
	first := pageOf(t, open(t, "plant"), report.Options{})
	second := pageOf(t, open(t, "plant"), report.Options{})
	equal(t, first == second, true)
}

func TestTheTitleStaysText(t *testing.T) {
	page := pageOf(t, open(t, "tee-ifc4"), report.Options{Title: "A <i>&</title>"})
	holds(t, page, true, "<title>A &lt;i&gt;&amp;&lt;/title&gt;</title>", "<h1>A &lt;i&gt;", "· tee-ifc4.ifc ·")
	holds(t, page, false, "A <i>")
}

func TestOmittedPropertiesAreNowhere(t *testing.T) {
	const duct = "Pset_DistributionPortTypeDuct."
	model := open(t, "plant")
	set(t, model,
		"242 "+duct+"ConnectionSubtype=Secret clamp", "246 "+duct+"ConnectionSubtype=Hidden clamp",
		"246 "+duct+"NominalWidth=273mm", "246 "+duct+"Velocity.set_point=7.654m/s",
	)
	values := []string{"Secret clamp", "Hidden clamp", "Ø273", "0.273", "7.654", "400×250", "NominalWidth"}
	holds(t, pageOf(t, model, report.Options{}), true, values...)
	page := pageOf(t, model, report.Options{OmitProperties: true})
	holds(t, page, false, values...)
	holds(t, page, true, network.CodeSizeMismatch, `\"Diffuser 6\": the details are left out`)
}

func TestPathsAreLeftOutWithTheProperties(t *testing.T) {
	pageWith := func(name string) string {
		model := open(t, "tee-ifc4")
		for e := range model.Entities("IfcRoot") {
			must(t, e.SetAttr("Name", step.String(name)))
		}
		return pageOf(t, model, report.Options{OmitProperties: true})
	}
	for _, path := range []string{
		`C:\Users\Ann Private\duct.rfa`, `from \\server\Private\a.rvt`, `\Users\Private\t`, `.\Private\r.rfa`,
		`Private Files\r.rfa`, `C:\a\6" Private\b.rfa`, `%APPDATA%\Private`,
		`see file:///Users/Private`, `Private Docs://Hospital/MEP.rvt`,
		`Link:d:/Private`, `$HOME/Private`, `~/Private`, `../Private`,
		`/home/Private/a.ifc`, `/My Private Projects/a/b.rfa`, `/2024/Private`, `Pipe;/home/Private`,
		`/Пользователи/Private`, `/项目/医院 Private`,
		`Private/a.rfa`, `Private Hospital/Level 2.dwg:Type 1`, `Private/A.RFA`, `Private/Model.IFCZIP`, `Private/Duct.Rfa`,
		`P:/2024/4711 Private`, `C:/1234_Private`, `Z:/_Private`, `//nas01/P/4711-Private`, `/srv/bim/K-Private`,
		`50 L/s Private/b.rfa`, `C:\X\AB Private`, `Private\X0\a.rfa`, `\X0\Private`, `Private\X2\00C4\X0\\a`,
	} {
		page := pageWith(path)
		if strings.Contains(page, "Private") || !strings.Contains(page, `"project":"(path)"`) {
			t.Errorf("%s is not left out", path)
		}
	}
	for _, name := range []string{
		`50 L /s/m2`, `10 L/s/person`, `120 m³/h/m² Supply/Return`, `0.5 W/m2/K`, `2 l/min/head`, `100 Pa/m incl.bends`,
		`Rohr /Cu/ gedämmt 30 mm`, `Grille 600 /300 /H`, `Valve A:/B`, `L/B/H 600/300/200`, `Tee 1/2/3/4 Steel/Copper`,
		`Radiator:600/800/100 Flow/Return`, `Supply / Return / Exhaust`, `Valve 1/2" No.5`, `VL/RL DN20 Cu/PE`,
		`Pump 1../2`, `Armatur/Flansch/Dichtung M_600`, `Heizung VL/RL Geb.Nord`, `Vorlauf/Rücklauf inkl.Ventil`,
		`3. podla~\X0\`, `\X2\00C4\X0\nderung`, `R\X\FCcklauf`,
	} {
		holds(t, pageWith(name), true, fmt.Sprintf(`"project":%q`, name))
	}
}

func TestReplacedNamesAreCounted(t *testing.T) {
	model := open(t, "plant")
	set(t, model, "240 Name=a/b.rfa", "246 Name=a/b.rfa", "11 Name=~/c")
	r, err := report.New(t.Context(), model, report.Options{OmitProperties: true})
	must(t, err)
	equal(t, r.ReplacedNames(), []string{"a/b.rfa", "~/c"})
	holds(t, showReport(t, r).text(".notice"), true, "2 names look like paths")
	holds(t, pageOf(t, open(t, "plant"), report.Options{OmitProperties: true}), false, "“(path)”")
}

func TestDoubtsWithoutProperties(t *testing.T) {
	model := open(t, "plant")
	var ducts []step.ID
	for duct := range model.Entities("IfcDuctSegment") {
		ducts = append(ducts, duct.ID())
	}
	page := pageOf(t, model, report.Options{OmitProperties: true, Doubts: map[*ifc.Model][]ifc.Finding{model: {
		{Code: derive.CodeRing, Message: "these lie in a ring"},
		{Code: derive.CodeContradiction, Message: "777 dm³/s in"},
		{Code: derive.CodeDisagreement, Message: "it states 273 mm", Entities: ducts[:7]},
	}}})
	holds(t, page, true, "these lie in a ring", " and 3 more: the details are left out")
	holds(t, page, false, "273 mm", "777 dm")
}

func TestFoldersOfFilesWithOneNameAreLeftOut(t *testing.T) {
	var models []*ifc.Model
	for i, sample := range []string{"tee-ifc4", "plant"} {
		path := filepath.Join(t.TempDir(), fmt.Sprint("Private", i), "model.ifc")
		must(t, os.Mkdir(filepath.Dir(path), 0o700))
		must(t, open(t, sample).Save(path))
		model, err := ifc.Open(path)
		must(t, err)
		models = append(models, model)
	}
	federated, err := federation.New(t.Context(), models...)
	must(t, err)
	n, err := network.Unite(t.Context(), network.DefaultTolerance, federated)
	must(t, err)
	r, err := report.OfNetwork(t.Context(), n, report.Options{OmitProperties: true})
	must(t, err)
	var page strings.Builder
	must(t, r.WriteHTML(&page))
	holds(t, page.String(), false, "Private")
	holds(t, page.String(), true, `"files":["model.ifc(1)","model.ifc(2)"]`)
}

func TestAPageWithoutPortsNamesDerive(t *testing.T) {
	model := open(t, "bodies")
	holds(t, pageOf(t, model, report.Options{}), true, "This model has no ports", "ifcport derive</code> finds them")
	derived := report.Options{Check: network.CheckOptions{PortsAreDerived: true}}
	holds(t, pageOf(t, model, derived), true, "ifcport derive</code> has found none")
	holds(t, pageOf(t, open(t, "plant"), report.Options{}), false, "This model has no ports")
}
