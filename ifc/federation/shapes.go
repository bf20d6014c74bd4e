package federation

import (
	"github.com/ifcport/ifcport/ifc"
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
	if across, ok := s.across(p); ok {
		return across.Size()
	}
	return s.For(p.Entity).Size(p)
}

// OwnSize is [shape.Reader.OwnSize], also where the port's peer is in another file.
func (s *Shapes) OwnSize(p ifc.Port) shape.Size {
	if across, ok := s.across(p); ok {
		return across.OwnSize()
	}
	return s.For(p.Entity).OwnSize(p)
}

// across returns a port's one joint, if its own file does not state it.
func (s *Shapes) across(p ifc.Port) (shape.Joint, bool) {
	if !s.models.AreSeveral() || len(p.Connections()) > 0 {
		return shape.Joint{}, false
	}
	links := s.models.Connections(p)
	if len(links) != 1 {
		return shape.Joint{}, false
	}
	peer := links[0].Port
	return shape.Joint{Port: p, Peer: peer, Reader: s.For(p.Entity), PeerReader: s.For(peer.Entity)}, true
}
