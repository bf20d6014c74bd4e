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

// Joins is the result of connect.
type Joins struct {
	Outcome
	Joins    []join     `json:"joins"`
	Ties     []tie      `json:"ties"`
	LeftOpen []leftOpen `json:"left_open"`

	plan    network.Plan
	byPairs bool
}

type join struct {
	Ports    [2]step.ID `json:"ports"`
	Distance *float64   `json:"distance"` // in metres; nil if a port has no position
}

type leftOpen struct {
	Port   step.ID        `json:"port"`
	Reason network.Reason `json:"reason"`
	Other  *step.ID       `json:"other"`
	Detail *string        `json:"detail"`
}

type tie struct {
	Port       step.ID   `json:"port"`
	Candidates []step.ID `json:"candidates"`
}

// NewJoins describes a plan. It is told whether the user has named the pairs.
func NewJoins(outcome Outcome, plan network.Plan, byPairs bool) Joins {
	v := Joins{outcome, []join{}, []tie{}, []leftOpen{}, plan, byPairs}
	for _, j := range plan.Joins {
		described := join{Ports: [2]step.ID{j.A.ID(), j.B.ID()}}
		if !j.Unplaced {
			described.Distance = new(math.Round(float64(j.Distance)*1e9) / 1e9)
		}
		v.Joins = append(v.Joins, described)
	}
	for _, l := range plan.LeftOpen {
		v.LeftOpen = append(v.LeftOpen, leftOpen{l.Port.ID(), l.Reason, unlessZero(l.Other.ID()), unlessZero(l.Detail)})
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
		if j.Unplaced {
			distance = ", at an unknown distance"
		}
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
	v.printWhyOpen(page)
	summary := term.Count(len(v.Joins), "new connection")
	if len(v.Ties) > 0 {
		summary += ", " + term.Count(len(v.Ties), "tie") + " left alone"
	}
	v.print(page, summary)
}

// reasons has a text for each reason, in the order in which they are printed.
var reasons = []struct {
	network.Reason
	text string
}{
	{network.TooFar, "near a port that fits, but beyond --tolerance"},
	{network.Misfit, "touching a port that does not fit"},
	{network.Outdone, "touching a port that has a nearer partner, or a tie"},
	{network.Alone, "with no open port nearby that fits"},
	{network.NoPosition, "without a position; join them with --pair"},
	{network.NoOwner, "without an owner"},
}

func (v Joins) printWhyOpen(page *term.Page) {
	if len(v.Joins)+len(v.Ties)+len(v.LeftOpen) == 0 {
		if v.byPairs {
			page.Line(term.Plain.Of("the ports are connected already"))
		} else {
			page.Line(term.Plain.Of("no port is open; where ports are missing, derive adds them"))
		}
	}
	byReason := map[network.Reason][]network.LeftOpen{}
	for _, l := range v.plan.LeftOpen {
		byReason[l.Reason] = append(byReason[l.Reason], l)
	}
	for _, reason := range reasons {
		if left := byReason[reason.Reason]; len(left) > 0 {
			page.Line(term.Yellow.Of("open "), term.Plain.Of(term.Count(len(left), "port")+" "+reason.text))
			printNearMisses(page, left)
		}
	}
}

// printNearMisses prints the first few pairs that have a detail, each pair once.
func printNearMisses(page *term.Page, left []network.LeftOpen) {
	const most = 10
	printed := map[[2]ifc.Port]bool{}
	for _, l := range left {
		if l.Detail == "" || printed[[2]ifc.Port{l.Other, l.Port}] {
			continue
		}
		if len(printed) == most {
			page.Line(term.Dim.Of("       and more; --format json lists them"))
			return
		}
		printed[[2]ifc.Port{l.Port, l.Other}] = true
		page.Line(term.Plain.Of("       "+portLabel(l.Port)+" and "+portLabel(l.Other)), term.Dim.Of(": "+l.Detail))
	}
}
