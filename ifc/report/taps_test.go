package report_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/ifctest"
)

// bareMain returns a duct without a body. Each port is a point and an axis, and they are numbered from 21.
func bareMain(t *testing.T, ports ...string) *ifc.Model {
	t.Helper()
	data := "#10=IFCDUCTSEGMENT(@,'Main',$,$,$,$,$,$);"
	for i, port := range ports {
		data += fmt.Sprintf("#%d=IFCDISTRIBUTIONPORT(@,$,$,$,{LOCALPLACEMENT($,{AXIS2PLACEMENT3D(%s,$)})},$,$,.DUCT.,$);"+
			"#%d=IFCRELNESTS(@,$,$,#10,(#%[1]d));", 21+i, port, 1021+i)
	}
	model, err := ifctest.Model(data)
	must(t, err)
	return model
}

func TestTheEndsOfAMainWithoutABody(t *testing.T) {
	const width = " Pset_DistributionPortTypeDuct.NominalWidth="
	long := []string{"[0 0 0],<0 1 0>", "[0 30000 0],<0 -1 0>"}
	for y := 90; y < 30000; y += 1300 {
		long = append(long, fmt.Sprintf("[800 %d 0],<1 0 0>", y))
	}
	long = append(long, "[800 29999 0],<1 0 0>")
	for name, test := range map[string]struct{ ports, sizes []string }{
		"by their axes": {ports: []string{"[0 0 0],<0 -1 0>", "[0 1000 0],<0 1 0>", "[500 900 0],<1 0 0>"}},
		"among many":    {ports: long},
		"by their sizes": {
			ports: []string{"[0 0 0],$", "[1000 0 0],$", "[900 500 0],$"},
			sizes: []string{"21" + width + "1000mm", "22" + width + "800mm", "23" + width + "200mm"}},
		"by their distance, though the taps alone have sizes": {
			ports: []string{"[0 0 0],$", "[3000 0 0],$", "[1000 200 0],$", "[2000 200 0],$"},
			sizes: []string{"23" + width + "200mm", "24" + width + "200mm"}},
		"though two taps face each other": {
			ports: []string{"[0 0 0],<0 -1 0>", "[0 3000 0],<0 1 0>", "[200 900 0],<1 0 0>", "[-200 900 0],<-1 0 0>"}},
	} {
		t.Run(name, func(t *testing.T) {
			model := bareMain(t, test.ports...)
			set(t, model, test.sizes...)
			ends := ask[[]string](show(t, model), `ports.filter((port) => !port.tap).map((port) => port.id)`)
			equal(t, strings.Join(ends, " "), "21 22")
		})
	}
}
