package shape

import (
	"math"

	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/internal/xyz"
)

// A region is a flat figure in the plane z = 0, whose form is to be recognised.
type region struct {
	points []geom.Vector // on its boundary, in any order; mouth reorders them
	area   float64       // that it fills; 0 for a rim
	isRing bool          // it has a hole
}

// mouth recognises the region's form and gives it as a mouth that faces +z. It
// fails for a region without breadth.
func (r region) mouth() (Mouth, bool) {
	var buffer [40]geom.Vector
	hull := hullIn(buffer[:], r.points)
	if len(hull) < 3 {
		return Mouth{}, false
	}
	m, isRound := asCircle(hull)
	if !isRound {
		m = smallestRectangle(hull)
		m.Section.Form = formWithin(m, hull)
	}
	filled := r.area / hull.area()
	const convex = 0.97
	if m.Section.Form == geom.Oval && r.area > 0 && !r.isRing && filled < convex {
		m.Section.Form = geom.Irregular // such as the top of a bend
	}
	if r.isRing && m.Section.Form != geom.Irregular {
		m.Section.Wall = wallOf(m.Section, filled)
	}
	const hollow = 0.5
	switch m.Section.Form {
	case geom.Round, geom.Oval:
		m.Evident = true
	case geom.Rectangular:
		m.Evident = filled < hollow
	default:
		m.Evident = r.area == 0 || r.isRing && filled < hollow
	}
	return m, m.Section.Short() > 0
}

// wallOf returns the thickness of an even wall that fills a share of a section.
// For a circle and for a rectangle it solves (w - 2t)(h - 2t) = wh(1 - filled).
func wallOf(s geom.Section, filled float64) float64 {
	sum := s.Width + s.Height
	return (sum - math.Sqrt(max(sum*sum-4*s.Width*s.Height*filled, 0))) / 4
}

// asCircle takes a polygon for the circle through its corners, as exporters draw one.
func asCircle(hull outline) (Mouth, bool) {
	const (
		fewestCorners = 6
		leastFilled   = 0.8 // a regular hexagon fills 0.83 of its circle
	)
	if len(hull) < fewestCorners {
		return Mouth{}, false
	}
	centre := fitCentre(hull)
	radius := 0.0
	for _, corner := range hull {
		radius += corner.Distance(centre) / float64(len(hull))
	}
	for _, corner := range hull {
		if !nearlyEqual(corner.Distance(centre), radius) {
			return Mouth{}, false
		}
	}
	return roundMouth(centre, radius), hull.area() >= leastFilled*math.Pi*radius*radius
}

func roundMouth(centre geom.Vector, radius float64) Mouth {
	section := geom.Section{Form: geom.Round, Width: 2 * radius, Height: 2 * radius}
	return Mouth{Centre: centre, Normal: unitZ, Across: unitX, Section: section, Evident: true}
}

// fitCentre returns the centre of the circle that fits the corners by least squares.
func fitCentre(corners outline) geom.Vector {
	first := xyz.Of(&corners[0])
	var mean xyz.Vector
	for i := range corners {
		mean = mean.Plus(xyz.Of(&corners[i]).Minus(first))
	}
	mean = first.Plus(mean.Times(1 / float64(len(corners))))

	var xx, xy, yy, xr, yr float64
	for i := range corners {
		d := xyz.Of(&corners[i]).Minus(mean)
		xx += d.X * d.X
		xy += d.X * d.Y
		yy += d.Y * d.Y
		xr += d.X * d.Dot(d) / 2
		yr += d.Y * d.Dot(d) / 2
	}
	determinant := xx*yy - xy*xy
	return mean.Plus(xyz.Vector{X: (xr*yy - yr*xy) / determinant, Y: (yr*xx - xr*xy) / determinant}).Array()
}

// smallestRectangle returns the rectangle of least area around a hull. It tries
// the direction of each edge, and that of the longest chord from the corners, which
// is the major axis of an ellipse.
func smallestRectangle(hull outline) Mouth {
	const mostTried = 64
	edge := func(i int) xyz.Vector { return xyz.Of(&hull[after(i, len(hull))]).Minus(xyz.Of(&hull[i])) }
	var longestEdge xyz.Vector
	for i := range hull {
		longestEdge = longer(longestEdge, edge(i))
	}
	best := rectangleAlong(longestEdge, hull)
	for i := 0; i < len(hull); i += len(hull)/mostTried + 1 {
		if candidate := rectangleAlong(edge(i), hull); candidate.area() < best.area()*(1-1e-9) {
			best = candidate
		}
	}
	if len(hull) < fewestInOval {
		return best.mouth()
	}
	// A polygon in an ellipse has a slightly smaller rectangle at a slant, which misstates its axes.
	var longestChord xyz.Vector
	for i := range hull {
		longestChord = longer(longestChord, xyz.Of(&hull[(i+len(hull)/2)%len(hull)]).Minus(xyz.Of(&hull[i])))
	}
	onAxes := rectangleAlong(longestChord, hull)
	if hull.area() < 0.79*onAxes.area() && formWithin(onAxes.mouth(), hull) == geom.Oval {
		return onAxes.mouth()
	}
	return best.mouth()
}

func longer(a, b xyz.Vector) xyz.Vector {
	if b.Dot(b) > a.Dot(a) {
		return b
	}
	return a
}

// A rectangle lies in the plane z = 0.
type rectangle struct {
	centre, across xyz.Vector
	width, height  float64
}

func (r *rectangle) area() float64 { return r.width * r.height }

func (r *rectangle) mouth() Mouth {
	section := geom.Section{Form: geom.Rectangular, Width: r.width, Height: r.height}
	return Mouth{Centre: r.centre.Array(), Normal: unitZ, Across: r.across.Array(), Section: section}
}

func rectangleAlong(direction xyz.Vector, hull outline) rectangle {
	unit, _ := geom.Vector(direction.Array()).Unit()
	across := xyz.Of(&unit)
	up := xyz.Vector{Z: 1}.Cross(across)
	first := xyz.Of(&hull[0])
	var left, right, bottom, top float64
	for i := 1; i < len(hull); i++ {
		offset := xyz.Of(&hull[i]).Minus(first)
		x, y := offset.Dot(across), offset.Dot(up)
		left, right = min(left, x), max(right, x)
		bottom, top = min(bottom, y), max(top, y)
	}
	centre := first.Plus(across.Times((left + right) * 0.5)).Plus(up.Times((bottom + top) * 0.5))
	return rectangle{centre: centre, across: across, width: right - left, height: top - bottom}
}

// corners returns those of the rectangle around a mouth, anticlockwise.
func (m Mouth) corners() [4]geom.Vector {
	centre, sideways := xyz.Of(&m.Centre), xyz.Of(&m.Across)
	across := sideways.Times(m.Section.Width / 2)
	up := xyz.Of(&m.Normal).Cross(sideways).Times(m.Section.Height / 2)
	return [...]geom.Vector{
		centre.Minus(across).Minus(up).Array(), centre.Plus(across).Minus(up).Array(),
		centre.Plus(across).Plus(up).Array(), centre.Minus(across).Plus(up).Array(),
	}
}

// fewestInOval is the count of corners that an oval needs.
const fewestInOval = 8

// formWithin tells a hull's form by how far it stays from the corners of its rectangle.
func formWithin(around Mouth, hull outline) geom.Form {
	// These are shares of the shorter side. The ends of a flat oval leave a gap of 0.21.
	const sharp, rounded, uneven = 0.03, 0.17, 0.05
	least, most := math.Inf(1), 0.0
	for _, corner := range around.corners() {
		gap := nearestOnLoop(hull, corner).Distance(corner) / around.Section.Short()
		least = min(least, gap)
		most = max(most, gap)
	}
	area := around.Section.Width * around.Section.Height
	switch {
	case most <= sharp, most <= rounded && len(hull) > 4:
		return geom.Rectangular
	case most-least <= uneven && len(hull) >= fewestInOval && hull.area() >= 0.7*area:
		return geom.Oval
	}
	return geom.Irregular
}
