package ifc

import (
	"sync/atomic"

	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/internal/idmap"
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

// A cache holds what has been worked out for one revision of the file.
//
// This package changes the file only through insert, put and remove below. They
// drop the entries that the change can affect, and carry the rest over to the new
// revision. Any other change, such as an edit of the step.File, leaves the cache at
// an old revision, and then all of it is dropped. So does a rollback, except for the
// indexes that atomically keeps.
type cache struct {
	revision     uint64
	frames       idmap.Map[worldFrame] // of placements
	sets         idmap.Map[psets.Set]
	sizes        idmap.Map[Size] // of segments
	units        memo[step.ID, psets.Unit]
	unitContexts atomic.Pointer[unitContexts]
	ends         atomic.Pointer[endFacts]
	globalIDs    memo[string, globalIDIndex] // by class
	// directions holds the IfcDirection for each vector. An edit of any placement, point or direction empties it.
	directions map[geom.Vector]Entity
	// newPorts has the attributes of added ports that later edits depend on, which saves parsing them.
	newPorts  idmap.Map[newPortTraits]
	unindexed int // how many entities have been taken out of globalIDs
}

// cache returns the cache for the file's present revision.
func (m *Model) cache() *cache {
	c := m.cached.Load()
	if revision := m.file.Revision(); c == nil || c.revision != revision {
		m.cached.CompareAndSwap(c, &cache{revision: revision})
		return m.cached.Load()
	}
	return c
}

// atomically is [step.File.Atomically], but keeps the GlobalId indexes through a
// rollback if it can, since building them reads every object. It can if the edits
// have only added to them: those entities are then no longer valid.
func (m *Model) atomically(edits func() error) error {
	c := m.cache()
	unindexed := c.unindexed
	onlyAdded := false
	err := m.file.Atomically(func() error {
		err := edits()
		onlyAdded = m.cache() == c && c.unindexed == unindexed
		return err
	})
	if revision := m.file.Revision(); onlyAdded && c.revision != revision {
		c.dropPlacements()
		c.dropUnits()
		c.revision = revision
	}
	return err
}

// insert adds an instance without checking it against the schema.
func (m *Model) insert(keyword string, params []step.Value) (Entity, error) {
	c := m.cache()
	in, err := m.file.Add(keyword, params...)
	if err != nil {
		return Entity{}, refusedByStep(err)
	}
	e := m.entity(in)
	c.dropSearchesFor(e)
	c.indexGlobalID(e)
	c.revision = m.file.Revision()
	return e, nil
}

// put sets an attribute without checking it against the schema.
func (e Entity) put(attribute string, value step.Value) error {
	position, err := e.position(attribute)
	if err != nil {
		return err
	}
	c := e.model.cache()
	var oldID string
	if attribute == "GlobalId" {
		oldID = e.GlobalID()
	}
	if err := e.instance.SetParam(position, value); err != nil {
		return refusedByStep(err)
	}
	c.dropSearchesFor(e)
	c.dropReadingsOf(e, attribute)
	if attribute == "GlobalId" {
		c.unindexGlobalID(e, oldID)
		c.indexGlobalID(e)
	}
	c.revision = e.model.file.Revision()
	return nil
}

// remove deletes an entity that nothing refers to.
func (e Entity) remove() error {
	c := e.model.cache()
	id := e.GlobalID()
	if err := e.instance.Remove(); err != nil {
		return err
	}
	c.dropSearchesFor(e)
	c.unindexGlobalID(e, id)
	c.revision = e.model.file.Revision()
	return nil
}

// dropSearchesFor drops the entries that depend on entities like e without holding
// a reference to them. Only these can change when an entity is added or removed,
// since nothing refers to it then.
func (c *cache) dropSearchesFor(e Entity) {
	switch {
	case e.Is("IfcRelDefines"):
		c.sizes.Clear()
	case e.Is("IfcProject"), e.Is("IfcProjectLibrary"), e.Is("IfcUnitAssignment"):
		c.dropUnits()
	}
}

// dropReadingsOf drops the entries that may have been read from an attribute of e.
func (c *cache) dropReadingsOf(e Entity, attribute string) {
	c.newPorts.Delete(e.ID())
	switch {
	case e.Is("IfcObjectPlacement"), e.Is("IfcPlacement"), e.Is("IfcPoint"), e.Is("IfcDirection"):
		c.dropPlacements()
	case e.Is("IfcProperty"), e.Is("IfcPhysicalQuantity"), e.Is("IfcPropertyDefinition"), attribute == "HasPropertySets":
		c.dropSets()
	case !e.Is("IfcRoot"): // it may be part of a unit or of a property's value
		c.dropUnits()
	case attribute == "Name" && len(e.Referrers("IfcPropertyReferenceValue", "PropertyReference")) > 0:
		c.dropSets()
	}
}

func (c *cache) dropPlacements() {
	c.frames.Clear()
	c.directions = nil
}

func (c *cache) dropSets() {
	c.sets.Clear()
	c.sizes.Clear()
}

// dropUnits drops the sets too, since their properties hold units.
func (c *cache) dropUnits() {
	c.units.clear()
	c.unitContexts.Store(nil)
	c.dropSets()
}
