package derive_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/ifcport/ifcport/ifc/derive"
	"github.com/ifcport/ifcport/ifc/internal/ifctest"
)

const ductPort = "$,.DUCT.,$"

// bareDuct has no body, and states a width and perhaps a height.
func bareDuct(number int, sides ...float64) string {
	var properties []string
	for i, side := range sides {
		properties = append(properties, length([]string{"NominalDiameterOrWidth", "NominalHeight"}[i], side))
	}
	data := fmt.Sprintf("#%d=IFCDUCTSEGMENT(@,'Duct',$,$,$,$,$,$);", number)
	if len(properties) == 0 {
		return data
	}
	return data + stating(number, "Pset_DuctSegmentTypeCommon", properties...)
}

// mainPort gives the duct 10 a port with a placement such as "[0 0 0],<1 0 0>", or with none for "".
func mainPort(number int, axes string) string {
	placement := "$"
	if axes != "" {
		placement = "{LOCALPLACEMENT($,{AXIS2PLACEMENT3D(" + axes + ",$)})}"
	}
	return fmt.Sprintf("#%d=IFCDISTRIBUTIONPORT(@,$,$,$,%s,$,%s);#%d=IFCRELNESTS(@,$,$,#10,(#%[1]d));",
		number, placement, ductPort, 10_000+number)
}

// ductAt is a duct without a body that is connected to a port.
func ductAt(portNumber int, sides ...float64) string {
	number := 10 * portNumber
	return bareDuct(number, sides...) + port(number, number+1, xyz{}, ductPort) + joint(portNumber, number+1)
}

func TestTheSizesOnAMainWithoutABody(t *testing.T) {
	const ofMain = "Height 250, Width 400"
	start := mainPort(11, "[0 0 0],<-1 0 0>") + mainPort(12, "[3000 200 0],<0 1 0>")
	end := mainPort(13, "[5000 0 0],<1 0 0>")
	tap := mainPort(13, "[5000 200 0],<0 1 0>")
	for name, test := range map[string]struct{ data, last string }{
		"an end":                                 {end, ofMain},
		"an end that meets its own size":         {end + ductAt(13, 400, 250), ofMain},
		"an end that meets another size":         {end + ductAt(13, 315, 200), ""},
		"that, beside a port without a position": {end + ductAt(13, 315, 200) + mainPort(14, ""), ""},
		"a tap, and no end":                      {tap + ductAt(13, 160), "Width 160"},
		"a tap or an end":                        {mainPort(13, "[5000 500 0],$") + ductAt(13, 160), ""},
		"a tap or an end, as wide but flatter":   {mainPort(13, "[5000 500 0],$") + ductAt(13, 400, 150), ""},
	} {
		t.Run(name, func(t *testing.T) {
			model := parse(t, bareDuct(10, 400, 250)+start+test.data)
			derived(t, model, derive.Options{})
			sizes := []string{sizesAt(model, 10, 0), sizesAt(model, 10, 3000), sizesAt(model, 10, 5000)}
			equal(t, sizes, []string{ofMain, "", test.last})
		})
	}
}

func TestTheEndsOfAMainWithoutABodyOrAxesGetItsSize(t *testing.T) {
	model := parse(t, bareDuct(10, 400, 250)+
		port(10, 11, xyz{}, ductPort)+port(10, 12, xyz{3000, 200}, ductPort)+port(10, 13, xyz{6000}, ductPort))
	derived(t, model, derive.Options{})
	sizes := []string{sizesAt(model, 10, 0), sizesAt(model, 10, 3000), sizesAt(model, 10, 6000)}
	equal(t, sizes, []string{"Height 250, Width 400", "", "Height 250, Width 400"})
}

// Only its derived size shows that the port 13 is a tap, and the next run must not act on that.
func TestASecondRunChangesNothingBesideATapWithoutAPosition(t *testing.T) {
	branch := ifctest.Element(20, "DUCTSEGMENT", cylinder(xyz{3000, 200}, xyz{3000, 1200}, 160)) +
		port(20, 21, xyz{3000, 200}, ductPort) + joint(13, 21)
	ports := mainPort(11, "[0 0 0],$") + mainPort(12, "[6000 0 0],$") + mainPort(13, "")
	derived(t, parse(t, bareDuct(10, 400, 250)+ports+branch), derive.Options{})
}

// The sizes that one run writes must not make the next take other ports for the ends.
func TestASecondRunChangesNothingOnAnyMain(t *testing.T) {
	points := [...]string{"[0 0 0]", "[6000 0 0]", "[5999 200 0]", "[3000 200 0]", "[1000 0 125]"}
	axes := [...]string{"<-1 0 0>", "<1 0 0>", "<0 1 0>", "<0 1 0>", "<0 0 1>"}
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 0))
		data := bareDuct(10, []float64{400, 250}[:random.IntN(3)]...)
		for i, point := range points {
			if random.IntN(4) == 0 {
				continue
			}
			number, width := 11+i, 400.0
			if i > 1 {
				width = 160
			}
			data += mainPort(number, []string{"", point + ",$", point + ",$", point + "," + axes[i]}[random.IntN(4)])
			if random.IntN(3) > 0 {
				data += stating(number, "Pset_DistributionPortTypeDuct", length("NominalWidth", width))
			}
			if random.IntN(2) > 0 {
				data += ductAt(number, []float64{width, 250}[:random.IntN(3)]...)
			}
		}
		t.Run(fmt.Sprint(seed), func(t *testing.T) { derived(t, parse(t, data), derive.Options{}) })
	}
}
