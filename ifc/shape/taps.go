package shape

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/internal/words"
	"github.com/ifcport/ifcport/psets"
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

// tapsWithoutBody tells the taps among the ports of a segment that have a position.
func tapsWithoutBody(ports []ifc.Port) (taps []ifc.Port) {
	if len(ports) <= 2 {
		return nil // the usual case, for which no position needs to be read
	}
	placed := placedAmong(ports)
	if len(placed) <= 2 {
		return nil
	}
	first, last := likeliestEnds(outermost(placed))
	for _, p := range placed {
		if min(p.position.Distance(first), p.position.Distance(last)) > samePlace {
			taps = append(taps, p.port)
		}
	}
	return taps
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

// outermost keeps a few ports at each end of a long main, so that not all pairs need to be compared.
func outermost(ports []placedPort) []placedPort {
	const kept = 8
	if len(ports) <= 2*kept {
		return ports
	}
	awayFrom := func(origin geom.Vector) func(a, b placedPort) int {
		return func(a, b placedPort) int {
			return cmp.Compare(a.position.Distance(origin), b.position.Distance(origin))
		}
	}
	extreme := slices.MaxFunc(ports, awayFrom(ports[0].position))
	sorted := slices.SortedStableFunc(slices.Values(ports), awayFrom(extreme.position))
	return slices.Concat(sorted[:kept], sorted[len(sorted)-kept:])
}

// likeliestEnds returns the positions of the pair that has the best reasons, the strongest first: the
// two end a straight run, their own sets state the widest sizes, and they are far apart. Distance alone
// misleads, since a tap near one end can lie farther from the other than that end does.
func likeliestEnds(ports []placedPort) (first, last geom.Vector) {
	widths := make([]float64, len(ports))
	for i, p := range ports {
		if !hasDerivedSize(p.port) { // so that the ends are the same before and after deriving
			widths[i] = longerSide(statedOnPort(p.port))
		}
	}
	if slices.Contains(widths, 0) {
		clear(widths) // often only the taps have a size of their own
	}
	var best []float64
	for i, a := range ports {
		for k, b := range ports[:i] {
			isStraight := count(endStraightRun(a, b, ports))
			reasons := []float64{float64(isStraight), min(widths[i], widths[k]), a.position.Distance(b.position)}
			if slices.Compare(reasons, best) > 0 {
				best, first, last = reasons, a.position, b.position
			}
		}
	}
	return first, last
}

func hasDerivedSize(port ifc.Port) bool {
	isNominal := func(name string) bool { return strings.HasPrefix(name, "Nominal") }
	for _, set := range port.PropertySetsWhere(words.IsPortSet, isNominal) {
		if slices.ContainsFunc(set.Properties, func(p psets.Property) bool { return p.Derived }) {
			return true
		}
	}
	return false
}

// endStraightRun reports whether the axes of two ports lie on the line between them, and all ports lie
// beside that line. Two taps that face each other fail the second test.
func endStraightRun(a, b placedPort, all []placedPort) bool {
	const aligned = 0.9999 // the cosine of less than a degree

	way, _ := b.position.Minus(a.position).Unit() // it is zero for two ports at one point
	for _, end := range [...]placedPort{a, b} {
		axis, _ := end.port.Axis() // an unknown one is zero
		if math.Abs(geom.Vector(axis).Dot(way)) <= aligned {
			return false
		}
	}
	length := a.position.Distance(b.position)
	isAway := func(p placedPort) bool {
		offset := p.position.Minus(a.position)
		along := offset.Dot(way)
		return along < -samePlace || along > length+samePlace || offset.Across(way).Length() > length
	}
	return !slices.ContainsFunc(all, isAway)
}
