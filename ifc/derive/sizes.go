package derive

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/internal/sizefit"
	"github.com/ifcport/ifcport/ifc/shape"
)

// A size is what the bodies and the elements' sets say of a port. What the port itself states is not in it.
type size struct {
	section geom.Section
	nominal nominal
	// The diameters of a pipe, in metres, which may be measured or stated. They are 0 if unknown.
	outer, inner float64
	// sidesOfPeer is set if the port states just a width, which is no side of the duct that it meets.
	// Then nothing tells whether the port is round.
	sidesOfPeer nominal

	measuredAt, statedIn string // the evidence
}

func (p *Port) isSized() bool { return p.Kind == ifc.Duct || p.Kind == ifc.Pipe }

// measurePorts fills d.sizes. That is the last use of the bodies, so it frees them: they take
// more memory than all else in a plan.
func (d *deriver) measurePorts(ctx context.Context) {
	d.sizes = make([]size, len(d.ports))
	each(ctx, d.members, func(m *member) bool {
		if d.needsSizes() {
			d.measure(m, d.sizes)
		}
		m.body = shape.Body{}
		return true
	})
	d.shapes, d.bodies = nil, nil
}

func (d *deriver) needsSizes() bool { return d.takes(Sizes) || d.takes(Flows) }

// settleSizes adds to d.sizes what the sets and the peers tell. It runs beside other steps, so besides
// those it may change only d.sizeDisagreements and the counts in d.sizeSources.
func (d *deriver) settleSizes() {
	if !d.needsSizes() {
		return
	}
	own := d.sizes
	sizes := slices.Clone(own)
	for _, p := range d.ports {
		if peer := p.sizedPeer(); peer != nil {
			sizes[p.index] = p.sizeAgainst(own[p.index], peer, own[peer.index])
		}
	}
	// Segments go first, since a fitting chooses among its sizes by theirs.
	for _, isSegment := range [...]bool{true, false} {
		for _, m := range d.members {
			if (m.role == segment) == isSegment {
				d.nameSizes(m, sizes)
			}
		}
	}
	copy(own, sizes)
	for _, p := range d.ports {
		if peer := p.sizedPeer(); peer != nil {
			sizes[p.index].complete(p, peer, own[peer.index], d.Overwrite)
		}
	}
	d.sizes = sizes
}

// A sizeDisagreement is a finding of settleSizes that is still to be reported.
type sizeDisagreement struct {
	segment *member
	message string
}

func (d *deriver) writeAllSizes(context.Context) {
	if !d.needsSizes() {
		return
	}
	for _, found := range d.sizeDisagreements {
		d.report(Sizes, CodeDisagreement, found.message, found.segment.Entity)
	}
	for _, m := range d.members {
		d.writeSizes(m, d.sizes)
	}
	d.reportSources(Sizes, d.sizeSources)
	d.leaveUndecided(Sizes, "port", "no size", nameSize, func(p *Port) bool { return p.isSized() && !p.hasSize })
}

// sizedPeer returns the one port that this is connected to, if both are of ducts or both of pipes.
func (p *Port) sizedPeer() *Port {
	if len(p.peers) != 1 || !p.isSized() || p.peers[0].Kind != p.Kind {
		return nil
	}
	return p.peers[0]
}

// isEnd reports whether a port is at an end of a segment, and is no tap. One that lies
// apart from the body is, if the segment has no more ports than ends.
func (p *Port) isEnd() bool {
	if p.owner.role != segment {
		return false
	}
	if p.site != nil {
		return !p.site.isTap
	}
	return len(p.owner.ports) <= 2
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

func sizeOfSection(s geom.Section) ifc.Size {
	if s.Form == geom.Round {
		return nominal{width: s.Width}.size()
	}
	return nominal{s.Width, s.Height}.size()
}

func areAlike(a, b geom.Section) bool {
	return a.Form == "" || b.Form == "" || sizefit.AlikeOuter(sizeOfSection(a), sizeOfSection(b))
}

// sizeAgainst returns the peer's size where the port has no mouth of its own, or where
// that mouth is a flange or a whole face which the peer meets in the middle.
func (p *Port) sizeAgainst(own size, peer *Port, other size) size {
	if other.section.Form == "" || p.isEnd() && own.section.Form != "" {
		return own
	}
	other.measuredAt = "measured on what it is connected to"
	if own.section.Form == "" {
		if p.statesSize() { // complete takes the peer's if that is the same size
			return own
		}
		return other
	}
	mouth, pipe := own.section, other.section
	bore := geom.Section{Form: mouth.Form, Width: mouth.Width - 2*mouth.Wall, Height: mouth.Height - 2*mouth.Wall}
	isWider := mouth.Short() > pipe.Short() && !areAlike(mouth, pipe)
	isFlange := isWider && (p.owner.role != fitting || mouth.Wall == 0 && p.Kind == ifc.Pipe || areAlike(bore, pipe))
	// A duct's size is a nominal one, which the sleeve around it has too.
	isSleeve := p.Kind == ifc.Duct && mouth.Form == pipe.Form && sizeRatio(mouth, pipe) <= 1.05
	if isFlange && (peer.isEnd() || mouth.Wall > 0 || p.Kind == ifc.Duct) || isSleeve && peer.isEnd() {
		return other
	}
	return own
}

// fromPeer is the evidence for a size that is taken from the other side of a joint.
const fromPeer = "what it is connected to"

// complete takes what the size lacks from the peer's, unless the two differ.
func (s *size) complete(p, peer *Port, other size, overwrites bool) {
	if stated := peer.statedNominal(); other.nominal == (nominal{}) && other.fits(stated, p.Kind) {
		other.nominal = stated
	}
	other.outer = cmp.Or(other.outer, peer.stated(outerDiameter).Value)
	other.inner = cmp.Or(other.inner, peer.stated(innerDiameter).Value)
	if p.statesSize() {
		s.completeStated(p, other, overwrites)
	}
	known := cmp.Or(s.nominal, p.statedNominal())
	differs := known != nominal{} && other.nominal != nominal{} && !nominalLength.agrees(known.width, other.nominal.width)
	if differs || !areAlike(s.section, other.section) {
		return
	}
	if known == (nominal{}) && other.nominal != (nominal{}) && s.fits(other.nominal, p.Kind) {
		s.nominal, s.statedIn = other.nominal, fromPeer
	}
	if s.outer == 0 && !p.statesSize() {
		s.outer, s.measuredAt = other.outer, "that of "+fromPeer
	}
	if s.inner == 0 && other.inner <= s.outer && !p.isEnd() && p.stated(innerDiameter).Value == 0 {
		s.inner = other.inner
	}
}

// completeStated takes the rest of the peer's size for a port that states a part of it, such as the width.
// A width alone that is no side of the peer is a disagreement, so overwriting replaces it.
func (s *size) completeStated(p *Port, other size, overwrites bool) {
	if !p.statesSizeOf(other) {
		sides, _ := other.sides()
		isUnknown := s.section.Form == "" && s.nominal == nominal{}
		if !isUnknown || p.Kind != ifc.Duct || p.statedNominal().height > 0 || sides.height == 0 {
			return
		}
		if !overwrites {
			s.sidesOfPeer = sides
			return
		}
	}
	if s.section.Form == "" && s.outer == 0 && (s.nominal == nominal{} || other.fits(s.nominal, p.Kind)) {
		s.section, s.outer, s.measuredAt = other.section, other.outer, "that of "+fromPeer
		if s.inner == 0 && p.stated(innerDiameter).Value == 0 {
			s.inner = other.inner
		}
	}
	if s.nominal == (nominal{}) && areAlike(s.section, other.section) && s.fits(other.nominal, p.Kind) {
		s.nominal, s.statedIn = other.nominal, fromPeer
	}
}
