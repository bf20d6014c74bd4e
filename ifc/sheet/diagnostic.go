package sheet

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/xuri/excelize/v2"

	"github.com/ifcport/ifcport/step"
)

// Diagnostic says why a cell is refused, left out or cut.
type Diagnostic struct {
	// Severity is [step.Error] for a cell that stops the whole sheet, and
	// [step.Warning] for one that is left out.
	Severity    step.Severity
	Worksheet   string // "" in CSV
	Row, Column int    // from 1; 0 for a whole worksheet
	Message     string // names the cell and gives the reason
	// Err is the reason for an error, to match with [errors.Is], and nil for a warning.
	// JSON leaves it out, since Message has its text.
	Err error `json:"-"`
}

// A place is a cell, counted from 0.
type place struct {
	grid        *grid
	row, column int
	header      string
}

func (at place) String() string {
	letter, _ := excelize.ColumnNumberToName(at.column + 1)
	text := fmt.Sprintf("row %d, column %s", at.row+1, letter)
	if at.header != "" {
		text += " (" + at.header + ")"
	}
	if at.grid.title != "" {
		text = at.grid.title + ", " + text
	}
	return text
}

type diagnostics struct {
	list     []Diagnostic
	warnings map[place]int // counted by column
}

func (d *diagnostics) report(severity step.Severity, at place, reason string, err error) {
	d.list = append(d.list, Diagnostic{
		Severity:  severity,
		Worksheet: at.grid.title,
		Row:       at.row + 1,
		Column:    at.column + 1,
		Message:   at.String() + ": " + reason,
		Err:       err,
	})
}

func (d *diagnostics) refuse(at place, reason error) {
	d.report(step.Error, at, reason.Error(), reason)
}

// warningsPerColumn limits the warnings of one column. After a model has been
// exported again, every id of a sheet without a baseline differs, and those warnings
// would hide the others.
const warningsPerColumn = 5

func (d *diagnostics) warn(at place, reason string) {
	column := place{grid: at.grid, column: at.column}
	if d.warnings == nil {
		d.warnings = map[place]int{}
	}
	d.warnings[column]++
	switch count := d.warnings[column]; {
	case count <= warningsPerColumn:
		d.report(step.Warning, at, reason, nil)
	case count == warningsPerColumn+1:
		d.report(step.Warning, at, "likewise; the rest of this column's warnings are left out", nil)
	}
}

// warnOfGrid warns of a whole CSV file or worksheet.
func (d *diagnostics) warnOfGrid(g *grid, reason string) {
	if g.title != "" {
		reason = g.title + ": " + reason
	}
	d.list = append(d.list, Diagnostic{Severity: step.Warning, Worksheet: g.title, Message: reason})
}

func (d *diagnostics) hasErrors() bool {
	return slices.ContainsFunc(d.list, func(d Diagnostic) bool { return d.Severity == step.Error })
}

// sorted returns the diagnostics in the order of their cells.
func (d *diagnostics) sorted(grids []*grid) []Diagnostic {
	order := map[string]int{}
	for i, g := range grids {
		order[g.title] = i
	}
	slices.SortStableFunc(d.list, func(x, y Diagnostic) int {
		return cmp.Or(order[x.Worksheet]-order[y.Worksheet], x.Row-y.Row, x.Column-y.Column)
	})
	return d.list
}
