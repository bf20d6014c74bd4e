package shape

import (
	"math"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/geom"
)

// samePlace is the distance, in metres, within which two ports lie at one place.
const samePlace = 0.001

// tapsOnBody returns the ports of a segment that lie at neither of its ends. Exporters do not always
// put a port right at an end, so one that is off the body is a tap only if both ends have their ports.
func tapsOnBody(ports []ifc.Port, run Run, body Body) (taps []ifc.Port) {
	candidates := placedAmong(ports)
	least := [2]float64{math.Inf(1), math.Inf(1)}
	for _, c := range candidates {
		for e, end := range run {
			least[e] = min(least[e], c.position.Distance(end.Centre))
		}
	}
	hasPort := [2]bool{least[0] <= run[0].Section.Long(), least[1] <= run[1].Section.Long()}
	for _, c := range candidates {
		isEnd := false
		for e, end := range run {
			isEnd = isEnd || hasPort[e] && c.position.Distance(end.Centre) <= least[e]+samePlace
		}
		if !isEnd && (hasPort[0] && hasPort[1] || body.Touches(c.position, run[0].Section.Long()/2)) {
			taps = append(taps, c.port)
		}
	}
	return taps
}

// A placedPort is a port of a segment, with its position.
type placedPort struct {
	port     ifc.Port
	position geom.Vector
}

func placedAmong(ports []ifc.Port) []placedPort {
	placed := make([]placedPort, 0, len(ports))
	for _, port := range ports {
		if position, ok := positionOf(port); ok {
			placed = append(placed, placedPort{port, position})
		}
	}
	return placed
}

// withUnplacedTaps adds the ports without a position that are narrower than the segment, if that leaves
// two for its ends. Ports with a position are not judged by size, since an end that meets a duct
// of the wrong size would then pass for a tap.
func withUnplacedTaps(taps, ports []ifc.Port) []ifc.Port {
	if len(ports)-len(taps) <= 2 {
		return taps
	}
	widest := 0.0
	for _, port := range ports {
		size, _ := port.Size()
		widest = max(widest, longerSide(size))
	}
	all := slices.Clone(taps)
	for _, port := range ports {
		if _, isPlaced := positionOf(port); isPlaced {
			continue
		}
		if width := widthOfBranch(port); 0 < width && width < widest {
			all = append(all, port)
		}
	}
	if len(ports)-len(all) < 2 {
		return taps
	}
	return all
}

// widthOfBranch returns the longer side that a port's own set states, or else its peer, or else 0.
func widthOfBranch(port ifc.Port) float64 {
	size := statedOnPort(port)
	if links := port.Connections(); size == (ifc.Size{}) && len(links) == 1 {
		size, _ = links[0].Port.Size()
	}
	return longerSide(size)
}

// longerSide is in whole millimetres, and 0 for an unknown size.
func longerSide(size ifc.Size) float64 {
	return math.Round(1000 * float64(max(size.Width.Value, size.Height.Value)))
}
