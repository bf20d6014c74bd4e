package report

import (
	"cmp"
	"math"
	"slices"

	"github.com/ifcport/ifcport/ifc/geom"
)

// markTaps tells the taps from the ends of each main whose body has not done so.
func (d *document) markTaps() {
	candidates := map[int][]*port{} // for the ends of each segment
	for i := range d.Ports {
		p := &d.Ports[i]
		isOfSegment := p.Element >= 0 && d.Elements[p.Element].Role == roleSegment
		if isOfSegment && p.Position != nil && !p.IsTap && !p.IsOutline {
			candidates[p.Element] = append(candidates[p.Element], p)
		}
	}
	for _, ports := range candidates {
		if len(ports) <= 2 {
			continue
		}
		first, last := endsAmong(ports)
		for _, p := range ports {
			p.IsTap = p != first && p != last
		}
	}
}

func (p *port) point() geom.Vector { return geom.Vector(*p.Position) }

// endsAmong returns the two ports that are likeliest to end a straight segment.
func endsAmong(ports []*port) (first, last *port) {
	ports = outermost(ports)
	allHaveSizes := !slices.ContainsFunc(ports, func(p *port) bool { return p.Nominal == nil })
	var best []float64
	for i, a := range ports {
		for _, b := range ports[:i] {
			evidence := evidenceOfEnds(a, b, allHaveSizes)
			if slices.Compare(evidence, best) > 0 {
				best, first, last = evidence, a, b
			}
		}
	}
	return first, last
}

// outermost keeps a few ports at each end of a long main, so that not all pairs need to be compared.
func outermost(ports []*port) []*port {
	const kept = 8
	if len(ports) <= 2*kept {
		return ports
	}
	awayFrom := func(origin *port) func(a, b *port) int {
		return func(a, b *port) int {
			return cmp.Compare(a.point().Distance(origin.point()), b.point().Distance(origin.point()))
		}
	}
	extreme := slices.MaxFunc(ports, awayFrom(ports[0]))
	sorted := slices.SortedStableFunc(slices.Values(ports), awayFrom(extreme))
	return slices.Concat(sorted[:kept], sorted[len(sorted)-kept:])
}

// evidenceOfEnds gives the reasons to take two ports for the ends, the strongest first: their axes lie
// on the line between them, they are the widest, and they are far apart. Distance alone misleads,
// since a tap near one end can lie farther from the other than that end does.
func evidenceOfEnds(a, b *port, usesSizes bool) []float64 {
	const aligned = 0.9999 // the cosine of less than a degree

	way, _ := b.point().Minus(a.point()).Unit() // it is zero for two ports at one point
	var facesAlong, narrower float64
	if math.Abs(a.axis.Dot(way)) > aligned && math.Abs(b.axis.Dot(way)) > aligned {
		facesAlong = 1
	}
	if usesSizes {
		narrower = math.Round(1000 * min(slices.Max(a.Nominal), slices.Max(b.Nominal))) // in millimetres
	}
	return []float64{facesAlong, narrower, a.point().Distance(b.point())}
}
