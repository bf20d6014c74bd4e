package network

import "github.com/ifcport/ifcport/ifc"

// HasDirectionConflict reports whether a port's direction contradicts that of a port that it
// is connected to, as the rule direction-conflict finds it. It needs no [Network], so it
// suits a few ports of a large model.
func HasDirectionConflict(p ifc.Port) bool {
	direction := p.FlowDirection()
	if direction != ifc.Source && direction != ifc.Sink {
		return false
	}
	for _, c := range p.Connections() {
		if c.Port == p || c.Port.FlowDirection() != direction {
			continue
		}
		here, there := lonePort(p), lonePort(c.Port)
		if here == nil || there == nil {
			continue
		}
		if _, conflict := here.flowAlong(newLink(here, there)); conflict {
			return true
		}
	}
	return false
}

// lonePort reads a port and its element outside of a network. It is nil for a placeholder.
func lonePort(p ifc.Port) *port {
	reading := readPort(nil, p)
	if reading.owner.IsValid() {
		reading.port.element = &element{Element: reading.owner}
	}
	return reading.port
}
