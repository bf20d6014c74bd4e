package network

import (
	"math"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/internal/sizefit"
	"github.com/ifcport/ifcport/ifc/shape"
	"github.com/ifcport/ifcport/psets"
)

// sizeSlack is the difference in metres that rounding to the millimetre can cause.
const sizeSlack = 0.0005

// sizeMismatch compares like with like: two nominal sizes or else two outer ones.
// Equal nominal sizes settle it, since copper and steel of one size differ outside.
func sizeMismatch(s *survey, j joint) string {
	a, b := s.of(j.a).size, s.of(j.b).size
	agree := nominalsAgree(a.Nominal, b.Nominal)
	if agree && s.meetCrosswise(j) {
		return "their bodies meet crosswise, as " + a.Outer.String() + " and " + b.Outer.String()
	}
	mayBeMeasured := s.of(j.a).isMeasured() || s.of(j.b).isMeasured()
	if !agree && (!mayBeMeasured || !sizefit.AlikeOuter(a.Nominal, b.Nominal)) {
		return s.nominalText(j.a, b) + s.markOfDerived(j.a) + " and " + s.nominalText(j.b, a) + s.markOfDerived(j.b)
	}
	if a.Nominal.Width.Valid && b.Nominal.Width.Valid {
		return ""
	}
	if !a.Outer.Width.Valid || !b.Outer.Width.Valid || sizefit.AlikeOuter(a.Outer, b.Outer) {
		return ""
	}
	return "their bodies are " + a.Outer.String() + " and " + b.Outer.String()
}

// nominalText gives a port's nominal size. Where a rectangle is in play, a width without a
// height may as well be half of one, so it is called a diameter only if something says that it is.
func (s *survey) nominalText(p *port, peer shape.Size) string {
	own := s.of(p).size
	isRound := own.Nominal.Round || own.Outer.Round || s.of(p).isMeasured() || p.Kind() == ifc.Pipe
	nearRectangle := own.Outer.Height.Valid || peer.Nominal.Height.Valid || peer.Outer.Height.Valid
	if own.Nominal.Height.Valid || isRound || !nearRectangle {
		return own.Nominal.String()
	}
	return sizefit.LoneWidth(own.Nominal)
}

// markOfDerived returns what follows a port's nominal size in a message. It is empty for a stated size.
func (s *survey) markOfDerived(p *port) string {
	if s.of(p).size.Derived {
		return " (derived)"
	}
	return ""
}

// meetCrosswise reports whether one of two rectangular segments lies flat and the other on its
// side. A vertical segment has no horizontal side, so it is crosswise to none.
func (s *survey) meetCrosswise(j joint) bool {
	a, b := s.of(j.a).size.Outer, s.of(j.b).size.Outer
	if !a.Height.Valid || !sizefit.AlikeOuter(a, b) {
		return false
	}
	widthsDiffer := !sizefit.AlikeOuter(ifc.Size{Width: a.Width}, ifc.Size{Width: b.Width})
	return widthsDiffer && s.runsLevel(j.a.element) && s.runsLevel(j.b.element)
}

// runsLevel reports whether the positions of a segment's ends show a slope of under 45°.
func (s *survey) runsLevel(e *element) bool {
	if e == nil {
		return false
	}
	ends := slices.DeleteFunc(slices.Clone(e.ports), s.isTap)
	if len(ends) != 2 {
		return false
	}
	from, to := s.of(ends[0]).position, s.of(ends[1]).position
	along := geom.Vector(to.Value).Minus(geom.Vector(from.Value))
	return from.Valid && to.Valid && math.Abs(along[2]) < math.Hypot(along[0], along[1])
}

// shapeMismatch gives one finding for a segment, since its ports mostly state the same size.
func shapeMismatch(s *survey, e *element) string {
	for _, p := range e.ports {
		if contradiction := s.shapes.For(p.Entity).Contradiction(p.Port); contradiction != "" {
			return contradiction + ", at port " + p.number()
		}
	}
	return ""
}

func nominalsAgree(a, b ifc.Size) bool {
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
	return turned || same(a.Width, b.Width) && same(height(a), height(b))
}
