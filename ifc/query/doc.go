// Package query finds the ports and elements that a user means.
//
// A [Filter] describes them in the user's words: by system, storey, kind and element, as
// open, or by conditions on their values. [Run] applies it to a model. Its [Result] has the
// ports as a [Selection], which is what the packages export and sheet write, gives the
// elements on request, and lists the names that the model lacks.
// [RunAll] applies it to several models.
//
// # Conditions
//
//	condition = [ "port:" | "element:" ] target ( "present" | "absent" | operator value { "|" value } )
//	operator  = "=" | "!=" | "<" | "<=" | ">" | ">="
//
// A target is "size", an attribute, Set.Property, or a property in any set. A range has the
// parts .lower, .upper and .set_point. A size may go on with .nominal or .outer, and then with
// .width or .height. A target or value needs quotes only if it holds one of <>=|.
//
// A property is the port's or, if the port has none, its element's, each with those of its
// type. Of an attribute, the values of both count. A condition holds if any value meets it,
// and != holds if there are values and none is equal. A number without a unit is in the unit of
// the value that it is compared with, which for a size, or a length in a text, is the millimetre.
//
// The files:
//
//   - filter.go: the Filter
//   - query.go: Run, its Result, and the Selection
//   - matcher.go: a filter as tests for one model; storeys
//   - kinds.go, systems.go, elements.go: the tests of kinds, systems and elements
//   - directory.go: finding objects by name
//   - unknown.go, enumerations.go: the names and values that a model lacks
//   - warnings.go: where a selection may not be what was meant
//   - grammar.go, condition.go: reading and testing a condition
//   - properties.go, attributes.go, size.go: the values that a target has
//   - operand.go: comparing one value
package query
