package sheet

import (
	"cmp"
	"context"
	"fmt"
	"io"

	"github.com/ifcport/ifcport/ifc/internal/guard"
	"github.com/ifcport/ifcport/ifc/query"
)

// Format is the file format of a sheet.
type Format string

// The formats that can be written.
const (
	CSV  Format = "csv"  // UTF-8, with the byte-order mark and the line ends that Excel expects
	XLSX Format = "xlsx" // a workbook with one worksheet of ports and one of their owners
)

// WriteOptions adjusts [Write] and [NewWriter].
type WriteOptions struct {
	Format   Format // "" for CSV; an unknown one is refused with [ifc.ErrBadValue]
	Blank    bool   // add columns for the standard sets that apply, even if they have no values
	Elements bool   // in CSV, list the owners instead of the ports; a workbook always has both
}

// Write writes the sheet of a selection. It stops with the context's error once
// that is done. Only a [Writer] tells of texts that are cut to fit a cell.
func Write(ctx context.Context, w io.Writer, selection query.Selection, options WriteOptions) error {
	writer := NewWriter(w, options)
	if err := writer.Add(ctx, selection); err != nil {
		return err
	}
	return writer.Flush(ctx)
}

// Writer writes one sheet with the rows of several models. It keeps the rows in
// memory until [Writer.Flush], since any of them can add a column.
type Writer struct {
	w      io.Writer
	format Format
	tables []*table
	err    error // of the options, or of an Add that has left rows out
}

// NewWriter returns a Writer without rows.
func NewWriter(w io.Writer, options WriteOptions) *Writer {
	writer := &Writer{w: w, format: cmp.Or(options.Format, CSV)}
	switch {
	case writer.format == XLSX:
		writer.tables = []*table{portTable(options.Blank), elementTable(options.Blank)}
	case writer.format != CSV:
		writer.err = unknownFormat(options.Format)
	case options.Elements:
		writer.tables = []*table{elementTable(options.Blank)}
	default:
		writer.tables = []*table{portTable(options.Blank)}
	}
	return writer
}

// Add appends the rows of a selection, and keeps no reference to its model. It
// stops with the context's error once that is done. After any error, the Writer
// returns that error from every call.
func (w *Writer) Add(ctx context.Context, selection query.Selection) error {
	if err := w.check(); err != nil {
		return err
	}
	w.err = cmp.Or(guard.Context(ctx), guard.Selection(selection.Model, selection.Ports))
	for _, t := range w.tables {
		if w.err == nil {
			w.err = t.add(ctx, selection)
		}
	}
	return w.err
}

// Flush writes the whole sheet. Call it once, after the last [Writer.Add]. Once the
// context is done, it stops with the context's error and leaves the sheet incomplete.
func (w *Writer) Flush(ctx context.Context) error {
	if err := cmp.Or(w.check(), guard.Context(ctx)); err != nil {
		return err
	}
	w.arrange()
	if w.format == XLSX {
		return writeWorkbook(ctx, w.w, w.tables)
	}
	return w.tables[0].writeCSV(ctx, w.w)
}

func (w *Writer) arrange() {
	for _, t := range w.tables {
		t.quoteHeaders()
		if w.format == XLSX {
			t.arrangeForWorkbook()
		}
	}
}

// Diagnostics returns a warning for each text that is too long for a cell, and for
// each row with too many values for its baseline. Call it after the last [Writer.Add].
func (w *Writer) Diagnostics() []Diagnostic {
	if w.check() != nil {
		return nil
	}
	w.arrange()
	var log diagnostics
	for _, t := range w.tables {
		t.warnOfLengths(&log, w.format)
	}
	return log.list
}

func (t *table) warnOfLengths(log *diagnostics, format Format) {
	g, needsEscape := &grid{}, needsEscapeInCSV
	fate := "a spreadsheet program will cut it"
	if format == XLSX {
		g.title, needsEscape = t.title, needsEscapeInWorkbook
		fate = "it is cut"
	}
	columns, row := t.ordered(), 0
	for cells := range t.cells() {
		row++
		for i, c := range cells {
			switch {
			case columns[i] == t.baseline && c.text == "":
				log.warn(place{g, row, i, baselineHeader}, "the row has too many values for a baseline; "+withoutBaseline)
			case fillsCell(c.text) && !fitsCell(escape(c.text, needsEscape)):
				log.warn(place{g, row, i, columns[i].header()}, fmt.Sprintf(
					"the text is longer than the %d characters of a cell, so %s; apply keeps the whole text in the model",
					maxCellLength, fate))
			}
		}
	}
}

func (w *Writer) check() error {
	if w == nil {
		return guard.Writer(nil)
	}
	return cmp.Or(guard.Writer(w.w), w.err)
}
