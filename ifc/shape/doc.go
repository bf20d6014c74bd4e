// Package shape reads the body of an element as far as ports need it: where its
// mouths are, how far it reaches, and whether a point touches it. It is no CAD
// kernel, and it makes no meshes.
//
// A [Reader] gives the [Body] of each element. A [Mouth] is a place where a body
// could be joined to another, and a [Run] is the two mouths that end a segment.
// [Reader.Size] gives the size of a port, as stated and as measured.
//
// What is not understood is never guessed. It is left out, with a warning in
// [ifc.Model.Diagnostics] that names its class.
//
// The files, from the outside in:
//
//   - size.go, side.go, stated.go, exported.go, mismatch.go: sizes of ports, and where they disagree.
//   - joint.go: the size of a port whose peer is in another model.
//   - derivedsize.go: whether a nominal size is a derived one.
//   - taps.go, baremain.go: which ports of a segment are at neither end.
//   - measure.go: the size and length of a whole element.
//   - body.go, extentin.go, run.go, segment.go: a body, and its ends as a segment.
//   - reader.go, items.go: choosing a representation, and the reader for each class of item.
//   - memo.go, budget.go, nesting.go: what is remembered, and the limits on work and depth.
//   - part.go, mapped.go: the tree of solids and maps that a body is.
//   - extrusion.go, revolution.go, sweep.go, csg.go: solids that are read exactly.
//   - brep.go, faceset.go, meshbuilder.go, mesh.go: solids that are given as faces.
//   - meshmouths.go, rim.go, edges.go: the mouths of those.
//   - profile.go, curve.go, spline.go, path.go: what is swept, and along what.
//   - mouth.go, recognise.go, outline.go: telling a circle or a rectangle from its points.
//   - attributes.go: reading numbers, points and placements, and the errors of that.
//   - bounds.go: boxes and transforms for the innermost loops.
package shape
