package network

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/across"
	"github.com/ifcport/ifcport/psets"
)

// A census counts members and ports into the systems that they are in, and into those above them.
type census struct {
	*Network
	tallies map[ifc.Object]*tally   // the zero Object has what is in no system
	lineage map[ifc.Object][]*tally // of a system and all those above it
	// runs groups the ducts, pipes and cables that are connected, with what sits in them.
	// Exporters often put a fitting or a valve in another system or none, which breaks nothing.
	runs partition
}

type tally struct {
	System
	nodes                   partition
	ports                   []*port
	conduitKinds, portKinds map[ifc.Kind]bool
	sizes, outerSizes       amounts
}

func newCensus(n *Network) *census {
	c := &census{n, map[ifc.Object]*tally{}, map[ifc.Object][]*tally{}, partition{}}
	for i, isInRun := range mapParallel(n.elements, liesInRun) {
		if isInRun {
			c.runs.add(n.elements[i])
		}
	}
	for _, p := range n.ports {
		for _, l := range p.links {
			c.runs.join(p.element, l.peer.element)
		}
	}
	return c
}

// liesInRun is false of a terminal, or else a break in a flow would be bridged by its return.
func liesInRun(e *element) bool {
	r := roleOf(e.Element, len(e.ports))
	return r != terminal && (r != plant || len(e.Systems()) == 0)
}

// node returns what stands for an element when pieces are counted.
func (c *census) node(e *element) *element {
	if c.runs[e] == nil {
		return e
	}
	return c.runs.root(e)
}

// talliesOf returns, each once, those of some systems and of all above them.
func (c *census) talliesOf(systems []ifc.Object) (tallies []*tally) {
	if len(systems) == 0 {
		return c.lineageOf(ifc.Object{})
	}
	seen := map[*tally]bool{}
	for _, system := range systems {
		for _, t := range c.lineageOf(system) {
			if !seen[t] {
				seen[t] = true
				tallies = append(tallies, t)
			}
		}
	}
	return tallies
}

func (c *census) lineageOf(system ifc.Object) []*tally {
	if c.lineage[system] != nil {
		return c.lineage[system]
	}
	seen := map[ifc.Object]bool{}
	for queue := []ifc.Object{system}; len(queue) > 0; queue = queue[1:] {
		next := queue[0]
		if seen[next] {
			continue
		}
		seen[next] = true
		if c.tallies[next] == nil {
			c.tallies[next] = &tally{
				nodes:        partition{},
				conduitKinds: map[ifc.Kind]bool{},
				portKinds:    map[ifc.Kind]bool{},
				sizes:        amounts{},
				outerSizes:   amounts{},
			}
		}
		c.lineage[system] = append(c.lineage[system], c.tallies[next])
		queue = append(queue, across.SuperSystems(c.models, next)...)
	}
	return c.lineage[system]
}

func (c *census) addMember(m member) {
	var withWhole []*tally // where its length is counted already
	if m.whole != nil {
		withWhole = c.talliesOf(m.whole.systems)
	}
	for _, t := range c.talliesOf(m.systems) {
		t.Elements++
		if m.isTerminal {
			t.Terminals++
		}
		if m.isDeadEnd {
			t.DeadEnds++
		}
		if m.node == nil {
			t.Portless++
		} else {
			t.nodes.add(c.node(m.node))
		}
		if m.kind != "" {
			t.conduitKinds[m.kind] = true
		}
		isCounted := m.whole != nil && (len(m.systems) == 0 || slices.Contains(withWhole, t))
		if m.isSegment && !isCounted {
			t.addSegment(m)
		}
	}
	for _, p := range m.ports {
		if len(p.systems) == 0 && !p.open {
			if m.node.isHub() {
				continue // its peer joins the two
			}
			p.systems = m.systems // it still joins its owner to the rest
		}
		c.addPort(p)
	}
}

func (c *census) addPort(p memberPort) {
	for _, t := range c.talliesOf(p.systems) {
		t.ports = append(t.ports, p.port)
		if p.open {
			t.OpenEnds++
		}
		if p.kind != "" {
			t.portKinds[p.kind] = true
		}
	}
}

// amounts holds the amount of each kind and size. Each key has a zero Amount.
type amounts map[SizeAmount]*Amount

func (a amounts) of(key SizeAmount) *Amount {
	if a[key] == nil {
		a[key] = &Amount{}
	}
	return a[key]
}

func (a amounts) sorted() (sizes []SizeAmount) {
	for size, amount := range a {
		size.Amount = *amount
		sizes = append(sizes, size)
	}
	slices.SortFunc(sizes, compareSizes)
	return sizes
}

func (t *tally) addSegment(m member) {
	outer := SizeAmount{Kind: m.kind, Size: asListed(m.measure.Size.Outer)}
	outer.Outer = outer.Size != ifc.Size{}
	key := SizeAmount{Kind: m.kind, Size: asListed(m.measure.Size.Nominal), Derived: m.measure.Size.Derived}
	if key.Size == (ifc.Size{}) {
		key = outer
	}
	for _, amount := range [...]*Amount{&t.Total, t.sizes.of(key), t.outerSizes.of(outer)} {
		amount.Segments++
		amount.Length += m.measure.Length
		if m.measure.Estimated {
			amount.Estimated++
		}
		if m.measure.Length == 0 {
			amount.Unmeasured++
		}
	}
}

// asListed rounds to a tenth of a millimetre and puts the longer side first, so that one product is one size.
func asListed(size ifc.Size) ifc.Size {
	rounded := func(l psets.Optional[psets.Length]) psets.Optional[psets.Length] {
		l.Value = psets.Length(math.Round(float64(l.Value)*1e4) / 1e4)
		return l
	}
	if size.Height.Valid && size.Height.Value > size.Width.Value {
		size.Width, size.Height = size.Height, size.Width
	}
	return ifc.Size{Width: rounded(size.Width), Height: rounded(size.Height)}
}

func (c *census) summary(t *tally) System {
	s := t.System
	s.Kinds = slices.Sorted(maps.Keys(t.conduitKinds))
	if len(s.Kinds) == 0 {
		s.Kinds = slices.Sorted(maps.Keys(t.portKinds))
	}
	s.Sizes = t.sizes.sorted()
	s.OuterSizes = t.outerSizes.sorted()
	s.Pieces = c.countPieces(t)
	return s
}

// compareSizes puts an unknown size last, and of equal ones the stated before the derived and the outer.
func compareSizes(a, b SizeAmount) int {
	key := func(s SizeAmount) []psets.Length {
		width := cmp.Or(s.Size.Width.Value, psets.Length(math.Inf(1)))
		switch {
		case s.Outer:
			return []psets.Length{width, s.Size.Height.Value, 2}
		case s.Derived:
			return []psets.Length{width, s.Size.Height.Value, 1}
		}
		return []psets.Length{width, s.Size.Height.Value}
	}
	return cmp.Or(cmp.Compare(a.Kind, b.Kind), slices.Compare(key(a), key(b)))
}

func (c *census) countPieces(t *tally) int {
	for _, p := range t.ports {
		for _, l := range p.links {
			own, other := c.node(p.element), c.node(l.peer.element)
			if t.nodes[own] != nil && c.runs[other] != nil {
				t.nodes.add(other)
			}
			t.nodes.join(own, other)
		}
	}
	pieces := 0
	for e, parent := range t.nodes {
		if e == parent {
			pieces++
		}
	}
	return pieces
}

// A partition divides some elements into groups. It maps each to another of its group,
// and the root of a group to itself.
type partition map[*element]*element

func (p partition) add(e *element) { p[e] = cmp.Or(p[e], e) }

func (p partition) root(e *element) *element {
	for p[e] != e {
		p[e] = p[p[e]]
		e = p[e]
	}
	return e
}

// join merges the groups of two elements, if both have been added.
func (p partition) join(a, b *element) {
	if p[a] != nil && p[b] != nil {
		p[p.root(a)] = p.root(b)
	}
}
