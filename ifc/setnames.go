package ifc

import (
	"maps"
	"slices"

	"github.com/ifcport/ifcport/psets"
)

// CodeSimilarName is the code of the warning that an edit has added a set or property
// whose name is one slip from that of an existing or standard one.
const CodeSimilarName = "similar-name"

// setNames knows the names of the sets and properties that a model had when an edit first
// asked, and those added since. It forgets none, since that would mean reading every set again.
type setNames struct {
	sets    map[string][]Entity          // empty for a name that was added
	members map[string]map[string]Entity // by set, once asked for: one property of each name
	slips   map[psets.Key]string         // what each name that was added resembles; "" for nothing
}

func (m *Model) setNames() *setNames {
	if m.reusable.setNames != nil {
		return m.reusable.setNames
	}
	names := &setNames{
		sets: map[string][]Entity{}, members: map[string]map[string]Entity{},
		slips: map[psets.Key]string{},
	}
	for _, class := range [...]string{propertySetClass, quantitySetClass} {
		for set := range m.Entities(class) {
			name := set.peekName()
			names.sets[name] = append(names.sets[name], set)
		}
	}
	m.reusable.setNames = names
	return names
}

func (n *setNames) membersOf(set string) map[string]Entity {
	if n.members[set] != nil {
		return n.members[set]
	}
	members := map[string]Entity{}
	for _, e := range n.sets[set] {
		for member := range e.refs(e.membersAttribute()) {
			members[member.peekName()] = member
		}
	}
	n.members[set] = members
	return members
}

// warnOfSlips warns, once in an edit, of a new name that is nearly a known one.
func (ed *editor) warnOfSlips(o Object, to target, setClass string) {
	key := psets.Key{Set: to.set, Property: to.name}
	if to.template != nil || ed.checkedNames[key] {
		return
	}
	ed.checkedNames[key] = true
	names := ed.model.setNames()
	meant, known := names.slips[key]
	if !known {
		meant = names.meantBy(key, ed.model.Catalog(), setClass)
		names.slips[key] = meant
		names.add(key)
	}
	if meant != "" {
		ed.warnf(o, CodeSimilarName, "%q is new; did you mean %q?", to, meant)
	}
}

func (n *setNames) add(key psets.Key) {
	members := n.membersOf(key.Set)
	if _, isKnown := members[key.Property]; !isKnown {
		members[key.Property] = Entity{}
	}
	if _, isKnown := n.sets[key.Set]; !isKnown {
		n.sets[key.Set] = nil
	}
}

// meantBy returns the "Set.Property" that a new one is a slip from, or "".
func (n *setNames) meantBy(key psets.Key, catalog psets.Catalog, setClass string) string {
	set, name := key.Set, key.Property
	if _, isKnown := n.sets[set]; !isKnown {
		candidates := slices.Sorted(maps.Keys(n.sets))
		for _, t := range slices.Concat(catalog.Templates, catalog.Quantities().Templates) {
			candidates = append(candidates, t.Name)
		}
		set = slipOrSelf(set, candidates)
	}
	// Among thousands of standard names, a short one nearly always resembles some other.
	const shortestStandard = 10
	candidates := slices.Sorted(maps.Keys(n.membersOf(set)))
	if setClass == quantitySetClass {
		candidates = slices.Concat(candidates, namesIn(psets.Standard("IFC4X3").Quantities()))
	} else if len(name) >= shortestStandard {
		candidates = slices.Concat(candidates, namesIn(psets.Standard("IFC4X3")))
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

func namesIn(catalog psets.Catalog) (names []string) {
	for _, t := range catalog.Templates {
		for _, p := range t.Properties {
			names = append(names, p.Name)
		}
	}
	return names
}
