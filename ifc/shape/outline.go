package shape

import (
	"cmp"
	"math"
	"slices"

	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/internal/xyz"
)

// An outline is a closed polygon in the plane z = 0. Its last corner leads back to its first.
type outline []geom.Vector

// edge returns the ends of the edge that starts at a corner.
func (o outline) edge(i int) (from, to geom.Vector) { return o[i], o[after(i, len(o))] }

// area is positive if the outline runs anticlockwise.
func (o outline) area() (area float64) {
	for i := 2; i < len(o); i++ {
		area += turn(&o[0], &o[i-1], &o[i]) / 2
	}
	return area
}

// turn is twice the area of a triangle, and positive for a turn to the left.
func turn(a, b, c *geom.Vector) float64 { return (b[0]-a[0])*(c[1]-a[1]) - (b[1]-a[1])*(c[0]-a[0]) }

func (o outline) contains(point geom.Vector) (inside bool) {
	for i := range o {
		from, to := o.edge(i)
		crosses := (from[1] > point[1]) != (to[1] > point[1])
		if crosses && (turn(&from, &to, &point) > 0) == (to[1] > from[1]) {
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
	target, best := xyz.Of(&point), xyz.Of(&corners[0])
	least := best.Minus(target).Length()
	from := best
	for i := range corners {
		to := xyz.Of(&corners[after(i, len(corners))])
		candidate := towards(from, to, target)
		if distance := candidate.Minus(target).Length(); distance < least {
			best, least = candidate, distance
		}
		from = to
	}
	return best.Array()
}

// after returns the position that follows i in a ring of a length.
func after(i, length int) int {
	if i+1 == length {
		return 0
	}
	return i + 1
}

func nearestOnEdge(from, to, point geom.Vector) geom.Vector {
	return towards(xyz.Of(&from), xyz.Of(&to), xyz.Of(&point)).Array()
}

// towards returns the point on the way from a to b that is nearest to a target.
func towards(a, b, target xyz.Vector) xyz.Vector {
	along := b.Minus(a)
	squared := along.Dot(along)
	if squared == 0 {
		return a
	}
	return a.Plus(along.Times(clamp(target.Minus(a).Dot(along)/squared, 0, 1)))
}

func clamp(x, low, high float64) float64 { return max(low, min(x, high)) }

// convexHull returns the hull of some points, anticlockwise. It leaves out corners
// that rounding has made of points on a straight edge.
func convexHull(points []geom.Vector) outline { return hullIn(nil, slices.Clone(points)) }

// hullIn is convexHull that reorders the points, and uses the memory of a buffer.
func hullIn(buffer outline, points []geom.Vector) outline {
	if len(points) < 3 {
		return nil
	}
	slices.SortFunc(points, func(a, b geom.Vector) int {
		switch {
		case a[0] < b[0]:
			return -1
		case a[0] > b[0]:
			return 1
		}
		return cmp.Compare(a[1], b[1])
	})
	hull := appendHalfHull(buffer[:0], points)
	slices.Reverse(points)
	return withoutStraightCorners(appendHalfHull(hull, points))
}

// appendHalfHull is one pass of Andrew's monotone chain, without its last point.
func appendHalfHull(chain outline, sorted []geom.Vector) outline {
	start := len(chain)
	for i := range sorted {
		for len(chain) >= start+2 && turn(&chain[len(chain)-2], &chain[len(chain)-1], &sorted[i]) <= 0 {
			chain = chain[:len(chain)-1]
		}
		chain = append(chain, sorted[i])
	}
	return chain[:len(chain)-1]
}

// withoutStraightCorners drops a corner if the area that is lost with it is slight, both
// beside the new edge and beside the whole. Losses along one edge add up, so
// a finely divided arc keeps some of its corners. It works in place.
func withoutStraightCorners(o outline) outline {
	const ofEdgeSquared, ofWhole = 0.0005, 0.05
	mostLost := ofWhole * o.area()
	lost := 0.0
	kept := o[:0]
	before := &o[len(o)-1]
	for i := range o {
		next := &o[after(i, len(o))] // after the last, that is the first which was kept
		span := before.Distance(*next)
		lost += math.Abs(turn(before, &o[i], next)) / 2
		if lost > min(ofEdgeSquared*span*span, mostLost) {
			kept = append(kept, o[i])
			before = &kept[len(kept)-1]
			lost = 0
		}
	}
	if len(kept) == 0 {
		return nil
	}
	return kept
}
