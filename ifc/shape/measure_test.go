package shape_test

import (
	"fmt"
	"testing"

	"github.com/ifcport/ifcport/ifc/internal/ifctest"
	"github.com/ifcport/ifcport/ifc/shape"
)

func TestMeasure(t *testing.T) {
	// The bend is a quarter of a circle with a radius of 500 mm. The hose leaves its axis and comes back to it.
	const (
		bend = "{REVOLVEDAREASOLID(" + circle + "," + alongX + ",{AXIS1PLACEMENT([500 0 0],<0 1 0>)},90.)}"
		hose = "{SWEPTDISKSOLID({POLYLINE(([0 0 0],[100 0 0],[100 900 0],[900 900 0],[900 0 0],[1000 0 0]))},20.,$,$,$)}"
	)
	states := func(millimetres string) string {
		return "#20=IFCRELDEFINESBYPROPERTIES(@,$,$,(#10),{PROPERTYSET(@,'Dimensions',$," +
			"({PROPERTYSINGLEVALUE('Length',$,IFCLENGTHMEASURE(" + millimetres + "),$)}))});"
	}
	segment := func(item string) string { return ifctest.Element(10, "DUCTSEGMENT", item) }
	const bodiless = "#10=IFCDUCTSEGMENT(@,$,$,$,$,$,$,$);"
	for name, c := range map[string]struct{ data, want string }{
		"straight":             {segment(extruded(circle)), "Ø200 mm outer, 1.000, false"},
		"straight, and stated": {segment(extruded(circle)) + states("6000."), "Ø200 mm outer, 1.000, false"},
		"bend":                 {segment(bend), "Ø200 mm outer, 0.785, true"},
		"bend, stated short":   {segment(bend) + states("30."), "Ø200 mm outer, 0.785, true"},
		"hose":                 {segment(hose), "Ø40 mm outer, 1.000, true"},
		"hose, and stated":     {segment(hose) + states("2800."), "Ø40 mm outer, 2.800, false"},
		"only stated":          {bodiless + states("2800."), ", 2.800, false"},
		"a quantity": {
			bodiless + "#20=IFCRELDEFINESBYPROPERTIES(@,$,$,(#10),{ELEMENTQUANTITY(@,'Base',$,$," +
				"({QUANTITYLENGTH('Width',$,$,90.,$)},{QUANTITYLENGTH('Length',$,$,700.,$)}))});", ", 0.700, false"},
		"nothing": {bodiless, ", 0.000, false"},
	} {
		t.Run(name, func(t *testing.T) {
			model := parse(t, c.data)
			e, _ := model.Entity(10)
			element, _ := e.AsElement()
			m := shape.NewReader(model).Measure(element)
			equal(t, fmt.Sprintf("%s, %.3f, %t", m.Size, m.Length, m.Estimated), c.want)
		})
	}
}
