// Package psets describes IFC property sets: values and units, the templates of
// the standard sets, and typed structs for the sets of ports and segments. It
// knows nothing of files; package ifc reads and writes these types.
//
// A [Set] is as a model has it, in the model's units and spelling. A typed set,
// such as [DuctPort], is in SI units and the same for every schema.
package psets
