package derive_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/derive"
	"github.com/ifcport/ifcport/ifc/internal/ifctest"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/psets"
)

// stating gives an object a set. Each property is a name and a value, such as "DN IFCREAL(50.)".
func stating(object int, set string, properties ...string) string {
	for i, p := range properties {
		name, value, _ := strings.Cut(p, " IFC")
		properties[i] = fmt.Sprintf("{PROPERTYSINGLEVALUE('%s',$,IFC%s,$)}", name, value)
	}
	return fmt.Sprintf("#%d=IFCRELDEFINESBYPROPERTIES(@,$,$,(#%d),{PROPERTYSET(@,'%s',$,(%s))});",
		40_000+100*len(set)+object, object, set, strings.Join(properties, ","))
}

func length(name string, millimetres float64) string {
	return fmt.Sprintf("%s IFCPOSITIVELENGTHMEASURE(%f)", name, millimetres)
}

func hollow(body string, wall float64) string {
	body = strings.Replace(body, "CIRCLEPROFILEDEF", "CIRCLEHOLLOWPROFILEDEF", 1)
	return strings.Replace(body, ")},{AXIS", fmt.Sprintf(",%f)},{AXIS", wall), 1)
}

// numbersOf gives the sorted values in an object's sets, such as "InnerDiameter 53, OuterDiameter 60.3".
func numbersOf(o ifc.Object) string {
	var texts []string
	for _, set := range o.PropertySets() {
		for _, p := range set.Properties {
			if strings.Contains(set.Name, "Pset_") && set.Name != ifc.DerivedSet {
				texts = append(texts, strings.TrimPrefix(p.Name, "Nominal")+" "+p.All()[0].String())
			}
		}
	}
	slices.Sort(texts)
	return strings.Join(texts, ", ")
}

// sizesAt is like numbersOf for an element's port at some x, or for the element itself if x is negative.
func sizesAt(model *ifc.Model, element int, x float64) string {
	for port := range model.Ports() {
		owner, _ := port.Element()
		position, _ := port.Position()
		switch {
		case int(owner.ID()) != element:
		case x < 0:
			return numbersOf(owner.Object)
		case position[0] == x/1000:
			return numbersOf(port.Object)
		}
	}
	return "no such port"
}

func TestSizes(t *testing.T) {
	element := ifctest.Element
	steel := element(10, "PIPESEGMENT", hollow(cylinder(xyz{}, xyz{1000}, 60.3), 3.65))
	round := element(10, "DUCTSEGMENT", cylinder(xyz{}, xyz{1000}, 201))
	flat := duct(10, xyz{0, -200, -125}, xyz{1000, 200, 125})
	reducer := element(20, "PIPEFITTING", cylinder(xyz{1000}, xyz{1050}, 60.3), cylinder(xyz{1050}, xyz{1100}, 33.7))
	own := port(10, 11, xyz{}, "$,$,$")
	const portSet, pipeSet = "Pset_DistributionPortTypeDuct", "Pset_PipeSegmentTypeCommon"
	const measured = "InnerDiameter 53, OuterDiameter 60.3"
	for name, test := range map[string]struct {
		data     string
		options  derive.Options
		element  int
		x        float64
		want     string
		findings string
	}{
		"a pipe has no nominal size of itself": {data: steel, element: 10, want: measured},
		"its segment set":                      {data: steel, element: 10, x: -1, want: measured},
		"a duct's set": {data: flat, element: 10, x: -1,
			want: "CrossSectionShape RECTANGULAR, DiameterOrWidth 400, Height 250"},
		"Revit's diameter": {
			data: steel + stating(10, "Mechanical", length("Diameter", 50)), element: 10, want: "Diameter 50, " + measured},
		"one that the body contradicts": {
			data: steel + stating(10, "CarF", length("DN", 100)), element: 10, want: measured, findings: "disagreement"},
		"Revit's size, turned": {
			data: flat + stating(10, "Dimensions", "Size IFCTEXT('250 mm/399 mm')"), element: 10, want: "Height 250, Width 399"},
		"a named property": {
			data:    round + stating(10, "Own", "Size IFCLABEL('DN200')"),
			options: derive.Options{SizeFrom: []string{"Own.Size"}}, element: 10, want: "Width 200"},
		"a fraction of an inch": {
			data:    steel + stating(10, "Own", `Size IFCLABEL('1 7/8"')`),
			options: derive.Options{SizeFrom: []string{"Own.Size"}}, element: 10, want: "Diameter 47.625, " + measured},
		"a pipe's diameter and wall": {
			data: steel + stating(10, "Dimensions", "Size IFCLABEL('60.3x3.65')"), element: 10, want: measured},
		"an open flange has the size of its neck": {
			data: steel + element(20, "PIPEFITTING", cylinder(xyz{1000}, xyz{1200}, 60.3),
				cylinder(xyz{1200}, xyz{1220}, 165)),
			element: 20, x: 1220, want: "OuterDiameter 60.3"},
		"a bare number": {
			data:    round + stating(10, "Own", "Size IFCREAL(200.)"),
			options: derive.Options{SizeFrom: []string{"Own.Size"}}, element: 10, want: "Width 201",
			findings: "unused-property"},
		"a reducer at its own mouth": {data: steel + reducer, element: 20, x: 1100, want: "OuterDiameter 33.7"},
		"a reducer with two sizes": {
			data: steel + reducer + stating(20, "CarF", length("DN1", 50), length("DN2", 25)), element: 20, x: 1100,
			want: "Diameter 25, OuterDiameter 33.7"},
		"a reducer with one": {
			data:    steel + reducer + stating(20, "Pset_PipeFittingTypeCommon", length("NominalDiameter", 50)),
			element: 20, x: 1100, want: "OuterDiameter 33.7"},
		"a flange has the size of its pipe": {
			data: steel + stating(10, pipeSet, length("NominalDiameter", 50)) +
				element(20, "PUMP", cylinder(xyz{1000}, xyz{1200}, 165)), element: 20, x: 1000, want: "Diameter 50, " + measured},
		"a tap has that of its branch": {
			data: steel + pipe(20, xyz{500}, xyz{500, 900}, 21.3), element: 10, x: 500, want: "OuterDiameter 21.3"},
		"a segment stays rectangular with another width": {
			data: flat + own + stating(11, portSet, length("NominalWidth", 630)), element: 10, want: "Height 250, Width 630",
			findings: "disagreement"},
		"but its own, turned": {
			data: flat + own + stating(11, portSet, length("NominalWidth", 250)), element: 10, want: "Height 400, Width 250"},
		"overwritten": {
			data:    round + own + stating(11, portSet, length("NominalWidth", 630), length("NominalHeight", 100)),
			options: derive.Options{Overwrite: true}, element: 10, want: "Width 201"},
	} {
		t.Run(name, func(t *testing.T) {
			model := parse(t, test.data)
			plan := derived(t, model, test.options)
			equal(t, sizesAt(model, test.element, test.x), test.want)
			equal(t, codes(plan), test.findings)
		})
	}
}

func TestSizesAreInTheProjectsUnitWithoutNoise(t *testing.T) {
	const inches = "{CONVERSIONBASEDUNIT({DIMENSIONALEXPONENTS(1,0,0,0,0,0,0)},.LENGTHUNIT.,'INCH'," +
		"{MEASUREWITHUNIT(IFCLENGTHMEASURE(0.0254),{SIUNIT(*,.LENGTHUNIT.,$,.METRE.)})})}"
	project := strings.Replace(ifctest.Millimetres, "{SIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.)}", inches, 1)
	model, err := ifc.Read(strings.NewReader(ifctest.Text("IFC4", project+pipe(10, xyz{}, xyz{100}, 0.375))))
	must(t, err)
	derived(t, model, derive.Options{})
	equal(t, sizesAt(model, 10, 0), "OuterDiameter 0.375")
}

func TestADerivedSizeGivesWayToTheType(t *testing.T) {
	model := parse(t, pipe(10, xyz{}, xyz{1000}, 60)+stating(10, "Mechanical", length("Diameter", 60))+
		"#20=IFCPIPESEGMENTTYPE(@,'T',$,$,$,$,$,$,.NOTDEFINED.);#21=IFCRELDEFINESBYTYPE(@,$,$,(#10),#20);")
	derived(t, model, derive.Options{})
	pipeType, _ := model.Entity(20)
	_, err := model.Apply(ifc.Assignment{
		Object: ifc.Object{Entity: pipeType}, Target: "Pset_PipeSegmentTypeCommon.NominalDiameter", Value: "50mm",
	})
	must(t, err)
	derived(t, model, derive.Options{})
	equal(t, sizesAt(model, 10, -1), "Diameter 50, OuterDiameter 60")
	equal(t, sizesAt(model, 10, 0), "Diameter 50, OuterDiameter 60")
}

func TestAMainIsCheckedBetweenItsTaps(t *testing.T) {
	branch := func(number int, x float64, direction string, flow float64) string {
		end := xyz{x, 900}
		return ifctest.Element(number, "DUCTSEGMENT", cylinder(xyz{x, 200}, end, 300)) +
			port(number, number+1, end, direction+",$,$") +
			fmt.Sprintf("#%d=IFCRELDEFINESBYPROPERTIES(@,$,$,(#%d),", number+2, number+1) +
			"{PROPERTYSET(@,'Pset_DistributionPortTypeDuct',$,({PROPERTYBOUNDEDVALUE('VolumetricFlowRate',$,$,$,$," +
			fmt.Sprintf("IFCVOLUMETRICFLOWRATEMEASURE(%f))}))});", flow)
	}
	endCap := func(number int, x float64) string {
		body := block(xyz{x, -200, -50}, xyz{x + 20, 200, 50})
		return strings.Replace(ifctest.Element(number, "DUCTFITTING", body), "'E", "'Cap ", 1)
	}
	model := parse(t, duct(10, xyz{0, -200, -50}, xyz{3000, 200, 50})+endCap(20, -20)+endCap(30, 3000)+
		branch(40, 1000, ".SINK.", 0.4)+branch(50, 2000, ".SOURCE.", 0.4))
	derived(t, model, derive.Options{})
	findings, err := network.Build(model).Check(network.CheckOptions{
		MaxVelocity: map[ifc.Kind]psets.Velocity{ifc.Duct: 6}, Ignore: []string{network.CodeOpenPort},
	})
	must(t, err)
	equal(t, len(findings), 1)
	equal(t, strings.Contains(findings[0].Message, "#10 \"E10\" has 10 m/s between two of its branches"), true)
}

func TestEqualSetsAreShared(t *testing.T) {
	var data strings.Builder
	for i := range 20 {
		data.WriteString(pipe(10+i, xyz{float64(i) * 1000}, xyz{float64(i+1) * 1000}, 100))
	}
	model := parse(t, data.String())
	derived(t, model, derive.Options{})
	equal(t, len(slices.Collect(model.Entities("IfcPropertySet"))), 2) // of the ports, and of the segments
	equal(t, len(slices.Collect(model.Entities("IfcProperty"))), 1)
}

func TestIFC2X3GetsItsOwnSets(t *testing.T) {
	model, err := ifc.Open("../../testdata/tee-ifc2x3.ifc")
	must(t, err)
	entity, _ := model.Entity(101)
	inlet, _ := entity.AsPort()
	_, err = model.Apply(ifc.Assignment{
		Object: inlet.Object, Target: "Pset_DistributionPortTypeDuct.VolumetricFlowRate", Value: "350L/s",
	})
	must(t, err)
	derived(t, model, derive.Options{})
	entity, _ = model.Entity(111)
	tee, _ := entity.AsPort()
	sets := tee.PropertySets()
	equal(t, sets[len(sets)-1].Name, "ePset_DistributionPortTypeDuct")
	duct, _ := tee.Duct()
	equal(t, duct.NominalWidth.Value, 0.4)
	equal(t, duct.Velocity.SetPoint.Value, 3.5)
}

func TestAMouthThatDoesNotFitItsPipe(t *testing.T) {
	const dn50 = "Diameter 50, OuterDiameter 60.3"
	// The pump meets a fitting, since at the end of a segment a flange is told without a nominal size.
	supply := ifctest.Element(10, "PIPEFITTING", cylinder(xyz{}, xyz{1000}, 60.3)) +
		port(10, 11, xyz{1000}, "$,.PIPE.,$") + stating(10, "Pset_PipeFittingTypeCommon", length("NominalDiameter", 50))
	for name, test := range map[string]struct {
		mouth     float64
		size      string
		isDoubted bool
	}{
		"a flange":      {165, dn50, false},
		"one size down": {40, "OuterDiameter 40", false},
		"a stand-in":    {30, "", true},
	} {
		t.Run(name, func(t *testing.T) {
			pump := ifctest.Element(20, "PUMP", cylinder(xyz{1000}, xyz{1300}, test.mouth))
			model := parse(t, supply+pump+port(20, 21, xyz{1000}, "$,.PIPE.,$")+joint(11, 21))
			plan := derived(t, model, derive.Options{})
			equal(t, sizesAt(model, 20, 1000), test.size)
			equal(t, strings.Contains(codes(plan), derive.CodeDisagreement), test.isDoubted)
		})
	}
}
