package ifc

import (
	"slices"
	"strings"

	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

// PropertySets returns the object's sets as the model has them: those of its
// type, then its own, then those of its performance histories. Their properties
// may be shared between calls, and must not be changed. [Object.QuantitySets] gives the rest.
func (o Object) PropertySets() []psets.Set { return o.propertySets(nil) }

// PropertySetsWhere is like [Object.PropertySets] for the sets whose name is wanted, and
// leaves out performance histories. Of their properties it gives only the wanted ones, or
// all if wantedProperty is nil. It does not parse the rest, so it is faster.
func (o Object) PropertySetsWhere(wantedSet, wantedProperty func(name string) bool) []psets.Set {
	if wantedSet == nil {
		return nil
	}
	return o.readSets(setFilter{class: Entity.isPropertySet, set: wantedSet, property: wantedProperty})
}

// propertySets reads only the sets whose name is wanted; nil wants all.
func (o Object) propertySets(wanted func(name string) bool) []psets.Set {
	return o.readSets(setFilter{class: Entity.isPropertySet, set: wanted})
}

// A setFilter says what to read of an object's sets.
type setFilter struct {
	class    func(set Entity) bool
	set      func(name string) bool // nil for all, and then for those of performance histories too
	property func(name string) bool // nil for all
	// allowsMore lets a shared set come with all its properties, which is cheaper once it is cached.
	allowsMore bool
}

func (o Object) readSets(wanted setFilter) (sets []psets.Set) {
	if o.IsType() {
		return o.appendOwnSets(nil, psets.FromType, wanted)
	}
	if t, ok := o.Type(); ok {
		sets = t.appendOwnSets(sets, psets.FromType, wanted)
	}
	sets = o.appendOwnSets(sets, psets.FromOccurrence, wanted)
	if wanted.set != nil {
		return sets
	}
	for _, control := range o.Related(controlledBy) {
		if control.Is("IfcPerformanceHistory") {
			sets = Object{control}.appendOwnSets(sets, psets.FromHistory, wanted)
		}
	}
	return sets
}

func (o Object) appendOwnSets(sets []psets.Set, source psets.Source, wanted setFilter) []psets.Set {
	var room [8]Entity
	for _, e := range o.setEntities(room[:0], wanted.class) {
		if wanted.set != nil && !wanted.set(e.peekName()) {
			continue
		}
		var set psets.Set
		units := o.units()
		// The cache holds whole sets, as they read in the main units.
		mayUseCache := (wanted.property == nil || wanted.allowsMore) && units == o.model.unitContexts().main
		switch {
		case mayUseCache && (source != psets.FromOccurrence || e.hasSeveralHolders()):
			set = o.model.cache().sets.Get(e.ID(), func() psets.Set { return e.readSet(units) })
		case wanted.property != nil:
			set = e.partOfSet(wanted.property, units)
		default:
			set = e.readSet(units)
		}
		set.Source = source
		sets = append(sets, set)
	}
	return sets
}

// peekName returns the name of a set or a property, most of which are not wanted. One without
// a name is parsed, so that there is a warning if its name is of the wrong kind.
func (e Entity) peekName() string {
	name := e.peekText("Name")
	if name == "" {
		name, _ = e.text("Name")
	}
	return name
}

// ownSets returns the sets of a wanted class that the object holds itself. Those of
// quantities come first, so that a property overrides a quantity of the same name.
func (o Object) ownSets(isWanted func(set Entity) bool) []Entity {
	return o.setEntities(nil, isWanted)
}

// setEntities is ownSets with an empty slice to fill, so that a caller can give it room on the stack.
func (o Object) setEntities(sets []Entity, isWanted func(set Entity) bool) []Entity {
	for set := range o.refs("HasPropertySets") {
		if isWanted(set) {
			sets = append(sets, set)
		}
	}
	for relationship, set := range o.Related(DefinedBy) {
		if isWanted(set) && !o.model.editor.hasLeft(relationship, o) {
			sets = append(sets, set)
		}
	}
	if len(sets) < 2 {
		return sets
	}
	sets = withoutRepeats(sets)
	if slices.ContainsFunc(sets, Entity.isQuantitySet) {
		slices.SortStableFunc(sets, func(a, b Entity) int { return strings.Compare(a.Class(), b.Class()) })
	}
	return sets
}

// withoutRepeats keeps the first of equal entities.
func withoutRepeats(entities []Entity) []Entity {
	seen := make(map[step.ID]bool, len(entities))
	return slices.DeleteFunc(entities, func(e Entity) bool {
		isRepeat := seen[e.ID()]
		seen[e.ID()] = true
		return isRepeat
	})
}

// hasSeveralHolders reports whether several occurrences have a set. Only shared sets
// are cached, since the others are seldom read twice.
func (e Entity) hasSeveralHolders() bool {
	// Listing the relationships of a set that has thousands is slow, so a cached set is not asked again.
	if _, isCached := e.model.cache().sets.Load(e.ID()); isCached {
		return true
	}
	count := 0
	for range e.Related(DefinedBy.Reversed()) {
		count++
		if count > 1 {
			return true
		}
	}
	return false
}

func (e Entity) readSet(units *unitContext) psets.Set {
	name, _ := e.text("Name")
	return psets.Set{ID: uint64(e.ID()), Name: name, Properties: e.properties(&propertyPath{units: units})}
}

func (e Entity) partOfSet(wanted func(name string) bool, units *unitContext) psets.Set {
	if whole, isCached := e.model.cache().sets.Load(e.ID()); isCached && units == e.model.unitContexts().main {
		return wantedPartOf(whole, wanted)
	}
	set := psets.Set{ID: uint64(e.ID()), Name: e.peekName()}
	var room [16]Entity
	members := room[:0]
	for member := range e.refs("HasProperties") {
		// A quantity does not belong in a property set, but readSet gives it, and the two must agree.
		isReadable := member.Is("IfcProperty") || member.Is("IfcPhysicalQuantity")
		if isReadable && wanted(member.peekName()) {
			members = append(members, member)
		}
	}
	set.Properties = slices.Grow(set.Properties, len(members)) // a Property is large, so growing is slow
	for _, member := range members {
		if p, ok := member.property(&propertyPath{units: units}); ok {
			set.Properties = append(set.Properties, p)
		}
	}
	return set
}

func wantedPartOf(whole psets.Set, wanted func(name string) bool) psets.Set {
	part := psets.Set{ID: whole.ID, Name: whole.Name}
	for i := range whole.Properties {
		if wanted(whole.Properties[i].Name) {
			part.Properties = append(part.Properties, whole.Properties[i])
		}
	}
	return part
}

// Property returns the value that holds for the object, as [psets.Lookup] finds it
// among its sets of properties and of quantities.
func (o Object) Property(set, name string) (psets.Property, bool) {
	wanted := func(other string) bool { return other == set || isTypedSet(other) && isTypedSet(set) }
	return psets.Lookup(o.readSets(setFilter{class: Entity.isSet, set: wanted}), set, name)
}

// isTypedSet is true of every spelling of every typed set, and of a few other names.
// It is a quick filter before sets are read.
func isTypedSet(name string) bool {
	return strings.Contains(name, "Pset_DistributionPort") || strings.HasSuffix(name, "SegmentTypeCommon")
}
