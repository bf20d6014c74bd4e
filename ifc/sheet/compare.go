package sheet

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/ifc/internal/guard"
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

// compareGrid fails only with the context's error.
func (r *reconciler) compareGrid(ctx context.Context, g *grid) error {
	header := findHeader(g.rows)
	if header < 0 {
		r.diagnostics = append(r.diagnostics, Diagnostic{
			Severity:  step.Warning,
			Worksheet: g.title,
			Message:   g.title + ": the worksheet has no global_id or id column, and is left out",
		})
		return nil
	}
	rows := r.matchRows(g, header)
	known := examples{exact: map[string]entry{}, folded: map[string]entry{}}
	for _, row := range rows {
		if err := guard.Context(ctx); err != nil {
			return err
		}
		for _, e := range entries(row.object) {
			known.add(e)
		}
	}
	headings := r.readHeadings(g, header, rows, known)
	numbers := r.notationOf(g, headings, rows)
	for _, row := range rows {
		if err := guard.Context(ctx); err != nil {
			return err
		}
		r.compareRow(g, headings, row, numbers)
	}
	return nil
}

// readHeadings warns of each column that has values and an unknown header.
func (r *reconciler) readHeadings(g *grid, header int, rows []row, known examples) []heading {
	headings := make([]heading, len(g.rows[header]))
	for i, text := range g.rows[header] {
		h := newHeading(text, known)
		h.resolveUnit(r.model.Unit(r.typeOf(h)))
		headings[i] = h
		isUnknown := h.field == nil && h.target == "" && fieldName(text) != "file"
		isFilled := func(row row) bool { return !isBlank(g.at(row.index, i)) }
		if isUnknown && slices.ContainsFunc(rows, isFilled) {
			r.warn(place{g, header, i, h.text}, "the column is left out; a property's header is Set.Property")
		}
	}
	return headings
}

// notationOf looks for the decimal mark in the columns that hold real numbers.
func (r *reconciler) notationOf(g *grid, headings []heading, rows []row) *notation {
	n := &notation{given: r.decimal, semicolons: g.separator == ';'}
	for column, h := range headings {
		isPosition := strings.HasPrefix(fieldName(h.text), "position_")
		if h.symbol == "" && !isPosition && r.model.Schema().Underlying(r.typeOf(h)) != "REAL" {
			continue
		}
		for _, row := range rows {
			// xlsx stores a decimal point in every locale, so a point shows nothing there.
			if text := g.at(row.index, column); g.isCSV() || strings.Contains(text, ",") {
				n.observe(text)
			}
		}
	}
	return n
}

// typeOf returns the IFC type of a column's values: that of an existing value or,
// if no object has one, that of the standard template.
func (r *reconciler) typeOf(h heading) string {
	set, rest, isProperty := strings.Cut(h.target, ".")
	isStandard := strings.HasPrefix(strings.ToLower(set), "pset_") || psets.IsExtension(set)
	if isProperty && h.example.set == "" && isStandard {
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
	derived := exportedAsDerived(g, headings, row)
	for column, text := range g.rows[row.index] {
		at := place{grid: g, row: row.index, column: column}
		switch {
		case isBlank(text):
			continue
		case column >= len(headings) && g.separator == ',':
			r.refuse(at, errkind.Errorf(ifc.ErrBadValue,
				"the row has more cells than the header; a value with a comma needs quotes around it"))
			return
		case column >= len(headings):
			r.warn(at, "the cell has no header, and is left out")
			continue
		}
		h := headings[column]
		was := derived[h.derivedName()]
		if fieldName(h.text) == derivedHeader || was != "" && (sameText(text, was) || numbers.sameNumber(text, was)) {
			continue
		}
		a := ifc.Assignment{
			Object: row.object, Target: h.target, Unit: h.symbol,
			Set: h.example.set, Type: h.example.property.Type(), Number: numbers.rewrite,
		}
		var exported cell
		switch e, has := present[h.target]; {
		case h.field != nil && h.field.attribute == "" && text == row.object.ID().String():
			continue // the id, spelled #102
		case h.field != nil:
			exported = h.field.cell(row.object, r.shapes)
			a.Target = h.field.attribute
		case h.target == "":
			continue
		case has:
			exported = e.cell(cmp.Or(h.unit, r.model.Unit(e.property.Type())))
			if !isWritable(e.property.Kind) {
				a.Target = ""
			}
		}
		at.header = h.text
		r.compareCell(at, exported, a, numbers)
	}
}

// formulaErrors are what spreadsheets show for a failed formula, in English and German.
var formulaErrors = []string{
	"#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#NV", "#WERT!", "#BEZUG!",
}

// compareCell completes and keeps the assignment if the cell differs from what
// would be exported. The assignment has no Target if the cell is read-only.
func (r *reconciler) compareCell(at place, exported cell, a ifc.Assignment, numbers *notation) {
	g := at.grid
	text := g.at(at.row, at.column)
	a.Value = unescape(text)
	a.Unset = strings.EqualFold(strings.TrimSpace(text), UnsetMarker)
	_, err := strconv.ParseFloat(exported.text, 64)
	looksNumeric := err == nil
	switch {
	case !a.Unset && (sameText(a.Value, exported.text) || sameText(text, exported.text)):
		// unchanged
	case exported.isNumber && numbers.sameNumber(text, exported.text):
		// unchanged but for the spreadsheet's rounding
	case a.Target == "":
		r.warn(at, fmt.Sprintf("the column is read-only, so %q is left out; the model has %q", a.Value, exported.text))
	case g.isCSV() && looksNumeric && numbers.sameNumber(text, exported.text):
		r.warn(at, fmt.Sprintf("the text %q is kept, since %s is what a spreadsheet makes of it", exported.text, text))
	case slices.Contains(formulaErrors, text):
		r.refuse(at, errkind.Errorf(ifc.ErrBadValue, "the cell shows the error %s", text))
	case g.isCSV():
		r.assign(at, a)
	default:
		r.assign(at, withStoredValue(at, a))
	}
}

// withStoredValue corrects an assignment whose cell a workbook stores as a truth
// value or a number, and not as text.
func withStoredValue(at place, a ifc.Assignment) ifc.Assignment {
	g := at.grid
	text := g.at(at.row, at.column)
	switch {
	case (text == "0" || text == "1") && g.typeAt(at.row, at.column) == excelize.CellTypeBool:
		a.Value = strconv.FormatBool(text == "1")
	case strings.Contains(text, ".") && g.storesNumber(at.row, at.column):
		// Excel stores 17 digits, such as 0.28999999999999998, of which 15 are significant.
		if x, err := strconv.ParseFloat(text, 64); err == nil {
			x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 15, 64), 64)
			a.Value = psets.Number(x).String()
			a.Number = nil
		}
	}
	return a
}

// assign keeps an assignment, or refuses it if an earlier cell contradicts it.
func (r *reconciler) assign(at place, a ifc.Assignment) {
	key := assignmentKey{a.Object, a.Target}
	i, repeated := r.assigned[key]
	if !repeated {
		r.assigned[key] = len(r.assignments)
		r.assignments = append(r.assignments, a)
		r.places = append(r.places, at)
		return
	}
	if earlier := r.assignments[i]; earlier.Value != a.Value || earlier.Unit != a.Unit {
		other := cellName(r.places[i].column, r.places[i].row)
		r.refuse(at, errkind.Errorf(ifc.ErrBadValue,
			"%s gives %s another value, %q", other, a.Object.ID(), earlier.Value))
	}
}
