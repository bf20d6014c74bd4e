package across

import (
	"slices"

	"github.com/ifcport/ifcport/ifc"
)

// A handle is one of the types that wrap an entity.
type handle interface {
	ifc.Object | ifc.Element | ifc.Port
}

// Gather asks each copy of an object, and returns the leads of the answers in order, each once.
func Gather[Subject, Answer handle](m Models, subject Subject, ask func(Subject) []Answer) []Answer {
	if !m.AreSeveral() {
		return ask(subject)
	}
	var leads []ifc.Entity
	for _, c := range m.Copies(entityIn(subject)) {
		for _, answer := range ask(wrap[Subject](c)) {
			leads = append(leads, m.Lead(entityIn(answer)))
		}
	}
	slices.SortFunc(leads, m.Compare)
	var answers []Answer
	for _, lead := range slices.Compact(leads) {
		answers = append(answers, wrap[Answer](lead))
	}
	return answers
}

func entityIn[H handle](h H) ifc.Entity {
	switch h := any(h).(type) {
	case ifc.Element:
		return h.Entity
	case ifc.Port:
		return h.Entity
	case ifc.Object:
		return h.Entity
	}
	return ifc.Entity{}
}

func wrap[H handle](e ifc.Entity) (h H) {
	switch h := any(&h).(type) {
	case *ifc.Element:
		h.Entity = e
	case *ifc.Port:
		h.Entity = e
	case *ifc.Object:
		h.Entity = e
	}
	return h
}
