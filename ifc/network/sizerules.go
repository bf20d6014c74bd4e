package network

import (
	"math"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/shape"
	"github.com/ifcport/ifcport/psets"
)

// sizeSlack is the difference in metres that rounding to the millimetre can cause.
const sizeSlack = 0.0005

// sizeMismatch compares like with like: two nominal sizes or else two outer ones.
// Equal nominal sizes settle it, since copper and steel of one size differ outside.
func sizeMismatch(s *survey, j joint) string {
	a, b := s.of(j.a).size, s.of(j.b).size
	mismatch := nominalMismatch(a.Nominal, b.Nominal)
	if (s.of(j.a).isMeasured() || s.of(j.b).isMeasured()) && shape.AlikeOuter(a.Nominal, b.Nominal) {
		mismatch = ""
	}
	if mismatch != "" || a.Nominal.Width.Valid && b.Nominal.Width.Valid {
		return mismatch
	}
	if !a.Outer.Width.Valid || !b.Outer.Width.Valid || shape.AlikeOuter(a.Outer, b.Outer) {
		return ""
	}
	return "their bodies are " + a.Outer.String() + " and " + b.Outer.String()
}

// shapeMismatch gives one finding for a segment, since its ports mostly state the same size.
func shapeMismatch(s *survey, e *element) string {
	for _, p := range e.ports {
		if contradiction := s.shapes.Contradiction(p.Port); contradiction != "" {
			return contradiction + ", at port " + p.ID().String()
		}
	}
	return ""
}

func nominalMismatch(a, b ifc.Size) string {
	height := func(size ifc.Size) psets.Optional[psets.Length] {
		if size.Round {
			return size.Width
		}
		return size.Height
	}
	same := func(x, y psets.Optional[psets.Length]) bool {
		return !x.Valid || !y.Valid || math.Abs(float64(x.Value-y.Value)) <= sizeSlack
	}
	// Width and height follow each port's own axes, which may be turned.
	bothRectangles := a.Width.Valid && a.Height.Valid && b.Width.Valid && b.Height.Valid
	turned := bothRectangles && same(a.Width, b.Height) && same(a.Height, b.Width)
	if turned || same(a.Width, b.Width) && same(height(a), height(b)) {
		return ""
	}
	return a.String() + " and " + b.String()
}
