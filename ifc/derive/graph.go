package derive

import (
	"iter"
	"math"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/across"
)

// Directions and flows both follow from conservation, on one graph. A node is a
// place where nothing is gained or lost: a joint, or a member that conserves. Each port is
// an edge from its member to its joint, and its flow is positive in that direction, out
// of its owner. Whatever does not conserve, an open end too, is the one node outside.
//
// Take away the edges whose flow is known. Conservation decides one of the others exactly if
// it is a bridge: the only way between the outside, if there is any, and some other nodes.

const outside = 0

type graph struct {
	ends    [][2]int // of each port: its member's node and its joint's
	edgesAt [][]int  // of each node
}

func newGraph(members []*member, ports []*Port) *graph {
	g := &graph{ends: make([][2]int, len(ports)), edgesAt: make([][]int, 1, 1+len(members)+len(ports)/2)}
	for _, m := range members {
		for _, group := range byKind(m.ports) {
			g.attach(group, 0, m.conserves(group))
		}
	}
	seen := make([]bool, len(ports))
	for _, p := range ports {
		if seen[p.index] {
			continue
		}
		joint, isPlain := jointAt(p, seen)
		isBlindSide := len(joint) == 1 && p.owner.isCap && p.owner.endsRun() && !p.isTaken
		g.attach(joint, 1, isPlain && len(joint) > 1 || isBlindSide)
	}
	return g
}

// attach gives one end of each port a new node or, if that would not conserve, the outside.
func (g *graph) attach(ports []*Port, end int, conserves bool) {
	node := outside
	if conserves {
		node = len(g.edgesAt)
		g.edgesAt = append(g.edgesAt, make([]int, 0, len(ports)))
	}
	for _, p := range ports {
		g.ends[p.index][end] = node
		g.edgesAt[node] = append(g.edgesAt[node], p.index)
	}
}

// byKind groups some ports, in their order. A group may be the given list itself.
func byKind(ports []*Port) (groups [][]*Port) {
	if len(ports) > 0 && !slices.ContainsFunc(ports, func(p *Port) bool { return p.Kind != ports[0].Kind }) {
		return [][]*Port{ports}
	}
	places := map[ifc.Kind]int{}
	for _, p := range ports {
		if _, known := places[p.Kind]; !known {
			places[p.Kind] = len(groups)
			groups = append(groups, nil)
		}
		groups[places[p.Kind]] = append(groups[places[p.Kind]], p)
	}
	return groups
}

// jointAt returns the ports that are connected to each other. The joint is not plain if it has
// ports that the graph lacks, ports of several kinds, or both the port of an assembly and that of its part.
func jointAt(first *Port, seen []bool) (joint []*Port, isPlain bool) {
	joint, isPlain = []*Port{first}, true
	seen[first.index] = true
	for i := 0; i < len(joint); i++ {
		p := joint[i]
		isPlain = isPlain && !p.hasOtherPeers && p.Kind == first.Kind
		for _, peer := range p.peers {
			isPlain = isPlain && !across.IsPartOf(p.owner.models, p.Owner, peer.Owner)
			if !seen[peer.index] {
				seen[peer.index] = true
				joint = append(joint, peer)
			}
		}
	}
	return joint, isPlain
}

// inflow returns what an edge's flow brings to one of its two nodes.
func (g *graph) inflow(edge, node int, flow float64) float64 {
	if g.ends[edge][0] == node {
		return -flow
	}
	return flow
}

func (g *graph) across(edge, node int) int { return g.ends[edge][0] + g.ends[edge][1] - node }

// inSeriesWith returns the edges that share a node with this one alone.
func (g *graph) inSeriesWith(edge int) (others []int) {
	for _, node := range g.ends[edge] {
		if edges := g.edgesAt[node]; node != outside && len(edges) == 2 {
			others = append(others, edges[0]+edges[1]-edge)
		}
	}
	return others
}

// A tally sums up the known flows at some nodes.
type tally struct {
	in, out   float64
	ins, outs int
}

func (t *tally) count(inflow float64) {
	switch {
	case inflow > 0:
		t.add(tally{in: inflow, ins: 1})
	case inflow < 0:
		t.add(tally{out: -inflow, outs: 1})
	}
}

func (t *tally) add(other tally) {
	t.in += other.in
	t.out += other.out
	t.ins += other.ins
	t.outs += other.outs
}

// surplus is what must leave by the edges whose flow is not known.
func (t tally) surplus() float64 {
	if math.Abs(t.in-t.out) <= 1e-9*t.in {
		return 0
	}
	return t.in - t.out
}

// A piece is a group of nodes that edges of unknown flow hold together.
type piece struct {
	isClosed bool // it does not have the outside
	total    tally
	known    []int // the edges of known flow at its nodes
	knownAt  []int // the node at which each of those is
	bridges  []bridge
	others   []int // the edges of unknown flow that are no bridges
}

// A bridge is the only edge of unknown flow that leads to some nodes.
type bridge struct {
	edge   int
	behind tally
	// outward is the sign of the edge's flow if that comes from those nodes.
	outward float64
}

// hasOnlyCapsAhead reports whether all the known flows of a closed piece lie behind a bridge.
// Then nothing can flow across it.
func (p *piece) hasOnlyCapsAhead(b bridge) bool { return p.isClosed && b.behind == p.total }

// pieces divides the graph by the flows that are known at the call. The first piece has the outside.
// Most nodes are a piece each, so all use the same lists, which hold only until the next piece.
func (g *graph) pieces(flows []amount) iter.Seq[*piece] {
	flows = slices.Clone(flows)
	return func(yield func(*piece) bool) {
		search := bridgeSearch{graph: g, flows: flows, order: make([]int, len(g.edgesAt))}
		for root := range g.edgesAt {
			if search.order[root] == 0 && !yield(search.from(root)) {
				return
			}
		}
	}
}

// A bridgeSearch is Tarjan's depth-first search. It has a stack of its own, since a run can be very long.
type bridgeSearch struct {
	*graph
	flows   []amount
	order   []int // in which the nodes were reached, from 1
	reached int
	stack   []visit
	found   piece
}

type visit struct {
	node, cameBy int
	next         int // in the node's edges
	earliest     int // the least order that can be reached from here without going back by cameBy
	behind       tally
}

func (s *bridgeSearch) enter(node, cameBy int) visit {
	s.reached++
	s.order[node] = s.reached
	return visit{node: node, cameBy: cameBy, earliest: s.reached}
}

func (s *bridgeSearch) from(root int) *piece {
	found := &s.found
	found.isClosed = root != outside
	found.known, found.knownAt = found.known[:0], found.knownAt[:0]
	found.bridges, found.others = found.bridges[:0], found.others[:0]
	stack := s.stack[:0]
	stack = append(stack, s.enter(root, -1))
	for {
		v := &stack[len(stack)-1]
		if v.next < len(s.edgesAt[v.node]) {
			edge := s.edgesAt[v.node][v.next]
			v.next++
			switch other := s.across(edge, v.node); {
			case s.flows[edge].Valid:
				v.behind.count(s.inflow(edge, v.node, s.flows[edge].Value))
				found.known = append(found.known, edge)
				found.knownAt = append(found.knownAt, v.node)
			case edge == v.cameBy:
			case s.order[other] == 0:
				stack = append(stack, s.enter(other, edge))
			case s.order[other] < s.order[v.node]:
				v.earliest = min(v.earliest, s.order[other])
				found.others = append(found.others, edge)
			}
			continue
		}
		stack = stack[:len(stack)-1]
		if len(stack) == 0 {
			found.total = v.behind
			s.stack = stack
			return found
		}
		parent := &stack[len(stack)-1]
		parent.behind.add(v.behind)
		parent.earliest = min(parent.earliest, v.earliest)
		if v.earliest == s.order[v.node] {
			found.bridges = append(found.bridges, bridge{v.cameBy, v.behind, -s.inflow(v.cameBy, v.node, 1)})
		} else {
			found.others = append(found.others, v.cameBy)
		}
	}
}
