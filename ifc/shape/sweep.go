package shape

import (
	"math"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/geom"
)

// A sweep moves a profile along a path, at right angles to it.
type sweep struct {
	profile *profile
	path    path
	// reference gives the direction of the profile's x axis from that of the path.
	reference func(tangent geom.Vector) geom.Vector
}

func fixedReference(direction geom.Vector) func(geom.Vector) geom.Vector {
	return func(geom.Vector) geom.Vector { return direction }
}

func (w *walk) sweptDisk(e ifc.Entity) (*part, error) {
	a := attributesOf(e)
	radius, wall := a.positive("Radius"), 0.0
	if inner := a.numberOr("InnerRadius", 0); inner > 0 {
		wall = max(radius-inner, 0)
	}
	directrix, err := w.directrix(a)
	if err != nil {
		return nil, err
	}
	return w.sweptPart(e, sweep{roundProfile(radius, wall), directrix, fixedReference(unitX)}, geom.Identity())
}

// sweptArea reads a surface-curve or a fixed-reference sweep.
func (w *walk) sweptArea(e ifc.Entity) (*part, error) {
	a := attributesOf(e)
	swept, err := w.profileIn(a, "SweptArea", 0)
	if err != nil {
		return nil, err
	}
	position := a.frame("Position")
	directrix, err := w.directrix(a)
	if err != nil {
		return nil, err
	}
	s := sweep{profile: swept, path: directrix, reference: fixedReference(unitX)}
	// A circle about the path looks the same however it is turned.
	if swept.boundary != nil || swept.mouth.Centre.Length() >= 1e-6*swept.mouth.Section.Width {
		s.reference, err = w.reference(a, directrix)
		if err != nil {
			return nil, err
		}
		if !s.isTurnedAtItsEnds() {
			return nil, broken(e, "has a reference that lies along its Directrix")
		}
	}
	return w.sweptPart(e, s, position)
}

func (w *walk) sweptPart(e ifc.Entity, s sweep, position geom.Transform) (*part, error) {
	if err := w.spend(e, s.work()); err != nil {
		return nil, err
	}
	return s.part(position), nil
}

// reference returns what turns the profile of a sweep: its FixedReference, or the normal of its ReferenceSurface.
func (w *walk) reference(a *attributes, directrix path) (func(tangent geom.Vector) geom.Vector, error) {
	if a.Is("IfcFixedReferenceSweptAreaSolid") {
		direction := a.direction("FixedReference")
		return fixedReference(direction), a.err
	}
	surface := attributesOf(a.ref("ReferenceSurface"))
	if a.err != nil {
		return nil, a.err
	}
	position := surface.frame("Position")
	switch {
	case surface.Is("IfcPlane"):
		return fixedReference(position.Z), surface.err
	case !surface.Is("IfcSurfaceOfLinearExtrusion"):
		return nil, unknown(surface.Entity)
	case w.isFromRevit():
		// Revit draws its profiles for the normal of the path's plane, and not for that of this surface.
		return fixedReference(unitZ), surface.err
	}
	extruded := position.Direction(surface.direction("ExtrudedDirection"))
	own, err := w.sweptCurve(surface)
	if err != nil {
		return nil, err
	}
	// The normal is at right angles to the surface's own curve, which the directrix may run against.
	if runsAgainst(directrix[0], own, position, extruded) {
		extruded = extruded.Times(-1)
	}
	return func(tangent geom.Vector) geom.Vector { return tangent.Cross(extruded) }, nil
}

// sweptCurve reads the curve that an IfcSweptSurface is made from.
func (w *walk) sweptCurve(surface *attributes) (path, error) {
	swept := attributesOf(surface.ref("SweptCurve"))
	switch {
	case surface.err != nil:
		return nil, surface.err
	case swept.Is("IfcArbitraryOpenProfileDef"):
		return w.curveIn(swept, "Curve", 0)
	case swept.Is("IfcArbitraryClosedProfileDef"):
		return w.curveIn(swept, "OuterCurve", 0)
	}
	return nil, unknown(swept.Entity)
}

// runsAgainst reports whether a piece leads the other way than the nearest stretch of a
// curve at a position, when both are seen along a direction.
func runsAgainst(one piece, curve path, position geom.Transform, seenAlong geom.Vector) (against bool) {
	middle := one.parameterAt(0.5)
	flat := func(point geom.Vector) geom.Vector {
		return position.Point(point).Minus(one.at(middle)).Across(seenAlong)
	}
	points := append(curve.points(), curve.last())
	least := math.Inf(1)
	for i := 1; i < len(points); i++ {
		from, to := flat(points[i-1]), flat(points[i])
		distance := nearestOnEdge(from, to, geom.Vector{}).Length()
		if distance < least && from != to {
			least = distance
			against = to.Minus(from).Dot(one.tangent(middle)) < 0
		}
	}
	return against
}

// A limit is the StartParam or the EndParam of a sweep.
type limit struct {
	value    float64
	isLength bool // a distance along the curve, which IFC4X3 allows in the place of a parameter
}

func (a *attributes) limit(name string, unset float64) limit {
	keyword, _, _ := a.value(name).AsTyped() // a bare number is a parameter
	return limit{a.numberOr(name, unset), keyword == "IFCLENGTHMEASURE" || keyword == "IFCNONNEGATIVELENGTHMEASURE"}
}

// distanceOn returns how far along a path the limit lies. The path's parameter starts at first.
func (l limit) distanceOn(p path, first float64) float64 {
	if l.isLength {
		return l.value
	}
	return p.between(0, l.value-first, spanOf).total(piece.length)
}

// parameterOn returns the limit's parameter on an IfcLine.
func (l limit) parameterOn(line piece) float64 {
	if l.isLength {
		return l.value / line.u.Length()
	}
	return l.value
}

// directrix returns the stretch of a sweep's Directrix between StartParam and EndParam.
func (w *walk) directrix(a *attributes) (path, error) {
	curve := a.ref("Directrix")
	from, to := a.limit("StartParam", math.Inf(-1)), a.limit("EndParam", math.Inf(1))
	if a.err != nil {
		return nil, a.err
	}
	stretch, err := w.stretchOf(curve, from, to)
	if err != nil {
		return nil, err
	}
	stretch = stretch.withoutPoints()
	if len(stretch) == 0 {
		return nil, broken(a.Entity, "has no stretch of its Directrix between StartParam and EndParam")
	}
	if stretch.hasGap() {
		return nil, broken(curve, "has segments that do not join")
	}
	return stretch, nil
}

func (w *walk) stretchOf(curve ifc.Entity, start, end limit) (path, error) {
	from, to := start.value, end.value
	hasStart, hasEnd := !math.IsInf(from, 0), !math.IsInf(to, 0)
	if curve.Is("IfcLine") {
		p, err := readLine(curve)
		if !hasEnd {
			return nil, broken(curve, "has no end, and the sweep along it gives none")
		}
		if !hasStart {
			start.value = 0
		}
		p.start = start.parameterOn(p)
		p.end = end.parameterOn(p)
		return path{p}, err
	}
	whole, err := w.curve(curve, 0)
	if err != nil {
		return nil, err
	}
	first := firstParameter(curve, whole)
	if !hasStart {
		from = first
	}
	isMadeOfOthers := curve.Is("IfcTrimmedCurve") || curve.Is("IfcCompositeCurve")
	switch {
	case from == first && !start.isLength && !hasEnd:
		return whole, nil
	case start.isLength || end.isLength:
		return whole.between(start.distanceOn(whole, first), end.distanceOn(whole, first), piece.length), nil
	case curve.Is("IfcConic") && hasEnd:
		return w.arcBetween(curve, whole[0], trim{parameter: from}, trim{parameter: to}, true)
	case isMadeOfOthers && hasEnd && to-from >= whole.total(spanOf)*(1-1e-6):
		// Some exporters repeat the trims of a trimmed curve, whose own parameter starts at 0.
		return whole, nil
	case isMadeOfOthers && from == 0 && to == 1:
		// Exporters write this for the whole curve. By the standard it would be one degree or one millimetre of it.
		return whole, nil
	}
	return whole.between(from-first, to-first, spanOf), nil
}

// isTurnedAtItsEnds reports whether the reference tells how the profile lies at both ends of the path.
func (s sweep) isTurnedAtItsEnds() bool {
	first, last := s.path[0], s.path[len(s.path)-1]
	atStart, atEnd := first.tangent(first.start), last.tangent(last.end)
	return !isAlong(s.reference(atStart), atStart) && !isAlong(s.reference(atEnd), atEnd)
}

// frame returns the place of the profile on a piece.
func (s sweep) frame(on piece, t float64) geom.Transform {
	tangent := on.tangent(t)
	return geom.Frame(on.at(t), tangent, s.reference(tangent))
}

func (s sweep) part(position geom.Transform) *part {
	if s.path.first().Distance(s.path.last()) < 1e-6*s.path.total(piece.length) {
		return solidPart(s, position, nil) // a closed ring has no ends
	}
	mouth := s.profile.mouth
	mouth.Evident = true
	first, last := s.path[0], s.path[len(s.path)-1]
	return solidPart(s, position, []Mouth{
		mouth.reversed().placed(s.frame(first, first.start)),
		mouth.placed(s.frame(last, last.end)),
	})
}

func (s sweep) work() int { return 2 * s.path.steps() * s.profile.work() }

func (s sweep) nearest(point geom.Vector, _ float64, m *meter) geom.Vector {
	m.add(len(s.path) * s.profile.work())
	var best geom.Vector
	least := math.Inf(1)
	for _, one := range s.path {
		t := one.parameterOf(point)
		if one.isArc {
			middle := one.parameterAt(0.5)
			t = middle + math.Remainder(t-middle, 2*math.Pi)
		}
		frame := s.frame(one, clamp(t, min(one.start, one.end), max(one.start, one.end)))
		offset := point.Minus(frame.Origin)
		candidate := frame.Point(s.profile.nearest(geom.Vector{offset.Dot(frame.X), offset.Dot(frame.Y)}))
		if distance := candidate.Distance(point); distance < least {
			best, least = candidate, distance
		}
	}
	return best
}

func (s sweep) extent(t geom.Transform) geom.Box {
	box := geom.EmptyBox()
	for _, one := range s.path {
		steps := one.steps()
		for i := range steps + 1 {
			frame := s.frame(one, one.parameterAt(float64(i)/float64(steps)))
			box = box.Union(s.profile.extent(t.Place(frame)))
			if one.isArc && i < steps {
				frame = s.frame(one, one.parameterAt((float64(i)+0.5)/float64(steps)))
				frame.Origin = one.corner(i)
				box = box.Union(s.profile.extent(t.Place(frame)))
			}
		}
	}
	return box
}

// axis reads a curve of the Axis representation as a sweep of nothing.
func (w *walk) axis(e ifc.Entity) (*part, error) {
	curve, err := w.curve(e, 0)
	if err != nil {
		return nil, err
	}
	curve = curve.withoutPoints()
	if len(curve) == 0 {
		return nil, broken(e, "has no length")
	}
	nothing := &profile{mouth: Mouth{Normal: unitZ, Across: unitX}}
	return w.sweptPart(e, sweep{nothing, curve, fixedReference(unitX)}, geom.Identity())
}
