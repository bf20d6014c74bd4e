package shape

import (
	"math"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/geom"
)

// A revolution turns a profile about an axis in its plane.
type revolution struct {
	start *profile
	end   *profile // nil unless it is tapered
	pivot geom.Vector
	axis  geom.Vector // the turn is right-handed about it
	angle float64     // in radians, above 0 and up to a full turn
	// outward leads from the axis to the profile, at right angles.
	outward geom.Vector
}

func (w *walk) revolution(e ifc.Entity) (*part, error) {
	a := attributesOf(e)
	start, end, err := w.sweptProfiles(a)
	if err != nil {
		return nil, err
	}
	axis, position := a.frame("Axis"), a.frame("Position")
	angle := a.number("Angle") * w.radiansPerUnit
	v := revolution{start: start, end: end, pivot: axis.Origin, axis: axis.Z.Times(math.Copysign(1, angle))}
	v.angle = min(math.Abs(angle), 2*math.Pi)
	v.outward = geom.Frame(v.pivot, v.axis, start.mouth.Centre.Minus(v.pivot)).X
	switch {
	case a.err != nil:
		return nil, a.err
	case !(math.Abs(angle) > 0 && math.Abs(angle) < 2*math.Pi*1.001):
		return nil, broken(e, "has an Angle of zero or beyond a full turn; the model's unit of angles may be wrong")
	case math.Abs(v.axis[2]) > 0.01, math.Abs(v.pivot[2]) > 0.01*start.mouth.Section.Long():
		return nil, broken(e, "has an Axis that does not lie in the profile's plane")
	}
	if err := w.spend(e, v.work()+workPerCorner*len(start.sides)); err != nil {
		return nil, err
	}
	return solidPart(v, position, v.mouths()), nil
}

// turned returns the transform that carries the profile's plane through an angle.
func (v revolution) turned(angle float64) geom.Transform {
	sin, cos := math.Sincos(angle)
	rotate := func(d geom.Vector) geom.Vector {
		across := d.Across(v.axis)
		return d.Minus(across).Plus(across.Times(cos)).Plus(v.axis.Cross(across).Times(sin))
	}
	return geom.Transform{Origin: v.pivot.Minus(rotate(v.pivot)), X: rotate(unitX), Y: rotate(unitY), Z: rotate(unitZ)}
}

func (v revolution) isFull() bool { return v.angle > 2*math.Pi*0.999 }

func (v revolution) mouths() []Mouth {
	if v.isFull() {
		return v.rings()
	}
	first, last := v.start.mouth.reversed(), v.start.mouth
	if v.end != nil {
		last = v.end.mouth
	}
	if v.axis.Cross(v.outward)[2] < 0 {
		first, last = first.reversed(), last.reversed()
	}
	first.Evident = true
	last.Evident = true
	return []Mouth{first, last.placed(v.turned(v.angle))}
}

// rings returns the flat faces of a full turn: one for each side at right angles to the axis.
func (v revolution) rings() (rings []Mouth) {
	for _, side := range v.start.sides {
		along, _ := side[1].Minus(side[0]).Unit()
		if math.Abs(along.Dot(v.axis)) > 0.01 {
			continue
		}
		first, second := side[0].Minus(v.pivot), side[1].Minus(v.pivot)
		outer := max(first.Across(v.axis).Length(), second.Across(v.axis).Length())
		inner := min(first.Across(v.axis).Length(), second.Across(v.axis).Length())
		ring := roundMouth(v.pivot.Plus(v.axis.Times(first.Dot(v.axis))), outer)
		ring.Normal = v.axis.Times(math.Copysign(1, along.Cross(unitZ).Dot(v.axis)))
		ring.Across = v.outward
		if inner > sameSize*outer {
			ring.Section.Wall = outer - inner
		}
		rings = append(rings, ring)
	}
	return rings
}

func (v revolution) work() int {
	return 2 * piece{end: v.angle, isArc: true}.steps() * workBetween(v.start, v.end)
}

func (v revolution) nearest(point geom.Vector, _ float64, m *meter) geom.Vector {
	m.add(2 * workBetween(v.start, v.end))
	offset := point.Minus(v.pivot)
	angle := math.Atan2(offset.Dot(v.axis.Cross(v.outward)), offset.Dot(v.outward))
	// Beyond the ends, the nearer of the two is within half a turn of the middle.
	angle = clamp(v.angle/2+math.Remainder(angle-v.angle/2, 2*math.Pi), 0, v.angle)
	inPlane := v.turned(-angle).Point(point)
	if v.isFull() && v.hasWallBeyond(inPlane) {
		return point
	}
	return v.turned(angle).Point(profileBetween(v.start, v.end, angle/v.angle).nearest(inPlane))
}

// hasWallBeyond reports whether a straight side of the profile lies further from the axis
// than a point in its plane. After a full turn, such a point is in the bore.
func (v revolution) hasWallBeyond(point geom.Vector) bool {
	return slices.ContainsFunc(v.start.sides, func(side [2]geom.Vector) bool {
		from, to := side[0].Minus(point), side[1].Minus(point)
		before, after := from.Dot(v.axis), to.Dot(v.axis)
		return (before > 0) != (after > 0) && blend(from, to, before/(before-after)).Dot(v.outward) >= 0
	})
}

func (v revolution) extent(t geom.Transform) geom.Box {
	centre := v.start.mouth.Centre
	radius := centre.Minus(v.pivot).Across(v.axis)
	arc := piece{origin: centre.Minus(radius), u: radius, v: v.axis.Cross(radius), end: v.angle, isArc: true}
	halfSteps := 2 * arc.steps()
	box := geom.EmptyBox()
	for i := range halfSteps + 1 {
		share := float64(i) / float64(halfSteps)
		turned := v.turned(v.angle * share)
		if i%2 == 1 {
			turned.Origin = turned.Origin.Plus(arc.corner(i / 2).Minus(turned.Point(centre)))
		}
		box = box.Union(profileBetween(v.start, v.end, share).extent(t.Place(turned)))
	}
	return box
}
