package shape

import "github.com/ifcport/ifcport/ifc/geom"

// Placed returns the body as it lies after a transform, such as that into another model's world.
func (b Body) Placed(t geom.Transform) Body {
	b.toWorld = t.Place(b.toWorld)
	return b
}

// Placed is like [Body.Placed] for a run.
func (r Run) Placed(t geom.Transform) Run {
	return Run{r[0].placed(t).upright(), r[1].placed(t).upright()}
}
