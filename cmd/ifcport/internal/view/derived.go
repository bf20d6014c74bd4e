package view

import (
	"encoding/json"
	"slices"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/term"
	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/derive"
	"github.com/ifcport/ifcport/ifc/export"
	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/step"
)

// Derived is the result of derive: a plan that has been applied.
type Derived struct {
	Outcome
	Plan *derive.Plan
	All  bool // print every finding, and the elements that are not decided
}

type derivedPort struct {
	ID       step.ID     `json:"id"`
	GlobalID string      `json:"global_id"`
	Owner    Object      `json:"owner"`
	Kind     *ifc.Kind   `json:"kind"`
	Position geom.Vector `json:"position"`
	Evidence string      `json:"evidence"`
}

type derivedJoint struct {
	Ports    [2]step.ID `json:"ports"`
	Elements [2]step.ID `json:"elements"`
	Evidence string     `json:"evidence"`
}

type derivedChange struct {
	change
	Step     derive.Step `json:"step"`
	Evidence string      `json:"evidence"`
}

type undecided struct {
	Step     derive.Step `json:"step"`
	Message  string      `json:"message"`
	Cure     string      `json:"cure"`
	Elements []step.ID   `json:"elements"`
}

// MarshalJSON lists each change with its evidence.
func (v Derived) MarshalJSON() ([]byte, error) {
	document := struct {
		Outcome
		Ports       []derivedPort      `json:"ports"`
		Connections []derivedJoint     `json:"connections"`
		Changes     []derivedChange    `json:"changes"`
		Findings    export.FindingList `json:"findings"`
		Undecided   []undecided        `json:"undecided"`
	}{v.Outcome, []derivedPort{}, []derivedJoint{}, []derivedChange{}, v.Plan.Findings, []undecided{}}
	for _, p := range v.Plan.Ports {
		position := p.Position.Value.Rounded(1e6)
		added := derivedPort{p.Port.ID(), p.GlobalID, objectOf(p.Owner.Entity), unlessZero(p.Kind), position, p.Evidence}
		document.Ports = append(document.Ports, added)
	}
	for _, j := range v.Plan.Joints {
		ports, elements := [2]step.ID{j.A.Port.ID(), j.B.Port.ID()}, [2]step.ID{j.A.Owner.ID(), j.B.Owner.ID()}
		document.Connections = append(document.Connections, derivedJoint{ports, elements, j.Evidence})
	}
	for c := range v.Plan.Changes() {
		object := c.Element.Entity
		if c.Port != nil {
			object = c.Port.Port.Entity
		}
		made := change{objectOf(object), c.Target, unlessZero(c.Old), unlessZero(c.New), nil}
		document.Changes = append(document.Changes, derivedChange{made, c.Step, c.Evidence})
	}
	for _, u := range v.Plan.Undecided {
		left := undecided{u.Step, u.Message, cureOf(u), nil}
		for _, e := range u.Elements {
			left.Elements = append(left.Elements, e.ID())
		}
		document.Undecided = append(document.Undecided, left)
	}
	return json.Marshal(document)
}

// Print implements [View].
func (v Derived) Print(page *term.Page) {
	if len(v.Plan.Findings) > 0 {
		findings := Findings{File: v.File, All: slices.Values(v.Plan.Findings), Cures: derive.Cures(), Limit: 5}
		if v.All {
			findings.Limit = 0
		}
		findings.printGroups(page)
	}
	isJoined := make(map[*derive.Port]bool, 2*len(v.Plan.Joints)) // saves asking the model about most ports
	for _, j := range v.Plan.Joints {
		isJoined[j.A] = true
		isJoined[j.B] = true
	}
	owners, open := map[ifc.Element]bool{}, 0
	for _, p := range v.Plan.Ports {
		owners[p.Owner] = true
		if !isJoined[p] && p.Port.IsOpen() {
			open++
		}
	}
	summary := term.Count(len(v.Plan.Ports), "new port")
	if len(v.Plan.Ports) > 0 {
		summary += " on " + term.Count(len(owners), "element") + " (" + term.Number(open) + " open)"
	}
	v.print(page, summary+", "+term.Count(len(v.Plan.Joints), "new connection"))
	page.Table(2, v.totalsByStep())
	if len(v.Plan.Undecided) > 0 {
		page.Line(term.Bold.Of("Not decided:"))
	}
	for _, u := range v.Plan.Undecided {
		page.Line(term.Yellow.Of("  "+u.Message), term.Dim.Of(": "+cureOf(u)))
		if !v.All {
			continue
		}
		for _, e := range u.Elements {
			page.Line(term.Plain.Of("    " + e.String()))
		}
	}
}

func (v Derived) totalsByStep() (rows [][]term.Span) {
	written, removed := map[derive.Step]int{}, map[derive.Step]int{}
	for c := range v.Plan.Changes() {
		if c.New == "" {
			removed[c.Step]++
		} else {
			written[c.Step]++
		}
	}
	for _, s := range derive.Steps() {
		text := term.Count(written[s], "value")
		if removed[s] > 0 {
			text += "; " + term.Number(removed[s]) + " removed, since nothing gives them any more"
		}
		if written[s]+removed[s] > 0 {
			rows = append(rows, []term.Span{term.Plain.Of(string(s)), term.Plain.Of(text)})
		}
	}
	return rows
}

// flagsByOption has the flag for each option that can settle something.
var flagsByOption = map[string]string{
	"Sources": "--source, --sink", "FlowFrom": "--flow-from", "SizeFrom": "--size-from", "Overwrite": "--overwrite",
}

func cureOf(u derive.Undecided) string {
	if u.Option == "" {
		return u.Cure
	}
	return u.Cure + " (" + flagsByOption[u.Option] + ")"
}
