package ifc

import (
	"slices"
	"strings"

	"github.com/ifcport/ifcport/psets"
)

// PropertySets returns the object's sets as the model has them: those of its
// type, then its own, then those of its performance histories. Their properties
// may be shared between calls, and must not be changed.
func (o Object) PropertySets() []psets.Set { return o.propertySets(nil) }

// PropertySetsWhere is like [Object.PropertySets] for the sets whose name is wanted, and
// leaves out performance histories. Of their properties it gives only the wanted ones, or
// all if wantedProperty is nil. It does not parse the rest, so it is faster.
func (o Object) PropertySetsWhere(wantedSet, wantedProperty func(name string) bool) []psets.Set {
	if wantedSet == nil {
		return nil
	}
	return o.readSets(wantedSet, wantedProperty)
}

// propertySets reads only the sets whose name is wanted; nil wants all.
func (o Object) propertySets(wanted func(name string) bool) []psets.Set {
	return o.readSets(wanted, nil)
}

func (o Object) readSets(wanted, wantedProperty func(name string) bool) (sets []psets.Set) {
	add := func(holder Object, source psets.Source) {
		for _, e := range holder.ownSets() {
			if wanted != nil && !wanted(e.peekName()) {
				continue
			}
			var set psets.Set
			if wantedProperty == nil {
				set = e.propertySet(holder != o || e.hasSeveralHolders())
			} else {
				set = e.partOfSet(wantedProperty)
			}
			set.Source = source
			sets = append(sets, set)
		}
	}
	if o.IsType() {
		add(o, psets.FromType)
		return sets
	}
	if t, ok := o.Type(); ok {
		add(t, psets.FromType)
	}
	add(o, psets.FromOccurrence)
	if wanted == nil {
		for _, control := range o.Related(controlledBy) {
			if control.Is("IfcPerformanceHistory") {
				add(Object{control}, psets.FromHistory)
			}
		}
	}
	return sets
}

// peekName returns the name of a set or a property. It avoids parsing that where it
// can, since most are not wanted.
func (e Entity) peekName() string {
	position, _ := e.AttrPosition("Name")
	name, ok := e.instance.PeekString(position)
	if !ok {
		name, _ = e.text("Name")
	}
	return name
}

// ownSets returns each IfcPropertySet that the object holds itself.
func (o Object) ownSets() []Entity {
	sets := slices.Collect(o.refs("HasPropertySets"))
	for relationship, set := range o.Related(DefinedBy) {
		if !o.model.editor.hasLeft(relationship, o) {
			sets = append(sets, set)
		}
	}
	var seen map[Entity]bool
	if len(sets) > 1 {
		seen = make(map[Entity]bool, len(sets))
	}
	return slices.DeleteFunc(sets, func(set Entity) bool {
		if seen[set] || !set.Is("IfcPropertySet") {
			return true
		}
		if seen != nil {
			seen[set] = true
		}
		return false
	})
}

// hasSeveralHolders reports whether several occurrences have a set. Only shared sets
// are cached, since the others are seldom read twice.
func (e Entity) hasSeveralHolders() bool {
	// Listing the relationships of a set that has thousands is slow, so a cached set is not asked again.
	if _, isCached := e.model.cache().sets.load(e.ID()); isCached {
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

func (e Entity) propertySet(remember bool) psets.Set {
	readSet := func() psets.Set {
		name, _ := e.text("Name")
		return psets.Set{ID: uint64(e.ID()), Name: name, Properties: e.properties(&propertyPath{})}
	}
	if !remember {
		return readSet()
	}
	return e.model.cache().sets.get(e.ID(), readSet)
}

func (e Entity) partOfSet(wanted func(name string) bool) psets.Set {
	set := psets.Set{ID: uint64(e.ID()), Name: e.peekName()}
	for member := range e.refs("HasProperties") {
		if !member.Is("IfcProperty") || !wanted(member.peekName()) {
			continue
		}
		if p, ok := member.property(&propertyPath{}); ok {
			set.Properties = append(set.Properties, p)
		}
	}
	return set
}

// Property returns the value that holds for the object, as [psets.Lookup] finds it.
func (o Object) Property(set, name string) (psets.Property, bool) {
	wanted := func(other string) bool { return other == set || isTypedSet(other) && isTypedSet(set) }
	return psets.Lookup(o.propertySets(wanted), set, name)
}

// isTypedSet is true of every spelling of every typed set, and of a few other names.
// It is a quick filter before sets are read.
func isTypedSet(name string) bool {
	return strings.Contains(name, "Pset_DistributionPort") || strings.HasSuffix(name, "SegmentTypeCommon")
}
