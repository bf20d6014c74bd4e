package ifc

import (
	"errors"
	"maps"
	"slices"

	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

// An editor carries one all-or-nothing edit. It puts off the work that would be
// quadratic if thousands of objects left one shared set one by one.
type editor struct {
	model   *Model
	leaving map[Entity]*departure     // by relationship
	shared  map[Entity]bool           // sets and properties that were found to be shared
	units   map[psets.Unit]step.Value // that were made
	dropped map[Entity]bool           // sets and properties that may have lost their last use
}

// A departure lists the objects that are to be taken out of a relationship.
type departure struct {
	objects   map[step.ID]bool
	remaining int
	// definition spares parsing a relationship of thousands once for each.
	definition step.Value
}

// edit runs work, and takes everything back if it fails.
func (m *Model) edit(work func(*editor) error) error {
	ed := &editor{model: m, leaving: map[Entity]*departure{}, shared: map[Entity]bool{}, dropped: map[Entity]bool{}, units: map[psets.Unit]step.Value{}}
	m.editor = ed
	defer func() { m.editor = nil }()
	return m.file.Atomically(func() error {
		if err := work(ed); err != nil {
			return err
		}
		return ed.finish()
	})
}

// hasLeft may be called on a nil editor.
func (ed *editor) hasLeft(relationship Entity, o Object) bool {
	return ed != nil && ed.leaving[relationship] != nil && ed.leaving[relationship].objects[o.ID()]
}

func (ed *editor) departureFrom(relationship Entity) *departure {
	if ed.leaving[relationship] == nil {
		members := slices.Compact(slices.Sorted(relationship.refIDs(DefinedBy.From)))
		ed.leaving[relationship] = &departure{objects: map[step.ID]bool{}, remaining: len(members), definition: relationship.value(DefinedBy.To)}
	}
	return ed.leaving[relationship]
}

func (ed *editor) finish() error {
	for _, relationship := range sortedByID(slices.Collect(maps.Keys(ed.leaving))) {
		var err error
		if d := ed.leaving[relationship]; d.remaining == 0 {
			err = relationship.remove()
		} else if len(d.objects) > 0 {
			err = relationship.filterRefs(DefinedBy.From, func(id step.ID) step.ID { return keepUnless(d.objects[id], id) })
		}
		if err != nil {
			return err
		}
	}
	// Sets first, since they use properties.
	dropped := sortedByID(slices.Collect(maps.Keys(ed.dropped)))
	for _, class := range [...]string{"IfcPropertySet", "IfcProperty"} {
		for _, e := range dropped {
			if !e.Is(class) || len(e.users()) > 0 {
				continue
			}
			if err := e.remove(); err != nil && !errors.Is(err, step.ErrReferenced) {
				return err
			}
		}
	}
	return nil
}

func keepUnless(drop bool, id step.ID) step.ID {
	if drop {
		return 0
	}
	return id
}

// filterRefs replaces each reference in an attribute by what change gives, and
// drops it for 0. An attribute that loses all its references becomes unset.
func (e Entity) filterRefs(attribute string, change func(step.ID) step.ID) error {
	return e.put(attribute, mapRefs(e.value(attribute), change))
}

func mapRefs(value step.Value, change func(step.ID) step.ID) step.Value {
	switch value.Kind() {
	case step.KindRef:
		id, _ := value.AsRef()
		if id = change(id); id != 0 {
			return step.Ref(id)
		}
	case step.KindTyped:
		keyword, inner, _ := value.AsTyped()
		if inner = mapRefs(inner, change); inner.Kind() != step.KindUnset {
			return step.Typed(keyword, inner)
		}
	case step.KindList:
		items, _ := value.AsList()
		for i := range items {
			items[i] = mapRefs(items[i], change)
		}
		if items = slices.DeleteFunc(items, func(v step.Value) bool { return v.Kind() == step.KindUnset }); len(items) > 0 {
			return step.List(items...)
		}
	default:
		return value
	}
	return step.Value{}
}

func (e Entity) appendRefs(attribute string, refs ...step.Value) error {
	return e.put(attribute, step.List(append(e.list(attribute), refs...)...))
}
