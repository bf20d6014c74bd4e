package network

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/geom"
)

// Coordinators keep these ids in their trackers, so a change to the seeds here would turn
// every known fault into a new one.

// identify gives an id to each finding of one rule.
func (s *survey) identify(findings []finding) {
	seeds := mapParallel(findings, s.seedOf)
	sharers := make(map[string][]*finding, len(findings))
	for i, seed := range seeds {
		sharers[seed] = append(sharers[seed], &findings[i])
	}
	// Two ports can lie in one place, and two elements can share a GlobalId.
	for seed, alike := range sharers {
		slices.SortStableFunc(alike, func(a, b *finding) int { return cmp.Compare(detailsOf(a), detailsOf(b)) })
		for i, f := range alike {
			f.id = ifc.UUIDFor(fmt.Sprintf("fault %d %s", i, seed))
		}
	}
}

func (s *survey) seedOf(f finding) string {
	marks := []string{s.markOf(f.subject[0]), s.markOf(f.subject[1])}
	slices.Sort(marks) // the order of two ports is that of their numbers
	return f.rule.Code + "\n" + strings.Join(marks, "\n")
}

// markOf describes an object without its number, and a port without its GlobalId too,
// since exporters make up a new one on each export.
func (s *survey) markOf(e ifc.Entity) string {
	if !e.IsValid() {
		return ""
	}
	name, _ := e.Name()
	p, isPort := e.AsPort()
	if !isPort {
		return cmp.Or(e.GlobalID(), e.Class()+" "+name)
	}
	owner, _ := p.Element()
	position, isPlaced := p.Position()
	if !isPlaced {
		return s.markOf(owner.Entity) + " port " + cmp.Or(name, string(p.FlowDirection()))
	}
	origin, _ := owner.Position() // the world's, if it has none
	offset := geom.Vector(position).Minus(geom.Vector(origin)).Times(1000).Rounded(1)
	return fmt.Sprintf("%s port at %d %d %d", s.markOf(owner.Entity), int64(offset[0]), int64(offset[1]), int64(offset[2]))
}

// detailsOf orders the findings that have one seed, as far as possible without their numbers.
func detailsOf(f *finding) string {
	var details []string
	for _, e := range f.subject {
		name, _ := e.Name()
		if p, isPort := e.AsPort(); isPort {
			name += " " + string(p.FlowDirection()) + " " + p.SystemType()
		}
		details = append(details, name)
	}
	slices.Sort(details)
	return strings.Join(details, "\n")
}
