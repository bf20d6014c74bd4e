package view

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/term"
	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/step"
)

// Findings is the result of validate or check. It streams, since a large model
// can have millions, and so is no [View].
type Findings struct {
	File  string
	All   iter.Seq[ifc.Finding]
	Cures map[string]string // by code; the text says each once
	Limit int               // of findings of one code in the text; 0 for none
}

// Tally counts findings by severity.
type Tally map[step.Severity]int

// String gives such as "2 errors, 1 warning".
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

type finding struct {
	Severity step.Severity `json:"severity"`
	Code     string        `json:"code"`
	Message  string        `json:"message"`
	Entities []step.ID     `json:"entities"`
	Line     *int          `json:"line"`
}

// WriteJSON writes every finding, in one document on one line.
func (f Findings) WriteJSON(w io.Writer) (Tally, error) {
	name, err := json.Marshal(f.File)
	if err != nil {
		return nil, err
	}
	out, tally, separator := bufio.NewWriter(w), Tally{}, ""
	_, _ = fmt.Fprintf(out, `{"file":%s,"findings":[`, name) // a bufio.Writer keeps its error
	for found := range f.All {
		tally[found.Severity]++
		text, err := json.Marshal(finding{found.Severity, found.Code, found.Message, orEmpty(found.Entities), unlessZero(found.Line)})
		if err == nil {
			_, err = out.Write(append([]byte(separator), text...))
		}
		if separator = ","; err != nil {
			return nil, err
		}
	}
	_, _ = out.WriteString("]}\n")
	return tally, out.Flush()
}

type findingGroup struct {
	listed []ifc.Finding
	count  int
}

// Print prints the findings grouped by code, worst first, and a line of totals.
func (f Findings) Print(page *term.Page) Tally {
	tally := Tally{}
	var groups []*findingGroup
	byCode := map[[2]string]*findingGroup{}
	for found := range f.All {
		tally[found.Severity]++
		key := [2]string{string(found.Severity), found.Code}
		g := byCode[key]
		if g == nil {
			g = &findingGroup{}
			byCode[key], groups = g, append(groups, g)
		}
		if g.count++; f.Limit == 0 || g.count <= f.Limit {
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
	page.Line(term.Bold.Of(f.File), term.Plain.Of(": "+tally.String()))
	return tally
}

func (f Findings) printGroup(page *term.Page, g *findingGroup) {
	first := g.listed[0]
	page.Line(styleOf(first.Severity).Of(string(first.Severity)+" "), term.Bold.Of(first.Code), term.Plain.Of(" ("+term.Number(g.count)+")"))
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
