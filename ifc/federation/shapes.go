package federation

import (
	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/across"
	"github.com/ifcport/ifcport/ifc/shape"
)

// Shapes reads the bodies and sizes of all models. It is safe for concurrent use.
type Shapes struct {
	models  *Models
	readers map[*ifc.Model]*shape.Reader
}

// NewShapes returns a reader of the bodies and sizes in all the models.
func (m *Models) NewShapes() *Shapes {
	s := &Shapes{models: m, readers: map[*ifc.Model]*shape.Reader{}}
	for _, model := range m.All() {
		s.readers[model] = shape.NewReader(model)
	}
	return s
}

// For returns the reader of an entity's model. Its bodies are in that model's own world.
func (s *Shapes) For(e ifc.Entity) *shape.Reader { return s.readers[e.Model()] }

// Size is [shape.Reader.Size], also where the port's peer is in another file.
func (s *Shapes) Size(p ifc.Port) shape.Size {
	if peer, ok := across.UnstatedPeer(s.models, p); ok {
		size, _ := s.For(p.Entity).SizeBeside(p, peer, s.For(peer.Entity))
		return size
	}
	return s.For(p.Entity).Size(p)
}
