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

// Findings is the result of validate as text, or the doubts of derive. It is not a
// [View], since package export writes its JSON.
type Findings struct {
	File  string
	All   iter.Seq[ifc.Finding]
	Cures map[string]string // by code; each is printed once, below its findings
	Limit int               // how many different messages of one code are printed; 0 for all, each with all its places
	// Model may be nil. If it is given, equal messages are printed once, with their
	// count and the elements that they concern.
	Model *ifc.Model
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
			g = &findingGroup{severity: found.Severity, code: found.Code}
			byCode[key] = g
			groups = append(groups, g)
		}
		g.add(found, f.keyOf(found), f.Limit)
	}
	rank := func(g *findingGroup) int {
		return slices.Index([]step.Severity{step.Error, step.Warning, step.Info}, g.severity)
	}
	slices.SortStableFunc(groups, func(a, b *findingGroup) int { return rank(a) - rank(b) })
	var holders ifc.Holders
	for _, g := range groups {
		f.printGroup(page, g, &holders)
	}
	return tally
}

func (f Findings) keyOf(found ifc.Finding) string {
	if f.Model == nil {
		return found.Message
	}
	return withoutInstances(found)
}

func (f Findings) printGroup(page *term.Page, g *findingGroup, holders *ifc.Holders) {
	printHeading(page, g.severity, g.code, g.count)
	cure, hasCure := f.Cures[g.code]
	rest := g.count
	for _, m := range g.commonest(f.Limit) {
		rest -= m.count
		if m.count == 1 {
			found := m.samples[0]
			message := strings.TrimSuffix(found.Message, "; "+cure)
			where := f.holdersOf(found, message, holders)
			page.Line(term.Dim.Of("  "+lineOf(found.Line)), term.Plain.Of(message), term.Dim.Of(where))
			continue
		}
		page.Line(term.Bold.Of("  "+term.Number(m.count)+" × "), term.Plain.Of(m.text))
		for _, found := range m.samples {
			page.Line(term.Dim.Of("    " + lineOf(found.Line) + instanceOf(found) + f.holdersOf(found, "", holders)))
		}
		printRest(page, "    ", m.count-len(m.samples))
	}
	printRest(page, "  ", rest)
	if hasCure {
		page.Line(term.Green.Of("  cure: " + cure))
	}
	page.Line()
}

// holdersOf returns a text such as `, in IfcValve #12 "V1"`, or "". It leaves out what is printed already.
func (f Findings) holdersOf(found ifc.Finding, printed string, holders *ifc.Holders) string {
	var names []string
	for _, holder := range holders.OfFinding(f.Model, found) {
		if name := holder.String(); !strings.Contains(printed, name) {
			names = append(names, name)
		}
	}
	if len(names) == 0 {
		return ""
	}
	return ", in " + strings.Join(names, " and ")
}

func instanceOf(found ifc.Finding) string {
	if len(found.Entities) == 0 {
		return "no instance"
	}
	return found.Entities[0].String()
}

func printHeading(page *term.Page, severity step.Severity, code string, count int) {
	page.Line(styleOf(severity).Of(string(severity)+" "), term.Bold.Of(code), term.Plain.Of(" ("+term.Number(count)+")"))
}

func lineOf(line int) string {
	if line == 0 {
		return ""
	}
	return fmt.Sprintf("line %d: ", line)
}

func printRest(page *term.Page, indent string, rest int) {
	if rest > 0 {
		page.Line(term.Dim.Of(indent + "and " + term.Number(rest) + " more; --all lists them"))
	}
}
