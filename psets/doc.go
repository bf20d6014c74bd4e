// Package psets describes IFC property sets: values and units, the templates of
// the standard sets, and typed structs for the sets of ports and segments. It
// knows nothing of files; package ifc reads and writes these types.
//
// A [Set] is as a model has it, in the model's units and spelling. A typed set,
// such as [DuctPort], is in SI units and the same for every schema; [Decode] and
// [Encode] convert between the two. [Standard] gives the templates of a schema,
// against which [Catalog.Check] checks a set. [ParseQuantity] and [ParseUnit] read
// what people type.
//
// # Terms
//
//   - A measure is an IFC type of number, such as IfcLengthMeasure. A quantity is a
//     number with a unit.
//   - A unit is resolved if it can be converted to SI.
//   - A template defines a standard set, and a catalog holds those of one schema.
//   - A spelling is the name that one schema gives a set or property. A [Key] is the
//     same for all spellings.
//   - A [Problem] is a finding about a set.
//
// # Files
//
//	value.go, property.go  values, properties and sets
//	rounded.go             numbers as people should see them
//	json.go                their JSON
//	unit.go                units and their conversion
//	symbols.go             the symbols and names of units
//	parseunit.go           parsing a unit, also in other cases and languages
//	measures.go            the SI unit of each measure
//	measureof.go           the measure that a unit tells
//	quantity.go            quantities in SI, optional values and ranges
//	parsequantity.go       parsing a number with a unit
//	tradesizes.go          fractions, feet and inches, DN and Ø
//	template.go            templates, and finding them in a catalog
//	quantitysets.go        the catalog of the standard quantity sets
//	spelling.go            names that differ between schemas
//	extension.go           the sets that stand in for those which IFC2X3 lacks
//	suggest.go             the nearest name to a misspelled one
//	check.go               a set against its template
//	sets.go, enums.go      the typed sets and their enumerations
//	typed.go               decoding and encoding typed sets
//	errors.go              the errors that callers can match
//	*_gen.go               the templates, written by internal/gen
//
// To write the templates again, set IFCPORT_SPEC to the absolute path of the folder
// with buildingSMART's files, and run go generate.
package psets

//go:generate go run ./internal/gen $IFCPORT_SPEC
