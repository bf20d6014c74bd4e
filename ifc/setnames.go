package ifc

import (
	"maps"
	"slices"
	"sync"

	"github.com/ifcport/ifcport/psets"
)

// CodeSimilarName is the code of the warning that an edit has added a set or property
// whose name is one slip from that of an existing or standard one.
const CodeSimilarName = "similar-name"

// setNames knows the names of the sets and properties that a model had when an edit first
// asked. It is not renewed, since that would read every set again for each edit.
type setNames struct {
	sets       map[string][]Entity
	properties map[string][]string  // by set, once asked for
	slips      map[psets.Key]string // what each name that was added resembles; "" for nothing
}

func (m *Model) setNames() *setNames {
	if m.reusable.setNames != nil {
		return m.reusable.setNames
	}
	names := &setNames{sets: map[string][]Entity{}, properties: map[string][]string{}, slips: map[psets.Key]string{}}
	for _, class := range [...]string{propertySetClass, quantitySetClass} {
		for set := range m.Entities(class) {
			name := set.peekName()
			names.sets[name] = append(names.sets[name], set)
		}
	}
	m.reusable.setNames = names
	return names
}

func (n *setNames) propertiesOf(set string) []string {
	if known, ok := n.properties[set]; ok {
		return known
	}
	seen := map[string]bool{}
	for _, e := range n.sets[set] {
		for member := range e.refs(e.membersAttribute()) {
			seen[member.peekName()] = true
		}
	}
	n.properties[set] = slices.Sorted(maps.Keys(seen))
	return n.properties[set]
}

// warnOfSlips warns, once in an edit, of a new name that is nearly a known one.
func (ed *editor) warnOfSlips(o Object, to target) {
	key := psets.Key{Set: to.set, Property: to.name}
	if to.template != nil || ed.checkedNames[key] {
		return
	}
	ed.checkedNames[key] = true
	names := ed.model.setNames()
	meant, known := names.slips[key]
	if !known {
		meant = names.meantBy(key, ed.model.Catalog())
		names.slips[key] = meant
	}
	if meant != "" {
		ed.warnf(o, CodeSimilarName, "%q is new; did you mean %q?", to, meant)
	}
}

// meantBy returns the "Set.Property" that a new one is a slip from, or "".
func (n *setNames) meantBy(key psets.Key, catalog psets.Catalog) string {
	set, name := key.Set, key.Property
	if n.sets[set] == nil {
		candidates := slices.Sorted(maps.Keys(n.sets))
		for _, t := range slices.Concat(catalog.Templates, catalog.Quantities().Templates) {
			candidates = append(candidates, t.Name)
		}
		set = slipOrSelf(set, candidates)
	}
	// Among thousands of standard names, a short one nearly always resembles some other.
	const shortestStandard = 10
	candidates := n.propertiesOf(set)
	if len(name) >= shortestStandard {
		candidates = slices.Concat(candidates, standardPropertyNames())
	}
	name = slipOrSelf(name, candidates)
	if set == key.Set && name == key.Property {
		return ""
	}
	return set + "." + name
}

// slipOrSelf returns the first candidate that a name is a slip from. It returns the name
// itself if there is none, or if it is a candidate too.
func slipOrSelf(name string, candidates []string) string {
	if slices.Contains(candidates, name) {
		return name
	}
	for _, candidate := range candidates {
		if psets.IsSlip(name, candidate) {
			return candidate
		}
	}
	return name
}

var standardPropertyNames = sync.OnceValue(func() (names []string) {
	for _, t := range psets.Standard("IFC4X3").Templates {
		for _, p := range t.Properties {
			names = append(names, p.Name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
})
