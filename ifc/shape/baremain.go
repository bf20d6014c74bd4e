package shape

import (
	"cmp"
	"math"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/geom"
)

// This file finds the ends of a main that has no body, from its ports alone. It uses no
// derived size, so that the ends are the same before and after deriving.

// tapsWithoutBody tells the taps among the ports of a segment that have a position.
func tapsWithoutBody(main ifc.Element, ports []ifc.Port) (taps []ifc.Port) {
	if len(ports) <= 2 {
		return nil // the usual case, for which no position needs to be read
	}
	placed := placedAmong(ports)
	if len(placed) < 2 {
		return nil
	}
	ends := endsAmong(outermost(placed), statedSize(main))
	for _, p := range placed {
		isAtPort := func(end geom.Vector) bool { return p.position.Distance(end) <= samePlace }
		if !slices.ContainsFunc(ends, isAtPort) {
			taps = append(taps, p.port)
		}
	}
	return taps
}

// endsAmong returns the positions of the two end ports of a main, or of the only one.
func endsAmong(ports []placedPort, sizeOfMain ifc.Size) []geom.Vector {
	for _, p := range ports {
		if isOnlyEnd(p, cmp.Or(sizeFromAuthor(p.port), sizeOfMain), ports) {
			return []geom.Vector{p.position}
		}
	}
	first, last := likeliestEnds(ports)
	return []geom.Vector{first, last}
}

// isOnlyEnd reports whether all other ports lie on the wall of a straight main that
// starts at a port with the given size, and point sideways.
func isOnlyEnd(end placedPort, size ifc.Size, all []placedPort) bool {
	const (
		sideways = 0.1 // the cosine of 84 degrees
		collar   = 1.2 // a tap may stand a little off the wall
	)
	reach := collar * math.Hypot(float64(size.Width.Value), float64(size.Height.Value)) / 2
	way, hasAxis := axisOf(end.port)
	if !hasAxis {
		return false
	}
	for _, p := range all {
		if p == end {
			continue
		}
		offset := p.position.Minus(end.position)
		aside := offset.Across(way).Length()
		// A port on the centre line, or right beside the start, may be the other end with a wrong axis.
		isOnWall := samePlace < aside && aside <= reach && math.Abs(offset.Dot(way)) > reach
		axis, hasAxis := axisOf(p.port)
		if !isOnWall || !hasAxis || math.Abs(axis.Dot(way)) > sideways {
			return false
		}
	}
	return true
}

func axisOf(port ifc.Port) (geom.Vector, bool) {
	axis, ok := port.Axis()
	return geom.Vector(axis), ok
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
		widths[i] = longerSide(sizeFromAuthor(p.port))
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

// endStraightRun reports whether the axes of two ports lie on the line between them, and all ports lie
// beside that line. Two taps that face each other fail the second test.
func endStraightRun(a, b placedPort, all []placedPort) bool {
	const aligned = 0.9999 // the cosine of less than a degree

	way, _ := b.position.Minus(a.position).Unit() // it is zero for two ports at one point
	for _, end := range [...]placedPort{a, b} {
		axis, _ := axisOf(end.port) // an unknown one is zero
		if math.Abs(axis.Dot(way)) <= aligned {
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
