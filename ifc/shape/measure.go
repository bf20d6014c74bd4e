package shape

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/psets"
)

// Measure is the size and length of an element as a whole. Each part is zero where it is unknown.
type Measure struct {
	Size   Size
	Length psets.Length // along the centre line
	// Estimated is set for a length that is taken from the two ends of a segment which
	// may wind between them. The true length is no shorter than their distance.
	Estimated bool
}

// Measure returns the size and length of a duct, pipe, cable or carrier segment.
// A fitting has no length, and the size that its sets state.
//
// A straight body gives the length, since a stated one may be outdated or shared. Of any
// other segment, the ends tell little: its length is the stated one, or else an estimate.
func (r *Reader) Measure(element ifc.Element) Measure {
	switch {
	case r == nil || element.Model() != r.model:
		return Measure{}
	case element.IsKindOf("IfcFlowSegment"):
		return r.measureSegment(element)
	}
	nominal := r.ownerOf(element).stated
	return Measure{Size: Size{Nominal: nominal, Derived: r.isDerivedOn(element, nominal)}}
}

func (r *Reader) measureSegment(segment ifc.Element) Measure {
	body, _ := r.Body(segment) // an empty body has no runs
	ports := segment.Ports()
	run, hasRun := Likeliest(r.Runs(segment, body, ports))
	m := Measure{Size: r.sizeOfSegment(segment, ports, run)}
	if hasRun && runsStraight(body, run) {
		m.Length = psets.Length(run.Length())
		return m
	}
	least := run.Length()
	estimate := arcLength(run)
	if !hasRun {
		least = distanceOfEnds(slices.DeleteFunc(ports, r.IsTap))
		estimate = least
	}
	// Ports are not always right at the ends, so only a bent body refutes a stated length.
	stated := statedLength(segment)
	if stated > 0 && (!hasRun || stated >= 0.99*least) {
		m.Length = psets.Length(stated)
		return m
	}
	m.Length, m.Estimated = psets.Length(estimate), estimate > 0
	return m
}

// sizeOfSegment gives a segment whose ends differ the size of one of them.
func (r *Reader) sizeOfSegment(segment ifc.Element, ports []ifc.Port, run Run) (size Size) {
	taps := r.ownerOf(segment).taps
	for _, port := range ports {
		if !taps[port] {
			size = size.filledFrom(r.OwnSize(port))
		}
	}
	size.Nominal = cmp.Or(size.Nominal, statedSize(segment))
	if size.Nominal == (ifc.Size{}) {
		size.Nominal = r.exportedSize(segment)
	}
	size.Derived = r.isDerivedOn(segment, size.Nominal)
	section := run.Barrel(0)
	if len(ports) <= 2 && section.Form != "" && section.Form != geom.Irregular {
		size.Outer = cmp.Or(size.Outer, outerSize(section))
	}
	return size.withoutHalves()
}

// runsStraight asks the body itself, since a mitred pipe has slanted ends and a coiled one may have aligned ends.
func runsStraight(body Body, run Run) bool {
	reach := run[0].Section.Long() / 2
	if reach == 0 {
		return run.isStraight() // an axis without a body
	}
	if !run.isStraight() && run.Length() < 10*reach {
		return false // a short bend holds its own chord
	}
	for _, share := range [...]float64{0.2, 0.5, 0.7} {
		if !body.Touches(blend(run[0].Centre, run[1].Centre, share), reach) {
			return false
		}
	}
	return true
}

// arcLength takes the run for an arc of a circle.
func arcLength(run Run) float64 {
	halfTurn := math.Acos(max(-1, min(-run[0].Normal.Dot(run[1].Normal), 1))) / 2
	if halfTurn < 1e-6 {
		return run.Length()
	}
	return run.Length() * halfTurn / math.Sin(halfTurn)
}

// distanceOfEnds takes the ports that are no taps. It is 0 unless there are just two, each with a position.
func distanceOfEnds(ports []ifc.Port) float64 {
	placed := placedAmong(ports)
	if len(ports) != 2 || len(placed) != 2 {
		return 0
	}
	return placed[0].position.Distance(placed[1].position)
}

// statedLength returns the segment's own Length in metres, or 0. That of a type is passed
// over, since it may be the length in which the product is sold.
func statedLength(segment ifc.Element) float64 {
	anySet := func(string) bool { return true }
	sets := segment.PropertySetsWhere(anySet, func(name string) bool { return name == "Length" })
	sets = append(sets, segment.QuantitySets()...)
	isStandard := func(s psets.Set) bool { return strings.HasPrefix(s.Name, "Pset_") || strings.HasPrefix(s.Name, "Qto_") }
	slices.SortStableFunc(sets, func(a, b psets.Set) int { return count(isStandard(b)) - count(isStandard(a)) })
	metre, _ := psets.SIUnit("IfcLengthMeasure")
	for _, set := range sets {
		for _, property := range set.Properties {
			x, _ := property.Value.Number()
			metres, err := property.Unit.Convert(x, metre)
			isLength := property.Name == "Length" && err == nil && property.Unit != psets.Unit{}
			if isLength && metres > 0 && set.Source != psets.FromType {
				return metres
			}
		}
	}
	return 0
}
