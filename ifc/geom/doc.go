// Package geom holds the plain values of geometry. It knows nothing of IFC, and
// nothing of units: lengths are in whatever unit the caller uses.
//
//   - vector.go: a [Vector] is a point or a direction.
//   - transform.go: a [Transform] is a coordinate system within another.
//   - box.go: a [Box] is an extent along the axes.
//   - section.go: a [Section] is the cross-section of a duct, pipe or tray.
//   - index.go: an [Index] finds the boxes that meet a given one.
package geom
