package ifc

// Holders finds the object that a property, a point or another resource belongs to. It remembers
// the ways that many resources share, so make a new one after an edit. The zero value is ready
// for use. It is not safe for concurrent use.
type Holders struct {
	known map[Entity]Object // a zero Object for an entity that has none, or is being searched
}

const (
	// mostKnownHolders bounds the memory of [Holders].
	mostKnownHolders = 1 << 16
	// mostUsersTried is how many of the entities that refer to a resource are followed.
	mostUsersTried = 8
)

// of returns the element, type or other object that an entity belongs to. An object belongs to
// itself, a port to its element, and a relationship to the first object that it relates. If
// several objects share a resource, it returns one of them. What serves the whole model, such
// as a unit or an owner history, belongs to none.
func (h *Holders) of(e Entity) (Object, bool) {
	if h.known == nil || len(h.known) > mostKnownHolders {
		h.known = map[Entity]Object{}
	}
	holder := h.search(e, 0)
	return holder, holder.IsValid()
}

// OfFinding returns the elements, types and other objects that the entities of a finding belong to,
// each once. A port belongs to its element, and a unit to nothing. If the finding names objects
// itself, it returns just those: one of the many that share a set, say.
func (h *Holders) OfFinding(model *Model, f Finding) []Object {
	if model == nil {
		return nil
	}
	var named, found []Object
	for _, id := range f.Entities {
		e, _ := model.Entity(id) // one that is missing has no holder
		holder, ok := h.of(e)
		if !ok {
			continue
		}
		if _, isObject := e.AsObject(); isObject {
			named = append(named, holder)
		}
		found = append(found, holder)
	}
	if len(named) > 0 {
		return sortedByID(named)
	}
	return sortedByID(found)
}

func (h *Holders) search(e Entity, depth int) Object {
	if port, isPort := e.AsPort(); isPort {
		if element, ok := port.Element(); ok {
			return element.Object
		}
	}
	if object, ok := e.AsObject(); ok {
		return object
	}
	holder, isKnown := h.known[e]
	if isKnown || depth == maxNesting || !e.IsValid() || e.servesWholeModel() {
		return holder
	}
	h.known[e] = Object{} // ends a circle
	for _, user := range e.stepsTowardsHolder() {
		holder = h.search(user, depth+1)
		if holder.IsValid() {
			h.known[e] = holder
			break
		}
	}
	return holder
}

func (e Entity) servesWholeModel() bool {
	return e.Is("IfcOwnerHistory") || e.Is("IfcNamedUnit") || e.Is("IfcDerivedUnit") || e.Is("IfcRepresentationContext")
}

// stepsTowardsHolder returns the first few entities that are one step nearer to an object.
func (e Entity) stepsTowardsHolder() (users []Entity) {
	// Naming the class saves an index of all references, which is large.
	switch {
	case e.Is("IfcRelationship"):
		return e.firstObjectRelated()
	case e.Is("IfcPropertySetDefinition"):
		users = append(e.Referrers("IfcTypeObject", "HasPropertySets"), e.Referrers(DefinedBy.Class, DefinedBy.To)...)
	case e.Is("IfcProperty"):
		users = e.Referrers("IfcPropertySet", "HasProperties")
	case e.Is("IfcObjectPlacement"):
		users = e.Referrers("IfcProduct", "ObjectPlacement")
	}
	if len(users) > 0 {
		return users[:min(len(users), mostUsersTried)]
	}
	referrers := e.instance.Referrers()
	for _, in := range referrers[:min(len(referrers), mostUsersTried)] {
		users = append(users, e.model.entity(in))
	}
	return users
}

func (e Entity) firstObjectRelated() []Entity {
	for id := range e.instance.Refs() {
		related, _ := e.model.Entity(id) // not valid if the reference dangles
		if related.Is("IfcObjectDefinition") {
			return []Entity{related}
		}
	}
	return nil
}
