package ifc

// Systems returns the systems that the object is assigned to, in order of number.
func (o Object) Systems() (systems []Object) {
	for _, group := range o.Related(GroupedIn) {
		if group.Is("IfcSystem") {
			systems = append(systems, Object{group})
		}
	}
	return sortedByID(systems)
}

// Systems returns the systems that the port is in, directly or through its owner,
// in order of number. The embedded Object gives the direct ones alone.
func (p Port) Systems() []Object {
	systems := p.Object.Systems()
	p.climb(func(owner Entity) bool {
		systems = append(systems, Object{owner}.Systems()...)
		return !owner.isPort()
	}, NestedIn, AttachedTo)
	return sortedByID(systems)
}
