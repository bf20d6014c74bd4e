package ifc

import (
	"strings"

	"github.com/ifcport/ifcport/psets"
)

// A locator is [Object.locate] for an edit that gives the same properties to many objects.
type locator struct {
	places     map[psets.Key]standardPlace // by the names as they are given
	ofNewPorts map[portSet]bool            // whether the set applies
	latest     objectSet                   // that was found to apply
}

type standardPlace struct {
	target
	setTemplate *psets.Template // nil unless standard
}

type portSet struct {
	kind Kind
	set  *psets.Template
}

type objectSet struct {
	object Object
	set    *psets.Template
}

func newLocator() *locator {
	return &locator{places: map[psets.Key]standardPlace{}, ofNewPorts: map[portSet]bool{}}
}

// locate needs to be told whether the object has a set of just that name.
func (l *locator) locate(o Object, set, name string, hasSet bool) (target, error) {
	// In these two cases the answer depends on what the object has already.
	if hasSet || strings.EqualFold(name, "PortNumber") {
		return o.locate(set, name)
	}
	key := psets.Key{Set: set, Property: name}
	place, known := l.places[key]
	if known && (place.setTemplate == nil || l.accepts(o, place.setTemplate)) {
		return place.target, nil
	}
	to, err := o.locate(set, name)
	if err != nil {
		return target{}, err
	}
	place = standardPlace{target: to}
	if to.template != nil {
		place.setTemplate, _, _ = o.templateOf(set, name) // it has just succeeded in locate
	}
	l.places[key] = place
	return to, nil
}

func (l *locator) accepts(o Object, set *psets.Template) bool {
	if l.latest == (objectSet{o, set}) {
		return true
	}
	accepts := l.ask(o, set)
	if accepts {
		l.latest = objectSet{o, set}
	}
	return accepts
}

// ask is [Object.Accepts]. New ports without a type differ only in their kind, so one answers for all of that.
func (l *locator) ask(o Object, set *psets.Template) bool {
	traits, isNewPort := o.model.cache().newPorts.Load(o.ID())
	_, hasType := o.Type()
	if !isNewPort || hasType {
		return o.Accepts(set)
	}
	key := portSet{traits.kind, set}
	accepts, known := l.ofNewPorts[key]
	if !known {
		accepts = o.Accepts(set)
		l.ofNewPorts[key] = accepts
	}
	return accepts
}
