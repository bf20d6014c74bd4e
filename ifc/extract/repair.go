package extract

import (
	"context"
	"crypto/sha256"
	"fmt"
	"iter"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/schema"
	"github.com/ifcport/ifcport/step"
)

// repair makes up for what is left out, where the extract would otherwise be invalid or
// lose a storey or its site. It brings no element, since each belongs to one extract only.
func (m *marker) repair(ctx context.Context) error {
	m.containParts()
	if err := m.spread(ctx); err != nil {
		return err
	}
	m.keepSite()
	if err := m.spread(ctx); err != nil {
		return err
	}
	if m.model.Schema().Version() != schema.IFC2X3 {
		return nil
	}
	// Only IFC2X3 demands a product for each placement, and members for each group.
	for product := range m.lentPlacements(setting) {
		m.keep(product.Instance())
	}
	if err := m.spread(ctx); err != nil {
		return err
	}
	if err := m.fillGroups(ctx); err != nil {
		return err
	}
	return m.holdPlacements(ctx)
}

// keepSite gives an extract without a site the outermost ones, since a site says where on
// earth the model is.
func (m *marker) keepSite() {
	sites := slices.Collect(m.model.Entities("IfcSite"))
	if slices.ContainsFunc(sites, m.has) {
		return
	}
	inner := map[ifc.Entity]bool{}
	for whole, part := range m.pairs(aggregates) {
		if whole.Is("IfcSite") {
			inner[part] = true
		}
	}
	for _, site := range sites {
		if !inner[site] {
			m.keep(site.Instance())
		}
	}
}

// addMember keeps a relationship, and puts an object into one of its lists.
func (m *marker) addMember(relationship ifc.Entity, attribute string, member step.ID) {
	position, _ := relationship.AttrPosition(attribute)
	in := relationship.Instance()
	m.newMembers[in] = members{position, append(m.newMembers[in].ids, member)}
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
		if !isPart || !m.has(product) || m.hasID(whole) || product.Is("IfcPort") {
			continue
		}
		if _, placed := m.ownPlace(product); placed || m.natureOf(product) != element {
			continue
		}
		if at := m.inheritedPlace(whole, places); at.relationship.IsValid() {
			m.addMember(at.relationship, at.attribute, product.ID())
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

// lentPlacements yields the placements that are kept but place nothing that is kept, each
// once, with the first product that has it and is of one of some natures.
func (m *marker) lentPlacements(natures ...nature) iter.Seq2[ifc.Entity, ifc.Entity] {
	return func(yield func(product, placement ifc.Entity) bool) {
		used := m.file.NewSubset()
		for product := range m.all {
			if m.has(product) {
				used.Include(m.target(product, "ObjectPlacement").Instance())
			}
		}
		for product := range m.all {
			placement := m.target(product, "ObjectPlacement")
			if !m.has(placement) || !slices.Contains(natures, m.natureOf(product)) {
				continue
			}
			if used.Include(placement.Instance()) && !yield(product, placement) {
				return
			}
		}
	}
}

// holdPlacements adds an empty annotation for each placement that is kept only because
// others are relative to it. So no placement has to be computed anew.
func (m *marker) holdPlacements(ctx context.Context) error {
	for product, placement := range m.lentPlacements(element, setting) {
		if _, err := m.addAnnotation("Placement of an element that is left out", product, placement); err != nil {
			return err
		}
	}
	return m.spread(ctx)
}

// addAnnotation adds an IFC2X3 product without a shape, which takes its owner history
// from an object. The placement may be the zero Entity.
func (m *marker) addAnnotation(name string, source, placement ifc.Entity) (step.ID, error) {
	var history, placed, unset step.Value
	if owner := m.target(source, "OwnerHistory"); owner.IsValid() {
		m.keep(owner.Instance())
		history = step.Ref(owner.ID())
	}
	seed := source.ID()
	if placement.IsValid() {
		placed = step.Ref(placement.ID())
		seed = placement.ID()
	}
	id := step.String(derivedGlobalID(source.GlobalID(), seed))
	return m.kept.Add("IFCANNOTATION", id, history, step.String(name), unset, unset, placed, unset)
}

// derivedGlobalID is the same on every run, so that equal extracts have equal bytes.
func derivedGlobalID(source string, seed step.ID) string {
	const digits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"
	hash := sha256.Sum256(fmt.Append(nil, source, seed))
	id := []byte{digits[hash[0]%4]} // the first digit has two bits
	for _, b := range hash[1:22] {
		id = append(id, digits[b%64])
	}
	return string(id)
}
