package ifc

// Object is an entity that can have property sets: an occurrence or a type.
type Object struct{ Entity }

// Element is an object that can own ports. Mostly it is an IfcDistributionElement,
// but models also give ports to types, proxies and other ports.
type Element struct{ Object }

// AsObject fails for an entity that cannot have property sets, such as a point or a
// relationship, and for a handle that is not valid.
func (e Entity) AsObject() (Object, bool) {
	isObject := e.Is("IfcObjectDefinition") || e.class.isUnknown() && e.GlobalID() != ""
	return Object{e}, isObject && e.IsValid()
}

// AsElement fails where [Entity.AsObject] does, and for a port.
func (e Entity) AsElement() (Element, bool) {
	object, ok := e.AsObject()
	return Element{object}, ok && !e.isPort()
}

// IsType reports whether the object is a type rather than an occurrence.
func (o Object) IsType() bool { return o.Is("IfcTypeObject") }

// Type returns the type object of an occurrence.
func (o Object) Type() (Object, bool) {
	t, ok := o.firstRelated(TypedBy)
	return Object{t}, ok
}

// IsKindOf is like [Entity.Is], but also asks the object's type. It finds that an
// IfcFlowController with an IfcValveType, as IFC2X3 has it, is an IfcValve.
func (o Object) IsKindOf(class string) bool {
	if o.Is(class) {
		return true
	}
	t, ok := o.Type()
	return ok && (t.Is(class+"Type") || t.Is(class))
}

// Storey returns the storey that holds the element, directly or through a space or
// an assembly.
func (e Element) Storey() (Object, bool) {
	isStorey := func(e Entity) bool { return e.Is("IfcBuildingStorey") }
	storey, ok := e.climb(isStorey, ContainedIn, PartOf, NestedIn)
	return Object{storey}, ok
}

// IsPartOf reports whether the element is aggregated or nested in another, at any depth.
func (e Element) IsPartOf(whole Element) bool {
	_, ok := e.climb(func(e Entity) bool { return e == whole.Entity }, PartOf, NestedIn)
	return ok
}

// Ports returns the ports that the element owns, in order of number.
func (e Element) Ports() (ports []Port) {
	for _, r := range [...]Relation{NestedIn, attachedTo} {
		for _, part := range e.Related(r.Reversed()) {
			if port, ok := part.AsPort(); ok {
				ports = append(ports, port)
			}
		}
	}
	return sortedByID(ports)
}

// Neighbours returns the other elements that the element's ports are connected
// to, in order of number.
func (e Element) Neighbours() (neighbours []Element) {
	for _, port := range e.Ports() {
		for _, link := range port.Connections() {
			if other, ok := link.Port.Element(); ok && other != e {
				neighbours = append(neighbours, other)
			}
		}
	}
	return sortedByID(neighbours)
}
