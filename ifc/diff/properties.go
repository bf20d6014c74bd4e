package diff

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/psets"
)

// A heldSet is a set of properties or quantities that has not been read.
type heldSet struct {
	entity ifc.Entity
	heldAs
}

type heldAs struct {
	print       fingerprint
	isInherited bool
}

func setsOf(n *node) (sets []heldSet) {
	addThoseOf := func(holder ifc.Object) {
		var entities []ifc.Entity
		if holder.IsType() {
			entities, _ = holder.Refs("HasPropertySets") // every type has the attribute
		}
		for _, set := range holder.Related(ifc.DefinedBy) {
			entities = append(entities, set)
		}
		for _, e := range entities {
			sets = append(sets, heldSet{e, heldAs{n.revision.fingerprintOf(e.Instance()), holder != n.Object}})
		}
	}
	if objectType, ok := n.Type(); ok {
		addThoseOf(objectType)
	}
	addThoseOf(n.Object)
	return sets
}

// setsToRead returns the families of the sets that may differ, and whether any of those holds quantities.
func (c *comparison) setsToRead(before, after *node) (families map[string]bool, hasQuantities bool) {
	sides := [2][]heldSet{setsOf(before), setsOf(after)}
	heldBy := make(map[heldAs][2]bool, len(sides[0]))
	for side, sets := range sides {
		for _, set := range sets {
			holders := heldBy[set.heldAs]
			holders[side] = true
			heldBy[set.heldAs] = holders
		}
	}
	families = map[string]bool{}
	for _, set := range slices.Concat(sides[0], sides[1]) {
		if !c.readsAlike || set.print == noFingerprint || heldBy[set.heldAs] != [2]bool{true, true} {
			name, _ := set.entity.Name()
			families[familyOf(name)] = true
		}
		hasQuantities = hasQuantities || set.entity.Is("IfcElementQuantity")
	}
	delete(families, familyOf(ifc.DerivedSet))
	return families, hasQuantities
}

// baseQuantities is what exporters of IFC2X3 call the sets that IFC4 calls Qto_…BaseQuantities.
const baseQuantities = "BaseQuantities"

// familyOf gives one name to all the sets that can hold the same property.
func familyOf(set string) string {
	const portSets = "Pset_DistributionPort"
	switch {
	case strings.Contains(set, portSets):
		return portSets
	case strings.HasPrefix(set, "Qto_") && strings.HasSuffix(set, baseQuantities):
		return baseQuantities
	}
	return standardName(set)
}

// standardName gives the name of the set that an ePset_ stands in for, in a schema that lacks it.
func standardName(set string) string {
	if rest, isStandIn := strings.CutPrefix(set, "ePset_"); isStandIn {
		return "Pset_" + rest
	}
	return set
}

// keyOf names a property in the same way for every schema.
func keyOf(set, property string) psets.Key {
	if familyOf(set) == baseQuantities {
		return psets.Key{Set: baseQuantities, Property: property}
	}
	return psets.KeyOf(standardName(set), property)
}

// An effect is what holds for an object under one name.
type effect struct {
	target      string
	isInherited bool
	// values has several where sets of one name disagree. Which of them a program takes
	// depends on their order, so all are compared.
	values []psets.Property
}

func effectsOf(n *node, families map[string]bool, hasQuantities bool) map[psets.Key]effect {
	isWanted := func(set string) bool { return families[familyOf(set)] }
	sets := n.PropertySetsWhere(isWanted, nil)
	if hasQuantities {
		sets = append(sets, slices.DeleteFunc(n.QuantitySets(), func(s psets.Set) bool { return !isWanted(s.Name) })...)
	}
	effects := map[psets.Key]effect{}
	for _, set := range sets {
		isInherited := set.Source == psets.FromType
		for _, p := range set.Properties {
			key := keyOf(set.Name, p.Name)
			e, exists := effects[key]
			if !exists || e.isInherited && !isInherited {
				e = effect{target: set.Name + "." + p.Name, isInherited: isInherited}
			}
			if e.isInherited == isInherited && hasValue(p) {
				e.values = append(e.values, p)
			}
			effects[key] = e
		}
	}
	for key, e := range effects {
		if len(e.values) > 1 {
			e.values = distinct(e.values)
			effects[key] = e
		}
	}
	return effects
}

// distinct returns each value once, in an order that does not depend on the units.
func distinct(values []psets.Property) []psets.Property {
	type ranked struct {
		psets.Property
		rank string
	}
	all := make([]ranked, len(values))
	for i, p := range values {
		si := inSI(p)
		all[i] = ranked{p, roundedText(si) + "\x00" + exactText(si)}
	}
	slices.SortFunc(all, func(a, b ranked) int { return cmp.Compare(a.rank, b.rank) })
	for i, r := range all {
		values[i] = r.Property
	}
	return slices.CompactFunc(values, sameProperty)
}

func (e effect) equals(other effect) bool {
	return slices.EqualFunc(e.values, other.values, sameProperty)
}

func (e effect) text(format func(psets.Property) string) string {
	texts := make([]string, len(e.values))
	for i, p := range e.values {
		texts[i] = format(p)
	}
	slices.Sort(texts)
	return strings.Join(texts, " and ")
}

// propertyChanges compares the values in effect, wherever the object has them from.
func (c *comparison) propertyChanges(before, after *node) (changes []Change) {
	families, hasQuantities := c.setsToRead(before, after)
	if len(families) == 0 {
		return nil
	}
	olds, news := effectsOf(before, families, hasQuantities), effectsOf(after, families, hasQuantities)
	for key := range olds {
		if _, exists := news[key]; !exists {
			news[key] = effect{}
		}
	}
	for key, now := range news {
		if !olds[key].equals(now) {
			changes = append(changes, propertyChange(key, olds[key], now))
		}
	}
	slices.SortFunc(changes, func(a, b Change) int { return cmp.Compare(a.Target, b.Target) })
	return changes
}

// sizeProperties are the standard's names for the size of a port, a segment or a fitting.
var sizeProperties = strings.Fields(`NominalDiameter NominalWidth NominalHeight NominalDiameterOrWidth NominalLength
	InnerDiameter OuterDiameter Length Width Height Diameter`)

func propertyChange(key psets.Key, before, after effect) Change {
	change := Change{
		Kind:   Edited,
		Target: cmp.Or(after.target, before.target),
		Old:    before.text(roundedText),
		New:    after.text(roundedText),
	}
	if change.Old == change.New {
		change.Old, change.New = before.text(exactText), after.text(exactText)
	}
	if slices.Contains(sizeProperties, key.Property) && change.Old != "" && change.New != "" {
		change.Kind = Resized
	}
	if before.isInherited && after.isInherited {
		change.Note = "from the type"
	}
	return change
}
