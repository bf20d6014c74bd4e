package network_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/psets"
)

// tooFastAt describes each finding for ducts over 2 m/s by its problem, its first entity and its place along x.
func tooFastAt(t *testing.T, description string) (described []string) {
	t.Helper()
	r := newRig(t, description)
	options := network.CheckOptions{MaxVelocity: map[ifc.Kind]psets.Velocity{ifc.Duct: 2}}
	for _, f := range r.inspect(options).Findings {
		if f.Code != network.CodeVelocity {
			continue
		}
		first, _ := r.model.Entity(f.Entities[0])
		_, problem, _ := strings.Cut(f.Problem, " has ")
		problem = strings.Replace(problem, first.ID().String(), "FIRST", 1)
		problem = strings.TrimSuffix(problem, ", over the limit of 2 m/s")
		name, _ := first.Name()
		described = append(described, fmt.Sprintf("%s: %s x=%g", problem, name, f.Position.Value[0]))
	}
	return described
}

func TestAMainWithoutABodyIsNotBlamedForItsTap(t *testing.T) {
	const mainWithTap = "m IfcDuctSegment; b IfcDuctSegment; m.out x=6 duct.Velocity=1; m.tap x=2 duct.Velocity=9; " +
		"b.in x=2 duct.Velocity=9; m.tap - b.in; m.in x=0 duct.Velocity="
	const branch = "9 m/s at port FIRST: b.in x=2"
	equal(t, tooFastAt(t, mainWithTap+"1.5"), []string{branch})
	equal(t, tooFastAt(t, mainWithTap+"3"), []string{"3 m/s at port FIRST: m.in x=0", branch})
}

func TestAVelocityBetweenTapsLiesBetweenThem(t *testing.T) {
	const end = " duct.NominalWidth=0.5 duct.NominalHeight=0.2 duct.VolumetricFlowRate=0.1 duct.Velocity=1; "
	const fedThroughItsSide = "m IfcDuctSegment; m.1 SOURCE x=0" + end + "m.2 SOURCE x=10" + end +
		"m.feed SINK x=1 duct.VolumetricFlowRate=0.5; m.tap SOURCE x=4 duct.VolumetricFlowRate=0.3"
	equal(t, tooFastAt(t, fedThroughItsSide), []string{"4 m/s between two of its branches: m.feed x=2.5"})
}
