package shape

import (
	"cmp"
	"math"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/geom"
)

// tapsOnBody returns the ports of a segment that lie along it and at neither end.
func tapsOnBody(ports []ifc.Port, run Run, body Body) (taps []ifc.Port) {
	positions := make([]geom.Vector, len(ports))
	least := [2]float64{math.Inf(1), math.Inf(1)}
	placed := make([]bool, len(ports))
	for i, port := range ports {
		positions[i], placed[i] = positionOf(port)
		for e, end := range run {
			if placed[i] {
				least[e] = min(least[e], positions[i].Distance(end.Centre))
			}
		}
	}
	for i, position := range positions {
		isEnd := false
		for e, end := range run {
			// Exporters do not always put a port right at the end.
			distance := position.Distance(end.Centre)
			isEnd = isEnd || distance == least[e] && distance <= end.Section.Long()
		}
		if placed[i] && !isEnd && body.Touches(position, run[0].Section.Long()/2) {
			taps = append(taps, ports[i])
		}
	}
	return taps
}

// A possibleEnd is a port of a segment, with what can tell whether it is at an end.
type possibleEnd struct {
	port           ifc.Port
	position, axis geom.Vector // zero unless all of the segment's ports have a position
	width          float64     // in whole millimetres; 0 unless all of them have a size
}

// tapsAmong tells the taps by the ports alone, for a segment whose body has left more than two.
// A port that the evidence does not tell from an end counts as one.
func tapsAmong(ports []ifc.Port) (taps []ifc.Port) {
	if len(ports) <= 2 {
		return nil
	}
	candidates := possibleEnds(ports)
	first, last := likeliestEnds(outermost(candidates))
	for _, c := range candidates {
		const samePlace = 0.001 // metres
		isAside := min(c.position.Distance(first.position), c.position.Distance(last.position)) > samePlace
		if isAside || c.width < min(first.width, last.width) {
			taps = append(taps, c.port)
		}
	}
	return taps
}

func possibleEnds(ports []ifc.Port) (candidates []possibleEnd) {
	positions := portPositions(ports)
	arePlaced := len(positions) == len(ports)
	areSized := !slices.ContainsFunc(ports, func(port ifc.Port) bool { return widthAt(port) == 0 })
	for i, port := range ports {
		c := possibleEnd{port: port}
		if arePlaced {
			axis, _ := port.Axis() // an unknown one is zero
			c.position = positions[i]
			c.axis = geom.Vector(axis)
		}
		if areSized {
			c.width = widthAt(port)
		}
		candidates = append(candidates, c)
	}
	return candidates
}

// widthAt returns the longer side in whole millimetres, or 0. It asks the port's own set, then its
// peer, and its segment last, since a segment's size does not hold at a tap.
func widthAt(port ifc.Port) float64 {
	var ofPeer ifc.Size
	if links := port.Connections(); len(links) == 1 {
		ofPeer, _ = links[0].Port.Size()
	}
	inherited, _ := port.Size()
	size := cmp.Or(statedOnPort(port), ofPeer, inherited)
	return math.Round(1000 * float64(max(size.Width.Value, size.Height.Value)))
}

// outermost keeps a few ports at each end of a long main, so that not all pairs need to be compared.
// Among ports without positions it keeps the widest and the narrowest.
func outermost(candidates []possibleEnd) []possibleEnd {
	const kept = 8
	if len(candidates) <= 2*kept {
		return candidates
	}
	awayFrom := func(origin geom.Vector) func(a, b possibleEnd) int {
		return func(a, b possibleEnd) int {
			return cmp.Or(cmp.Compare(a.position.Distance(origin), b.position.Distance(origin)), cmp.Compare(a.width, b.width))
		}
	}
	extreme := slices.MaxFunc(candidates, awayFrom(candidates[0].position))
	sorted := slices.SortedStableFunc(slices.Values(candidates), awayFrom(extreme.position))
	return slices.Concat(sorted[:kept], sorted[len(sorted)-kept:])
}

// likeliestEnds takes at least two candidates.
func likeliestEnds(candidates []possibleEnd) (first, last possibleEnd) {
	var best []float64
	for i, a := range candidates {
		for _, b := range candidates[:i] {
			evidence := evidenceOfEnds(a, b)
			if slices.Compare(evidence, best) > 0 {
				best, first, last = evidence, a, b
			}
		}
	}
	return first, last
}

// evidenceOfEnds gives the reasons to take two ports for the ends, the strongest first: their axes lie
// on the line between them, they are the widest, and they are far apart. Distance alone misleads,
// since a tap near one end can lie farther from the other than that end does.
func evidenceOfEnds(a, b possibleEnd) []float64 {
	const aligned = 0.9999 // the cosine of less than a degree

	way, _ := b.position.Minus(a.position).Unit() // it is zero for two ports at one point
	faceAlong := math.Abs(a.axis.Dot(way)) > aligned && math.Abs(b.axis.Dot(way)) > aligned
	return []float64{float64(count(faceAlong)), min(a.width, b.width), a.position.Distance(b.position)}
}
