package shape_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/internal/ifctest"
	"github.com/ifcport/ifcport/ifc/shape"
)

const (
	unmoved = "{CARTESIANTRANSFORMATIONOPERATOR3D($,$,[0 0 0],$,$)}"
	useMap  = "{MAPPEDITEM(#20," + unmoved + ")}"
)

// doubling defines maps from #20 on. Each holds the next twice, and the last an item.
func doubling(levels int, innermost string) string {
	var text strings.Builder
	for i := range levels {
		inner := fmt.Sprintf("{MAPPEDITEM(#%d,%s)}", 21+i, unmoved)
		fmt.Fprintf(&text, "#%d=IFCREPRESENTATIONMAP(%s,%s);", 20+i, origin, ifctest.Representation("Body", inner, inner))
	}
	fmt.Fprintf(&text, "#%d=IFCREPRESENTATIONMAP(%s,%s);", 20+levels, origin, ifctest.Representation("Body", innermost))
	return text.String()
}

func TestWhatCannotBeReadGivesADiagnosticAndNoEnds(t *testing.T) {
	for name, test := range map[string]struct{ more, item, want string }{
		"unknown solid":   {"", "{SECTIONEDSPINE($,$,$)}", "unknown-shape: #100"},
		"named class":     {"", extruded("{ISHAPEPROFILEDEF(.AREA.,$,$,1.,1.,1.,1.,$,$,$)}"), "IfcIShapeProfileDef is not"},
		"negative radius": {"", extruded("{CIRCLEPROFILEDEF(.AREA.,$,$,-1.)}"), "needs a positive number in Radius"},
		"absurd number":   {"", extruded("{CIRCLEPROFILEDEF(.AREA.,$,$,1.E300)}"), "a number of a reasonable size"},
		"absurd size":     {"", extruded("{CIRCLEPROFILEDEF(.AREA.,$,$,1.E9)}"), "over 100 km across"},
		"no depth":        {"", "{EXTRUDEDAREASOLID(" + rectangle + ",$,<0 0 1>,1.E-300)}", "reasonable size in Depth"},
		"index too large": {
			"", "{TRIANGULATEDFACESET(" + pointList(tubePoints(3)) + ",$,$,((1,2,7)),$)}", "outside its list of points"},
		"index of zero": {
			"", "{TRIANGULATEDFACESET(" + pointList(tubePoints(3)) + ",$,$,((1,2,3)),(0,1,2))}", "outside its list of points"},
		"angle in the wrong unit": {
			"", "{REVOLVEDAREASOLID(" + circle + ",$,{AXIS1PLACEMENT([500 0 0],<0 1 0>)},5000.)}", "unit of angles"},
		"circular map": {
			"#20=IFCREPRESENTATIONMAP(" + origin + "," + ifctest.Representation("Body", useMap, useMap) + ");", useMap,
			"holds itself"},
		"circular boolean": {"#20=IFCBOOLEANRESULT(.UNION.,#20,#20);", "#20", "holds itself"},
		"circular curve": {
			"#20=IFCCOMPOSITECURVE((#21,#21),.F.);#21=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#20);",
			"{SWEPTDISKSOLID(#20,1.,$,$,$)}", "defined by itself"},
		"circular profile": {"#20=IFCMIRROREDPROFILEDEF(.AREA.,$,#20,*,$);", extruded("#20"), "defined by itself"},
		"multiplying maps": {doubling(60, extruded(circle)), useMap, "multiplies to more than"},
		"dangling circle":  {"#20=IFCCSGSOLID((#99,#20));", "#20", "holds itself"},
		"map that is a solid": {
			"#20=IFCCSGSOLID(" + extruded(circle) + ");", useMap, "needs an IfcRepresentationMap in MappingSource"},
	} {
		t.Run(name, func(t *testing.T) {
			model := parse(t, test.more+ifctest.Element(10, "DUCTSEGMENT", test.item))
			equal(t, ends(bodyOf(model)), "none")
			if got := diagnostics(model); !strings.Contains(got, test.want) {
				t.Errorf("the diagnostics are %q, want one with %q", got, test.want)
			}
		})
	}
}

func TestAnIncompleteBodyKeepsItsMouthsButHasNoRuns(t *testing.T) {
	body := bodyOf(parse(t, ifctest.Element(10, "DUCTSEGMENT", extruded(circle), "{SECTIONEDSPINE($,$,$)}")))
	equal(t, body.IsComplete(), false)
	equal(t, describe(body.Mouths()), straight("round 200×200"))
	equal(t, ends(body), "none")
}

func TestZeroValuesAreEmpty(t *testing.T) {
	var body shape.Body
	equal(t, len(body.Mouths())+len(body.OuterMouths())+len(body.Runs()), 0)
	equal(t, body.Extent().IsEmpty(), true)
	equal(t, body.Touches(geom.Vector{}, 1), false)

	model := parse(t, ifctest.Element(10, "DUCTSEGMENT", extruded(circle)))
	e, _ := model.Entity(10)
	foreign, _ := e.AsElement()
	for _, reader := range []*shape.Reader{nil, {}, shape.NewReader(nil), shape.NewReader(parse(t, ""))} {
		for _, element := range []ifc.Element{{}, foreign} {
			_, ok := reader.Body(element)
			equal(t, ok, false)
		}
		equal(t, reader.Size(ifc.Port{}), shape.Size{})
		equal(t, reader.Contradiction(ifc.Port{}), "")
	}
}
