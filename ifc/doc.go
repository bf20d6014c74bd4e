// Package ifc resolves the distribution ports of an IFC model: their owners,
// systems, positions, connections and property sets. It also edits and validates
// models. It reads IFC2X3, IFC4 and IFC4X3 through one API.
//
// Real models are full of faults, so the accessors of [Port] and [Element] answer
// with what is there. Whatever they had to pass over, such as a circular
// placement, is added to [Model.Diagnostics].
//
// An edit is all or nothing, and leaves the rest of the file byte for byte as it
// was. A [Model] that nobody is editing is safe for concurrent use.
package ifc
