// Package diff tells what changed in the network between two revisions of a model: the
// elements and ports that were added, removed, moved, resized or edited, and the
// connections that were made and broken.
//
// [Compare] gives a [Result]. Packages export, sheet and report write it as JSON and BCF, as
// a sheet and as a page.
//
// Only meaning counts. Instance numbers, order, owner histories, units, the noise of
// arithmetic, a schema's spelling and the marks of derived values are no differences.
//
// # Terms
//
//   - The elements are the distribution elements, the proxies that are in a system, and
//     whatever else owns a port.
//   - An object's counterpart is the same object in the other revision.
//   - A trait is something to recognise an object by, such as its place.
//
// # Files
//
//   - diff.go: Compare and its Options
//   - result.go, entries.go: the Result, and its parts by element
//   - revision.go, fingerprint.go: the elements and ports of one model, and what is unchanged in them
//   - pairing.go, pairelements.go, pairports.go, content.go: finding the counterparts
//   - objects.go: what is compared of an element and of a port
//   - attributes.go, class.go: attributes and classes, across schemas
//   - properties.go, values.go: properties and quantities, across units
//   - geometry.go, body.go, congruence.go, segment.go: place and size
//   - relations.go: types, spaces, classifications and parts
//   - connections.go: connections made and broken
//   - selection.go, ignore.go: which objects and which changes count
package diff
