package extract

import (
	"context"
	"crypto/sha256"
	"fmt"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/schema"
	"github.com/ifcport/ifcport/step"
)

// repair makes up for what is left out, where the extract would otherwise be invalid or
// lose a storey. It brings no element, since each belongs to one extract only.
func (m *marker) repair(ctx context.Context) error {
	m.containParts()
	if err := m.spread(ctx); err != nil {
		return err
	}
	if m.model.Schema().Version() != schema.IFC2X3 {
		return nil
	}
	// Only IFC2X3 demands a product for each placement, and members for each group.
	for product := range m.all {
		if _, lent := m.lentPlacement(product); lent && m.natureOf(product) == setting {
			m.keep(product.Instance())
		}
	}
	if err := m.spread(ctx); err != nil {
		return err
	}
	m.fillGroups()
	if err := m.spread(ctx); err != nil {
		return err
	}
	return m.holdPlacements(ctx)
}

// addMember keeps a relationship, and puts an object into one of its lists.
func (m *marker) addMember(relationship ifc.Entity, attribute string, member ifc.Entity) {
	position, _ := relationship.AttrPosition(attribute)
	in := relationship.Instance()
	m.newMembers[in] = members{position, append(m.newMembers[in].ids, member.ID())}
	m.keepDependant(dependant{Instance: in, cut: only(position)})
}

// A place is the list of a relationship that puts an element into the spatial tree.
type place struct {
	relationship ifc.Entity
	attribute    string
}

// containParts puts a component whose whole is left out where that whole was.
func (m *marker) containParts() {
	places := map[step.ID]place{}
	for product := range m.all {
		whole, isPart := m.ownerOf[product.ID()]
		if !isPart || !m.kept.Has(product.Instance()) || m.hasID(whole) || product.Is("IfcPort") {
			continue
		}
		if _, placed := m.ownPlace(product); placed || m.natureOf(product) != element {
			continue
		}
		if at := m.inheritedPlace(whole, places); at.relationship.IsValid() {
			m.addMember(at.relationship, at.attribute, product)
		}
	}
}

func (m *marker) ownPlace(e ifc.Entity) (place, bool) {
	if found := e.Referrers("IfcRelContainedInSpatialStructure", "RelatedElements"); len(found) > 0 {
		return place{found[0], "RelatedElements"}, true
	}
	for _, relationship := range e.Referrers(aggregates.class, aggregates.to) {
		for whole := range m.targets(relationship, aggregates.from) {
			if m.natureOf(whole) == setting {
				return place{relationship, aggregates.to}, true
			}
		}
	}
	return place{}, false
}

// inheritedPlace returns the place of an element or of its nearest whole that has one.
// It records its answers in known, which also ends a cycle of wholes.
func (m *marker) inheritedPlace(id step.ID, known map[step.ID]place) (found place) {
	var climbed []step.ID
	for more := true; more; id, more = m.ownerOf[id] {
		var ok bool
		found, ok = known[id]
		if ok {
			break
		}
		known[id] = place{}
		climbed = append(climbed, id)
		found, ok = m.ownPlace(m.entity(id))
		if ok {
			break
		}
	}
	for _, id := range climbed {
		known[id] = found
	}
	return found
}

// fillGroups gives a group that is kept only as the whole of other groups those as its members.
func (m *marker) fillGroups() {
	for whole, part := range m.pairs(aggregates) {
		if !whole.Is("IfcGroup") || !m.kept.Has(part.Instance()) {
			continue
		}
		assignments := whole.Referrers("IfcRelAssignsToGroup", "RelatingGroup")
		if len(assignments) == 1 && !m.kept.Has(assignments[0].Instance()) {
			m.addMember(assignments[0], "RelatedObjects", part)
		}
	}
}

// lentPlacement returns a product's placement if that is kept, but places nothing that is kept.
func (m *marker) lentPlacement(product ifc.Entity) (ifc.Entity, bool) {
	if m.kept.Has(product.Instance()) {
		return ifc.Entity{}, false
	}
	for placement := range m.targets(product, "ObjectPlacement") {
		if !m.kept.Has(placement.Instance()) || m.usedPlacements[placement] {
			continue
		}
		isKept := func(e ifc.Entity) bool { return m.kept.Has(e.Instance()) }
		if !slices.ContainsFunc(placement.Referrers("IfcProduct", "ObjectPlacement"), isKept) {
			return placement, true
		}
		m.usedPlacements[placement] = true
	}
	return ifc.Entity{}, false
}

// holdPlacements adds an empty annotation for each placement that is kept only because
// others are relative to it. So no placement has to be computed anew.
func (m *marker) holdPlacements(ctx context.Context) error {
	for product := range m.all {
		placement, lent := m.lentPlacement(product)
		if !lent {
			continue
		}
		m.usedPlacements[placement] = true
		var history, unset step.Value
		for owner := range m.targets(product, "OwnerHistory") {
			m.keep(owner.Instance())
			history = step.Ref(owner.ID())
		}
		id := step.String(derivedGlobalID(product.GlobalID(), placement.ID()))
		name := step.String("Placement of an element that is left out")
		_, err := m.kept.Add("IFCANNOTATION", id, history, name, unset, unset, step.Ref(placement.ID()), unset)
		if err != nil {
			return err
		}
	}
	return m.spread(ctx)
}

// derivedGlobalID is the same on every run, so that equal extracts have equal bytes.
func derivedGlobalID(product string, placement step.ID) string {
	const digits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"
	hash := sha256.Sum256(fmt.Append(nil, product, placement))
	id := []byte{digits[hash[0]%4]} // the first digit has two bits
	for _, b := range hash[1:22] {
		id = append(id, digits[b%64])
	}
	return string(id)
}
