package listing

import (
	"encoding/json"
	"io"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/view"
	"github.com/ifcport/ifcport/ifc"
)

// WriteJSON writes one document on one line. With elements, it also lists each owner.
func (l Listing) WriteJSON(w io.Writer, elements bool) error {
	var e encoder
	e.raw(`{"file":`).text(l.Model.File().Name())
	e.raw(`,"schema":`).word(l.Model.DeclaredSchema())
	e.raw(`,"read_as":`).text(string(l.Model.Schema().Version()))
	if err := writeArray(w, e.raw(`,"ports":`).out, l.Ports, (*encoder).port); err != nil {
		return err
	}
	if elements {
		groups, _ := l.Groups()
		if err := writeArray(w, []byte(`,"elements":`), groups, (*encoder).element); err != nil {
			return err
		}
	}
	// Last, since resolving the ports adds to them.
	diagnostics, err := json.Marshal(view.Diagnostics(l.Model.Diagnostics()))
	if err == nil {
		_, err = io.WriteString(w, `,"diagnostics":`+string(diagnostics)+"}\n")
	}
	return err
}

func writeArray[T any](w io.Writer, before []byte, items []T, write func(*encoder, T)) error {
	if _, err := w.Write(append(before, '[')); err != nil {
		return err
	}
	err := writeBatches(w, items, ",", func(buffer []byte, batch []T) []byte {
		e := encoder{buffer}
		separated(&e, batch, write)
		return e.out
	})
	if err == nil {
		_, err = io.WriteString(w, "]")
	}
	return err
}

func (e *encoder) port(p ifc.Port) {
	e.raw(`{"id":`).id(p.ID())
	e.raw(`,"global_id":`).word(p.GlobalID())
	e.raw(`,"name":`).optional(p.Name())
	e.raw(`,"description":`).optional(p.Description())
	e.raw(`,"flow_direction":`).word(string(p.FlowDirection()))
	e.raw(`,"predefined_type":`).word(string(p.PredefinedType()))
	e.raw(`,"system_type":`).word(p.SystemType())
	e.raw(`,"kind":`).word(string(p.Kind()))
	owner, owned := p.Owner()
	e.raw(`,"owner":`).object(owner.Object, owned)
	list(e.raw(`,"systems":`), p.Systems(), (*encoder).system)
	if position, ok := p.Position(); ok {
		list(e.raw(`,"position":`), position[:], (*encoder).number)
	} else {
		e.raw(`,"position":null`)
	}
	list(e.raw(`,"connections":`), p.Connections(), (*encoder).connection)
	list(e.raw(`,"psets":`), p.PropertySets(), (*encoder).set)
	e.raw("}")
}

func (e *encoder) identity(o ifc.Object) {
	e.raw(`"id":`).id(o.ID())
	e.raw(`,"global_id":`).word(o.GlobalID())
	e.raw(`,"class":`).text(o.Class())
	e.raw(`,"name":`).optional(o.Name())
}

func (e *encoder) object(o ifc.Object, ok bool) {
	if !ok {
		e.null()
		return
	}
	e.raw("{").identity(o)
	e.raw("}")
}

func (e *encoder) system(system ifc.Object) {
	e.raw(`{"id":`).id(system.ID())
	e.raw(`,"name":`).optional(system.Name())
	e.raw("}")
}

func (e *encoder) elementID(element ifc.Element, ok bool) {
	if ok {
		e.id(element.ID())
	} else {
		e.null()
	}
}

func (e *encoder) connection(c ifc.Connection) {
	e.raw(`{"port":`).id(c.Port.ID())
	e.raw(`,"owner":`).elementID(c.Port.Owner())
	list(e.raw(`,"relations":`), c.Relations, func(e *encoder, relation ifc.Entity) { e.id(relation.ID()) })
	e.raw(`,"realizing_element":`).elementID(c.RealizingElement())
	e.raw("}")
}

func (e *encoder) element(g Group) {
	e.raw("{").identity(g.Owner.Object)
	e.raw(`,"type":`).object(g.Owner.Type())
	e.raw(`,"storey":`).object(g.Owner.Storey())
	list(e.raw(`,"ports":`), g.Owner.Ports(), func(e *encoder, p ifc.Port) { e.id(p.ID()) })
	list(e.raw(`,"psets":`), g.Owner.PropertySets(), (*encoder).set)
	e.raw("}")
}
