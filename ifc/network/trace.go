package network

import (
	"errors"
	"fmt"
	"iter"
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
	// CrossSystems lets a trace pass, within an element, between ports of different
	// kinds or system types, such as the two circuits of a heat exchanger.
	CrossSystems bool
}

// Hop is an element that a trace has reached.
type Hop struct {
	Element ifc.Element
	Via     ifc.Element // the one before it
	Depth   int         // 1 next to the start
	// Certain is false if a trace along the flow passed a connection whose
	// direction is unknown.
	Certain bool
	Stopped bool // the branch ends here for [TraceOptions.StopAt]
}

// ErrNoPath matches the error of [Network.Path] between unconnected objects.
var ErrNoPath = errors.New("no path")

// Trace returns the elements that can be reached from an element or a port, each
// once and after its Via, without the starting element.
func (n *Network) Trace(from ifc.Entity, options TraceOptions) ([]Hop, error) {
	t, err := n.newTracer(from, options)
	if err != nil {
		return nil, err
	}
	depths := map[*element]int{t.start: 0}
	var hops []Hop
	for a := range t.arrivals(true) {
		e := a.port.element
		if _, known := depths[e]; !known {
			depths[e] = depths[a.via()] + 1
			hops = append(hops, Hop{e.Element, a.via().Element, depths[e], a.certain, t.stops(e)})
		}
	}
	return hops, nil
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
	for a := range t.arrivals(false) {
		if a.port.element != goal || goalPort != nil && !t.passes(a.port, goalPort) {
			continue
		}
		var hops []Hop
		for ; a.before != nil; a = a.before {
			hops = append(hops, Hop{Element: a.port.element.Element, Via: a.via().Element, Certain: a.certain})
		}
		slices.Reverse(hops)
		for i := range hops {
			hops[i].Depth = i + 1
		}
		return hops, nil
	}
	return nil, fmt.Errorf("%w from %s to %s", ErrNoPath, from, to)
}

// find returns the element, and the port too if that is what was named.
func (n *Network) find(e ifc.Entity) (*element, *port, error) {
	if err := guard.Handle(e, n.model); err != nil {
		return nil, nil, err
	}
	if named, ok := e.AsPort(); ok {
		if p := n.byPort[named]; p != nil && p.element != nil {
			return p.element, p, nil
		}
		return nil, nil, errkind.Errorf(ifc.ErrNotFound, "%s belongs to no element of the network", e)
	}
	named, _ := e.AsElement()
	if owner := n.byOwner[named]; owner != nil {
		return owner, nil, nil
	}
	return nil, nil, errkind.Errorf(ifc.ErrNotFound, "%s has no ports in the network", e)
}

type tracer struct {
	TraceOptions
	start     *element
	startPort *port // nil to start from all

	queue         []*arrival
	uncertain     []*arrival // wait here while certainFirst is true
	certainFirst  bool
	entered, left []bool // by port
	passed        map[passage]bool
}

// An arrival is the entry into an element through a port.
type arrival struct {
	port    *port
	before  *arrival // nil at the start
	certain bool
}

func (a *arrival) via() *element { return a.before.port.element }

// A passage is a way through an element. Trying each once keeps a trace linear
// in an element with thousands of ports.
type passage struct {
	element    *element
	kind       ifc.Kind
	systemType string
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
	return &tracer{
		TraceOptions: options,
		start:        start,
		startPort:    startPort,
		entered:      make([]bool, len(n.ports)),
		left:         make([]bool, len(n.ports)),
		passed:       map[passage]bool{},
	}, nil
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

func (t *tracer) stops(e *element) bool { return slices.ContainsFunc(t.StopAt, e.IsKindOf) }

func (t *tracer) passes(in, out *port) bool {
	return t.CrossSystems || agree(in.kind, out.kind) && agree(in.systemType, out.systemType)
}

// arrivals searches breadth first. With certainFirst, connections of unknown
// direction wait until the others are used up. An element that can be reached both
// with and without certainty is then reported as certain.
func (t *tracer) arrivals(certainFirst bool) iter.Seq[*arrival] {
	return func(yield func(*arrival) bool) {
		t.certainFirst = certainFirst
		t.setOut()
		for {
			if len(t.queue) == 0 {
				t.queue, t.uncertain = t.uncertain, nil
				t.certainFirst = false
			}
			if len(t.queue) == 0 {
				return
			}
			a := t.queue[0]
			t.queue = t.queue[1:]
			if t.entered[a.port.index] {
				continue
			}
			t.entered[a.port.index] = true
			if !yield(a) {
				return
			}
			if !t.stops(a.port.element) {
				t.passThrough(a)
			}
		}
	}
}

// startsOutward reports whether the trace starts at a port through which it leaves
// the element.
func (t *tracer) startsOutward() bool { return t.startPort != nil && t.startPort.flow()*int(t.Way) > 0 }

// setOut queues the first arrivals.
func (t *tracer) setOut() {
	if t.startPort == nil {
		for _, p := range t.start.ports {
			t.leave(p, &arrival{port: p, certain: true})
		}
		return
	}
	origin := &arrival{port: t.startPort, certain: true}
	if t.startsOutward() {
		t.leave(t.startPort, origin)
	} else {
		t.passThrough(origin)
	}
}

// passThrough leaves an element by every port that an arrival can pass to.
func (t *tracer) passThrough(a *arrival) {
	way := passage{a.port.element, a.port.kind, a.port.systemType}
	if t.passed[way] {
		return
	}
	t.passed[way] = true
	for _, out := range a.port.element.ports {
		if t.passes(a.port, out) {
			t.leave(out, a)
		}
	}
}

// leave queues an arrival at each peer of p that lies in the direction of the trace.
func (t *tracer) leave(p *port, from *arrival) {
	if t.left[p.index] {
		return
	}
	t.left[p.index] = true
	for _, l := range p.links {
		flow, conflict := p.flowAlong(l)
		if l.peer.element == nil || t.Way != Connected && (conflict || flow == -int(t.Way)) {
			continue
		}
		// Do not go back along the link that led here, which an unknown direction would allow.
		if from.before != nil && p == from.port && l.peer.element == from.via() {
			continue
		}
		next := &arrival{port: l.peer, before: from, certain: from.certain && (t.Way == Connected || flow != 0)}
		if !next.certain && t.certainFirst {
			t.uncertain = append(t.uncertain, next)
		} else {
			t.queue = append(t.queue, next)
		}
	}
}
