package view

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/term"
	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/step"
)

// Outcome says what became of an edited model.
type Outcome struct {
	File   string  `json:"file"`
	Output *string `json:"output"` // nil if nothing was written
	DryRun bool    `json:"dry_run"`
}

func (o Outcome) print(page *term.Page, summary string) {
	switch {
	case o.DryRun:
		summary += "; dry run, nothing written"
	case o.Output != nil:
		summary += "; wrote " + *o.Output
	}
	page.Line(term.Bold.Of(summary))
}

// Changes is the result of set and apply.
type Changes struct {
	Outcome
	Changes []change `json:"changes"`
}

type change struct {
	Object
	Target string  `json:"target"`
	Old    *string `json:"old"`
	New    *string `json:"new"`
}

// NewChanges describes some changes.
func NewChanges(outcome Outcome, changes []ifc.Change) Changes {
	v := Changes{outcome, make([]change, len(changes))}
	for i, c := range changes {
		v.Changes[i] = change{objectOf(c.Object.Entity), c.Target, unlessZero(c.Old), unlessZero(c.New)}
	}
	return v
}

// Print implements [View].
func (v Changes) Print(page *term.Page) {
	for i, c := range v.Changes {
		if i == 0 || c.ID != v.Changes[i-1].ID {
			page.Line(c.spans()...)
		}
		before, after := orElse(c.Old, "unset"), orElse(c.New, "unset")
		page.Line(term.Plain.Of("  "+c.Target+": "), term.Dim.Of(before), term.Plain.Of(" → "), term.Green.Of(after))
	}
	v.print(page, term.Count(len(v.Changes), "change"))
}

// Joins is the result of connect.
type Joins struct {
	Outcome
	Joins []join `json:"joins"`
	Ties  []tie  `json:"ties"`

	plan network.Plan
}

type join struct {
	Ports    [2]step.ID `json:"ports"`
	Distance float64    `json:"distance"` // in metres
}

type tie struct {
	Port       step.ID   `json:"port"`
	Candidates []step.ID `json:"candidates"`
}

// NewJoins describes a plan.
func NewJoins(outcome Outcome, plan network.Plan) Joins {
	v := Joins{outcome, []join{}, []tie{}, plan}
	for _, j := range plan.Joins {
		v.Joins = append(v.Joins, join{[2]step.ID{j.A.ID(), j.B.ID()}, math.Round(float64(j.Distance)*1e9) / 1e9})
	}
	for _, t := range plan.Ties {
		candidates := []step.ID{}
		for _, port := range t.Candidates {
			candidates = append(candidates, port.ID())
		}
		v.Ties = append(v.Ties, tie{t.Port.ID(), candidates})
	}
	return v
}

func portLabel(port ifc.Port) string {
	if owner, ok := port.Element(); ok {
		return "port " + port.ID().String() + " of " + owner.String()
	}
	return "port " + port.ID().String()
}

// Print implements [View].
func (v Joins) Print(page *term.Page) {
	for _, j := range v.plan.Joins {
		distance := fmt.Sprintf(", %.1f mm apart", j.Distance*1000)
		page.Line(term.Green.Of("join "), term.Plain.Of(portLabel(j.A)+" and "+portLabel(j.B)), term.Dim.Of(distance))
	}
	for _, t := range v.plan.Ties {
		var names []string
		for _, port := range t.Candidates {
			names = append(names, port.ID().String())
		}
		// A tie has no candidates if there are too many to list.
		candidates := cmp.Or(strings.Join(names, " as to "), "a crowd of ports as to one")
		message := portLabel(t.Port) + " is as near to " + candidates + "; choose with --pair"
		page.Line(term.Yellow.Of("tie  "), term.Plain.Of(message))
	}
	summary := term.Count(len(v.Joins), "new connection")
	if len(v.Ties) > 0 {
		summary += ", " + term.Count(len(v.Ties), "tie") + " left alone"
	}
	v.print(page, summary)
}
