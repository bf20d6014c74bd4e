// Package extract makes a valid model of some of a model's elements.
//
// [Elements] gives the extract of the chosen elements, and [Rest] that of all others.
// The two share no element. Both are written with [Extract.Save] or [Extract.WriteTo],
// and neither changes the model.
//
// # Terms
//
// An element is a product that belongs to one extract only, such as a pipe, a port or a
// wall. Its parts go where it goes: ports, components, openings and coverings. The setting
// is the products that extracts share: the spatial tree, grids and alignments.
//
// An instance is kept if a kept instance refers to it, or if it is a dependant of one. A
// dependant refers to what it describes, as a relationship, a styled item or a layer does.
// Its lists are cut down to what is kept. Every other instance keeps its bytes and number.
//
// # Files
//
//	extract.go     the entry points and the result
//	natures.go     tells elements from the setting and from other objects
//	products.go    finds the parts of the chosen elements, and the rest
//	rules.go       the table of dependants
//	dependants.go  applies the table to a model
//	groups.go      decides which members bring a group, and fills empty groups
//	unknown.go     keeps or counts the instances of unknown classes
//	marker.go      marks what is kept, and cuts the lists
//	repair.go      makes up for a whole, a site or a placed product that is left out
//	summary.go     what was kept and cut
package extract
