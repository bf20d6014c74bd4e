package derive

import (
	"context"
	"math"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/shape"
)

// measurePorts fills d.sizes. That is the last use of the bodies, so it frees them: they take
// more memory than all else in a plan.
func (d *deriver) measurePorts(ctx context.Context) {
	d.sizes = make([]size, len(d.ports))
	each(ctx, d.members, func(m *member) bool {
		if d.needsSizes() {
			d.findEndsOfMain(m)
			d.measure(m, d.sizes)
		}
		m.body = shape.Body{}
		return true
	})
	d.shapes, d.bodies = nil, nil
}

// findEndsOfMain marks the end ports of a segment whose body does not tell them from its taps.
func (d *deriver) findEndsOfMain(m *member) {
	if m.role != segment || m.hasEnds() || len(m.ports) <= 2 {
		return
	}
	// Ports without a position are left out. Package shape judges those by their sizes, which an earlier
	// run may have derived, so a second run could choose other ends.
	placed := slices.DeleteFunc(slices.Clone(m.ports), func(p *Port) bool { return !p.Position.Valid })
	if len(placed) < 2 || slices.ContainsFunc(placed, func(p *Port) bool { return p.isNew }) {
		return
	}
	isTap := func(p *Port) bool { return d.shapes.For(p.Port.Entity).IsTap(p.Port) }
	ends := slices.DeleteFunc(placed, isTap)
	for _, p := range ends {
		p.endsMain = len(ends) <= 2
	}
}

// measure sets the size of each of a member's ports from its body alone.
func (d *deriver) measure(m *member, sizes []size) {
	var mouths []shape.Mouth
	for _, p := range m.ports {
		s := &sizes[p.index]
		switch {
		case !p.isSized():
		case m.role == segment:
			s.section, s.measuredAt = p.sectionOfSegment(), "measured on its segment"
		case p.site != nil && !p.site.isTap:
			s.section, s.measuredAt = p.sectionBehind(p.site.Mouth), "measured at its mouth"
		case p.Position.Valid && p.site == nil:
			if mouths == nil {
				mouths = m.body.OuterMouths()
			}
			s.section, s.measuredAt = p.sectionBehind(d.mouthAt(p.Position.Value, mouths)), "measured at its mouth"
		}
		if s.section.Form == geom.Irregular || p.Kind == ifc.Pipe && s.section.Form != geom.Round {
			s.section = geom.Section{}
		}
		s.outer = s.section.Width
		if s.section.Wall > 0 {
			s.inner = s.outer - 2*s.section.Wall
		}
	}
}

func (p *Port) sectionOfSegment() geom.Section {
	if !p.isEnd() || !p.owner.hasEnds() {
		return geom.Section{}
	}
	run := p.owner.runs[0]
	first, second := run.Barrel(0), run.Barrel(1)
	switch {
	case p.site != nil && p.site.Mouth == run[1]:
		return second
	case p.site != nil || sizeRatio(first, second) <= equalSize:
		return first
	}
	return geom.Section{}
}

// sectionBehind returns that of the neck if a pipe's mouth is a flange, which is a thin disc
// on something narrower. The port of a segment's peer is left to sizeAgainst.
func (p *Port) sectionBehind(mouth shape.Mouth) geom.Section {
	peer := p.sizedPeer()
	if p.Kind != ifc.Pipe || mouth.Section.Form != geom.Round || peer != nil && peer.isEnd() {
		return mouth.Section
	}
	diameter := mouth.Section.Width
	bore := diameter - 2*mouth.Section.Wall
	neck, depth := mouth.Section, 0.3*diameter
	for _, other := range p.owner.body.Mouths() {
		offset := mouth.Centre.Minus(other.Centre)
		behind := offset.Dot(mouth.Normal)
		aside := offset.Across(mouth.Normal).Length()
		isInLine := math.Abs(other.Normal.Dot(mouth.Normal)) > facingCosine && aside < diameter/50
		width := other.Section.Width
		isNeck := other.Section.Form == geom.Round && width < 0.7*diameter && width > 0.15*diameter &&
			(bore == diameter || width >= bore-rounding)
		if isInLine && isNeck && behind > -rounding && behind <= depth && width < neck.Width {
			neck = other.Section
		}
	}
	return neck
}

// mouthAt returns the largest evident mouth at a point, or the zero Mouth.
func (d *deriver) mouthAt(point geom.Vector, mouths []shape.Mouth) shape.Mouth {
	for _, mouth := range mouths {
		if mouth.Evident && mouth.Centre.Distance(point) <= d.tolerance {
			return mouth
		}
	}
	return shape.Mouth{}
}
