package query

import (
	"cmp"
	"context"
	"sync/atomic"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/federation"
	"github.com/ifcport/ifcport/ifc/internal/across"
)

// A subject is what a filter tests: a port with its element, or an element that has
// no ports. The one that is missing is the zero value.
type subject struct {
	port    ifc.Port
	element ifc.Element
}

func (m *matcher) subjectOf(port ifc.Port) subject {
	element, _ := m.models.Element(port)
	return subject{port, element}
}

func (s subject) isPort() bool { return s.port != ifc.Port{} }

// isOpen is also true of an element that lacks ports, since nothing is connected to its ends.
func (m *matcher) isOpen(s subject) bool {
	if s.isPort() {
		return m.models.IsOpen(s.port)
	}
	return across.LacksPorts(m.models, s.element)
}

// A test is one criterion of a filter. It is safe for concurrent use.
type test func(subject) bool

// A matcher is a filter whose names have been looked up in the models.
type matcher struct {
	models     *federation.Models
	tests      []test // the cheap ones first
	open       bool
	invert     bool
	unknown    []Unknown
	ambiguous  []string
	unclear    error // about a number that objects of several models have
	conditions []*condition
	kindless   atomic.Int64 // the ports that fail only for having no kind
}

func newMatcher(ctx context.Context, models *federation.Models, filter Filter) (*matcher, error) {
	m := &matcher{models: models, open: filter.Open, invert: filter.Invert}
	if len(filter.Systems) > 0 {
		m.tests = append(m.tests, m.systemTest(filter.Systems))
	}
	if len(filter.Storeys) > 0 {
		m.tests = append(m.tests, m.storeyTest(filter.Storeys))
	}
	if len(filter.Elements) > 0 {
		m.tests = append(m.tests, m.elementTest(filter.Elements))
	}
	err := m.addConditions(ctx, filter.Where)
	if len(filter.Kinds) > 0 {
		m.tests = append(m.tests, m.kindTest(filter.Kinds))
	}
	return m, cmp.Or(err, m.unclear)
}

func (m *matcher) passes(s subject) bool {
	meetsAll := (!m.open || m.isOpen(s)) && m.passesTests(s)
	return meetsAll != m.invert
}

// passesTests leaves out of account whether the subject is open.
func (m *matcher) passesTests(s subject) bool {
	for _, passes := range m.tests {
		if !passes(s) {
			return false
		}
	}
	return true
}

func (m *matcher) storeyTest(given []string) test {
	storeys := newDirectory(objectsOf(m.models, "IfcBuildingStorey"), "LongName")
	wanted := objectSet{}
	for _, name := range given {
		found := m.lookUp(storeys, name)
		if len(found) == 0 {
			m.lacks("storey", name, storeys.spellings())
		}
		wanted.add(found...)
	}
	return func(s subject) bool {
		storey, _ := s.element.Storey()
		return wanted[ifc.Object{Entity: m.models.Lead(storey.Entity)}]
	}
}
