// Package geom holds the plain values of geometry. It knows nothing of IFC.
package geom
