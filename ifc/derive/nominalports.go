package derive

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/internal/sizefit"
)

// This file decides which of an element's stated sizes each of its ports has.

// statesSize reports whether the port's own set has a size.
func (p *Port) statesSize() bool {
	return p.statedNominal() != nominal{} || p.stated(outerDiameter).Value > 0
}

// sameLength allows for a duct's wall, and not for the next size of a series.
var sameLength = quantity{share: 0.02, amount: 0.0005}

// statesSizeOf reports whether all that the port's own set states of its size holds for another size too.
func (p *Port) statesSizeOf(other size) bool {
	stated := p.statedNominal()
	holds := func(stated, known float64) bool { return stated == 0 || sameLength.agrees(stated, known) }
	if p.Kind == ifc.Duct {
		sides, _ := other.sides()
		return holds(stated.width, sides.width) && holds(stated.height, sides.height) ||
			holds(stated.width, sides.height) && holds(stated.height, sides.width)
	}
	fitsBody := other.nominal == nominal{} && other.section.Form != "" && other.fits(stated, p.Kind)
	return holds(p.stated(outerDiameter).Value, other.outer) && (fitsBody || holds(stated.width, other.nominal.width))
}

func (p *Port) statedNominal() nominal {
	if p.Kind == ifc.Pipe {
		return nominal{width: p.stated(nominalDiameter).Value}
	}
	if width := p.stated(nominalWidth).Value; width > 0 {
		return nominal{width, p.stated(nominalHeight).Value}
	}
	return nominal{}
}

// fits reports whether a port with this size can have a nominal one.
func (s size) fits(n nominal, kind ifc.Kind) bool {
	switch {
	case kind == ifc.Pipe && n.height > 0:
		return false
	case s.section.Form == "":
		return true
	}
	return (n.height == 0) == (s.section.Form == geom.Round) && sizefit.Fits(n.size(), s.section, kind)
}

// nameSizes gives the ports of a member their stated sizes.
func (d *deriver) nameSizes(m *member, sizes []size) {
	for _, ports := range byKind(m.ports) {
		if !ports[0].isSized() {
			continue
		}
		stated, from := d.nominalsOf(m, ports[0].Kind)
		if m.role == segment {
			d.nameSegmentSizes(ports, sizes, stated, from)
		} else {
			nameFittingSizes(ports, sizes, stated, from)
		}
		for _, p := range ports {
			if named, from := d.namedNominals(p.Port.Entity, p.sets); len(named) == 1 {
				sizes[p.index].nominal, sizes[p.index].statedIn = named[0], from
			}
		}
	}
}

func (d *deriver) nameSegmentSizes(ports []*Port, sizes []size, stated []nominal, from string) {
	m := ports[0].owner
	bore := cmp.Or(m.stated(segmentInner).Value, m.length(exporterBores[0]))
	var contradicting geom.Section
	isUsed := false
	for _, p := range ports {
		s := &sizes[p.index]
		if !p.isEnd() {
			continue
		}
		own := *s
		if !m.hasEnds() { // its section is its peer's, which cannot contradict the size that it states
			own = size{}
		}
		fitting := slices.DeleteFunc(slices.Clone(stated), func(n nominal) bool { return !own.fits(n, p.Kind) })
		if len(fitting) == 1 {
			if !s.fits(fitting[0], p.Kind) {
				*s = size{}
			}
			s.nominal, s.statedIn = fitting[0], from
			isUsed = true
		} else if len(stated) == 1 && (stated[0].height > 0 || own.section.Form == geom.Round) {
			contradicting = own.section
		}
		if outer := m.stated(segmentOuter).Value; own.outer == 0 && outer > 0 {
			*s = size{nominal: s.nominal, statedIn: s.statedIn, outer: outer, measuredAt: "stated for its segment"}
		}
		if own.inner == 0 && bore >= smallestSize && (s.outer == 0 || bore <= s.outer && bore > s.outer/2) {
			s.inner = bore
		}
	}
	// The standard sets are compared when they are written.
	if contradicting.Form != "" && !isUsed && from != ductSegmentSet+".NominalDiameterOrWidth" {
		message := fmt.Sprintf("%s states %s in %s, but its body is %s",
			m, stated[0].size(), from, describeSection(contradicting))
		d.sizeDisagreements = append(d.sizeDisagreements, sizeDisagreement{m, message})
	}
}

// nameFittingSizes gives a port one of the stated sizes only where it is sure which. Exporters list
// them in any order, and give a reducer just one.
func nameFittingSizes(ports []*Port, sizes []size, stated []nominal, from string) {
	if len(stated) == 0 {
		return
	}
	ranks, count := rankSections(ports, sizes)
	m := ports[0].owner
	mayDiffer := len(ports) > 2 || m.subtype() == "TRANSITION"
	for i, p := range ports {
		s := &sizes[p.index]
		var ofPeer, chosen nominal
		if peer := p.sizedPeer(); peer != nil && peer.isEnd() {
			ofPeer = sizes[peer.index].nominal
		}
		switch {
		case slices.Contains(stated, ofPeer):
			chosen = ofPeer
		case count == len(stated) && ranks[i] >= 0 && !slices.Contains(ranks, -1):
			chosen = stated[ranks[i]]
		case count <= 1 && len(stated) == 1 && !mayDiffer:
			chosen = stated[0]
		}
		// The peer's size serves better where the mouth is that of the peer.
		isPeers := ofPeer != nominal{} && chosen != ofPeer && s.section.Form != "" && s.fits(ofPeer, p.Kind)
		if chosen != (nominal{}) && !isPeers && s.fits(chosen, p.Kind) {
			s.nominal, s.statedIn = chosen, from
		}
	}
}

// rankSections numbers the distinct sections from the smallest. An unknown one has -1.
func rankSections(ports []*Port, sizes []size) (ranks []int, count int) {
	var widths []float64
	for _, p := range ports {
		if width := sizes[p.index].section.Width; width > 0 {
			widths = append(widths, width)
		}
	}
	slices.Sort(widths)
	widths = slices.CompactFunc(widths, func(a, b float64) bool { return math.Abs(a-b) <= 0.05*a })
	for _, p := range ports {
		width := sizes[p.index].section.Width
		rank, isFirst := slices.BinarySearch(widths, width)
		if !isFirst {
			rank--
		}
		ranks = append(ranks, rank)
	}
	return ranks, len(widths)
}
