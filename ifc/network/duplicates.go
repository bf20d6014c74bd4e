package network

import (
	"fmt"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/across"
	"github.com/ifcport/ifcport/psets"
)

// A duplicate is an element that another file has too, but under another GlobalId. Unlike the copies
// of package federation the two stay apart, since only their places and names say that they are one.

func pairOf(a, b *element) elementPair {
	if a.index > b.index {
		return elementPair{b, a}
	}
	return elementPair{a, b}
}

// A duplicateSearch has the positions of all ports, of which a survey for joining has only the free ones.
type duplicateSearch struct {
	*survey
	positions []psets.Optional[ifc.Vector] // by port
	index     *grid
}

// findDuplicates records them in the network, and warns of each file that has any of an earlier one.
func (s *survey) findDuplicates() {
	search := duplicateSearch{survey: s, index: newGrid(s.tolerance)}
	search.positions = mapParallel(s.ports, func(p *port) (position psets.Optional[ifc.Vector]) {
		position.Value, position.Valid = p.Position()
		return position
	})
	for _, p := range s.ports {
		if position, ok := search.positions[p.index].Get(); ok && p.element != nil {
			search.index.add(p, position)
		}
	}
	s.duplicates = map[elementPair]bool{}
	originals := map[*element]*element{}
	for _, pairs := range mapParallel(s.elements, search.pairsWith) {
		for _, pair := range pairs {
			s.duplicates[pair] = true
			originals[pair[1]] = pair[0]
		}
	}
	for _, model := range s.models.All() {
		later := slices.DeleteFunc(slices.Clone(s.elements), func(e *element) bool {
			return originals[e] == nil || e.Model() != model
		})
		if len(later) > 0 {
			s.models.Warn(model, CodeDuplicateElements, fmt.Sprintf("elements that seem to repeat one of an earlier file "+
				"under another GlobalId, and count twice: %d, such as %s and %s",
				len(later), later[0].number(), originals[later[0]]))
		}
	}
}

// pairsWith finds the duplicates that have at least the ports of an element.
func (d duplicateSearch) pairsWith(e *element) (pairs []elementPair) {
	position, ok := d.positions[e.ports[0].index].Get()
	cells, count := d.index.around(position)
	if !ok || count > maxNearby {
		return nil
	}
	for _, nearby := range cells {
		for _, p := range nearby {
			isOfOtherFile := p.element.Model() != e.Model() && !across.ShareAFile(d.models, e.Entity, p.element.Entity)
			if isOfOtherFile && d.coversPort(p, e.ports[0]) && d.repeats(e, p.element) {
				pairs = append(pairs, pairOf(e, p.element))
			}
		}
	}
	return pairs
}

// coversPort is false for the source and the sink of a joint.
func (d duplicateSearch) coversPort(a, b *port) bool {
	from, to := d.positions[a.index], d.positions[b.index]
	return a.direction == b.direction && from.Valid && to.Valid && d.touching(from.Value.Distance(to.Value))
}

// repeats asks for more than ports in the same places, since two elements that meet at one point have those too.
func (d duplicateSearch) repeats(e, other *element) bool {
	if len(e.ports) > len(other.ports) {
		return false
	}
	span := 0.0
	for _, p := range e.ports[:min(len(e.ports), mostCompared)] {
		if !slices.ContainsFunc(other.ports, func(q *port) bool { return d.coversPort(q, p) }) {
			return false
		}
		span = max(span, d.positions[p.index].Value.Distance(d.positions[e.ports[0].index].Value))
	}
	hasSameForm := e.Class() == other.Class() && len(e.ports) == len(other.ports) && !d.touching(span/2)
	return hasSameForm || d.areNamedAndPlacedAlike(e, other)
}

// areNamedAndPlacedAlike needs a tag of a segment or fitting, since those in a row often share a name.
func (s *survey) areNamedAndPlacedAlike(a, b *element) bool {
	nameA, _ := a.Name()
	nameB, _ := b.Name()
	isTelling := a.Tag() != "" || nameA != "" && !a.isPassive()
	placeA, _ := s.models.Position(a.Object)
	placeB, _ := s.models.Position(b.Object)
	return isTelling && nameA == nameB && a.Tag() == b.Tag() && s.touching(placeA.Distance(placeB))
}
