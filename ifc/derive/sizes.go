package derive

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/internal/sizefit"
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

func (d *deriver) needsSizes() bool { return d.takes(Sizes) || d.takes(Flows) }

// settleSizes adds to d.sizes what the sets and the peers tell. It runs beside other steps,
// so it may change only d.sizes, d.sizeDisagreements and the counts in d.sizeSources.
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
		peer := p.sizedPeer()
		switch {
		case peer == nil:
		case p.endsMain && !peer.canHave(own[p.index].nominal, own[peer.index]):
			// This is a tap in the place of a missing end, or an end that meets the wrong size. Either size would be a guess.
			sizes[p.index] = size{}
		default:
			d.dropMisfit(p, &sizes[p.index], own[peer.index])
			sizes[p.index].complete(p, peer, own[peer.index], d.Overwrite)
		}
	}
	d.sizes = sizes
}

// canHave reports whether a nominal size agrees with what is known of the port's.
func (p *Port) canHave(n nominal, known size) bool {
	stated := cmp.Or(known.nominal, p.statedNominal())
	switch {
	case n == nominal{}:
		return true
	case stated == nominal{}:
		return known.fits(n, p.Kind)
	}
	longSidesAgree := sameLength.agrees(max(stated.width, stated.height), max(n.width, n.height))
	if stated.height == 0 || n.height == 0 {
		return longSidesAgree
	}
	return longSidesAgree && sameLength.agrees(min(stated.width, stated.height), min(n.width, n.height))
}

// dropMisfit forgets the measure of a mouth that cannot be that of the pipe which is joined to it.
// A wider one is a flange, unless it is the hollow end of a fitting, and its port then takes the peer's
// size. A far narrower one may be a mere stand-in or a true fault, so it is reported, and gives no size.
func (d *deriver) dropMisfit(p *Port, s *size, ofPeer size) {
	const narrowest = 2.0 / 3 // allows for the stub of a radiator, which is often one size down

	isOnlyMeasured := s.section.Form != "" && s.nominal == nominal{} && !p.statesSize()
	pipe := ofPeer.nominal
	if p.Kind != ifc.Pipe || p.isEnd() || !isOnlyMeasured || pipe.width == 0 || s.fits(pipe, p.Kind) {
		return
	}
	switch mouth := s.section; {
	case mouth.Width > pipe.width && (p.owner.role != fitting || mouth.Wall == 0):
		*s = size{}
	case mouth.Width < narrowest*pipe.width:
		*s = size{section: mouth} // the section keeps complete from taking the peer's size
		message := fmt.Sprintf("%s has a mouth of %s, but %s is %s there",
			p.owner, describeSection(mouth), p.peers[0].owner, pipe.size())
		d.sizeDisagreements = append(d.sizeDisagreements, sizeDisagreement{p.owner, message})
	}
}

// A sizeDisagreement is a finding of settleSizes that is still to be reported.
type sizeDisagreement struct {
	owner   *member
	message string
}

func (d *deriver) writeAllSizes(context.Context) {
	if !d.needsSizes() {
		return
	}
	for _, found := range d.sizeDisagreements {
		d.report(Sizes, CodeDisagreement, found.message, found.owner.Entity)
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
// apart from the body is, if the segment has no more ports than ends, or if package shape takes it for one.
func (p *Port) isEnd() bool {
	if p.owner.role != segment {
		return false
	}
	if p.site != nil {
		return !p.site.isTap
	}
	return len(p.owner.ports) <= 2 || p.endsMain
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
