package view

import (
	"github.com/ifcport/ifcport/cmd/ifcport/internal/term"
	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/step"
)

// Disconnections is the result of disconnect.
type Disconnections struct {
	Outcome
	Removed []disconnection `json:"removed"`

	parted [][2]ifc.Port
}

type disconnection struct {
	Ports    [2]step.ID  `json:"ports"`
	Elements [2]*step.ID `json:"elements"` // nil for a port without an owner
}

// NewDisconnections describes the pairs of ports that are no longer connected.
func NewDisconnections(outcome Outcome, parted [][2]ifc.Port) Disconnections {
	v := Disconnections{outcome, make([]disconnection, len(parted)), parted}
	for i, ports := range parted {
		for end, port := range ports {
			owner, _ := port.Element()
			v.Removed[i].Ports[end] = port.ID()
			v.Removed[i].Elements[end] = unlessZero(owner.ID())
		}
	}
	return v
}

// Print implements [View].
func (v Disconnections) Print(page *term.Page) {
	for _, ports := range v.parted {
		page.Line(term.Yellow.Of("disconnect "), term.Plain.Of(portLabel(ports[0])))
		page.Line(term.Dim.Of("      from "), term.Plain.Of(portLabel(ports[1])))
	}
	v.print(page, term.Count(len(v.Removed), "connection")+" removed")
}
