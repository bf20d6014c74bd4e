package shape

import (
	"math"

	"github.com/ifcport/ifcport/ifc/geom"
)

// A region is a flat figure in the plane z = 0, whose form is to be recognised.
type region struct {
	points []geom.Vector // on its boundary, in any order
	area   float64       // that it fills; 0 for a rim
	isRing bool          // it has a hole
}

// mouth recognises the region's form and gives it as a mouth that faces +z. It
// fails for a region without breadth.
func (r region) mouth() (Mouth, bool) {
	hull := convexHull(r.points)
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
	var mean geom.Vector
	for _, corner := range corners {
		mean = mean.Plus(corner.Minus(corners[0]))
	}
	mean = corners[0].Plus(mean.Times(1 / float64(len(corners))))

	var xx, xy, yy, xr, yr float64
	for _, corner := range corners {
		d := corner.Minus(mean)
		xx += d[0] * d[0]
		xy += d[0] * d[1]
		yy += d[1] * d[1]
		xr += d[0] * d.Dot(d) / 2
		yr += d[1] * d.Dot(d) / 2
	}
	determinant := xx*yy - xy*xy
	return mean.Plus(geom.Vector{(xr*yy - yr*xy) / determinant, (yr*xx - xr*xy) / determinant})
}

// smallestRectangle returns the rectangle of least area around a hull. It tries
// the direction of each edge, and that of the longest chord from the corners, which
// is the major axis of an ellipse.
func smallestRectangle(hull outline) Mouth {
	const mostTried = 64
	var directions []geom.Vector
	var longestEdge, longestChord geom.Vector
	stride := len(hull)/mostTried + 1
	for i := range hull {
		from, to := hull.edge(i)
		longestEdge = longer(longestEdge, to.Minus(from))
		longestChord = longer(longestChord, hull[(i+len(hull)/2)%len(hull)].Minus(from))
		if i%stride == 0 {
			directions = append(directions, to.Minus(from))
		}
	}
	best := rectangleAlong(longestEdge, hull)
	for _, direction := range directions {
		if candidate := rectangleAlong(direction, hull); areaOf(candidate) < areaOf(best)*(1-1e-9) {
			best = candidate
		}
	}
	// A polygon in an ellipse has a slightly smaller rectangle at a slant, which misstates its axes.
	onAxes := rectangleAlong(longestChord, hull)
	if formWithin(onAxes, hull) == geom.Oval && hull.area() < 0.79*areaOf(onAxes) {
		return onAxes
	}
	return best
}

func longer(a, b geom.Vector) geom.Vector {
	if b.Dot(b) > a.Dot(a) {
		return b
	}
	return a
}

func areaOf(m Mouth) float64 { return m.Section.Width * m.Section.Height }

func rectangleAlong(direction geom.Vector, hull outline) Mouth {
	across, _ := direction.Unit()
	up := unitZ.Cross(across)
	box := geom.EmptyBox()
	for _, corner := range hull {
		offset := corner.Minus(hull[0])
		box = box.With(geom.Vector{offset.Dot(across), offset.Dot(up)})
	}
	middle, size := box.Centre(), box.Size()
	return Mouth{
		Centre:  hull[0].Plus(across.Times(middle[0])).Plus(up.Times(middle[1])),
		Normal:  unitZ,
		Across:  across,
		Section: geom.Section{Form: geom.Rectangular, Width: size[0], Height: size[1]},
	}
}

// corners returns those of the rectangle around a mouth, anticlockwise.
func (m Mouth) corners() outline {
	across := m.Across.Times(m.Section.Width / 2)
	up := m.Normal.Cross(m.Across).Times(m.Section.Height / 2)
	return outline{
		m.Centre.Minus(across).Minus(up), m.Centre.Plus(across).Minus(up),
		m.Centre.Plus(across).Plus(up), m.Centre.Minus(across).Plus(up),
	}
}

// formWithin tells a hull's form by how far it stays from the corners of its rectangle.
func formWithin(rectangle Mouth, hull outline) geom.Form {
	// These are shares of the shorter side. The ends of a flat oval leave a gap of 0.21.
	const sharp, rounded, uneven = 0.03, 0.17, 0.05
	least, most := math.Inf(1), 0.0
	for _, corner := range rectangle.corners() {
		gap := nearestOnLoop(hull, corner).Distance(corner) / rectangle.Section.Short()
		least = min(least, gap)
		most = max(most, gap)
	}
	switch {
	case most <= sharp, most <= rounded && len(hull) > 4:
		return geom.Rectangular
	case most-least <= uneven && len(hull) >= 8 && hull.area() >= 0.7*areaOf(rectangle):
		return geom.Oval
	}
	return geom.Irregular
}
