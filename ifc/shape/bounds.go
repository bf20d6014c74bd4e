package shape

import (
	"math"

	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/internal/xyz"
)

// carried is [geom.Transform.Direction] without the copies of arrays.
func carried(a xyz.Vector, t *geom.Transform) xyz.Vector { return xyz.Along(a, &t.X, &t.Y, &t.Z) }

// bounds is a [geom.Box] that grows point by point.
type bounds struct{ low, high xyz.Vector }

func noBounds() bounds {
	far := math.Inf(1)
	return bounds{xyz.Vector{X: far, Y: far, Z: far}, xyz.Vector{X: -far, Y: -far, Z: -far}}
}

func (b *bounds) include(p xyz.Vector) {
	b.low = xyz.Vector{X: min(b.low.X, p.X), Y: min(b.low.Y, p.Y), Z: min(b.low.Z, p.Z)}
	b.high = xyz.Vector{X: max(b.high.X, p.X), Y: max(b.high.Y, p.Y), Z: max(b.high.Z, p.Z)}
}

func (b *bounds) box() geom.Box { return geom.Box{Min: b.low.Array(), Max: b.high.Array()} }
