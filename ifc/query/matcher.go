package query

import (
	"context"
	"slices"

	"github.com/ifcport/ifcport/ifc"
)

// A subject is what a filter tests: a port with its element, or an element that has
// no ports. The one that is missing is the zero value.
type subject struct {
	port    ifc.Port
	element ifc.Element
}

func subjectOf(port ifc.Port) subject {
	element, _ := port.Element()
	return subject{port, element}
}

func (s subject) isPort() bool { return s.port != ifc.Port{} }

// A test is one criterion of a filter. It is safe for concurrent use.
type test func(subject) bool

// A matcher is a filter whose names have been looked up in one model.
type matcher struct {
	model      *ifc.Model
	tests      []test // the cheap ones first
	invert     bool
	unknown    []Unknown
	conditions []*condition
}

func newMatcher(ctx context.Context, model *ifc.Model, filter Filter) (*matcher, error) {
	m := &matcher{model: model, invert: filter.Invert}
	if filter.Open {
		m.tests = append(m.tests, func(s subject) bool { return s.port.IsOpen() })
	}
	if len(filter.Kinds) > 0 {
		m.tests = append(m.tests, kindTest(filter.Kinds))
	}
	if len(filter.Systems) > 0 {
		m.tests = append(m.tests, m.systemTest(filter.Systems))
	}
	if len(filter.Storeys) > 0 {
		m.tests = append(m.tests, m.storeyTest(filter.Storeys))
	}
	if len(filter.Elements) > 0 {
		m.tests = append(m.tests, m.elementTest(filter.Elements))
	}
	return m, m.addConditions(ctx, filter.Where)
}

func (m *matcher) passes(s subject) bool {
	for _, passes := range m.tests {
		if !passes(s) {
			return m.invert
		}
	}
	return !m.invert
}

func kindTest(given []string) test {
	var wanted []ifc.Kind
	for _, text := range given {
		wanted = append(wanted, parseKind(text))
	}
	return func(s subject) bool {
		if !s.isPort() {
			return slices.Contains(wanted, s.element.Kind())
		}
		return slices.Contains(wanted, s.port.Kind()) || slices.Contains(wanted, s.port.PredefinedType())
	}
}

func (m *matcher) storeyTest(given []string) test {
	storeys := newDirectory(objectsOf(m.model, "IfcBuildingStorey"), "LongName")
	wanted := objectSet{}
	for _, name := range given {
		found := storeys.lookUp(name)
		if len(found) == 0 {
			m.lacks("storey", name, storeys.spellings())
		}
		wanted.add(found...)
	}
	return func(s subject) bool {
		storey, _ := s.element.Storey()
		return wanted[storey]
	}
}
