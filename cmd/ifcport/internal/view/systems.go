package view

import (
	"fmt"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/term"
	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/federation"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/step"
)

// Systems is the result of systems.
type Systems struct {
	File       string         `json:"file"`
	Files      []string       `json:"files,omitzero"` // only if there are several
	Notes      []string       `json:"notes,omitzero"` // on how they fit together
	Systems    []listedSystem `json:"systems"`
	Unassigned *systemFigures `json:"unassigned"` // nil if everything is in a system

	rows   []network.System
	models *federation.Models
}

type listedSystem struct {
	Object
	Parent     *step.ID `json:"parent"`
	ParentFile string   `json:"parent_file,omitzero"`
	SystemType *string  `json:"system_type"`
	systemFigures
}

type systemFigures struct {
	Kinds     []ifc.Kind `json:"kinds"`
	Elements  int        `json:"elements"`
	Terminals int        `json:"terminals"`
	Portless  int        `json:"without_ports"`
	Pieces    int        `json:"pieces"`
	OpenEnds  int        `json:"open_ends"`
	DeadEnds  int        `json:"dead_ends"`
	amount
	Sizes []sizeAmount `json:"sizes"`
}

type amount struct {
	Length     *float64 `json:"length"` // in metres; nil if no segment could be measured
	Segments   int      `json:"segments"`
	Estimated  int      `json:"estimated"`
	Unmeasured int      `json:"unmeasured"`
}

type sizeAmount struct {
	Kind    *ifc.Kind `json:"kind"`
	Size    sizeParts `json:"size"`
	Derived bool      `json:"derived,omitzero"`
	amount
}

// NewSystems describes the rows of a summary.
func NewSystems(models *federation.Models, rows []network.System) Systems {
	v := Systems{
		File: models.First().File().Name(), Files: models.Paths(), Notes: models.NoteTexts(),
		Systems: []listedSystem{}, rows: rows, models: models,
	}
	for _, s := range rows {
		figures := figuresOf(s)
		if !s.Object.IsValid() {
			v.Unassigned = &figures
			continue
		}
		v.Systems = append(v.Systems, listedSystem{
			objectIn(models, s.Object.Entity), unlessZero(s.Parent.ID()), models.Path(s.Parent.Entity),
			unlessZero(s.Object.DistributionType()), figures,
		})
	}
	return v
}

func figuresOf(s network.System) systemFigures {
	figures := systemFigures{
		Kinds: orEmpty(s.Kinds), Elements: s.Elements, Terminals: s.Terminals, Portless: s.Portless,
		Pieces: s.Pieces, OpenEnds: s.OpenEnds, DeadEnds: s.DeadEnds,
		amount: amountOf(s.Total), Sizes: []sizeAmount{},
	}
	for _, size := range s.Sizes {
		parts := sizeParts{Nominal: sidesOf(size.Size)}
		if size.Outer {
			parts = sizeParts{Outer: sidesOf(size.Size)}
		}
		described := sizeAmount{unlessZero(size.Kind), parts, size.Derived, amountOf(size.Amount)}
		figures.Sizes = append(figures.Sizes, described)
	}
	return figures
}

func amountOf(a network.Amount) amount {
	described := amount{nil, a.Segments, a.Estimated, a.Unmeasured}
	if a.Segments == 0 || a.Unmeasured < a.Segments {
		metres := math.Round(float64(a.Length)*1e6) / 1e6
		described.Length = &metres
	}
	return described
}

// Print implements [View].
func (v Systems) Print(page *term.Page) {
	if len(v.rows) > 0 {
		table := v.table(wideLayout)
		if page.Width > 0 && widthOf(table) > page.Width {
			table = v.table(narrowLayout(page.Width))
		}
		page.Table(0, table)
		page.Line()
	}
	page.Line(term.Plain.Of(term.Count(len(v.Systems), "system")))
	for _, s := range v.rows {
		v.printCaveats(page, s)
	}
}

// The limits on the first column leave room for the figures on a narrow page.
const (
	longestSystemName = 28
	deepestSystem     = 6
)

// A systemsLayout fits the table of systems to a page.
type systemsLayout struct {
	titles    []string
	nameWidth int
	kindBelow bool // the kind is below the name, and has no column
}

var wideLayout = systemsLayout{
	titles:    []string{"System", "Kind", "Elements", "Terminals", "Length", "Pieces", "Open ends"},
	nameWidth: longestSystemName,
}

func narrowLayout(pageWidth int) systemsLayout {
	const figuresWidth = 42
	return systemsLayout{
		titles:    []string{"System", "", "Elem.", "Term.", "Length", "Pieces", "Open"},
		nameWidth: min(pageWidth-figuresWidth, longestSystemName),
		kindBelow: true,
	}
}

func (v Systems) table(layout systemsLayout) [][]term.Span {
	var header []term.Span
	for _, title := range layout.titles {
		header = append(header, term.Bold.Of(title))
	}
	table := [][]term.Span{header}
	for _, s := range v.rows {
		table = append(table, layout.rows(s, v.nameOf(s))...)
	}
	alignRight(table, 2)
	return table
}

func widthOf(table [][]term.Span) int {
	const gutter = 2
	total := -gutter
	for _, width := range term.Measure(table) {
		total += width + gutter
	}
	return total
}

func (v Systems) nameOf(s network.System) string {
	if !s.Object.IsValid() {
		return "(no system)"
	}
	name, _ := s.Object.Name()
	return strings.TrimSpace(name + " " + v.models.Label(s.Object.Entity))
}

// rows gives a row of figures, and one for each size. A long name goes on below.
func (l systemsLayout) rows(s network.System, name string) (rows [][]term.Span) {
	indent := strings.Repeat("  ", min(s.Depth, deepestSystem))
	var kinds []string
	for _, kind := range s.Kinds {
		kinds = append(kinds, strings.ToLower(string(kind)))
	}
	kind := strings.TrimSpace(strings.Join(kinds, ", ") + " " + s.Object.DistributionType())
	count := func(n int, isFault bool) term.Span {
		if isFault {
			return term.Yellow.Of(term.Number(n))
		}
		return term.Plain.Of(term.Number(n))
	}
	names := wrapWords(name, l.nameWidth-len(indent))
	if l.kindBelow && kind != "" {
		for _, line := range wrapWords(kind, l.nameWidth-len(indent)-2) {
			names = append(names, "  "+line)
		}
		kind = ""
	}
	ends := s.OpenEnds + s.DeadEnds
	rows = append(rows, []term.Span{
		term.Plain.Of(indent + names[0]), term.Plain.Of(kind),
		count(s.Elements, false), count(s.Terminals, false), term.Plain.Of(lengthText(s.Total)),
		count(s.Pieces, s.Pieces > 1), count(ends, ends > 0),
	})
	for _, rest := range names[1:] {
		rows = append(rows, []term.Span{term.Plain.Of(indent + rest)})
	}
	for _, size := range s.Sizes {
		label := size.Label()
		var kind string
		if len(s.Kinds) > 1 {
			kind = strings.ToLower(string(size.Kind))
		}
		if l.kindBelow {
			label = strings.TrimSpace(kind + " " + label)
			kind = ""
		}
		rows = append(rows, []term.Span{
			term.Dim.Of(indent + "  · " + label), term.Dim.Of(kind), {}, {}, term.Dim.Of(lengthText(size.Amount)),
		})
	}
	return rows
}

// wrapWords returns at least one line. A word that is too long stays whole.
func wrapWords(text string, width int) []string {
	lines := []string{""}
	for word := range strings.FieldsSeq(text) {
		last := &lines[len(lines)-1]
		if *last != "" && utf8.RuneCountInString(*last+" "+word) > width {
			lines = append(lines, word)
		} else {
			*last = strings.TrimSpace(*last + " " + word)
		}
	}
	return lines
}

func lengthText(a network.Amount) string {
	metres := fmt.Sprintf("%.2f m", float64(a.Length))
	switch {
	case a.Segments == 0:
		return "-"
	case a.Unmeasured == a.Segments:
		return "unknown"
	case a.Unmeasured > 0:
		return "> " + metres
	case a.Estimated > 0:
		return "~ " + metres
	}
	return metres
}

// alignRight pads the cells of the columns from the given one on, which hold numbers.
func alignRight(table [][]term.Span, first int) {
	widths := term.Measure(table)
	for _, row := range table {
		for i := first; i < len(row); i++ {
			if row[i].Text != "" {
				row[i].Text = fmt.Sprintf("%*s", widths[i], row[i].Text)
			}
		}
	}
}

func (v Systems) printCaveats(page *term.Page, s network.System) {
	say := func(n int, noun, what string) {
		if n > 0 {
			printFolded(page, []term.Span{term.Plain.Of(v.nameOf(s) + ":")}, "",
				remark(term.Yellow, term.Count(n, noun)+" "+what))
		}
	}
	say(s.Total.Unmeasured, "segment", "of unknown length, not in the sum (>)")
	say(s.Total.Estimated, "segment", "measured only from end to end (~)")
	say(s.DeadEnds, "open end", "without a port (dead ends in check)")
	say(s.Portless, "element", "without ports, and so in no piece")
}
