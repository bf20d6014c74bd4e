package network

import (
	"cmp"
	"iter"
	"slices"
)

// A walk goes through the network breadth first, and enters each port once.
type walk struct {
	*interiors
	way          Way
	crossSystems bool
	// ends reports whether the walk goes no further than an arrival.
	ends func(*arrival) bool
	// shared marks the ports that the flow also reaches without passing the start.
	shared map[*port]bool
	// certainFirst lets what is in doubt wait until the rest is used up. A port that can
	// be reached both with and without certainty is then entered with it.
	certainFirst bool

	queue     []*arrival
	uncertain []*arrival // wait here while certainFirst is true
	entered   []bool     // by port
	left      []passage  // by port: how surely
	// passed holds the sides that have been left. Trying each once keeps a walk linear
	// in an element with thousands of ports.
	passed map[*side]passage
}

// An arrival is the entry into an element through a port.
type arrival struct {
	port   *port
	before *arrival // nil at the start
	doubt  Doubt    // the first on the way here
	origin *port    // by which the walk has left its start
	// afterLoad is set beyond a tank or a heat exchanger.
	afterLoad bool
}

func (a *arrival) via() *element { return a.before.port.element }

func (all *interiors) newWalk(way Way, ends func(*arrival) bool) *walk {
	return &walk{
		interiors:    all,
		way:          way,
		ends:         ends,
		certainFirst: true,
		entered:      make([]bool, len(all.sideOf)),
		left:         make([]passage, len(all.sideOf)),
		passed:       map[*side]passage{},
	}
}

// setOut leaves by each of the ports.
func (w *walk) setOut(ports ...*port) {
	for _, p := range ports {
		w.leave(p, &arrival{port: p, afterLoad: w.isLoad(p.element)}, "")
	}
}

func (w *walk) isLoad(e *element) bool {
	in := w.of(e)
	return in.role == plant && !in.isGenerator()
}

func (w *walk) arrivals() iter.Seq[*arrival] {
	return func(yield func(*arrival) bool) {
		for {
			if len(w.queue) == 0 {
				w.queue, w.uncertain = w.uncertain, nil
				w.certainFirst = false
			}
			if len(w.queue) == 0 {
				return
			}
			a := w.queue[0]
			w.queue = w.queue[1:]
			if w.entered[a.port.index] {
				continue
			}
			w.entered[a.port.index] = true
			if !yield(a) {
				return
			}
			if !w.ends(a) {
				w.passThrough(a)
			} else if w.isolating && !a.port.hasPartBehind() {
				w.leave(a.port, a, "") // a shut valve does not part the peers of one port
			}
		}
	}
}

// finish returns the walk's arrivals.
func (w *walk) finish() []*arrival { return slices.Collect(w.arrivals()) }

// passage says whether the walk gets from one port of an element to another.
func (w *walk) passage(from, to *port) passage {
	if w.crossSystems || from == to {
		return surely
	}
	in, entry := w.at(from)
	return in.between(entry, w.sideOf[to.index])
}

// passThrough leaves an element by every port that an arrival can pass to.
func (w *walk) passThrough(a *arrival) {
	w.leave(a.port, a, "") // to its other peers
	if w.isolating && a.port.hasPartBehind() {
		return
	}
	in, entry := w.at(a.port)
	for _, exit := range in.sides {
		passes := surely
		if !w.crossSystems {
			passes = in.between(entry, exit)
		}
		var doubt Doubt
		if passes == perhaps {
			doubt = UnknownCircuit
		}
		passes = min(passes, sureness(a.doubt))
		if passes <= w.passed[exit] {
			continue
		}
		w.passed[exit] = passes
		for _, out := range exit.ports {
			w.leave(out, a, doubt)
		}
	}
}

func sureness(doubt Doubt) passage {
	if doubt == "" {
		return surely
	}
	return perhaps
}

// leave queues an arrival at each peer of p that lies in the direction of the walk.
// The doubt is that of the passage to p.
func (w *walk) leave(p *port, from *arrival, doubt Doubt) {
	doubt = cmp.Or(from.doubt, doubt)
	if sureness(doubt) <= w.left[p.index] {
		return
	}
	w.left[p.index] = sureness(doubt)
	for _, l := range p.links {
		flow, conflict := p.flowAlong(l)
		if l.peer.element == nil || w.way != Connected && (conflict || flow == -int(w.way)) {
			continue
		}
		// Do not go back along the link that led here, which an unknown direction would allow.
		if from.before != nil && p == from.port && l.peer.element == from.via() {
			continue
		}
		next := &arrival{port: l.peer, before: from, doubt: doubt, origin: cmp.Or(from.origin, p)}
		next.afterLoad = from.afterLoad || w.isLoad(p.element)
		if w.way != Connected && flow == 0 {
			next.doubt = cmp.Or(doubt, UnknownDirection)
		}
		if w.shared[l.peer] {
			next.doubt = cmp.Or(next.doubt, OtherFeed)
		}
		if next.doubt != "" && w.certainFirst {
			w.uncertain = append(w.uncertain, next)
		} else {
			w.queue = append(w.queue, next)
		}
	}
}
