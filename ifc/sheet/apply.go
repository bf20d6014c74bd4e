package sheet

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/xuri/excelize/v2"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/ifc/internal/guard"
	"github.com/ifcport/ifcport/ifc/shape"
	"github.com/ifcport/ifcport/step"
)

// ApplyOptions adjusts [Book.Apply].
type ApplyOptions struct {
	// Decimal is the sheet's decimal mark, ',' or '.'. If it is 0, the mark is
	// inferred from the sheet's numbers. Any other is refused with [ifc.ErrBadValue].
	Decimal rune
	// File is the value in the file column of the rows to take. By default, a sheet
	// of several models gives the rows with the model's name, and any other sheet
	// gives all its rows.
	File string
}

// Result is what [Book.Apply] has done.
type Result struct {
	Changes     []ifc.Change
	Diagnostics []Diagnostic // in the order of the cells
}

// Diagnostic says why a cell is refused or left out.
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

// The errors of applying a sheet.
var (
	// ErrBadCells comes from [Book.Apply] with at least one diagnostic that is an error.
	ErrBadCells = errors.New("the sheet has bad cells")
	// ErrAmbiguousFile matches the error of [Book.Apply] if the file column does not
	// tell which rows are the model's. [ApplyOptions.File] settles that.
	ErrAmbiguousFile = errors.New("it is not clear which rows are the model's")
	// ErrAmbiguousNumber matches the [Diagnostic.Err] of a cell such as "1,200" in a
	// sheet that does not show its decimal mark. [ApplyOptions.Decimal] settles that.
	ErrAmbiguousNumber = errors.New("the number is ambiguous")
)

// Apply writes the cells that differ from the model into it: all of them or, if
// it returns an error, none. With [ErrBadCells], the result lists every bad cell.
// It stops with the context's error once that is done.
func (b *Book) Apply(ctx context.Context, model *ifc.Model, options ApplyOptions) (Result, error) {
	if err := cmp.Or(guard.Context(ctx), guard.Model(model)); err != nil {
		return Result{}, err
	}
	if b == nil {
		return Result{}, errors.New("there is no book")
	}
	if options.Decimal != 0 && options.Decimal != ',' && options.Decimal != '.' {
		return Result{}, errkind.Errorf(ifc.ErrBadValue,
			"the decimal mark is %q, expected a comma or a point", options.Decimal)
	}
	file, err := b.chooseFile(model.File().Name(), options.File)
	if err != nil {
		return Result{}, err
	}
	r := &reconciler{
		model: model, shapes: shape.NewReader(model), decimal: options.Decimal, file: file,
		assigned: map[assignmentKey]int{}, warnings: map[place]int{},
	}
	for _, g := range b.grids {
		if err := r.compareGrid(ctx, g); err != nil {
			return Result{}, err
		}
	}
	changes, err := r.commit(ctx)
	b.sort(r.diagnostics)
	return Result{Changes: changes, Diagnostics: r.diagnostics}, err
}

// sort puts diagnostics in the order of their cells.
func (b *Book) sort(diagnostics []Diagnostic) {
	order := map[string]int{}
	for i, g := range b.grids {
		order[g.title] = i
	}
	slices.SortStableFunc(diagnostics, func(x, y Diagnostic) int {
		return cmp.Or(order[x.Worksheet]-order[y.Worksheet], x.Row-y.Row, x.Column-y.Column)
	})
}

// A reconciler compares a book with a model, and collects an assignment for each
// cell that differs.
type reconciler struct {
	model   *ifc.Model
	shapes  *shape.Reader
	decimal rune
	file    string // of the rows to take; "" for all

	assignments []ifc.Assignment
	places      []place               // the cell of each assignment
	assigned    map[assignmentKey]int // indexes into assignments
	diagnostics []Diagnostic
	warnings    map[place]int // counted by column
}

type assignmentKey struct {
	object ifc.Object
	target string
}

// commit makes the assignments, and undoes them if any cell is bad. It tries them
// even if a bad cell is known already, so that one run lists them all.
func (r *reconciler) commit(ctx context.Context) ([]ifc.Change, error) {
	var changes []ifc.Change
	err := r.model.File().Atomically(func() (err error) {
		changes, err = r.model.Apply(r.assignments...)
		if refused, ok := errors.AsType[*ifc.RefusedError](err); ok {
			for _, a := range refused.Assignments {
				r.refuse(r.places[a.Index], a.Reason)
			}
		}
		if slices.ContainsFunc(r.diagnostics, func(d Diagnostic) bool { return d.Severity == step.Error }) {
			return ErrBadCells
		}
		return cmp.Or(err, guard.Context(ctx))
	})
	if err != nil {
		return nil, err
	}
	return changes, nil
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

func (r *reconciler) report(severity step.Severity, at place, reason string, err error) {
	r.diagnostics = append(r.diagnostics, Diagnostic{
		Severity:  severity,
		Worksheet: at.grid.title,
		Row:       at.row + 1,
		Column:    at.column + 1,
		Message:   at.String() + ": " + reason,
		Err:       err,
	})
}

func (r *reconciler) refuse(at place, reason error) { r.report(step.Error, at, reason.Error(), reason) }

// warningsPerColumn limits the warnings of one column. After a model has been
// exported again, every id of an older sheet differs, and those warnings would
// hide the others.
const warningsPerColumn = 5

func (r *reconciler) warn(at place, reason string) {
	column := place{grid: at.grid, column: at.column}
	r.warnings[column]++
	switch count := r.warnings[column]; {
	case count <= warningsPerColumn:
		r.report(step.Warning, at, reason, nil)
	case count == warningsPerColumn+1:
		r.report(step.Warning, at, "likewise; the rest of this column's warnings are left out", nil)
	}
}
