// Package schema describes the IFC schemas: their classes with supertypes,
// attributes and inverse attributes, and their types.
//
// [Nearest] picks a [Version] for the name in a file's header, and [Version.Schema]
// gives its tables. [Schema.Class] and [Schema.Type] find an entry by name. The tables
// are generated from buildingSMART's EXPRESS files and shared by all callers, who must
// not change them. They leave out WHERE rules and functions.
//
// # Terms
//
//   - A [Class] is what EXPRESS calls an entity. Its instances have one parameter for
//     each [Attribute], inherited ones first.
//   - An [Inverse] attribute has no parameter. It lists the instances that refer to one.
//   - A [Type] is an enumeration, a select (a choice of classes and types), or another
//     name for an underlying type.
//   - An [Aggregate] is a LIST, SET or ARRAY.
//
// # Files
//
//	schema.go  versions, schemas and classes
//	types.go   attributes, inverse attributes and types
//	*_gen.go   the tables, written by internal/gen
//
// To write the tables again, set IFCPORT_SPEC to the absolute path of the folder with
// buildingSMART's files, and run go generate.
package schema

//go:generate go run ./internal/gen $IFCPORT_SPEC
