// Package query finds the ports and elements that a user means.
//
// A [Filter] describes ports in the user's words: by system, kind and element, or
// as open. [Select] applies it to a model and returns a [Selection], which is what
// the packages export and sheet write. [Selection.Groups] sorts the ports by owner.
//
// The files:
//
//   - filter.go: the Filter, and the test of one port against it
//   - query.go: Select and the Selection
package query
