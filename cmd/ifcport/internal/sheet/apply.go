package sheet

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

// Options adjusts [Book.Apply].
type Options struct {
	Decimal byte   // ',' or '.'; 0 to tell it from the sheet
	File    string // the value of the file column to take rows by; by default the model's name
}

// Remark is about a cell. An error stops the whole sheet.
type Remark struct {
	Severity    step.Severity
	Row, Column int // from 1; 0 for a whole worksheet
	Message     string
	sheet       int
}

// ErrBadCells comes with remarks that are errors.
var ErrBadCells = errors.New("the sheet has bad cells")

// A place is a cell, counted from 0.
type place struct {
	grid        *grid
	row, column int
	header      string
}

// A reconciler compares a book with a model.
type reconciler struct {
	*Book
	model   *ifc.Model
	options Options
	file    string

	assignments []ifc.Assignment
	places      []place // of each assignment
	remarks     []Remark
	changed     map[changeKey]int // the index of the assignment
	warned      map[place]int     // by column
}

type changeKey struct {
	object ifc.Object
	target string
}

// Apply writes the cells that differ from the model into it: all, or none.
func (b *Book) Apply(model *ifc.Model, options Options) (changes []ifc.Change, remarks []Remark, err error) {
	r := &reconciler{Book: b, model: model, options: options, changed: map[changeKey]int{}, warned: map[place]int{}}
	if r.file, err = b.chooseFile(model.File().Name(), options.File); err != nil {
		return nil, nil, err
	}
	for _, g := range b.grids {
		r.compareGrid(g)
	}
	// The edit is tried even after an error, so that one run lists every bad cell.
	err = model.File().Atomically(func() (err error) {
		changes, err = model.Apply(r.assignments...)
		if refused, ok := errors.AsType[*ifc.RefusedError](err); ok {
			for _, a := range refused.Assignments {
				_, reason, _ := strings.Cut(a.Err.Error(), r.assignments[a.Index].Target+": ")
				r.remark(step.Error, r.places[a.Index], cmp.Or(reason, a.Err.Error()))
			}
		}
		if slices.ContainsFunc(r.remarks, func(remark Remark) bool { return remark.Severity == step.Error }) {
			changes, err = nil, ErrBadCells
		}
		return err
	})
	slices.SortStableFunc(r.remarks, func(a, b Remark) int { return cmp.Or(a.sheet-b.sheet, a.Row-b.Row, a.Column-b.Column) })
	return changes, r.remarks, err
}

func (r *reconciler) remark(severity step.Severity, at place, message string) {
	letter, _ := excelize.ColumnNumberToName(at.column + 1)
	where := fmt.Sprintf("row %d, column %s", at.row+1, letter)
	if at.header != "" {
		where += " (" + at.header + ")"
	}
	if at.grid.title != "" {
		where = at.grid.title + ", " + where
	}
	r.remarks = append(r.remarks, Remark{severity, at.row + 1, at.column + 1, where + ": " + message, slices.Index(r.grids, at.grid)})
}

// warningsPerColumn keeps a sheet from before a new export, in which every id
// differs, from burying the rest.
const warningsPerColumn = 5

func (r *reconciler) warn(at place, message string) {
	column := place{grid: at.grid, column: at.column}
	if r.warned[column]++; r.warned[column] <= warningsPerColumn {
		r.remark(step.Warning, at, message)
	} else if r.warned[column] == warningsPerColumn+1 {
		r.remark(step.Warning, at, "likewise; the rest of this column's warnings are left out")
	}
}

func (r *reconciler) compareGrid(g *grid) {
	header := findHeader(g.rows)
	if header < 0 {
		r.remarks = append(r.remarks, Remark{Severity: step.Warning, Message: g.title + ": the worksheet has no global_id or id column, and is left out"})
		return
	}
	rows := r.matchRows(g, header)
	known := examples{map[string]entry{}, map[string]entry{}}
	for _, row := range rows {
		for _, e := range entries(row.object) {
			known.add(e)
		}
	}
	headings := make([]heading, len(g.rows[header]))
	for i, text := range g.rows[header] {
		headings[i] = newHeading(text, known)
		headings[i].settleUnit(r.model.Unit(r.typeOf(headings[i])))
		filled := func(row row) bool { return !isBlank(g.at(row.index, i)) }
		if h := headings[i]; h.field == nil && h.target == "" && fieldName(text) != "file" && slices.ContainsFunc(rows, filled) {
			r.warn(place{g, header, i, h.text}, "the column is left out; a property's header is Set.Property")
		}
	}
	numbers := r.notationOf(g, headings, rows)
	for _, row := range rows {
		r.compareRow(g, headings, row, numbers)
	}
}

func (r *reconciler) notationOf(g *grid, headings []heading, rows []row) *notation {
	n := &notation{given: r.options.Decimal, semicolons: g.separator == ';'}
	for column, h := range headings {
		if h.symbol != "" || strings.HasPrefix(fieldName(h.text), "position_") || r.model.Schema().Underlying(r.typeOf(h)) == "REAL" {
			for _, row := range rows {
				// The numbers that a workbook stores have a point in every land.
				if text := g.at(row.index, column); g.typeAt == nil || strings.Contains(text, ",") {
					n.observe(text)
				}
			}
		}
	}
	return n
}

func (r *reconciler) typeOf(h heading) string {
	if set, rest, ok := strings.Cut(h.target, "."); ok && h.example.set == "" && strings.HasPrefix(strings.ToLower(set), "pset_") {
		property, _, _ := strings.Cut(rest, ".")
		if _, template, err := r.model.Catalog().Place(set, property); err == nil {
			return template.Type
		}
	}
	return h.example.property.Type()
}

func (r *reconciler) compareRow(g *grid, headings []heading, row row, numbers *notation) {
	present := map[string]entry{}
	for _, e := range entries(row.object) {
		present[e.name()] = e
	}
	for column, text := range g.rows[row.index] {
		at := place{grid: g, row: row.index, column: column}
		switch {
		case isBlank(text):
			continue
		case column >= len(headings) && g.separator == ',':
			r.remark(step.Error, at, "the row has more cells than the header; a value with a comma needs quotes around it")
			return
		case column >= len(headings):
			r.warn(at, "the cell has no header, and is left out")
			continue
		}
		h := headings[column]
		a := ifc.Assignment{Object: row.object, Target: h.target, Unit: h.symbol, Set: h.example.set, Type: h.example.property.Type(), Number: numbers.rewrite}
		var exported cell
		switch e, has := present[h.target]; {
		case h.field != nil && h.field.attribute == "" && text == row.object.ID().String():
			continue // the id, spelled #102
		case h.field != nil:
			exported, a.Target = h.field.read(row.object), h.field.attribute
		case h.target == "":
			continue
		case has:
			if exported = e.cell(cmp.Or(h.unit, r.model.Unit(e.property.Type()))); !isWritable(e.property.Kind) {
				a.Target = ""
			}
		}
		at.header = h.text
		r.compareCell(at, exported, a, numbers)
	}
}

// compareCell makes an assignment of a cell that differs from what would be
// exported. The assignment has no Target if the cell is read-only.
func (r *reconciler) compareCell(at place, exported cell, a ifc.Assignment, numbers *notation) {
	g := at.grid
	text := g.at(at.row, at.column)
	a.Value, a.Unset = unescape(text), strings.EqualFold(strings.TrimSpace(text), UnsetMarker)
	_, err := strconv.ParseFloat(exported.text, 64)
	looksNumeric := err == nil
	switch {
	case !a.Unset && (sameText(a.Value, exported.text) || sameText(text, exported.text)), exported.isNumber && numbers.sameNumber(text, exported.text):
		return
	case a.Target == "":
		r.warn(at, fmt.Sprintf("the column is read-only, so %q is left out; the model has %q", a.Value, exported.text))
		return
	case g.typeAt == nil && looksNumeric && numbers.sameNumber(text, exported.text):
		r.warn(at, fmt.Sprintf("the text %q is kept, since %s is what a spreadsheet makes of it", exported.text, text))
		return
	case slices.Contains(formulaErrors, text):
		r.remark(step.Error, at, "the cell shows the error "+text)
		return
	case g.typeAt == nil:
	case (text == "0" || text == "1") && g.typeAt(at.row, at.column) == excelize.CellTypeBool:
		a.Value = strconv.FormatBool(text == "1")
	case strings.Contains(text, ".") && g.isStored(at.row, at.column):
		// Excel stores 17 digits, such as 0.28999999999999998, and means 15.
		if x, err := strconv.ParseFloat(text, 64); err == nil {
			x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 15, 64), 64)
			a.Value, a.Number = psets.Number(x).String(), nil
		}
	}
	r.assign(at, a)
}

var formulaErrors = []string{"#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#NV", "#WERT!", "#BEZUG!"}

func (r *reconciler) assign(at place, a ifc.Assignment) {
	key := changeKey{a.Object, a.Target}
	i, taken := r.changed[key]
	if !taken {
		r.changed[key], r.assignments, r.places = len(r.assignments), append(r.assignments, a), append(r.places, at)
	} else if earlier := r.assignments[i]; earlier.Value != a.Value || earlier.Unit != a.Unit {
		r.remark(step.Error, at, fmt.Sprintf("%s gives %s another value, %q", cellName(r.places[i].column, r.places[i].row), a.Object.ID(), earlier.Value))
	}
}
