package geom

import (
	"math"

	"github.com/ifcport/ifcport/ifc/internal/xyz"
)

// Vector is a point or a direction: x, y and z.
type Vector [3]float64

// Plus returns the sum of two vectors.
func (a Vector) Plus(b Vector) Vector { return Vector{a[0] + b[0], a[1] + b[1], a[2] + b[2]} }

// Minus returns the vector that leads from b to a.
func (a Vector) Minus(b Vector) Vector { return Vector{a[0] - b[0], a[1] - b[1], a[2] - b[2]} }

// Times returns the vector scaled by k.
func (a Vector) Times(k float64) Vector { return Vector{a[0] * k, a[1] * k, a[2] * k} }

// Dot returns the scalar product.
func (a Vector) Dot(b Vector) float64 { return a[0]*b[0] + a[1]*b[1] + a[2]*b[2] }

// Cross returns the vector product.
func (a Vector) Cross(b Vector) Vector {
	return Vector{a[1]*b[2] - a[2]*b[1], a[2]*b[0] - a[0]*b[2], a[0]*b[1] - a[1]*b[0]}
}

// Length returns the Euclidean length.
func (a Vector) Length() float64 { return xyz.Of(&a).Length() }

// Distance returns the distance between two points.
func (a Vector) Distance(b Vector) float64 {
	x, y, z := a[0]-b[0], a[1]-b[1], a[2]-b[2]
	return math.Sqrt(x*x + y*y + z*z)
}

// Unit returns the vector scaled to length 1. It fails for a vector that is too
// short to have a direction, or is not finite.
func (a Vector) Unit() (unit Vector, ok bool) {
	scaled, ok := unitOf(xyz.Of(&a))
	unit.set(scaled)
	return unit, ok
}

// set is quicker than an assignment, which would build a second array and copy that.
func (a *Vector) set(to xyz.Vector) {
	a[0] = to.X
	a[1] = to.Y
	a[2] = to.Z
}

func unitOf(a xyz.Vector) (xyz.Vector, bool) {
	const shortest = 1e-12
	length := a.Length()
	if !(length > shortest && length <= math.MaxFloat64) {
		return xyz.Vector{}, false
	}
	return a.Times(1 / length), true
}

// Across returns the part of the vector that is at right angles to a unit vector.
func (a Vector) Across(unit Vector) Vector {
	along := a.Dot(unit)
	return Vector{a[0] - unit[0]*along, a[1] - unit[1]*along, a[2] - unit[2]*along}
}

// Rounded rounds each component to a whole number of 1/steps. No component of the result is -0.
func (a Vector) Rounded(steps float64) Vector {
	for i, x := range a {
		a[i] = math.Round(x*steps)/steps + 0 // adding 0 turns -0 into 0
	}
	return a
}
