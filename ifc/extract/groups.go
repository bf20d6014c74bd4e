package extract

import (
	"context"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/step"
)

// groups leads from a group to its members.
var groups = link{"IfcRelAssignsToGroup", "RelatingGroup", "RelatedObjects"}

// bringsGroup reports whether a member is an element, or a group that may hold elements.
// Other members, such as storeys, zones and types, are in many extracts, and would bring
// the systems of unrelated elements.
func (m *marker) bringsGroup(member ifc.Entity) bool {
	if m.guessed[member] == shared {
		return !m.isType(member)
	}
	return m.natureOf(member) == element || member.Is("IfcGroup") && !member.Is("IfcZone")
}

// watchGroups makes the assignments to groups wait. A group that has no member to bring
// it, as a zone has none, describes its members and comes with any of them.
func (m *marker) watchGroups() {
	hasBringer := map[ifc.Entity]bool{}
	for group, member := range m.pairs(groups) {
		if !hasBringer[group] && m.bringsGroup(member) {
			hasBringer[group] = true
		}
	}
	for assignment := range m.model.Entities(groups.class) {
		group := m.target(assignment, groups.from)
		list := positionsOf(assignment, groups.to)
		d := dependant{Instance: assignment.Instance(), missing: list, cut: list}
		if !hasBringer[group] || m.natureOf(group) != shared {
			m.watchRelationship(d, len(assignment.AttrNames()))
			continue
		}
		var others []ifc.Entity
		m.dependants = append(m.dependants, d)
		for member := range m.targets(assignment, groups.to) {
			if m.bringsGroup(member) {
				m.watchInstance(member.Instance(), list)
			} else {
				others = append(others, member)
			}
		}
		// The other members stay in a group that is kept anyway.
		holder := positionsOf(assignment, groups.from)
		d.missing |= holder
		m.dependants = append(m.dependants, d)
		m.watchInstance(group.Instance(), holder)
		for _, member := range others {
			m.watchInstance(member.Instance(), list)
		}
	}
}

// fillGroups gives a member to each kept group that has lost all of its own.
func (m *marker) fillGroups(ctx context.Context) error {
	filled := m.file.NewSubset()
	for more := true; more; { // a zone's new member may bring further groups
		more = false
		parts := m.keptPartsOfGroups()
		for group := range m.model.Entities("IfcGroup") {
			if !m.has(group) || !filled.Include(group.Instance()) {
				continue
			}
			assignments := group.Referrers(groups.class, groups.from)
			if len(assignments) == 0 || slices.ContainsFunc(assignments, m.has) {
				continue
			}
			if err := m.fillGroup(group, assignments[0], parts[group]); err != nil {
				return err
			}
			more = true
		}
		if err := m.spread(ctx); err != nil {
			return err
		}
	}
	return nil
}

// keptPartsOfGroups finds for each group the first kept part that may be its member too.
func (m *marker) keptPartsOfGroups() map[ifc.Entity]ifc.Entity {
	parts := map[ifc.Entity]ifc.Entity{}
	for _, l := range []link{aggregates, nests} {
		for whole, part := range m.pairs(l) {
			mayHold := whole.Is("IfcGroup") && whole != part && (!whole.Is("IfcZone") || fitsZone(part))
			if mayHold && m.has(part) && !parts[whole].IsValid() {
				parts[whole] = part
			}
		}
	}
	return parts
}

func fitsZone(e ifc.Entity) bool { return e.Is("IfcSpace") || e.Is("IfcZone") }

// fillGroup makes a part of a group its member. If part is the zero Entity, a zone keeps
// one of its own members, and any other group gets an annotation.
func (m *marker) fillGroup(group, assignment, part ifc.Entity) error {
	if part.IsValid() {
		return m.assign(assignment, part.ID())
	}
	if first := m.target(assignment, groups.to); group.Is("IfcZone") && fitsZone(first) {
		m.keep(first.Instance())
		m.keepDependant(dependant{Instance: assignment.Instance(), cut: positionsOf(assignment, groups.to)})
		return nil
	}
	annotation, err := m.addAnnotation("Members that are left out", group, ifc.Entity{})
	if err != nil {
		return err
	}
	return m.assign(assignment, annotation)
}

// assign adds a member to an assignment, and unsets the kind that it demands of its members.
func (m *marker) assign(assignment ifc.Entity, member step.ID) error {
	m.addMember(assignment, groups.to, member)
	position, _ := assignment.AttrPosition("RelatedObjectsType")
	return m.kept.SetParam(assignment.Instance(), position, step.Value{})
}
