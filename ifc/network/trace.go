package network

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/ifc/internal/guard"
	"github.com/ifcport/ifcport/ifc/schema"
)

// Way is the direction of a trace.
type Way int

// The ways to trace.
const (
	Upstream   Way = -1
	Connected  Way = 0 // whatever the flow
	Downstream Way = 1
)

// TraceOptions adjusts [Network.Trace] and [Network.Path].
type TraceOptions struct {
	Way Way
	// StopAt ends a branch at the first element of one of these classes, as
	// [ifc.Object.IsKindOf] tells it.
	StopAt []string
	// CrossSystems lets a trace pass, within an element, between all its ports, such
	// as those of the two circuits of a heat exchanger.
	CrossSystems bool
	// ToTerminals ends a branch at a terminal, and where a bypass leads back to the plant.
	// A trace then gives the hops of [Network.Serves].
	ToTerminals bool
}

// Doubt says why an element may not belong in a trace. It is "" if the element does.
type Doubt string

// The doubts.
const (
	UnknownDirection Doubt = "direction" // a connection on the way has none
	UnknownCircuit   Doubt = "circuit"   // equipment on the way does not say which of its ports belong together
	OtherFeed        Doubt = "feed"      // the flow also gets here without passing the start
)

// Hop is an element that a trace has reached.
type Hop struct {
	Element ifc.Element
	Via     ifc.Element // the one before it
	Depth   int         // 1 next to the start
	Certain bool        // there is no Doubt
	Stopped bool        // the branch ends here for the options, or at a valve to close

	Port     ifc.Port // by which the trace has entered the element
	Doubt    Doubt
	Terminal bool // the element uses what arrives at that port
	Inferred bool // the joint at that port is one between two files, which neither states
}

// ErrNoPath matches the error of [Network.Path] between unconnected objects.
var ErrNoPath = errors.New("no path")

// Trace returns the elements that can be reached from an element or a port, each
// once and after its Via, without the starting element.
func (n *Network) Trace(from ifc.Entity, options TraceOptions) ([]Hop, error) {
	if options.ToTerminals {
		service, err := n.Serves(from, options)
		return service.Hops, err
	}
	t, err := n.newTracer(from, options)
	if err != nil {
		return nil, err
	}
	t.begin()
	return t.hops(t.start, t.finish()), nil
}

// hops keeps the first arrival at each element other than the start.
func (w *walk) hops(start *element, arrivals []*arrival) (hops []Hop) {
	depths := map[*element]int{start: 0}
	for _, a := range arrivals {
		e := a.port.element
		if _, known := depths[e]; !known {
			depths[e] = depths[a.via()] + 1
			hop := w.hop(a)
			hop.Depth = depths[e]
			hop.Stopped = w.ends(a)
			hops = append(hops, hop)
		}
	}
	return hops
}

func (w *walk) hop(a *arrival) Hop {
	in, entry := w.at(a.port)
	return Hop{
		Element:  in.Element,
		Via:      a.via().Element,
		Certain:  a.doubt == "",
		Port:     a.port.Port,
		Doubt:    a.doubt,
		Terminal: in.consumesAt(entry),
		Inferred: a.port.isInferred(),
	}
}

// Path returns a shortest way between two elements or ports, without the starting element.
func (n *Network) Path(from, to ifc.Entity, options TraceOptions) ([]Hop, error) {
	t, err := n.newTracer(from, options)
	if err != nil {
		return nil, err
	}
	goal, goalPort, err := n.find(to)
	if err != nil {
		return nil, err
	}
	// Within one element the path is empty, except from a port that leads out of it
	// to another of its ports. That path goes round the circuit.
	if goal == t.start && (goalPort == nil || goalPort == t.startPort || !t.startsOutward()) {
		return nil, nil
	}
	t.certainFirst = false
	t.begin()
	for a := range t.arrivals() {
		if a.port.element != goal {
			continue
		}
		toGoal := surely
		if goalPort != nil {
			toGoal = t.passage(a.port, goalPort)
		}
		if toGoal == apart {
			continue
		}
		if toGoal == perhaps {
			a.doubt = cmp.Or(a.doubt, UnknownCircuit)
		}
		var hops []Hop
		for ; a.before != nil; a = a.before {
			hops = append(hops, t.hop(a))
		}
		slices.Reverse(hops)
		for i := range hops {
			hops[i].Depth = i + 1
		}
		return hops, nil
	}
	return nil, fmt.Errorf("%w from %s to %s", ErrNoPath, n.models.Describe(from), n.models.Describe(to))
}

// checkHandle refuses one that is not valid, or is of none of the network's models.
func (n *Network) checkHandle(e ifc.Entity) error {
	if slices.Contains(n.models.All(), e.Model()) {
		return guard.Handle(e, e.Model())
	}
	return guard.Handle(e, n.model)
}

// find returns the element, and the port too if that is what was named.
func (n *Network) find(e ifc.Entity) (*element, *port, error) {
	if err := cmp.Or(n.checkHandle(e), guard.Models(n.models.All()...)); err != nil {
		return nil, nil, err
	}
	e = n.models.Lead(e)
	if named, ok := e.AsPort(); ok {
		if p := n.byPort[named]; p != nil && p.element != nil {
			return p.element, p, nil
		}
		return nil, nil, errkind.Errorf(ifc.ErrNotFound, "%s belongs to no element of the network", n.models.Describe(e))
	}
	named, _ := e.AsElement()
	if owner := n.byOwner[named]; owner != nil {
		return owner, nil, nil
	}
	return nil, nil, errkind.Errorf(ifc.ErrNotFound, "%s has no ports in the network", n.models.Describe(e))
}

// A tracer is a walk from one element or port.
type tracer struct {
	*walk
	start     *element
	startPort *port // nil to start from all
}

func (n *Network) newTracer(from ifc.Entity, options TraceOptions) (*tracer, error) {
	for _, class := range options.StopAt {
		if !isClass(class) {
			return nil, errkind.Errorf(ifc.ErrNotFound, "IFC has no class %q; names look like IfcValve", class)
		}
	}
	start, startPort, err := n.find(from)
	if err != nil {
		return nil, err
	}
	stops := func(a *arrival) bool { return slices.ContainsFunc(options.StopAt, a.port.element.IsKindOf) }
	t := &tracer{n.newInteriors().newWalk(options.Way, stops), start, startPort}
	t.crossSystems = options.CrossSystems
	if options.ToTerminals {
		endsService := t.endOfService()
		t.ends = func(a *arrival) bool { return stops(a) || endsService(a) }
	}
	return t, nil
}

// isClass reports whether any schema has a class of this name.
func isClass(name string) bool {
	for _, version := range [...]schema.Version{schema.IFC4X3, schema.IFC4, schema.IFC2X3} {
		if _, ok := version.Schema().Class(name); ok {
			return true
		}
	}
	return false
}

// startsOutward reports whether the trace starts at a port through which it leaves
// the element.
func (t *tracer) startsOutward() bool { return t.startPort != nil && t.startPort.flow()*int(t.way) > 0 }

// begin queues the first arrivals.
func (t *tracer) begin() {
	switch {
	case t.startPort == nil:
		t.setOut(t.start.ports...)
	case t.startsOutward():
		t.setOut(t.startPort)
	default:
		t.passThrough(&arrival{port: t.startPort})
	}
}
