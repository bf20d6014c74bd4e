package shape_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/ifctest"
	"github.com/ifcport/ifcport/ifc/shape"
)

// derivedWidth gives a port the width that deriving would write.
func derivedWidth(port int, millimetres float64) string {
	stated := length(port, "Pset_DistributionPortTypeDuct", "NominalWidth", millimetres)
	return strings.Replace(stated, "'NominalWidth',$", "'NominalWidth','"+ifc.DerivedMark+"'", 1)
}

// typeWithWidth gives the duct 10 a type.
func typeWithWidth(millimetres float64) string {
	return fmt.Sprintf(`#12=IFCDUCTSEGMENTTYPE(@,'T',$,$,({PROPERTYSET(@,'Pset_DuctSegmentTypeCommon',$,
({PROPERTYSINGLEVALUE('NominalDiameterOrWidth',$,IFCPOSITIVELENGTHMEASURE(%f),$)}))}),$,$,$,.NOTDEFINED.);
#13=IFCRELDEFINESBYTYPE(@,$,$,(#10),#12);`, millimetres)
}

// roundDuct has a body of 300 mm, and the port 21 with that as its derived size.
var roundDuct = ifctest.Element(10, "DUCTSEGMENT", pipe(300)) + portOn(10, 21, "0 0 0") + derivedWidth(21, 300)

func TestWhichSizesCountAsDerived(t *testing.T) {
	typeOf300 := typeWithWidth(300)
	for name, test := range map[string]struct{ data, want string }{
		"nothing is stated":          {"", "Ø300 mm derived"},
		"the segment states it":      {ductWidth(10, 300), "Ø300 mm"},
		"its type states it":         {typeOf300, "Ø300 mm"},
		"the segment states another": {typeOf300 + ductWidth(10, 400), "Ø300 mm derived"},
	} {
		t.Run(name, func(t *testing.T) {
			model := parse(t, roundDuct+test.data)
			equal(t, shape.NewReader(model).Size(portOf(model, 21)).String(), test.want)
		})
	}
}

func TestAStatedWidthDoesNotVouchForAnEqualHeight(t *testing.T) {
	height := strings.Replace(derivedWidth(21, 300), "NominalWidth", "NominalHeight", 1)
	model := parse(t, bareMain("")+ductWidth(10, 300)+height+
		"#30=IFCRELDEFINESBYPROPERTIES(@,$,$,(#21),{PROPERTYSET(@,'Pset_DistributionPortTypeDuct',$,"+
		"({PROPERTYSINGLEVALUE('NominalWidth',$,IFCPOSITIVELENGTHMEASURE(300.),$)}))});")
	equal(t, shape.NewReader(model).Size(portOf(model, 21)).String(), "300×300 mm derived")
}

func TestADerivedSizeDoesNotHideAWrongOneOfTheSegment(t *testing.T) {
	const wrong = "states Ø400 mm, but its body is Ø300 mm"
	overwritten := strings.Replace(ductWidth(10, 300), "OrWidth',$", "OrWidth','"+ifc.DerivedMark+"'", 1)
	for name, test := range map[string]struct{ data, want string }{
		"it is right":               {ductWidth(10, 300), ""},
		"it is wrong":               {ductWidth(10, 400), wrong},
		"its type's is wrong":       {typeWithWidth(400), wrong},
		"its type's is overwritten": {typeWithWidth(400) + overwritten, ""},
	} {
		t.Run(name, func(t *testing.T) {
			model := parse(t, roundDuct+test.data)
			equal(t, shape.NewReader(model).Contradiction(portOf(model, 21)), test.want)
		})
	}
}

func TestAPipeTakesNoDerivedSizeFromADuct(t *testing.T) {
	for class, want := range map[string]string{"DUCTFITTING": "Ø300 mm derived", "PIPEFITTING": "Ø300 mm outer"} {
		model := parse(t, roundDuct+ifctest.Element(11, class, pipe(300))+portOn(11, 22, "0 0 0")+joint(21, 22))
		equal(t, shape.NewReader(model).Size(portOf(model, 22)).String(), want)
	}
}
