package derive

import (
	"context"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/internal/across"
	"github.com/ifcport/ifcport/psets"
)

// Port is a port that a plan speaks of: one that the model has, or a new one.
type Port struct {
	// Port is the port in the model. For a new one it is not valid until the plan has been applied.
	Port     ifc.Port
	Owner    ifc.Element
	GlobalID string
	Kind     ifc.Kind                    // "" if it is not known
	Position psets.Optional[geom.Vector] // in metres, in the world of the first model
	Evidence string                      // why a new port is where it is; "" for another

	owner *member
	site  *site // nil for a port that is at none
	peers []*Port
	isNew bool
	// isTaken is set for a port that can take no connection. It need not have peers: it
	// may be held by a connected port, or be connected to the port of a type.
	isTaken bool
	// hasOtherPeers is set for a port that is connected to one which no member owns.
	hasOtherPeers bool
	declaredKind  ifc.Kind // its PredefinedType, as the model has it or as a new port is made with

	// The later steps fill these.
	holder
	attributes []attributeEdit
	index      int
	systems    []ifc.Object
	systemType string
	direction  ifc.Direction
	endsMain   bool // it is at an end of a segment that has taps and no body
	hasSize    bool
	freeArea   float64 // in m²; 0 if unknown
}

func (p *Port) isDerived() bool { return p.isNew || p.Port.IsDerived() }

// statedAttribute returns "" for a value that an earlier run has derived.
func (p *Port) statedAttribute(a attribute) string {
	if slices.Contains(p.Port.DerivedAttributes(), a.name) {
		return ""
	}
	return p.present(a)
}

// readPorts gathers the ports that the members have.
func (d *deriver) readPorts(ctx context.Context) {
	owned := each(ctx, d.members, func(m *member) []*Port {
		for _, port := range d.models.PortsOf(m.Element) {
			owner, _ := port.Owner()
			if d.models.Lead(owner.Entity) == m.Entity {
				m.ports = append(m.ports, existingPort(port, m))
			}
		}
		return m.ports
	})
	byHandle := map[ifc.Port]*Port{}
	for _, ports := range owned {
		for _, p := range ports {
			d.ports = append(d.ports, p)
			byHandle[p.Port] = p
		}
	}
	places := each(ctx, d.ports, func(p *Port) geom.Box {
		for _, link := range d.models.Connections(p.Port) {
			if peer := byHandle[link.Port]; peer != nil {
				p.peers = append(p.peers, peer)
			} else {
				p.hasOtherPeers = true
			}
		}
		if !p.Position.Valid || !p.wasOpenBeforeDeriving() {
			return geom.EmptyBox()
		}
		return geom.Around(p.Position.Value, 0)
	})
	d.statedPorts = geom.NewIndex(places)
}

// wasOpenBeforeDeriving sets aside what an earlier run added, so that each run sees the same evidence.
func (p *Port) wasOpenBeforeDeriving() bool {
	if p.Port.IsDerived() {
		return false
	}
	links := p.owner.models.Connections(p.Port)
	isStated := func(link ifc.Connection) bool { return len(link.Relations) == 0 || !link.Relations[0].IsDerived() }
	return !p.isTaken || len(links) > 0 && !slices.ContainsFunc(links, isStated)
}

func existingPort(port ifc.Port, owner *member) *Port {
	p := &Port{Port: port, Owner: owner.Element, GlobalID: port.GlobalID(), owner: owner}
	p.declaredKind = port.PredefinedType()
	// A cap's port may be blind only through an earlier run, and each run must see the same evidence.
	p.isTaken = !owner.models.IsOpen(port) && !across.IsBlind(owner.models, port)
	if position, ok := owner.models.Position(port.Object); ok {
		p.Position = psets.Some(geom.Vector(position))
	}
	return p
}
