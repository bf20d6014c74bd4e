package derive

import (
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/psets"
)

// A director works out directions. It holds each as a flow of 1 or -1 in the graph.
type director struct {
	*deriver
	signs    []amount
	why      []string
	isStart  []bool // the user has named the port or its owner
	disputed []bool // it is part of a contradiction, which has been reported

	passedOver map[*Port]bool // its owner is named, which does not tell the direction of this port
}

func signOf(direction ifc.Direction) amount {
	switch direction {
	case ifc.Source:
		return psets.Some(1.0)
	case ifc.Sink:
		return psets.Some(-1.0)
	default:
		return amount{}
	}
}

func directionOf(sign amount) ifc.Direction {
	switch {
	case sign.Value > 0:
		return ifc.Source
	case sign.Value < 0:
		return ifc.Sink
	}
	return ""
}

func (d *deriver) deriveDirections() {
	d.graph = newGraph(d.members, d.ports)
	count := len(d.ports)
	r := &director{
		deriver: d, signs: make([]amount, count), why: make([]string, count),
		isStart: make([]bool, count), disputed: make([]bool, count), passedOver: map[*Port]bool{},
	}
	for _, p := range d.ports {
		r.signs[p.index] = signOf(ifc.Direction(d.given(p, directionAttribute)))
	}
	r.takeStarts(ofOnePort)
	for _, p := range d.ports {
		direction, evidence := p.impliedDirection()
		r.offer(p, signOf(direction), evidence)
	}
	r.conserve()
	r.takeStarts(ofSeveralPorts)
	r.conserve()
	r.followHeads()
	r.takeDiffusers()
	r.conserve()
	r.followHeads()

	for _, p := range d.ports {
		if r.disputed[p.index] && r.why[p.index] != "" {
			r.signs[p.index] = amount{}
		}
		p.direction = directionOf(r.signs[p.index])
		d.setAttribute(p, directionAttribute, string(p.direction), r.why[p.index])
	}
	d.reportRings(Directions, r.signs)
	r.leaveUndirected()
}

// offer gives a direction to a port that has none.
func (r *director) offer(p *Port, sign amount, evidence string) {
	if sign.Valid && !r.signs[p.index].Valid && !r.disputed[p.index] {
		r.signs[p.index] = sign
		r.why[p.index] = evidence
	}
}

// takeDiffusers makes the port of a diffuser a sink, unless a terminal of its run is known to extract.
func (r *director) takeDiffusers() {
	isDuct := func(p *Port) bool { return p.Kind == ifc.Duct }
	extracts := func(p *Port) bool { return p.owner.isTerminal && r.signs[p.index].Value > 0 }
	for run := range r.runs(reach{isDuct, (*member).staysInSystem, sameKind}) {
		if slices.ContainsFunc(run.ports, extracts) {
			continue
		}
		for _, p := range run.ports {
			if !r.signs[p.index].Valid && p.isBareDiffuser() {
				r.offer(p, signOf(ifc.Sink), "a diffuser takes air in")
			}
		}
	}
}

// conserve reports the contradictions, and directs what the known directions decide.
func (r *director) conserve() {
	for p := range r.graph.pieces(r.signs) {
		if p.isOneWay() {
			r.dispute(p)
		}
		r.directBridges(p, "it follows from the directions around it")
	}
}

// isOneWay is true of a closed piece that flow only enters, or only leaves.
func (p *piece) isOneWay() bool {
	return p.isClosed && p.total.ins*p.total.outs == 0 && p.total.ins+p.total.outs > 1
}

// directBridges directs each bridge that has only inflows behind it, or only outflows.
func (r *director) directBridges(p *piece, evidence string) {
	if p.isOneWay() {
		return
	}
	for _, b := range p.bridges {
		surplus := b.behind.onlySign()
		if surplus == 0 && p.isClosed && b.behind != (tally{}) {
			surplus = -tally{ins: p.total.ins - b.behind.ins, outs: p.total.outs - b.behind.outs}.onlySign()
		}
		if p.hasOnlyCapsAhead(b) {
			surplus = 0
		}
		r.offer(r.ports[b.edge], amount{Value: surplus * b.outward, Valid: surplus != 0}, evidence)
	}
}

// onlySign is 1 if there are only inflows, -1 if there are only outflows, and else 0.
func (t tally) onlySign() float64 {
	return float64(min(t.ins, 1) - min(t.outs, 1))
}

// dispute reports a piece that flow only enters, or only leaves.
func (r *director) dispute(p *piece) {
	isNew := false
	for _, edge := range slices.Concat(p.known, p.edges()) {
		isNew = isNew || !r.disputed[edge]
		r.disputed[edge] = true
	}
	if !isNew {
		return
	}
	verb := "flow comes from %s, and has no way out"
	if p.total.ins == 0 {
		verb = "flow goes to %s, and has no way in"
	}
	r.reportAt(Directions, CodeContradiction, verb, p.known)
}

// edges returns those of unknown flow.
func (p *piece) edges() []int {
	edges := slices.Clone(p.others)
	for _, b := range p.bridges {
		edges = append(edges, b.edge)
	}
	return edges
}

// leaveUndirected does not count the ports that lead only to caps, where nothing flows.
func (r *director) leaveUndirected() {
	isDead := make([]bool, len(r.ports))
	for p := range r.graph.pieces(r.signs) {
		for _, b := range p.bridges {
			isDead[b.edge] = b.behind == tally{} || p.hasOnlyCapsAhead(b)
		}
	}
	staysBothWays := func(p *Port) bool {
		return p.present(directionAttribute) == string(ifc.SourceAndSink) && !r.Overwrite
	}
	r.leaveUndecided(Directions, "port", "no direction", nameStart, func(p *Port) bool {
		return p.direction == "" && p.Kind != ifc.CableCarrier && !isDead[p.index] && !staysBothWays(p)
	})
	r.leaveUndecided(Directions, "port", "no direction on the named equipment", namePorts, func(p *Port) bool {
		return p.direction == "" && r.passedOver[p]
	})
	r.leaveUndecided(Directions, "port", "the direction SOURCEANDSINK", overwrite, staysBothWays)
}
