package derive_test

import (
	"testing"

	"github.com/ifcport/ifcport/ifc/derive"
	"github.com/ifcport/ifcport/ifc/internal/ifctest"
)

func TestAPortWithoutAMouthThatStatesAPartOfItsSize(t *testing.T) {
	const ductSet, pipeSet = "Pset_DistributionPortTypeDuct", "Pset_DistributionPortTypePipe"
	unit := "#20=IFCUNITARYEQUIPMENT(@,'U',$,$,$,$,$,$);" + port(20, 21, xyz{}, "$,$,$") +
		port(10, 11, xyz{}, "$,$,$") + "#22=IFCRELCONNECTSPORTS(@,$,$,#11,#21,$);"
	flat := duct(10, xyz{0, -200, -125}, xyz{1000, 200, 125}) + unit
	steel := ifctest.Element(10, "PIPESEGMENT", hollow(cylinder(xyz{}, xyz{1000}, 60), 5)) + unit +
		stating(10, "Mechanical", length("Diameter", 50))
	const flow = "VolumetricFlowRate IFCVOLUMETRICFLOWRATEMEASURE(0.2)"
	for name, test := range map[string]struct{ data, want, findings string }{
		"the duct's width": {
			data: flat + stating(21, ductSet, length("NominalWidth", 400), flow),
			want: "Height 250, Velocity 2, VolumetricFlowRate 0.2, Width 400"},
		"its height, as the width": {
			data: flat + stating(21, ductSet, length("NominalWidth", 250)), want: "Height 400, Width 250"},
		"another width": {
			data: flat + stating(21, ductSet, length("NominalWidth", 450), flow),
			want: "VolumetricFlowRate 0.2, Width 450", findings: "disagreement"},
		"the pipe's nominal size": {
			data: steel + stating(21, pipeSet, length("NominalDiameter", 50)),
			want: "Diameter 50, InnerDiameter 50, OuterDiameter 60"},
		"its outer diameter": {
			data: steel + stating(21, pipeSet, length("OuterDiameter", 60)),
			want: "Diameter 50, InnerDiameter 50, OuterDiameter 60"},
		"another nominal size": {data: steel + stating(21, pipeSet, length("NominalDiameter", 40)), want: "Diameter 40"},
	} {
		t.Run(name, func(t *testing.T) {
			model := parse(t, test.data)
			plan := derived(t, model, derive.Options{})
			equal(t, sizesAt(model, 20, 0), test.want)
			equal(t, codes(plan), test.findings)
		})
	}
}

func TestOverwritingSettlesAWidthThatIsNoSideOfTheDuct(t *testing.T) {
	const ductSet = "Pset_DistributionPortTypeDuct"
	const flow = "VolumetricFlowRate IFCVOLUMETRICFLOWRATEMEASURE(0.2)"
	joint := duct(10, xyz{0, -200, -125}, xyz{1000, 200, 125}) + "#20=IFCUNITARYEQUIPMENT(@,'U',$,$,$,$,$,$);" +
		port(20, 21, xyz{}, "$,$,$") + port(10, 11, xyz{}, "$,$,$") + "#22=IFCRELCONNECTSPORTS(@,$,$,#11,#21,$);"

	model := parse(t, joint+stating(21, ductSet, length("NominalWidth", 450), flow))
	plan := derived(t, model, derive.Options{Overwrite: true})
	equal(t, sizesAt(model, 20, 0), "Height 250, Velocity 2, VolumetricFlowRate 0.2, Width 400")
	equal(t, codes(plan), "")

	// A whole size is no doubt of deriving. It is for the check to find that the two do not fit.
	model = parse(t, joint+stating(21, ductSet, length("NominalWidth", 450), length("NominalHeight", 300)))
	derived(t, model, derive.Options{Overwrite: true})
	equal(t, sizesAt(model, 20, 0), "Height 300, Width 450")
}

func TestAStatedWidthKeepsTheExportersHeight(t *testing.T) {
	r := newRig(t, "a IfcDuctSegment Dimensions.Size=400x250 Pset_DuctSegmentTypeCommon.NominalDiameterOrWidth=400mm; a.1")
	derived(t, r.model, derive.Options{})
	equal(t, r.show("a.1", scaled("duct.NominalHeight", 1000)), "a.1=250")
}
