package shape_test

import (
	"fmt"
	"testing"

	"github.com/ifcport/ifcport/ifc/internal/ifctest"
	"github.com/ifcport/ifcport/ifc/shape"
	"github.com/ifcport/ifcport/step"
)

// bareMain is a duct without a body. Each port is a point and an axis, or "" for
// no placement. They are numbered from 21.
func bareMain(ports ...string) string {
	data := "#10=IFCDUCTSEGMENT(@,'Main',$,$,$,$,$,$);"
	for i, port := range ports {
		placement := "$"
		if port != "" {
			placement = "{LOCALPLACEMENT($,{AXIS2PLACEMENT3D(" + port + ",$)})}"
		}
		data += fmt.Sprintf("#%d=IFCDISTRIBUTIONPORT(@,$,$,$,%s,$,$,.DUCT.,$);#%d=IFCRELNESTS(@,$,$,#10,(#%[1]d));",
			21+i, placement, 1021+i)
	}
	return data
}

func ductWidth(segment int, millimetres float64) string {
	return length(segment, "Pset_DuctSegmentTypeCommon", "NominalDiameterOrWidth", millimetres)
}

// branchAt is a duct of 200 mm without a body, connected to a port.
func branchAt(port int) string {
	return "#11=IFCDUCTSEGMENT(@,'Branch',$,$,$,$,$,$);" + portOn(11, 90, "0 0 0") + ductWidth(11, 200) + joint(port, 90)
}

func TestTheEndsOfAMainWithoutABody(t *testing.T) {
	width := func(port int, millimetres float64) string {
		return length(port, "Pset_DistributionPortTypeDuct", "NominalWidth", millimetres)
	}
	long := []string{"[0 0 0],<0 1 0>", "[0 30000 0],<0 -1 0>"}
	for y := 90; y < 30000; y += 1300 {
		long = append(long, fmt.Sprintf("[800 %d 0],<1 0 0>", y))
	}
	long = append(long, "[800 29999 0],<1 0 0>")
	for name, test := range map[string]struct {
		data     string
		moreEnds []step.ID // than 21 and 22
	}{
		"by their axes": {data: bareMain("[0 0 0],<0 -1 0>", "[0 1000 0],<0 1 0>", "[500 900 0],<1 0 0>")},
		"among many":    {data: bareMain(long...)},
		"by their sizes": {
			data: bareMain("[0 0 0],$", "[1000 0 0],$", "[900 500 0],$") + width(21, 1000) + width(22, 800) + width(23, 200)},
		"by their distance, though the taps alone have sizes": {
			data: bareMain("[0 0 0],$", "[3000 0 0],$", "[1000 200 0],$", "[2000 200 0],$") + width(23, 200) + width(24, 200)},
		"though two taps face each other": {
			data: bareMain("[0 0 0],<0 -1 0>", "[0 3000 0],<0 1 0>", "[200 900 0],<1 0 0>", "[-200 900 0],<-1 0 0>")},
		"by the size of the branch, without positions": {data: bareMain("", "", "") + ductWidth(10, 400) + branchAt(23)},
		"with two ports at one end": {
			data: bareMain("[0 0 0],$", "[1000 0 0],$", "[1000 0 0],$"), moreEnds: []step.ID{23}},
		"though one meets a narrow duct": {
			data: bareMain("[0 0 0],$", "[6000 0 0],$", "[3000 200 0],$") + ductWidth(10, 400) + branchAt(22)},
		"though it slopes and two taps face each other": {
			data: bareMain("[0 0 0],<0 -1 0>", "[0 6000 120],<0 1 0>", "[200 900 18],<1 0 0>", "[-200 900 18],<-1 0 0>")},
		"without axes, and a tap above another": {
			data: bareMain("[0 0 0],$", "[6000 0 0],$", "[3000 0 200],$", "[3000 0 -200],$")},
		"by the tap's own size, without positions": {data: bareMain("", "", "") + ductWidth(10, 400) + width(23, 125)},
		"though one meets a narrow duct and the tap has no position": {
			data: bareMain("[0 0 0],$", "[6000 0 0],$", "") + ductWidth(10, 400) + branchAt(22) + width(23, 125)},
		"where nothing tells": {data: bareMain("", "", "") + ductWidth(10, 400), moreEnds: []step.ID{23}},
	} {
		t.Run(name, func(t *testing.T) {
			model := parse(t, test.data)
			reader := shape.NewReader(model)
			main, _ := portOf(model, 21).Element()
			var ends []step.ID
			for _, port := range main.Ports() {
				if !reader.IsTap(port) {
					ends = append(ends, port.ID())
				}
			}
			equal(t, ends, append([]step.ID{21, 22}, test.moreEnds...))
		})
	}
}

func TestAMainWithoutABodyMayHaveOneEnd(t *testing.T) {
	const start, tap = "[0 0 0],<-1 0 0>", "[3000 200 0],<0 1 0>"
	wide := ductWidth(10, 400)
	for name, test := range map[string]struct {
		data string
		taps []bool
	}{
		"two taps on its wall":          {bareMain(start, tap, "[5000 0 200],<0 0 1>") + wide, []bool{false, true, true}},
		"its other end has no position": {bareMain(start, tap, "") + wide, []bool{false, true, false}},
		"a bend after the tap":          {bareMain(start, tap, "[5000 600 0],<0 1 0>") + wide, []bool{false, true, false}},
		"an end with a wrong axis":      {bareMain(start, tap, "[5000 0 0],<0 1 0>") + wide, []bool{false, true, false}},
		"an end that is set off":        {bareMain(start, tap, "[5000 100 0],<1 0 0>") + wide, []bool{false, true, false}},
		"no size to tell the walls":     {bareMain(start, tap, "[5000 200 0],<0 1 0>"), []bool{false, true, false}},
	} {
		t.Run(name, func(t *testing.T) {
			model := parse(t, test.data)
			reader := shape.NewReader(model)
			var taps []bool
			for port := range model.Ports() {
				taps = append(taps, reader.IsTap(port))
			}
			equal(t, taps, test.taps)
		})
	}
}

func TestATapOnAMainWithoutABodyHasTheSizeOfItsBranch(t *testing.T) {
	model := parse(t, bareMain("", "", "")+ductWidth(10, 400)+branchAt(23))
	reader := shape.NewReader(model)
	equal(t, reader.Size(portOf(model, 22)).String(), "Ø400 mm")
	equal(t, reader.Size(portOf(model, 23)).String(), "Ø200 mm")
}

func TestTheBodyDecidesTheEnds(t *testing.T) {
	model := parse(t, ifctest.Element(10, "PIPESEGMENT", pipe(60.3))+
		portOn(10, 21, "0 0 0")+portOn(10, 22, "1000 0 0")+portOn(10, 23, "1000 0 0")+portOn(10, 24, "950 450 0"))
	reader := shape.NewReader(model)
	for id, isTap := range map[step.ID]bool{21: false, 22: false, 23: false, 24: true} {
		equal(t, reader.IsTap(portOf(model, id)), isTap)
	}
}

func TestAMainWithoutABodyIsMeasuredBetweenItsEnds(t *testing.T) {
	model := parse(t, bareMain("[0 0 0],$", "[3000 200 0],$", "[6000 0 0],$"))
	main, _ := portOf(model, 21).Element()
	equal(t, shape.NewReader(model).Measure(main), shape.Measure{Length: 6, Estimated: true})
}
