package shape

import (
	"cmp"
	"math"
	"sync"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/internal/sizefit"
	"github.com/ifcport/ifcport/psets"
)

// Size is what is known of the size of a port. Each part is zero where it is unknown.
type Size struct {
	Nominal ifc.Size // from properties
	Outer   ifc.Size // as measured on a segment's body, to a hundredth of a millimetre
	// Derived is set for a nominal size that deriving has written, and that the standard sets did not have before.
	Derived bool
}

// String gives such as "400×250 mm", "Ø21.3 mm outer" or, where the two differ,
// "Ø15 mm, Ø21.3 mm outer". A derived size reads "Ø15 mm derived". It is empty if nothing is known.
func (s Size) String() string {
	nominal := s.Nominal.String()
	if s.Derived {
		nominal += " derived"
	}
	switch {
	case s == Size{}:
		return ""
	case s.Nominal == ifc.Size{}:
		return s.Outer.String() + " outer"
	case s.Outer == ifc.Size{} || s.Outer.String() == s.Nominal.String():
		return nominal
	}
	return nominal + ", " + s.Outer.String() + " outer"
}

// Size returns [Reader.OwnSize]. It takes what that lacks from the sets in which an authoring tool
// such as Revit keeps a segment's size, and then from the port that this one is connected to.
func (r *Reader) Size(port ifc.Port) Size {
	own := r.sideOf(port)
	if own.size.isComplete() {
		return own.size.withoutHalves()
	}
	peer := r.peerOf(port)
	size := own.withExported(own.sizeBeside(peer))
	if !size.isComplete() && peer.isValid() {
		size = size.filledFrom(peer.lentTo(port, peer.ownSize()))
	}
	return size.withoutHalves()
}

func (s Size) isComplete() bool { return s.Nominal != (ifc.Size{}) && s.Outer != (ifc.Size{}) }

func (s Size) filledFrom(other Size) Size {
	if s.Nominal == (ifc.Size{}) {
		s.Nominal, s.Derived = other.Nominal, other.Derived
	}
	s.Outer = cmp.Or(s.Outer, other.Outer)
	return s
}

// withoutHalves drops half of a rectangle's nominal size, which would pass for a diameter.
func (s Size) withoutHalves() Size {
	if !s.Nominal.Width.Valid || !s.Nominal.Height.Valid && !s.Nominal.Round && s.Outer.Height.Valid {
		return Size{Outer: s.Outer}
	}
	return s
}

// OwnSize returns the size that a port has from its own side of a joint. The nominal
// size is from the port's set, or else from its segment's or fitting's. The outer
// size is that of its segment's nearer end. A tap takes neither from the main that it is on.
func (r *Reader) OwnSize(port ifc.Port) Size { return r.sideOf(port).ownSize() }

// IsTap reports whether a port lies on the side of a segment, and not at one of its ends.
// The segment's body tells that, or else the axes, sizes and positions of its ports.
func (r *Reader) IsTap(port ifc.Port) bool {
	element, hasOwner := port.Element()
	return r != nil && hasOwner && element.Model() == r.model && r.ownerOf(element).taps[port]
}

// An owner holds what the ports of one element share.
type owner struct {
	stated   ifc.Size // of a fitting or a cable carrier; [ifc.Port.Size] has that of a duct or a pipe
	ends     [2]geom.Vector
	sections [2]geom.Section // unknown unless it is a segment with a body
	taps     map[ifc.Port]bool

	isFitting      bool
	hasDerivedSize bool

	readExported sync.Once
	exported     ifc.Size // see [Reader.exportedSize]
}

func (r *Reader) ownerOf(element ifc.Element) *owner {
	o, _ := r.owners.get(element.ID(), func() (*owner, error) { return r.readOwner(element), nil })
	return o
}

// noOwner serves the many elements of which nothing is known.
var noOwner = &owner{}

func (r *Reader) readOwner(element ifc.Element) *owner {
	if element.IsKindOf("IfcFlowFitting") {
		if stated := statedOnFitting(element); stated != (ifc.Size{}) {
			return &owner{stated: stated, isFitting: true, hasDerivedSize: hasDerivedSize(element.Object)}
		}
		return noOwner
	}
	if !element.IsKindOf("IfcFlowSegment") {
		return noOwner
	}
	o := &owner{stated: statedOnCarrier(element), hasDerivedSize: hasDerivedSize(element.Object)}
	body, _ := r.Body(element) // an empty body has no runs
	ports := element.Ports()
	run, hasRun := Likeliest(r.Runs(element, body, ports))
	if !hasRun {
		o.taps = setOf(withUnplacedTaps(tapsWithoutBody(element, ports), ports))
		return o
	}
	o.ends = [2]geom.Vector{run[0].Centre, run[1].Centre}
	o.sections = [2]geom.Section{run.Barrel(0), run.Barrel(1)}
	o.taps = setOf(withUnplacedTaps(tapsOnBody(ports, run, body), ports))
	// This is a manifold that is classed as a segment. Its ends may be flanges, so they give no size.
	if len(ports) > 2 && !sizefit.AlikeOuter(outerSize(o.sections[0]), outerSize(o.sections[1])) {
		o.sections = [2]geom.Section{}
	}
	return o
}

// setOf returns nil for no ports, as most segments have no taps.
func setOf(ports []ifc.Port) map[ifc.Port]bool {
	if len(ports) == 0 {
		return nil
	}
	set := make(map[ifc.Port]bool, len(ports))
	for _, port := range ports {
		set[port] = true
	}
	return set
}

// sectionAt fails for a port without a position on a segment whose ends differ.
func (o *owner) sectionAt(port ifc.Port) (geom.Section, bool) {
	section := o.sections[0]
	if section.Form == geom.Irregular || o.sections[1].Form == geom.Irregular {
		return geom.Section{}, false // the rectangle around it is no size
	}
	if outerSize(section) == outerSize(o.sections[1]) {
		return section, section.Form != ""
	}
	position, ok := positionOf(port)
	if position.Distance(o.ends[1]) < position.Distance(o.ends[0]) {
		section = o.sections[1]
	}
	return section, ok || sameSection(o.sections[0], o.sections[1])
}

func outerSize(section geom.Section) ifc.Size {
	if section.Form == geom.Round {
		return ifc.Size{Width: roundedLength(section.Width), Round: true}
	}
	return ifc.Size{Width: roundedLength(section.Width), Height: roundedLength(section.Height)}
}

// roundedLength rounds to a hundredth of a millimetre.
func roundedLength(metres float64) length {
	return psets.Some(psets.Length(math.Round(metres*1e5) / 1e5))
}
