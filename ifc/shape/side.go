package shape

import (
	"math"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/sizefit"
)

// A side is one port of a joint, with the size that it has before it is compared with the other.
// The zero side stands for the missing peer of an open port.
type side struct {
	reader      *Reader
	port        ifc.Port
	element     ifc.Element
	size        Size
	fromFitting bool // the nominal size is that of the whole fitting, and may not hold for this port
}

func (s side) isValid() bool { return s.port.IsValid() }

func (r *Reader) sideOf(port ifc.Port) side {
	s := side{reader: r, port: port}
	s.size.Nominal, _ = port.Size()
	element, owned := port.Element()
	if r == nil || !owned || port.Model() != r.model {
		s.size.Derived = isDerived(s.size.Nominal, port.Object)
		return s
	}
	s.element = element
	o := r.ownerOf(element)
	if o.taps[port] {
		s.size.Nominal = statedOnPort(port)
		s.size.Derived = isDerived(s.size.Nominal, port.Object)
		return s
	}
	if s.size.Nominal == (ifc.Size{}) {
		s.size.Nominal = o.stated
		s.fromFitting = o.isFitting
	}
	// Most models have nothing derived. The owner's flag then saves reading its sets for each port.
	hasNominal := s.size.Nominal != ifc.Size{}
	if hasNominal && (o.hasDerivedSize || hasDerivedSize(port.Object)) {
		s.size.Derived = isDerived(s.size.Nominal, port.Object, element.Object)
	}
	if section, ok := o.sectionAt(port); ok {
		s.size.Outer = outerSize(section)
	}
	return s
}

// peerOf returns the zero side unless the port has exactly one connection.
func (r *Reader) peerOf(port ifc.Port) side {
	links := port.Connections()
	if len(links) != 1 {
		return side{}
	}
	return r.sideOf(links[0].Port)
}

// ownSize is sizeBeside for the peer that the port's model names.
func (s side) ownSize() Size {
	if !s.fromFitting {
		return s.size // without looking for the peer
	}
	return s.sizeBeside(s.reader.peerOf(s.port))
}

// sizeBeside returns the side's size, or none if that is its fitting's and does not hold for it.
// Exporters give a reducer one size, and share one set among fittings of several.
// So where the port is open or its peer has another size, the body decides.
func (s side) sizeBeside(peer side) Size {
	own, other := s.size.Nominal, peer.size.Nominal
	peerIsSilent := peer.isValid() && peer.size == Size{}
	peerAgrees := other.Width == own.Width && other.Height == own.Height
	if !s.fromFitting || peerIsSilent || peerAgrees || s.bodyBearsOut(other) {
		return s.size
	}
	return Size{}
}

// lentTo returns what a connected port may take of the side's own size. The derived size
// of a duct may be a measure of its body, so it is no nominal diameter for a pipe.
func (s side) lentTo(port ifc.Port, own Size) Size {
	if own.Derived && s.port.Kind() == ifc.Duct && port.Kind() == ifc.Pipe {
		return Size{Outer: own.Outer}
	}
	return s.withExported(own)
}

// bodyBearsOut takes the nominal size of the peer, which may be zero.
func (s side) bodyBearsOut(peerSize ifc.Size) bool {
	body, _ := s.reader.Body(s.element) // an empty body has no mouths
	mouths := body.OuterMouths()
	mouth, ok := mouthAt(s.port, mouths)
	differs := func(other Mouth) bool { return other.Evident && !sameSection(other.Section, mouth.Section) }
	switch {
	case !ok:
		return true
	case !sizefit.Fits(s.size.Nominal, mouth.Section, s.port.Kind()) || slices.ContainsFunc(mouths, differs):
		return false
	case peerSize.Width.Valid:
		return !sizefit.Fits(peerSize, mouth.Section, s.port.Kind())
	}
	return true
}

// mouthAt returns the mouth at which a port lies.
func mouthAt(port ifc.Port, mouths []Mouth) (nearest Mouth, ok bool) {
	position, placed := positionOf(port)
	least := math.Inf(1)
	for _, m := range mouths {
		if distance := m.Centre.Distance(position); distance < least && distance <= m.Section.Long() {
			nearest, least = m, distance
		}
	}
	return nearest, placed && !math.IsInf(least, 0)
}
