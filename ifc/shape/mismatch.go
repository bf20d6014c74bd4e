package shape

import (
	"cmp"
	"fmt"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/internal/sizefit"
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
	contradicts := func(size ifc.Size, isOfSegment bool) bool {
		fits := sizefit.Fits(size, section, kind) || isOfSegment && sizefit.Fits(size, other, kind)
		return size.Width.Valid && !fits
	}
	const format = "states %s, but its body is %s"
	if contradicts(nominal, inherited) {
		return fmt.Sprintf(format, statedText(nominal, section), measured)
	}
	// The derived size of a port may be that of the body, and must not hide what the segment states.
	if hasDerivedSize(port.Object) {
		ofSegment := sizeInSegmentSets(element, segmentSets(element))
		if contradicts(ofSegment, true) {
			return fmt.Sprintf(format, statedText(ofSegment, section), measured)
		}
	}

	onPort, _ := port.Pipe()
	onSegment, _ := element.PipeSegment()
	outer := ifc.Size{Width: cmp.Or(positive(onPort.OuterDiameter), positive(onSegment.OuterDiameter)), Round: true}
	if outer.Width.Valid && section.Form == geom.Round && !sizefit.AlikeOuter(outer, measured) {
		return fmt.Sprintf("states the outer diameter %s, but its body is %s", outer, measured)
	}
	return ""
}

// statedText does not call a lone width a diameter where the body is a rectangle, since it may be one side.
func statedText(nominal ifc.Size, section geom.Section) string {
	if nominal.Height.Valid || nominal.Round || section.Form == geom.Round {
		return nominal.String()
	}
	return sizefit.LoneWidth(nominal)
}
