package view

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/term"
	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/step"
)

// Findings is the result of validate or check as text. It is not a [View], since
// package export writes its JSON.
type Findings struct {
	File  string
	All   iter.Seq[ifc.Finding]
	Cures map[string]string // by code; each is printed once, below its findings
	Limit int               // how many findings of one code are printed; 0 for all
}

// Tally counts findings by severity.
type Tally map[step.Severity]int

// String returns a text such as "2 errors, 1 warning".
func (t Tally) String() string {
	if len(t) == 0 {
		return "no findings"
	}
	text := term.Count(t[step.Error], "error") + ", " + term.Count(t[step.Warning], "warning")
	if t[step.Info] > 0 {
		text += ", " + term.Count(t[step.Info], "note")
	}
	return text
}

// Counting yields the same findings, and adds each to the tally as it passes.
func (t Tally) Counting(findings iter.Seq[ifc.Finding]) iter.Seq[ifc.Finding] {
	return func(yield func(ifc.Finding) bool) {
		for finding := range findings {
			t[finding.Severity]++
			if !yield(finding) {
				return
			}
		}
	}
}

type findingGroup struct {
	listed []ifc.Finding
	count  int
}

// Print prints the findings grouped by code, worst first, and a line of totals.
func (f Findings) Print(page *term.Page) Tally {
	tally := f.printGroups(page)
	page.Line(term.Bold.Of(f.File), term.Plain.Of(": "+tally.String()))
	return tally
}

func (f Findings) printGroups(page *term.Page) Tally {
	tally := Tally{}
	var groups []*findingGroup
	byCode := map[[2]string]*findingGroup{}
	for found := range tally.Counting(f.All) {
		key := [2]string{string(found.Severity), found.Code}
		g := byCode[key]
		if g == nil {
			g = &findingGroup{}
			byCode[key] = g
			groups = append(groups, g)
		}
		g.count++
		if f.Limit == 0 || g.count <= f.Limit {
			g.listed = append(g.listed, found)
		}
	}
	rank := func(g *findingGroup) int {
		return slices.Index([]step.Severity{step.Error, step.Warning, step.Info}, g.listed[0].Severity)
	}
	slices.SortStableFunc(groups, func(a, b *findingGroup) int { return rank(a) - rank(b) })
	for _, g := range groups {
		f.printGroup(page, g)
	}
	return tally
}

func (f Findings) printGroup(page *term.Page, g *findingGroup) {
	first := g.listed[0]
	severity := styleOf(first.Severity).Of(string(first.Severity) + " ")
	page.Line(severity, term.Bold.Of(first.Code), term.Plain.Of(" ("+term.Number(g.count)+")"))
	cure, hasCure := f.Cures[first.Code]
	for _, found := range g.listed {
		place := "  "
		if found.Line > 0 {
			place = fmt.Sprintf("  line %d: ", found.Line)
		}
		page.Line(term.Dim.Of(place), term.Plain.Of(strings.TrimSuffix(found.Message, "; "+cure)))
	}
	if rest := g.count - len(g.listed); rest > 0 {
		page.Line(term.Dim.Of("  and " + term.Number(rest) + " more; --all lists them"))
	}
	if hasCure {
		page.Line(term.Green.Of("  cure: " + cure))
	}
	page.Line()
}
