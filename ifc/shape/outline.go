package shape

import (
	"cmp"
	"math"
	"slices"

	"github.com/ifcport/ifcport/ifc/geom"
)

// An outline is a closed polygon in the plane z = 0. Its last corner leads back to its first.
type outline []geom.Vector

// edge returns the ends of the edge that starts at a corner.
func (o outline) edge(i int) (from, to geom.Vector) { return o[i], o[(i+1)%len(o)] }

// area is positive if the outline runs anticlockwise.
func (o outline) area() (area float64) {
	for i := range o {
		from, to := o.edge(i)
		area += turn(o[0], from, to) / 2
	}
	return area
}

// turn is twice the area of a triangle, and positive for a turn to the left.
func turn(a, b, c geom.Vector) float64 { return (b[0]-a[0])*(c[1]-a[1]) - (b[1]-a[1])*(c[0]-a[0]) }

func (o outline) contains(point geom.Vector) (inside bool) {
	for i := range o {
		from, to := o.edge(i)
		crosses := (from[1] > point[1]) != (to[1] > point[1])
		if crosses && (turn(from, to, point) > 0) == (to[1] > from[1]) {
			inside = !inside
		}
	}
	return inside
}

// nearest returns the nearest point of the filled outline to one in its plane.
func (o outline) nearest(point geom.Vector) geom.Vector {
	if o.contains(point) {
		return point
	}
	return nearestOnLoop(o, point)
}

func nearestOnLoop(corners []geom.Vector, point geom.Vector) geom.Vector {
	best := corners[0]
	for i, from := range corners {
		candidate := nearestOnEdge(from, corners[(i+1)%len(corners)], point)
		if candidate.Distance(point) < best.Distance(point) {
			best = candidate
		}
	}
	return best
}

func nearestOnEdge(from, to, point geom.Vector) geom.Vector {
	along := to.Minus(from)
	squared := along.Dot(along)
	if squared == 0 {
		return from
	}
	return from.Plus(along.Times(clamp(point.Minus(from).Dot(along)/squared, 0, 1)))
}

func clamp(x, low, high float64) float64 { return max(low, min(x, high)) }

// convexHull returns the hull of some points, anticlockwise. It leaves out corners
// that rounding has made of points on a straight edge.
func convexHull(points []geom.Vector) outline {
	if len(points) < 3 {
		return nil
	}
	sorted := slices.Clone(points)
	slices.SortFunc(sorted, func(a, b geom.Vector) int { return cmp.Or(cmp.Compare(a[0], b[0]), cmp.Compare(a[1], b[1])) })
	lower := halfHull(sorted)
	slices.Reverse(sorted)
	return withoutStraightCorners(append(lower, halfHull(sorted)...))
}

// halfHull is one pass of Andrew's monotone chain, without its last point.
func halfHull(sorted []geom.Vector) (chain outline) {
	for _, point := range sorted {
		for len(chain) >= 2 && turn(chain[len(chain)-2], chain[len(chain)-1], point) <= 0 {
			chain = chain[:len(chain)-1]
		}
		chain = append(chain, point)
	}
	return chain[:len(chain)-1]
}

// withoutStraightCorners drops a corner if the area that is lost with it is slight, both
// beside the new edge and beside the whole. Losses along one edge add up, so
// a finely divided arc keeps some of its corners.
func withoutStraightCorners(o outline) (kept outline) {
	const ofEdgeSquared, ofWhole = 0.0005, 0.05
	mostLost := ofWhole * o.area()
	lost := 0.0
	for i, corner := range o {
		before, after := o[(i+len(o)-1)%len(o)], o[(i+1)%len(o)]
		if len(kept) > 0 {
			before = kept[len(kept)-1]
			if i == len(o)-1 {
				after = kept[0]
			}
		} else if i > 0 {
			before = o[len(o)-1]
		}
		span := before.Distance(after)
		lost += math.Abs(turn(before, corner, after)) / 2
		if lost > min(ofEdgeSquared*span*span, mostLost) {
			kept = append(kept, corner)
			lost = 0
		}
	}
	return kept
}
