// Package xyz has a vector for the sums that run for each corner, mouth or placement of a model.
// A geom.Vector is an array, which Go keeps in memory. It keeps a struct in registers, so the
// same sums take a fraction of the time.
package xyz

import "math"

// Vector is a point or a direction. Its methods give what those of geom.Vector give.
type Vector struct{ X, Y, Z float64 }

// Of takes a pointer, since copying an array costs more than the sums that follow.
func Of[Array ~[3]float64](v *Array) Vector { return Vector{(*v)[0], (*v)[1], (*v)[2]} }

// Array returns what can be assigned to a geom.Vector.
func (a Vector) Array() [3]float64 { return [3]float64{a.X, a.Y, a.Z} }

// Plus returns the sum of two vectors.
func (a Vector) Plus(b Vector) Vector { return Vector{a.X + b.X, a.Y + b.Y, a.Z + b.Z} }

// Minus returns the vector that leads from b to a.
func (a Vector) Minus(b Vector) Vector { return Vector{a.X - b.X, a.Y - b.Y, a.Z - b.Z} }

// Times returns the vector scaled by k.
func (a Vector) Times(k float64) Vector { return Vector{a.X * k, a.Y * k, a.Z * k} }

// Dot returns the scalar product.
func (a Vector) Dot(b Vector) float64 { return a.X*b.X + a.Y*b.Y + a.Z*b.Z }

// Cross returns the vector product.
func (a Vector) Cross(b Vector) Vector {
	return Vector{a.Y*b.Z - a.Z*b.Y, a.Z*b.X - a.X*b.Z, a.X*b.Y - a.Y*b.X}
}

// Along returns the vector that has the coordinates of a along three axes.
func Along[Array ~[3]float64](a Vector, x, y, z *Array) Vector {
	return Vector{
		(*x)[0]*a.X + (*y)[0]*a.Y + (*z)[0]*a.Z,
		(*x)[1]*a.X + (*y)[1]*a.Y + (*z)[1]*a.Z,
		(*x)[2]*a.X + (*y)[2]*a.Y + (*z)[2]*a.Z,
	}
}

// Length returns the Euclidean length.
func (a Vector) Length() float64 { return math.Sqrt(a.Dot(a)) }

// Direction returns the vector scaled to length 1, however short it is. The zero vector stays as it is.
func (a Vector) Direction() Vector {
	length := a.Length()
	if length == 0 {
		return a
	}
	return a.Times(1 / length)
}
