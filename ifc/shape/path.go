package shape

import (
	"math"
	"slices"

	"github.com/ifcport/ifcport/ifc/geom"
)

// A piece is a straight line, or an arc of a circle or an ellipse. Its points are
//
//	origin + t·u                     for a line
//	origin + cos(t)·u + sin(t)·v     for an arc
//
// as t goes from start to end.
type piece struct {
	origin, u, v geom.Vector
	start, end   float64
	isArc        bool
	isChord      bool    // a line that stands in for a bit of a spline
	span         float64 // how much of its curve's IFC parameter it takes
	knot         float64 // of a chord: where the parameter of its spline starts
}

func line(from, to geom.Vector) piece {
	return piece{origin: from, u: to.Minus(from), end: 1, span: 1}
}

// arcThrough returns the arc from a through b to c, or a line if they are in line.
func arcThrough(a, b, c geom.Vector) piece {
	ab, ac := b.Minus(a), c.Minus(a)
	normal := ab.Cross(ac)
	if normal.Length() <= 1e-9*ab.Length()*ac.Length() {
		return line(a, c)
	}
	toCentre := normal.Cross(ab).Times(ac.Dot(ac)).Plus(ac.Cross(normal).Times(ab.Dot(ab)))
	toCentre = toCentre.Times(0.5 / normal.Dot(normal))
	arc := piece{origin: a.Plus(toCentre), u: toCentre.Times(-1), isArc: true, span: 1}
	arc.v = normal.Times(1 / normal.Length()).Cross(arc.u)
	arc.end = withinTurn(arc.parameterOf(c))
	return arc
}

// withinTurn brings an angle above 0 and up to a full turn.
func withinTurn(angle float64) float64 {
	const noTurn = 1e-7
	angle = math.Mod(angle, 2*math.Pi)
	if angle < noTurn {
		angle += 2 * math.Pi
	}
	return angle
}

func (p piece) at(t float64) geom.Vector {
	if !p.isArc {
		return p.origin.Plus(p.u.Times(t))
	}
	sin, cos := math.Sincos(t)
	return p.origin.Plus(p.u.Times(cos)).Plus(p.v.Times(sin))
}

// tangent returns the direction of travel, of length 1.
func (p piece) tangent(t float64) geom.Vector {
	direction := p.u
	if p.isArc {
		sin, cos := math.Sincos(t)
		direction = p.v.Times(cos).Minus(p.u.Times(sin))
	}
	unit, _ := direction.Times(math.Copysign(1, p.end-p.start)).Unit()
	return unit
}

func (p piece) parameterOf(point geom.Vector) float64 {
	offset := point.Minus(p.origin)
	along := offset.Dot(p.u) / p.u.Dot(p.u)
	if !p.isArc {
		return along
	}
	return math.Atan2(offset.Dot(p.v)/p.v.Dot(p.v), along)
}

// length is exact but for an ellipse, where it takes the mean of the two radii.
func (p piece) length() float64 {
	rate := p.u.Length()
	if p.isArc {
		rate = (rate + p.v.Length()) / 2
	}
	return rate * math.Abs(p.end-p.start)
}

// stepsPerTurn is how finely an arc is divided where points are needed. A chord
// then stays within 0.2% of the radius.
const stepsPerTurn = 48

func (p piece) steps() int {
	if !p.isArc {
		return 1
	}
	return max(int(math.Ceil(math.Abs(p.end-p.start)/(2*math.Pi)*stepsPerTurn-1e-6)), 1)
}

// corner returns where the tangents at the two ends of an arc's step meet. Without it,
// the box around the steps would miss the bulge between them, which on a wide bend is more than a pipe.
func (p piece) corner(step int) geom.Vector {
	steps := float64(p.steps())
	middle := p.at(p.parameterAt((float64(step) + 0.5) / steps))
	return blend(p.origin, middle, 1/math.Cos((p.end-p.start)/steps/2))
}

// parameterAt returns t after a share of the piece.
func (p piece) parameterAt(share float64) float64 { return p.start + (p.end-p.start)*share }

// A path is a curve, as pieces that follow one another.
type path []piece

// polyline leaves in the lines without length, since they count for the parameter.
func polyline(points []geom.Vector) (lines path) {
	for i := 1; i < len(points); i++ {
		lines = append(lines, line(points[i-1], points[i]))
	}
	return lines
}

func (p path) first() geom.Vector { return p[0].at(p[0].start) }
func (p path) last() geom.Vector  { return p[len(p)-1].at(p[len(p)-1].end) }

func (p path) reversed() path {
	back := slices.Clone(p)
	slices.Reverse(back)
	for i := range back {
		back[i].start, back[i].end = back[i].end, back[i].start
	}
	return back
}

// withoutPoints leaves out the pieces that have no length, and so no direction.
func (p path) withoutPoints() path {
	least := 1e-9 * p.total(piece.length)
	return slices.DeleteFunc(slices.Clone(p), func(one piece) bool { return one.length() <= least })
}

// hasGap reports whether a piece starts far from the end of the one before, as after a wrong sense or trim.
func (p path) hasGap() bool {
	widest := 0.01 * p.total(piece.length)
	for i := 1; i < len(p); i++ {
		if p[:i].last().Distance(p[i:].first()) > widest {
			return true
		}
	}
	return false
}

func spanOf(p piece) float64 { return p.span }

func (p path) total(measure func(piece) float64) (sum float64) {
	for _, one := range p {
		sum += measure(one)
	}
	return sum
}

// between returns the stretch between two readings of a measure that starts at 0.
func (p path) between(from, to float64, measure func(piece) float64) (stretch path) {
	passed := 0.0
	for _, whole := range p {
		size := measure(whole)
		low, high := clamp((from-passed)/size, 0, 1), clamp((to-passed)/size, 0, 1)
		passed += size
		if high > low {
			part := whole
			part.start = whole.parameterAt(low)
			part.end = whole.parameterAt(high)
			part.span *= high - low
			stretch = append(stretch, part)
		}
	}
	return stretch
}

func (p path) steps() (steps int) {
	for _, one := range p {
		steps += one.steps()
	}
	return steps
}

// points divides the path. They include the start of each piece, but not the path's end.
func (p path) points() (points []geom.Vector) {
	for _, one := range p {
		steps := one.steps()
		for i := range steps {
			points = append(points, one.at(one.parameterAt(float64(i)/float64(steps))))
		}
	}
	return points
}
