package geom

import (
	"math"

	"github.com/ifcport/ifcport/ifc/internal/xyz"
)

// Box is the space between two corners, with its sides along the axes. The zero
// Box is the origin alone; see [EmptyBox].
type Box struct{ Min, Max Vector }

// EmptyBox returns the box that holds no point, from which others are built up.
func EmptyBox() Box {
	far := math.Inf(1)
	return Box{Min: Vector{far, far, far}, Max: Vector{-far, -far, -far}}
}

// Around returns the box that reaches as far as reach from a point, along each axis.
func Around(point Vector, reach float64) Box { return Box{point, point}.grown(reach) }

// IsEmpty reports whether the box holds no point, as one with a NaN does not.
func (b Box) IsEmpty() bool {
	return !(b.Min[0] <= b.Max[0] && b.Min[1] <= b.Max[1] && b.Min[2] <= b.Max[2])
}

// With returns the smallest box that also holds a point.
func (b Box) With(point Vector) Box {
	return Box{
		Min: Vector{min(b.Min[0], point[0]), min(b.Min[1], point[1]), min(b.Min[2], point[2])},
		Max: Vector{max(b.Max[0], point[0]), max(b.Max[1], point[1]), max(b.Max[2], point[2])},
	}
}

// Union returns the smallest box that holds both.
func (b Box) Union(other Box) Box {
	for axis := range b.Min {
		b.Min[axis] = min(b.Min[axis], other.Min[axis])
		b.Max[axis] = max(b.Max[axis], other.Max[axis])
	}
	return b
}

// grown returns the box with each side moved out by margin.
func (b Box) grown(margin float64) Box {
	shift := Vector{margin, margin, margin}
	return Box{b.Min.Minus(shift), b.Max.Plus(shift)}
}

// Meets reports whether two boxes share a point.
func (b Box) Meets(other Box) bool {
	return b.Min[0] <= other.Max[0] && other.Min[0] <= b.Max[0] &&
		b.Min[1] <= other.Max[1] && other.Min[1] <= b.Max[1] &&
		b.Min[2] <= other.Max[2] && other.Min[2] <= b.Max[2]
}

// Size returns the lengths of the sides.
func (b Box) Size() Vector { return b.Max.Minus(b.Min) }

// Centre returns the point in the middle.
func (b Box) Centre() Vector { return b.Min.Plus(b.Max).Times(0.5) }

// Placed returns the smallest box that holds this one after a transform.
func (b Box) Placed(t Transform) Box {
	if b.IsEmpty() {
		return b
	}
	low, high := xyz.Of(&b.Min), xyz.Of(&b.Max)
	half := high.Minus(low).Times(0.5)
	reachAlong := func(axis int) float64 {
		return math.Abs(t.X[axis])*half.X + math.Abs(t.Y[axis])*half.Y + math.Abs(t.Z[axis])*half.Z
	}
	reach := xyz.Vector{X: reachAlong(0), Y: reachAlong(1), Z: reachAlong(2)}
	var middle Vector
	middle.set(low.Plus(high).Times(0.5))
	centre := xyz.Of(&t.Origin).Plus(t.direction(&middle))
	b.Min.set(centre.Minus(reach))
	b.Max.set(centre.Plus(reach))
	return b
}
