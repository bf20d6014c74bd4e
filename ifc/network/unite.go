package network

import (
	"cmp"
	"context"
	"fmt"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/federation"
	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/internal/across"
	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/ifc/internal/guard"
	"github.com/ifcport/ifcport/psets"
)

// The codes of the warnings that [Unite] adds to the notes of the models.
const (
	CodeDuplicateElements = "duplicate-elements" // elements are in an earlier file too, under other GlobalIds
	CodeUnplacedPorts     = "unplaced-ports"     // open ports have no position, and so join no other file
)

// Unite builds one network of several models; see package federation for the objects that they share
// and for their coordinates. With one model it is [Build]. It changes no file.
//
// Open ports of different files count as joined where [Network.Plan] would join them within the
// tolerance. So do two that touch only each other and do not fit, so that a check finds what differs.
// Unite adds these joints to those that the models have already, such as from a plan of package derive.
func Unite(ctx context.Context, tolerance psets.Length, all *federation.Models) (*Network, error) {
	if err := guard.Models(all.All()...); err != nil {
		return nil, err
	}
	n := build(all)
	if !all.AreSeveral() {
		return n, nil
	}
	s, err := n.survey(tolerance, (*port).isFree)
	if err != nil {
		return nil, err
	}
	s.findDuplicates()
	if err := cmp.Or(s.inferJoints(), guard.Context(ctx)); err != nil {
		return nil, err
	}
	for _, p := range n.ports {
		p.open = p.open && all.IsOpen(p.Port) // a joint also closes the far side of a cap
	}
	s.warnOfUnplaced()
	return n, nil
}

func (s *survey) warnOfUnplaced() {
	unplaced := map[*ifc.Model][]*port{}
	for _, p := range s.ports {
		if p.open && !s.of(p).position.Valid {
			unplaced[p.Model()] = append(unplaced[p.Model()], p)
		}
	}
	for _, model := range s.models.All() {
		if ports := unplaced[model]; len(ports) > 0 {
			s.models.Warn(model, CodeUnplacedPorts, fmt.Sprintf(
				"open ports that have no position, and so cannot be joined to another file: %d, such as %s",
				len(ports), ports[0].number()))
		}
	}
}

// inOneFile returns the copies of two objects in a file that has both. It prefers that of the first.
func (n *Network) inOneFile(a, b ifc.Entity) (ownA, ownB ifc.Entity, ok bool) {
	for _, ownA := range append([]ifc.Entity{a}, n.models.Copies(a)...) {
		if ownB, ok := across.CopyIn(n.models, ownA.Model(), b); ok {
			return ownA, ownB, true
		}
	}
	return a, b, false
}

// checkOneFile is inOneFile for two objects that are to be connected.
func (n *Network) checkOneFile(a, b ifc.Entity) (ownA, ownB ifc.Entity, err error) {
	ownA, ownB, ok := n.inOneFile(a, b)
	if !ok {
		err = errkind.Errorf(ifc.ErrWrongModel, "no file has both %s and %s, so none can state a connection",
			n.models.Describe(a), n.models.Describe(b))
	}
	return ownA, ownB, err
}

// inOwnWorld carries a point from the common world into that of one model.
func (n *Network) inOwnWorld(model *ifc.Model, point ifc.Vector) ifc.Vector {
	toWorld, differs := n.models.ToWorld(model)
	if !differs {
		return point
	}
	const nanometres = 1e9            // in a metre
	fromWorld, _ := toWorld.Inverse() // it is true to scale
	return ifc.Vector(fromWorld.Point(geom.Vector(point)).Rounded(nanometres))
}

func asPort(e ifc.Entity) ifc.Port { return ifc.Port{Object: ifc.Object{Entity: e}} }

// leadOf returns the network's port for any copy of it, or nil.
func (n *Network) leadOf(p ifc.Port) *port { return n.byPort[asPort(n.models.Lead(p.Entity))] }

// Models returns the models of the network. Select from them with query.RunAll.
func (n *Network) Models() *federation.Models { return n.models }

// inferJoints joins the ports that fit first, so that a misfit never takes the place of one.
func (s *survey) inferJoints() error {
	plan := s.plan()
	if err := s.inferBetweenFiles(plan.Joins); err != nil {
		return err
	}
	settled := plan.settledPorts()
	for _, tie := range plan.Ties {
		for _, candidate := range tie.Candidates {
			settled[candidate] = true // it has a port that fits, so a misfit beside that is no evidence
		}
	}
	s.mayJoin = func(a, b *port) bool {
		areLeft := a.open && b.open && !settled[a.Port] && !settled[b.Port]
		return areLeft && !across.ShareAFile(s.models, a.Entity, b.Entity) && !s.lieInEachOther(a, b)
	}
	return s.inferBetweenFiles(s.plan().Joins)
}

// inferBetweenFiles leaves out the joins within a file, which are missed connections.
func (s *survey) inferBetweenFiles(joins []Join) error {
	for _, j := range joins {
		if across.ShareAFile(s.models, j.A.Entity, j.B.Entity) {
			continue
		}
		if err := s.models.Infer(j.A, j.B); err != nil {
			return err
		}
		a, b := s.byPort[j.A], s.byPort[j.B]
		a.links = []link{newLink(a, b)}
		b.links = []link{newLink(b, a)}
		a.open, b.open = false, false
	}
	return nil
}

// The methods below take the place of those of the embedded handles, which know only their own file.

func (p *port) Systems() []ifc.Object { return p.models.PortSystems(p.Port) }

func (p *port) ownSystems() []ifc.Object { return p.models.Systems(p.Object) }

func (p *port) Position() (ifc.Vector, bool) { return p.models.Position(p.Object) }

func (p *port) Axis() (ifc.Vector, bool) { return p.models.Axis(p.Port) }

func (p *port) Connections() []ifc.Connection { return p.models.Connections(p.Port) }

func (p *port) Owners() []ifc.Element { return across.Owners(p.models, p.Port) }

func (p *port) IsBlind() bool { return across.IsBlind(p.models, p.Port) }

func (e *element) Systems() []ifc.Object { return e.models.Systems(e.Object) }

func (e *element) IsDeadEnd() bool { return across.IsDeadEnd(e.models, e.Element) }

func (e *element) String() string { return e.models.Describe(e.Entity) }

// number gives such as "#12", with the file before it if there are several.
func (p *port) number() string { return p.models.Label(p.Entity) }

func (e *element) number() string { return e.models.Label(e.Entity) }

// isInferred reports whether the port's one joint is an inferred one. A derived port goes to the
// first file that has its element, so its joint is not between files if one has both elements.
func (p *port) isInferred() bool {
	if !p.models.AreSeveral() {
		return false
	}
	connections := p.Connections()
	if len(connections) != 1 || len(connections[0].Relations) > 0 {
		return false
	}
	peer := connections[0].Port
	if p.element == nil || !p.IsDerived() && !peer.IsDerived() {
		return true
	}
	other, _ := peer.Element()
	return !across.ShareAFile(p.models, p.element.Entity, other.Entity)
}

// compareObjects orders by file and number.
func (n *Network) compareObjects(a, b ifc.Object) int { return n.models.Compare(a.Entity, b.Entity) }
