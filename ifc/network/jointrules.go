package network

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/label"
	"github.com/ifcport/ifcport/psets"
)

func directionConflict(_ *survey, j joint) string {
	if _, conflict := j.a.flowAlong(j.link); !conflict || j.a == j.b {
		return ""
	}
	return "both are " + string(j.a.direction)
}

func kindMismatch(_ *survey, j joint) string {
	if agree(j.a.kind, j.b.kind) {
		return ""
	}
	return string(j.a.kind + " and " + j.b.kind)
}

func systemMismatch(_ *survey, j joint) string {
	if agree(j.a.systemType, j.b.systemType) {
		return ""
	}
	return j.a.systemType + " and " + j.b.systemType
}

func selfConnection(_ *survey, j joint) string {
	if j.a != j.b && (j.a.element == nil || j.a.element != j.b.element) {
		return ""
	}
	return "the element is connected to itself"
}

// distance measures between two ports. It fails unless both have a position.
func (s *survey) distance(a, b *port) (metres float64, ok bool) {
	from, to := s.of(a).position, s.of(b).position
	return from.Value.Distance(to.Value), from.Valid && to.Valid
}

// touching reports whether a distance is within the tolerance. It adds 2 nm, since
// positions are rounded to the nanometre.
func (s *survey) touching(distance float64) bool { return distance <= s.tolerance+2e-9 }

func gap(s *survey, j joint) string {
	distance, ok := s.distance(j.a, j.b)
	if !ok || s.touching(distance) || !isRouted(j) {
		return ""
	}
	return "they lie " + label.Millimetres(distance) + " apart"
}

// isRouted is true of ducts and pipes. Cables are often connected without being routed.
func isRouted(j joint) bool {
	kinds := []ifc.Kind{j.a.Kind(), j.b.Kind()}
	return slices.Contains(kinds, ifc.Duct) || slices.Contains(kinds, ifc.Pipe)
}

// isKnown reports whether the type of a connector says anything.
func isKnown(text string) bool {
	return ifc.Defined(text) && text != "OTHER" && text != "NOTKNOWN" && text != "UNSET"
}

func connectorMismatch(s *survey, j joint) string {
	a, b := s.of(j.a).service, s.of(j.b).service
	if a == nil || b == nil {
		return ""
	}
	differ := func(x, y string) bool { return isKnown(x) && isKnown(y) && !strings.EqualFold(x, y) }
	withinAssembly := j.link.inward || j.link.outward // both ports then stand for one connector
	switch {
	case differ(a.connection, b.connection):
		return fmt.Sprintf("the connection types are %q and %q", a.connection, b.connection)
	case differ(a.subtype, b.subtype):
		return fmt.Sprintf("the connection subtypes are %q and %q", a.subtype, b.subtype)
	case a.hasGender() && a.gender == b.gender && !withinAssembly:
		return "both are " + string(a.gender)
	}
	return ""
}

func rangeMismatches(s *survey) []finding {
	return append(eachJoint(disjointRanges)(s), eachPort(s.beyondRating)(s)...)
}

// above reports whether x exceeds a limit by more than the rounding error of
// converting units.
func above(x, limit float64) bool { return x-limit > 1e-9*math.Abs(limit) }

func disjointRanges(s *survey, j joint) string {
	var messages []string
	for q := range quantity(len(quantities)) {
		a, b := s.of(j.a).span(q), s.of(j.b).span(q)
		lowA, highA := a.limits()
		lowB, highB := b.limits()
		if (a.bounded() || b.bounded()) && (above(lowA, highB) || above(lowB, highA)) {
			messages = append(messages, fmt.Sprintf("the %s ranges (%s) and (%s) do not overlap",
				quantities[q].name, a.format(q), b.format(q)))
		}
	}
	return strings.Join(messages, ", and ")
}

// beyondRating compares a port with its own segment, and with one that it is
// connected to unless the port there has a range of its own.
func (s *survey) beyondRating(p *port) (message string, others []ifc.Entity) {
	for _, q := range [...]quantity{pressure, temperature} {
		own := s.of(p).span(q)
		if own == (span{}) {
			continue
		}
		segments := []*element{p.element}
		for _, l := range p.links {
			if s.of(l.peer).span(q) == (span{}) {
				segments = append(segments, l.peer.element)
			}
		}
		for _, segment := range slices.DeleteFunc(segments, func(e *element) bool { return e == nil }) {
			rating := segment.rating(q)
			low, high := rating.limits()
			outside := func(x psets.Optional[float64]) bool {
				return x.Valid && (above(x.Value, high) || above(low, x.Value))
			}
			if outside(own.Lower) || outside(own.Upper) || outside(own.SetPoint) {
				message = fmt.Sprintf("has the %s %s, beyond the rating of %s, %s",
					quantities[q].name, own.format(q), segment, rating.format(q))
				return message, []ifc.Entity{segment.Entity}
			}
		}
	}
	return "", nil
}
