// Package ifc resolves the distribution ports of an IFC model: their owners,
// systems, positions, connections and property sets. It also edits and validates
// models. It reads IFC2X3, IFC4 and IFC4X3 through one API.
//
// [Open] gives a [Model], and [Model.Ports] its ports. Each instance is seen through
// a handle. An [Entity] has attributes by name and relationships, an [Object] adds
// property sets, and an [Element] and a [Port] add what their names say.
//
// Real models have many mistakes, so the accessors answer with what is there.
// Whatever they had to pass over, such as a circular placement, is added to
// [Model.Diagnostics].
//
// An edit is all or nothing, and leaves the rest of the file byte for byte as it
// was. Its error matches one of the Err values. A Model that nobody is editing is
// safe for concurrent use.
//
// # Terms
//
//   - The resolver is the code that answers questions by following references.
//   - A handle is a small, comparable value that names an entity of one model. It is
//     valid while the entity exists; see [Entity.IsValid].
//   - A relationship is an entity such as an IfcRelNests. A [Relation] is a way
//     through the relationships of one class.
//   - An occurrence is an object in the building. It inherits the sets of its type.
//   - A port's owner is the object that it is nested in or attached to.
//   - A diagnostic comes from reading, and a [Finding] from checking.
//   - An [Assignment] is an edit in the words that a person would type.
//
// # Files
//
// The model and its handles:
//
//	model.go           opening a model, choosing its schema, listing entities
//	class.go           from a keyword to a class and the positions of its attributes
//	entity.go          attributes by name
//	relation.go        walking relationships
//	globalid.go        making GlobalIds, and finding entities by them
//	cache.go, memo.go  what is remembered, and what each edit drops
//	diagnostics.go     the resolver's warnings
//	codes.go           the codes of diagnostics and findings
//	errors.go          the errors that callers can match
//
// Reading:
//
//	object.go, port.go  types, systems, storeys, owners and connections
//	placement.go        frames and positions
//	units.go            the project's units and those of properties
//	sets.go             the property sets of an object
//	readproperty.go     from an IfcProperty to a psets.Property
//	typedsets.go        the typed sets, read and written
//	size.go             the nominal size of a port
//	json.go             handles as JSON
//
// Editing:
//
//	create.go          adding entities and setting attributes
//	portedit.go        adding, connecting and disconnecting ports
//	portplacement.go   the placement of a new port
//	assign.go          applying assignments
//	parsevalue.go      from an assignment's text to values
//	setproperty.go     finding where a property belongs, and storing it
//	encodeproperty.go  from a psets.Property to the attributes of an IfcProperty
//	sharedsets.go      copying a shared set before one object changes it
//	derived.go         the marks of derived values
//	setderived.go      writing derived values in bulk, with equal sets shared
//	seteditor.go       the state of an edit of sets, and its clean-up
//	createunit.go      an SI unit for a property whose unit is broken
//
// Checking:
//
//	finding.go         findings, and those of the syntax
//	validateschema.go  every instance against the schema
//	typerules.go       one value against its type
//	validatesets.go    property sets against their templates
package ifc
