package shape

import (
	"cmp"
	"fmt"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/psets"
)

// Contradiction says how the body of a port's segment contradicts the size that
// the port or the segment states. It returns "" if it does not, or if either is unknown.
//
// A nominal size names a product and is no measure, so the test is wide: DN15 agrees
// with a pipe of 12.7 mm and with one of 21.3 mm.
func (r *Reader) Contradiction(port ifc.Port) string {
	element, owned := port.Element()
	if r == nil || !owned || port.Model() != r.model {
		return ""
	}
	o := r.ownerOf(element)
	section, ok := o.sectionAt(port)
	if !ok || o.taps[port] {
		return ""
	}
	measured := outerSize(section)
	nominal, kind := r.OwnSize(port).Nominal, port.Kind()
	// A segment's set has one size, which for a taper can be that of its other end.
	inherited := statedOnPort(port) == ifc.Size{}
	other := o.sections[count(section == o.sections[0])]
	if nominal.Width.Valid && !Fits(nominal, section, kind) && (!inherited || !Fits(nominal, other, kind)) {
		return fmt.Sprintf("states %s, but its body is %s", nominal, measured)
	}

	onPort, _ := port.Pipe()
	onSegment, _ := element.PipeSegment()
	outer := ifc.Size{Width: cmp.Or(positive(onPort.OuterDiameter), positive(onSegment.OuterDiameter)), Round: true}
	if outer.Width.Valid && section.Form == geom.Round && !AlikeOuter(outer, measured) {
		return fmt.Sprintf("states the outer diameter %s, but its body is %s", outer, measured)
	}
	return ""
}

// Fits reports whether a product of a nominal size can have a section.
func Fits(nominal ifc.Size, s geom.Section, kind ifc.Kind) bool {
	if kind != ifc.Duct && !nominal.Height.Valid && s.Form == geom.Round {
		return pipeFits(nominal, s)
	}
	return ductFits(nominal, s)
}

// pipeFits allows for all that one nominal diameter is made in: thin copper,
// threaded steel, plastic, and concrete whose bore is the nominal size.
func pipeFits(nominal ifc.Size, s geom.Section) bool {
	diameter := float64(nominal.Width.Value)
	bore := s.Width - 2*s.Wall
	return s.Width >= 0.88*diameter-0.001 && (s.Width <= 1.5*diameter+0.003 || bore <= 1.25*diameter)
}

// ductFits takes the nominal size for the outside or the inside, either way round.
func ductFits(nominal ifc.Size, s geom.Section) bool {
	agrees := func(stated psets.Length, measured float64) bool {
		slack := 0.05*float64(stated) + 0.002
		return measured >= float64(stated)-slack && measured-2*s.Wall <= float64(stated)+2*slack
	}
	width, height := nominal.Width.Value, nominal.Height.Value
	switch {
	case nominal.Round && s.Form != geom.Round:
		return false
	case !nominal.Height.Valid:
		return agrees(width, s.Width) || agrees(width, s.Height)
	}
	return agrees(width, s.Width) && agrees(height, s.Height) || agrees(width, s.Height) && agrees(height, s.Width)
}

// AlikeOuter reports whether two outer sizes could be those of one duct or pipe on
// the two sides of a joint. One may be a socket, up to 10% and 3 mm wider than the other.
func AlikeOuter(a, b ifc.Size) bool {
	sides := func(s ifc.Size) (long, short psets.Length) {
		height := cmp.Or(s.Height, s.Width).Value
		return max(s.Width.Value, height), min(s.Width.Value, height)
	}
	alike := func(x, y psets.Length) bool { return max(x, y) <= 1.1*min(x, y)+0.003 }
	longA, shortA := sides(a)
	longB, shortB := sides(b)
	return a.Height.Valid == b.Height.Valid && alike(longA, longB) && alike(shortA, shortB)
}
