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
//	relation.go        walking relationships, backwards with role.go
//	globalid.go        making GlobalIds, and the index of them
//	find.go            from a number, GlobalId, name or tag to an entity
//	holders.go         the objects that a property or another resource belongs to
//	cache.go, memo.go  what is remembered, and what each edit drops
//	diagnostics.go     the resolver's warnings
//	codes.go           the codes of diagnostics and findings
//	errors.go          the errors that callers can match
//
// Reading:
//
//	object.go, port.go   types, storeys, owners and connections
//	system.go            systems, their types and their sub-systems
//	elementclass.go      what kind of thing an element is
//	openport.go, cap.go  which ports still need a connection
//	ends.go              dead ends, and elements that lack ports
//	placement.go         frames and positions
//	mapconversion.go     where the world lies on a map
//	units.go             from an IfcUnit to a psets.Unit
//	unitcontext.go       the units of a project or a library
//	propertyunit.go      the unit of a property, for reading and writing alike
//	temperatures.go      telling a difference from a temperature
//	sets.go              the sets of an object
//	readproperty.go      from an IfcProperty to a psets.Property
//	quantities.go        quantities, read and written
//	typedsets.go         the typed sets, read and written
//	size.go              the nominal size of a port
//	json.go              handles as JSON
//
// From an assignment to a value, in the order of the work:
//
//	assign.go       gathering assignments into drafts
//	parsetarget.go  which attribute or property a text names
//	parsevalue.go   from a text to values, with parsenumber.go and parselist.go
//	content.go      bringing those values into one unit
//	commit.go       writing the drafts, and listing the changes
//	objectrules.go  the WHERE rules of objects, and the sets that no longer apply
//
// Editing:
//
//	create.go          adding entities and setting attributes
//	blueprint.go       what is looked up once for each class that is written
//	portedit.go        adding, connecting and disconnecting ports
//	portplacement.go   the placement of a new port
//	locate.go          where a property is, and where it belongs
//	conform.go         the kind and type that a value gets
//	encodeproperty.go  from a psets.Property to the attributes of an IfcProperty
//	setproperty.go     storing and removing a property
//	setnames.go        new names that are nearly known ones
//	sharedsets.go      copying a shared set before one object changes it
//	derived.go         the marks of derived values
//	setderived.go      writing derived values in bulk, with equal sets shared
//	derivedchange.go   reading for those on all cores, with locator.go
//	seteditor.go       the state of an edit of sets
//	orphans.go         removing what an edit has left unused
//	createunit.go      an SI unit for a property that needs its own
//
// Checking:
//
//	finding.go         findings, and those of the syntax
//	validateschema.go  every instance against the schema
//	validateplan.go    what to check in each class
//	validateforms.go   instances that need not be parsed to be checked
//	validatelists.go   lists, whole or in parts
//	typerules.go       one value against its type
//	isotime.go         dates, times and durations
//	edition.go         what may be legal in another edition, with editionchanges.go
//	validatesets.go    property sets against their templates
package ifc
