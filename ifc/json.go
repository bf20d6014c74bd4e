package ifc

import "github.com/ifcport/ifcport/ifc/internal/jsonenc"

// MarshalJSON gives an object with the members id, global_id, class and name, or
// null if the handle is not valid. An [Object] is encoded in the same way.
//
// A struct that embeds a handle inherits this method. To encode its other fields
// too, give the handle's field a name.
func (e Entity) MarshalJSON() ([]byte, error) {
	var out jsonenc.Encoder
	encodeEntity(&out, e, e.IsValid())
	return out.Bytes, nil
}

// MarshalJSON gives the members of [Entity.MarshalJSON] and also tag, type, storey,
// ports, psets and quantity_sets, as the dump lists an element. An invalid handle gives null.
func (e Element) MarshalJSON() ([]byte, error) { return e.AppendJSON(nil), nil }

// AppendJSON appends what [Element.MarshalJSON] gives to dst.
func (e Element) AppendJSON(dst []byte) []byte {
	if !e.IsValid() {
		return append(dst, "null"...)
	}
	out := &jsonenc.Encoder{Bytes: dst}
	encodeIdentity(out.Raw("{"), e.Entity)
	out.Raw(`,"tag":`).NonEmpty(e.Tag())
	elementType, typed := e.Type()
	encodeEntity(out.Raw(`,"type":`), elementType.Entity, typed)
	storey, contained := e.Storey()
	encodeEntity(out.Raw(`,"storey":`), storey.Entity, contained)
	jsonenc.List(out.Raw(`,"ports":`), e.Ports(), encodeID)
	encodeSets(out, e.Object)
	return out.Raw("}").Bytes
}

// MarshalJSON gives the port as the dump lists it, with the members id, global_id,
// name, description, flow_direction, predefined_type, system_type, kind, owner,
// systems, position, connections, psets and quantity_sets. An invalid handle gives null.
func (p Port) MarshalJSON() ([]byte, error) { return p.AppendJSON(nil), nil }

// AppendJSON appends what [Port.MarshalJSON] gives to dst.
func (p Port) AppendJSON(dst []byte) []byte {
	if !p.IsValid() {
		return append(dst, "null"...)
	}
	out := &jsonenc.Encoder{Bytes: dst}
	out.Raw(`{"id":`).ID(p.ID())
	out.Raw(`,"global_id":`).NonEmpty(p.GlobalID())
	out.Raw(`,"name":`).Optional(p.Name())
	out.Raw(`,"description":`).Optional(p.Description())
	out.Raw(`,"flow_direction":`).NonEmpty(string(p.FlowDirection()))
	out.Raw(`,"predefined_type":`).NonEmpty(string(p.PredefinedType()))
	out.Raw(`,"system_type":`).NonEmpty(p.SystemType())
	out.Raw(`,"kind":`).NonEmpty(string(p.Kind()))
	owner, owned := p.Owner()
	encodeEntity(out.Raw(`,"owner":`), owner.Entity, owned)
	jsonenc.List(out.Raw(`,"systems":`), p.Systems(), encodeSystem)
	if position, ok := p.Position(); ok {
		jsonenc.List(out.Raw(`,"position":`), position[:], (*jsonenc.Encoder).Number)
	} else {
		out.Raw(`,"position":null`)
	}
	jsonenc.List(out.Raw(`,"connections":`), p.Connections(), encodeConnection)
	encodeSets(out, p.Object)
	return out.Raw("}").Bytes
}

// encodeSets appends the members psets and quantity_sets and, for an object that has
// derived attributes, their names.
func encodeSets(out *jsonenc.Encoder, o Object) {
	sets := o.PropertySets()
	jsonenc.List(out.Raw(`,"psets":`), sets, (*jsonenc.Encoder).Set)
	jsonenc.List(out.Raw(`,"quantity_sets":`), o.QuantitySets(), (*jsonenc.Encoder).Set)
	if names := o.derivedAttributesIn(sets); len(names) > 0 {
		jsonenc.List(out.Raw(`,"derived":`), names, (*jsonenc.Encoder).Text)
	}
}

// encodeIdentity appends the members that identify an entity, without braces.
func encodeIdentity(out *jsonenc.Encoder, e Entity) {
	out.Raw(`"id":`).ID(e.ID())
	out.Raw(`,"global_id":`).NonEmpty(e.GlobalID())
	out.Raw(`,"class":`).Text(e.Class())
	out.Raw(`,"name":`).Optional(e.Name())
}

func encodeEntity(out *jsonenc.Encoder, e Entity, exists bool) {
	if !exists {
		out.Null()
		return
	}
	encodeIdentity(out.Raw("{"), e)
	out.Raw("}")
}

func encodeID[E identified](out *jsonenc.Encoder, e E) { out.ID(e.ID()) }

func encodeOptionalID(out *jsonenc.Encoder, e Element, exists bool) {
	if exists {
		out.ID(e.ID())
	} else {
		out.Null()
	}
}

func encodeSystem(out *jsonenc.Encoder, system Object) {
	out.Raw(`{"id":`).ID(system.ID())
	out.Raw(`,"name":`).Optional(system.Name())
	out.Raw("}")
}

func encodeConnection(out *jsonenc.Encoder, c Connection) {
	out.Raw(`{"port":`).ID(c.Port.ID())
	owner, owned := c.Port.Owner()
	encodeOptionalID(out.Raw(`,"owner":`), owner, owned)
	jsonenc.List(out.Raw(`,"relations":`), c.Relations, encodeID)
	realizing, realized := c.RealizingElement()
	encodeOptionalID(out.Raw(`,"realizing_element":`), realizing, realized)
	out.Raw("}")
}
