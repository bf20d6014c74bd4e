package derive

import "iter"

// A run is a group of ports that lack some value, and that lead to each other.
type run struct {
	ports   []*Port
	borders []*Port // those next to it that have the value
}

// A reach says how far a run goes.
type reach struct {
	lacks  func(*Port) bool
	passes func(*member) bool    // whether it goes on from one port of a member to the others
	links  func(a, b *Port) bool // whether it goes from one port to a neighbour at all
}

// runs yields each run. The caller may give its ports the value.
func (d *deriver) runs(r reach) iter.Seq[run] {
	return func(yield func(run) bool) {
		seen := make([]bool, len(d.ports))
		for _, first := range d.ports {
			if seen[first.index] || !r.lacks(first) {
				continue
			}
			seen[first.index] = true
			if !yield(r.runFrom(first, seen)) {
				return
			}
		}
	}
}

func (r reach) runFrom(first *Port, seen []bool) run {
	found := run{ports: []*Port{first}}
	passed := map[*member]bool{}
	visit := func(from *Port, neighbours []*Port) {
		for _, next := range neighbours {
			switch {
			case !r.links(from, next):
			case !r.lacks(next):
				found.borders = append(found.borders, next)
			case !seen[next.index]:
				seen[next.index] = true
				found.ports = append(found.ports, next)
			}
		}
	}
	for done := 0; done != len(found.ports); done++ { // the list grows meanwhile
		p := found.ports[done]
		visit(p, p.peers)
		if !passed[p.owner] && r.passes(p.owner) {
			passed[p.owner] = true
			visit(p, p.owner.ports)
		}
	}
	return found
}

// onlyValue returns the value that all the ports have, or "" if they differ or there are none.
func onlyValue[T ~string](ports []*Port, valueOf func(*Port) T) (only T) {
	for i, p := range ports {
		if i > 0 && valueOf(p) != only {
			return ""
		}
		only = valueOf(p)
	}
	return only
}
