package view

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/term"
	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/psets"
)

// A shownSet is all the sets of one name that an object has, from itself and from its type.
type shownSet struct {
	name      string
	isHistory bool // a history's values are measurements, so they are kept apart
	values    []shownValue
	hasOwn    bool // one of the sets is not the type's
}

type shownValue struct {
	name, text string
	fromType   bool
	derived    bool
}

func setsOf(o ifc.Object) []psets.Set { return slices.Concat(o.PropertySets(), o.QuantitySets()) }

func addSets(page *term.Page, indent int, o ifc.Object) {
	margin := strings.Repeat(" ", indent)
	if names := o.DerivedAttributes(); len(names) > 0 {
		page.Line(term.Dim.Of(margin + "derived: " + strings.Join(names, ", ")))
	}
	for _, set := range mergeSets(setsOf(o)) {
		page.Line(term.Dim.Of(margin + set.title()))
		page.Table(indent+2, set.rows())
	}
}

func mergeSets(sets []psets.Set) (merged []*shownSet) {
	type key struct {
		name      string
		isHistory bool
	}
	byKey := map[key]*shownSet{}
	for _, set := range sets {
		if set.Name == ifc.DerivedSet {
			continue
		}
		k := key{set.Name, set.Source == psets.FromHistory}
		if byKey[k] == nil {
			byKey[k] = &shownSet{name: k.name, isHistory: k.isHistory}
			merged = append(merged, byKey[k])
		}
		byKey[k].add(set)
	}
	return merged
}

func (s *shownSet) add(set psets.Set) {
	fromType := set.Source == psets.FromType
	s.hasOwn = s.hasOwn || !fromType
	for _, p := range set.Properties {
		text := cmp.Or(p.Rounded().String(), "-")
		s.values = append(s.values, shownValue{p.Name, text, fromType, p.Derived})
	}
}

func (s *shownSet) title() string {
	switch {
	case s.isHistory:
		return s.name + " (history)"
	case !s.hasOwn:
		return s.name + " (type)"
	}
	return s.name
}

// rows gives each value once. Where a name has several, it keeps them together and marks
// those that do not hold: the last one does, since the type's sets come first.
func (s *shownSet) rows() (rows [][]term.Span) {
	holding := map[string]shownValue{}
	first := map[string]int{}
	for i, v := range s.values {
		holding[v.name] = v
		first[v.name] = cmp.Or(first[v.name], i+1)
	}
	slices.SortStableFunc(s.values, func(a, b shownValue) int { return first[a.name] - first[b.name] })
	printed := map[[2]string]bool{}
	for _, v := range s.values {
		if printed[[2]string{v.name, v.text}] {
			continue
		}
		printed[[2]string{v.name, v.text}] = true
		holds := holding[v.name].text == v.text
		if holds {
			v = holding[v.name]
		}
		note := term.Dim.Of(s.note(v, holds))
		rows = append(rows, []term.Span{term.Plain.Of(v.name), term.Plain.Of(v.text), note})
	}
	return rows
}

func (s *shownSet) note(v shownValue, holds bool) string {
	var notes []string
	if v.fromType && s.hasOwn {
		notes = append(notes, "type")
	}
	if v.derived {
		notes = append(notes, "derived")
	}
	if !holds && !s.isHistory {
		notes = append(notes, "overridden")
	}
	return strings.Join(notes, ", ")
}
