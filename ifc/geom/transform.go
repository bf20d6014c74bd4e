package geom

import "github.com/ifcport/ifcport/ifc/internal/xyz"

// Transform is a coordinate system within another: its origin and its three
// axes. The axes of a placement have length 1 and are at right angles. Those of a
// mapping may be scaled or mirrored.
type Transform struct{ Origin, X, Y, Z Vector }

// Identity returns the transform that changes nothing.
func Identity() Transform {
	return Transform{X: Vector{1, 0, 0}, Y: Vector{0, 1, 0}, Z: Vector{0, 0, 1}}
}

// Frame returns the right-handed system with the unit vector z as its z axis, and
// its x axis as near to reference as it can be. If reference lies along z, the
// outer x axis serves instead, or else the outer y axis.
func Frame(origin, z, reference Vector) (frame Transform) {
	const leastAcross = 1e-9
	up := xyz.Of(&z)
	var x xyz.Vector
	for _, candidate := range []xyz.Vector{xyz.Of(&reference), {X: 1}, {Y: 1}} {
		across := candidate.Minus(up.Times(candidate.Dot(up)))
		if across.Length() > leastAcross {
			x, _ = unitOf(across)
			break
		}
	}
	frame.Origin = origin
	frame.X.set(x)
	frame.Y.set(up.Cross(x))
	frame.Z = z
	return frame
}

// Direction carries a direction from the inner system to the outer.
func (t Transform) Direction(v Vector) (outer Vector) {
	outer.set(t.direction(&v))
	return outer
}

// Point carries a point from the inner system to the outer.
func (t Transform) Point(v Vector) (outer Vector) {
	outer.set(xyz.Of(&t.Origin).Plus(t.direction(&v)))
	return outer
}

// Place returns the outer view of a system that is given within t.
func (t Transform) Place(inner Transform) (outer Transform) {
	outer.Origin.set(xyz.Of(&t.Origin).Plus(t.direction(&inner.Origin)))
	outer.X.set(t.direction(&inner.X))
	outer.Y.set(t.direction(&inner.Y))
	outer.Z.set(t.direction(&inner.Z))
	return outer
}

func (t *Transform) direction(v *Vector) xyz.Vector { return xyz.Along(xyz.Of(v), &t.X, &t.Y, &t.Z) }

// Inverse returns the transform that undoes t. It fails if the axes lie in one plane.
func (t Transform) Inverse() (Transform, bool) {
	x, y, z := t.Y.Cross(t.Z), t.Z.Cross(t.X), t.X.Cross(t.Y)
	volume := t.X.Dot(x)
	flat := 1e-9 * t.X.Length() * t.Y.Length() * t.Z.Length()
	if !(volume > flat || volume < -flat) {
		return Transform{}, false
	}
	inverse := Transform{
		X: Vector{x[0], y[0], z[0]}.Times(1 / volume),
		Y: Vector{x[1], y[1], z[1]}.Times(1 / volume),
		Z: Vector{x[2], y[2], z[2]}.Times(1 / volume),
	}
	inverse.Origin = inverse.Direction(t.Origin).Times(-1)
	return inverse, true
}
