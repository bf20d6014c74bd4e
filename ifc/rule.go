package ifc

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/ifcport/ifcport/ifc/schema"
	"github.com/ifcport/ifcport/step"
)

// A rule says which values a class, a type or a simple type allows.
type rule struct {
	name       string
	base       string // a simple type; or else one of the following is set
	isClass    bool
	values     []string // of an enumeration
	choices    *choices // of a select
	aggregates []schema.Aggregate
	item       *rule // of the aggregates
	width      int
}

// choices holds the members of a select, with those of the selects within it.
type choices struct {
	classes []string
	types   map[string]*rule // by keyword
}

func (m *Model) rule(name string) *rule {
	return m.rules.get(name, func() *rule {
		r := &rule{name: name}
		t, isType := m.schema.Type(name)
		_, r.isClass = m.schema.Class(name)
		switch {
		case r.isClass:
		case !isType:
			r.base = name
		case t.Enumeration != nil:
			r.values = t.Enumeration
		case t.Select != nil:
			r.choices = &choices{types: map[string]*rule{}}
			r.choices.add(m, t.Select)
		case t.Aggregates != nil:
			r.aggregates, r.item = t.Aggregates, m.rule(t.Underlying)
		default:
			*r = *m.rule(t.Underlying)
			r.name, r.width = name, max(r.width, t.Width)
		}
		return r
	})
}

func (c *choices) add(m *Model, members []string) {
	for _, member := range members {
		if t, ok := m.schema.Type(member); !ok {
			c.classes = append(c.classes, member)
		} else if t.Select != nil {
			c.add(m, t.Select)
		} else {
			c.types[strings.ToUpper(member)] = m.rule(member)
		}
	}
}

// A breach is a broken rule. The zero breach is none.
type breach struct{ code, message string }

func breachOf(code, format string, args ...any) breach {
	return breach{code, fmt.Sprintf(format, args...)}
}

func (r *rule) checkAttribute(m *Model, attribute *schema.Attribute, value step.Value) breach {
	switch kind := value.Kind(); {
	case attribute.Derived && kind != step.KindDerived:
		return breachOf(CodeAttributeType, "found %s, expected * since the class derives it", brief(value))
	case attribute.Derived, attribute.Optional && kind == step.KindUnset:
		return breach{}
	case kind == step.KindUnset:
		return breachOf(CodeRequired, "it is unset, but required")
	}
	return r.checkAggregate(m, attribute.Aggregates, value)
}

func (r *rule) checkAggregate(m *Model, levels []schema.Aggregate, value step.Value) (found breach) {
	if len(levels) == 0 {
		return r.check(m, value)
	}
	items, err := value.AsList()
	if err != nil {
		return breachOf(CodeAttributeType, "found %s, expected a list of %s", brief(value), r.name)
	}
	level := levels[0]
	if !within(len(items), level.Min, level.Max) {
		return breachOf(CodeAggregate, "found %d items, expected %s", len(items), bounds(level.Min, level.Max))
	}
	for _, item := range items {
		// An error further on matters more than a warning.
		if next := r.checkAggregate(m, levels[1:], item); next.code != "" && next.code != CodeIntegerForReal {
			return next
		} else if found.code == "" {
			found = next
		}
	}
	if level.Unique {
		if twice, ok := repeated(items); ok {
			return breachOf(CodeAggregate, "found %s twice, expected distinct items", brief(twice))
		}
	}
	return found
}

func repeated(items []step.Value) (step.Value, bool) {
	if len(items) <= 16 {
		for i, item := range items {
			if slices.ContainsFunc(items[:i], item.Equal) {
				return item, true
			}
		}
		return step.Value{}, false
	}
	seen := make(map[string]bool, len(items))
	for _, item := range items {
		text := item.String()
		if seen[text] {
			return item, true
		}
		seen[text] = true
	}
	return step.Value{}, false
}

func within(count, low, high int) bool {
	return count >= low && (high == schema.Unbounded || count <= high)
}

func bounds(low, high int) string {
	switch {
	case high == schema.Unbounded:
		return fmt.Sprintf("at least %d", low)
	case low == high:
		return fmt.Sprint(low)
	case low == 0:
		return fmt.Sprintf("at most %d", high)
	}
	return fmt.Sprintf("%d to %d", low, high)
}

var truthValues = map[string][]string{"BOOLEAN": {"T", "F"}, "LOGICAL": {"T", "F", "U"}}

func (r *rule) check(m *Model, value step.Value) breach {
	kind, fits := value.Kind(), false
	switch {
	case kind == step.KindName: // defined elsewhere
		return breach{}
	case r.aggregates != nil:
		return r.item.checkAggregate(m, r.aggregates, value)
	case kind == step.KindRef && (r.isClass || r.choices != nil):
		return r.checkTarget(m, value)
	case r.choices != nil:
		keyword, inner, _ := value.AsTyped()
		if member, ok := r.choices.types[keyword]; ok {
			return member.check(m, inner)
		}
		return breachOf(CodeSelect, "found %s, expected a member of %s", brief(value), r.name)
	case r.values != nil && kind == step.KindEnum:
		if name, _ := value.AsEnum(); !slices.Contains(r.values, name) {
			return breachOf(CodeEnumeration, "found %s, expected one of %s", brief(value), strings.Join(r.values, ", "))
		}
		fits = true
	case r.base == "STRING" && kind == step.KindString:
		text, _ := value.AsString()
		if r.width > 0 && len(text) > r.width && utf8.RuneCountInString(text) > r.width && r.name != "IfcGloballyUniqueId" {
			return breachOf(CodeStringWidth, "found %d characters, expected at most %d in an %s", utf8.RuneCountInString(text), r.width, r.name)
		}
		fits = true
	case r.base == "REAL" && kind == step.KindInteger:
		return breachOf(CodeIntegerForReal, "found the integer %s, expected a real; read as one", value)
	case kind == step.KindReal:
		fits = r.base == "REAL" || r.base == "NUMBER"
	case kind == step.KindInteger:
		fits = r.base == "INTEGER" || r.base == "NUMBER"
	case kind == step.KindEnum:
		name, _ := value.AsEnum()
		fits = slices.Contains(truthValues[r.base], name)
	case kind == step.KindBinary:
		fits = r.base == "BINARY"
	}
	if !fits {
		return breachOf(CodeAttributeType, "found %s, expected %s", brief(value), r.name)
	}
	return breach{}
}

// checkTarget passes a dangling reference and an unknown class, which are
// findings of their own.
func (r *rule) checkTarget(m *Model, value step.Value) breach {
	id, _ := value.AsRef()
	target, ok := m.Entity(id)
	if !ok {
		return breach{}
	}
	switch class := target.class; {
	case !class.own:
	case r.isClass && !class.is(r.name):
		return breachOf(CodeAttributeType, "found the %s %s, expected %s", class.name, id, r.name)
	case !r.isClass && !slices.ContainsFunc(r.choices.classes, class.is):
		return breachOf(CodeSelect, "found the %s %s, expected a member of %s", class.name, id, r.name)
	}
	return breach{}
}

// brief gives the start of a value's text.
func brief(value step.Value) string {
	const most = 50
	text := value.String()
	if len(text) > most {
		return text[:most] + "…"
	}
	return text
}
