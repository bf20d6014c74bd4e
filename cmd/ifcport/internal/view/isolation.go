package view

import (
	"slices"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/term"
	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/federation"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/step"
)

// Isolation is the result of trace --isolate.
type Isolation struct {
	Trace
	Isolated   bool           `json:"isolated"`
	Sides      []isolatedSide `json:"sides"`
	Close      []valve        `json:"close"`
	Passed     []valve        `json:"passed"`
	Gaps       []gap          `json:"gaps"`
	Unsupplied []loss         `json:"unsupplied"`
}

type isolatedSide struct {
	Port     step.ID `json:"port"`
	PortFile string  `json:"port_file,omitzero"`
	Valves   int     `json:"valves"`
	Gaps     int     `json:"gaps"`
	Rejoins  bool    `json:"rejoins"`

	label string
}

// A located object has its storey, so that it can be found in the building.
type located struct {
	Object
	Storey *string `json:"storey"`
}

type valve struct {
	located
	details
	Side     step.ID `json:"side"`
	SideFile string  `json:"side_file,omitzero"`
	Remark   *string `json:"remark"`
	Switch   bool    `json:"switch"`
}

type gap struct {
	Kind network.GapKind `json:"kind"`
	located
	Port step.ID `json:"port"`
	Side step.ID `json:"side,omitzero"`

	PortFile string `json:"port_file,omitzero"`
	SideFile string `json:"side_file,omitzero"`
}

type loss struct {
	located
	details
	Within  bool `json:"within"`
	Certain bool `json:"certain"`
}

func (t Trace) locate(e ifc.Element) located {
	storey, _ := e.Storey()
	name, _ := storey.Name()
	return located{objectIn(t.models, e.Entity), unlessZero(name)}
}

// NewIsolation describes an isolation. Only its tree is narrowed to the listed elements,
// since a part of the valves would not shut the section off.
func NewIsolation(
	models *federation.Models, from ifc.Entity, isolation network.Isolation, isListed func(ifc.Element) bool,
) Isolation {
	v := Isolation{
		Trace:    NewTrace(models, from, network.TraceOptions{}, isolation.Hops, isListed),
		Isolated: isolation.IsCertain(),
		Sides:    []isolatedSide{}, Unsupplied: []loss{},
	}
	v.Gaps = v.describeGaps(isolation.Gaps)
	v.Close = v.describeValves(isolation.Close)
	v.Passed = v.describeValves(isolation.Passed)
	for _, s := range isolation.Sides {
		v.Sides = append(v.Sides, isolatedSide{
			s.Port.ID(), models.Path(s.Port.Entity), s.Valves, s.Gaps, s.Rejoins, v.sideLabel(s.Port),
		})
	}
	for _, l := range isolation.Unsupplied {
		v.Unsupplied = append(v.Unsupplied, loss{v.locate(l.Element), v.detailsAt(l.Port), l.Within, l.Certain})
	}
	return v
}

func (v Isolation) describeValves(valves []network.Valve) []valve {
	described := make([]valve, len(valves))
	for i, one := range valves {
		at := v.detailsAt(one.Port)
		owner, _ := v.models.Element(one.Port)
		if owner != one.Element {
			at.Type = nil // the valve realizes a connection, and the port is a neighbour's
		}
		described[i] = valve{
			v.locate(one.Element), at, one.Side.ID(), v.models.Path(one.Side.Entity), unlessZero(one.Remark), one.Switch,
		}
	}
	return described
}

func (t Trace) describeGaps(gaps []network.Gap) []gap {
	described := make([]gap, len(gaps))
	for i, g := range gaps {
		described[i] = gap{
			g.Kind, t.locate(g.Element), g.Port.ID(), g.Side.ID(),
			t.models.Path(g.Port.Entity), t.models.Path(g.Side.Entity),
		}
	}
	return described
}

var gapTexts = map[network.GapKind]string{
	network.OpenEnd:      "the model ends open here",
	network.ReachesPlant: "plant, reached without a valve",
	network.AgainstFlow:  "the next port states the opposite flow",
}

func printGaps(page *term.Page, gaps []gap) {
	for _, g := range gaps {
		printEntry(page, g.located, remark(term.Yellow, gapTexts[g.Kind]))
	}
}

func (v Isolation) sideLabel(port ifc.Port) string {
	switch port.FlowDirection() {
	case ifc.Sink:
		return "the inlet " + v.models.Label(port.Entity)
	case ifc.Source:
		return "the outlet " + v.models.Label(port.Entity)
	default:
		return "port " + v.models.Label(port.Entity)
	}
}

// Print puts the answer after the tree, which may be long.
func (v Isolation) Print(page *term.Page) {
	v.printTree(page)
	valves, switches := splitSwitches(v.Close)
	printValves(page, "Close", valves)
	printValves(page, "Switch off", switches)
	valves, switches = splitSwitches(v.Passed)
	printValves(page, "In the section, but of no use to close", valves)
	printValves(page, "In the section, but of no use to switch off", switches)
	v.printSides(page)
	v.printLosses(page)
	page.Line()
	v.printInferred(page)
	page.Line(v.verdict())
}

func splitSwitches(all []valve) (valves, switches []valve) {
	for _, one := range all {
		if one.Switch {
			switches = append(switches, one)
		} else {
			valves = append(valves, one)
		}
	}
	return valves, switches
}

func printEntry(page *term.Page, l located, tail ...[]term.Span) {
	head := append([]term.Span{term.Plain.Of("  ")}, l.spans()...)
	printFolded(page, head, "  ", slices.Concat(remark(term.Dim, orElse(l.Storey, "")), slices.Concat(tail...)))
}

func printValves(page *term.Page, heading string, valves []valve) {
	if len(valves) == 0 {
		return
	}
	page.Line()
	page.Line(term.Bold.Of(heading))
	for _, one := range valves {
		printEntry(page, one.located, remark(term.Cyan, one.text(one.Object)))
		if one.Remark != nil {
			page.Line(term.Yellow.Of("    " + *one.Remark))
		}
	}
}

func (v Isolation) printSides(page *term.Page) {
	type sideKey struct {
		file string
		port step.ID
	}
	gaps := map[sideKey][]gap{}
	for _, g := range v.Gaps {
		key := sideKey{g.SideFile, g.Side}
		gaps[key] = append(gaps[key], g)
	}
	for _, side := range v.Sides {
		if side.Valves > 0 && side.Gaps == 0 {
			continue
		}
		page.Line()
		switch {
		case side.Valves > 0:
			page.Line(term.Red.Of("From " + side.label + ", not every way has a valve"))
		case side.Gaps > 0:
			page.Line(term.Red.Of("From " + side.label + " there is no valve"))
		case side.Rejoins:
			page.Line(term.Yellow.Of("From " + side.label + " there is no valve before it meets another side"))
		default:
			page.Line(term.Plain.Of("From " + side.label + " there is no valve, and the run ends closed"))
		}
		printGaps(page, gaps[sideKey{side.PortFile, side.Port}])
	}
}

func (v Isolation) printLosses(page *term.Page) {
	page.Line()
	if len(v.Unsupplied) == 0 {
		page.Line(term.Plain.Of("No other terminal that is connected in the model loses supply"))
		return
	}
	page.Line(term.Bold.Of("Supply is lost at " + term.Count(len(v.Unsupplied), "terminal")))
	for _, l := range v.Unsupplied {
		tail := remark(term.Plain, "beyond the valves")
		if l.Within {
			tail = remark(term.Plain, "in the section")
		}
		if !l.Certain {
			tail = append(tail, term.Yellow.Of("  uncertain"))
		}
		printEntry(page, l.located, remark(term.Cyan, l.text(l.Object)), tail)
	}
}

func (v Isolation) verdict() term.Span {
	has := func(kind network.GapKind) bool {
		return slices.ContainsFunc(v.Gaps, func(g gap) bool { return g.Kind == kind })
	}
	valves, switches := splitSwitches(v.Close)
	switch {
	case v.Isolated && len(valves) == 0:
		return term.Green.Of("Isolated by switching off " + term.Count(len(switches), "device"))
	case v.Isolated:
		return term.Green.Of("Isolated by closing " + term.Count(len(v.Close), "device"))
	case len(v.Close) == 0 && has(network.ReachesPlant):
		return term.Red.Of("Not isolated: the model has no valve between this and the plant")
	case len(v.Close) == 0 && len(v.Gaps) == 0:
		return term.Red.Of("Not isolated: the model connects this to no valve that shuts")
	case len(v.Close) == 0:
		return term.Red.Of("Not isolated: the model ends open before it shows any valve")
	case has(network.OpenEnd):
		return term.Red.Of("Not isolated: the model does not show what lies beyond the open ends")
	case has(network.ReachesPlant):
		return term.Red.Of("Not isolated by valves alone: the plant above is in the section, and must be stopped")
	}
	return term.Yellow.Of("Isolation is not certain; see the remarks above")
}
