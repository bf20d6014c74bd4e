package network

import (
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/words"
)

// A starvation follows an isolation beyond the plant that it cuts off: to the radiators of
// a boiler without fuel, or of a heat exchanger without its primary side. The model does
// not say what such plant can do alone, so all that it finds is uncertain.
type starvation struct {
	*supply
	walks   map[Way]*walk
	starved map[plantWay]bool
	// endsAtValves is set for a terminal in a network without a generator. The other plant
	// is then the source, and the terminal's own valves do not cut that off.
	endsAtValves bool
}

// newStarvation starts from the plant within the section.
func (s *supply) newStarvation(arrivals []*arrival) *starvation {
	v := &starvation{supply: s, walks: map[Way]*walk{}, starved: map[plantWay]bool{}}
	isGenerator := func(e *element) bool { return s.of(e).isGenerator() }
	v.endsAtValves = s.of(s.start).role == terminal && !slices.ContainsFunc(s.piece(), isGenerator)
	for _, way := range bothWays {
		v.walks[way] = s.newWalk(way, func(a *arrival) bool {
			in, entry := s.at(a.port)
			return s.inside[entry] || in.endsSupplyAt(entry) || in.renews(entry) != apart
		})
	}
	for _, way := range bothWays {
		for _, a := range arrivals {
			v.cut(a.origin, way)
			v.cut(a.port, way)
		}
	}
	return v
}

// isDrivenAt is true of the fuel, the power and the condenser water of a generator.
func (in *interior) isDrivenAt(own *side) bool {
	isFuel := slices.Contains(words.FuelTypes, own.systemType)
	return in.isGenerator() && (isFuel || own.kind == ifc.Cable || own.systemType == "CONDENSERWATER")
}

// cut notes that nothing arrives at a port any more. If plant depends on that, the search goes on beyond it.
func (v *starvation) cut(at *port, way Way) {
	in, entry := v.at(at)
	key := plantWay{in.element, way}
	depends := in.isDrivenAt(entry) || in.renews(entry) == perhaps && !v.live[key]
	if !depends || v.starved[key] {
		return
	}
	v.starved[key] = true
	for _, p := range v.portsOutside(in.element) {
		_, own := v.at(p)
		switch {
		case p == at || in.isDrivenAt(own) || in.consumesAt(own):
		case own.isLoop():
			v.walks[way].setOut(p)
		default:
			v.walks[Downstream].setOut(p)
		}
	}
}

// terminals returns the ports at which the terminals beyond the plant are reached.
func (v *starvation) terminals() (ports []*port) {
	for _, way := range [...]Way{Upstream, Downstream} { // the first can add to the second
		for a := range v.walks[way].arrivals() {
			in, entry := v.at(a.port)
			if in.consumesAt(entry) && !v.inside[entry] {
				ports = append(ports, a.port)
			}
			v.cut(a.port, way)
		}
	}
	return ports
}
