package sheet

import (
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc/internal/guard"
)

func (t *table) writeCSV(ctx context.Context, w io.Writer) error {
	if _, err := io.WriteString(w, byteOrderMark); err != nil {
		return err
	}
	out := csv.NewWriter(w)
	out.UseCRLF = true
	record := make([]string, len(t.columns))
	for i, c := range t.ordered() {
		record[i] = escape(c.header(), needsEscapeInCSV)
	}
	_ = out.Write(record) // the writer keeps its error
	for row := range t.cells() {
		if err := guard.Context(ctx); err != nil {
			return err
		}
		for i, c := range row {
			if c.isNumber {
				record[i] = c.text
			} else {
				// The writer drops carriage returns, which must not leave an apostrophe behind.
				record[i] = escape(strings.ReplaceAll(c.text, "\r", ""), needsEscapeInCSV)
			}
		}
		_ = out.Write(record)
	}
	out.Flush()
	return out.Error()
}

// readCSV takes the separator under which the header has the most columns.
func readCSV(data []byte) (*grid, error) {
	text, form, err := decodeText(data)
	if err != nil {
		return nil, err
	}
	if !strings.Contains(text, "\n") {
		text = strings.ReplaceAll(text, "\r", "\n")
	}
	var best dialect
	var widest gridRow
	for _, separator := range ",;\t|" {
		rows, _ := dialect{separator: separator, lazy: true, probing: true}.split(text)
		if header := findHeader(rows); header >= 0 && rows[header].width() > widest.width() {
			best.separator = separator
			widest = rows[header]
		}
	}
	if widest == nil {
		return nil, ErrNoHeader
	}
	best.spaced = best.separator != '\t' && len(widest) > 1 && strings.HasPrefix(widest[1].text, " ")
	rows, err := best.split(text)
	if errors.Is(err, csv.ErrBareQuote) {
		best.lazy = true
		rows, err = best.split(text)
	}
	if broken, ok := errors.AsType[*csv.ParseError](err); ok {
		return nil, fmt.Errorf(
			"line %d has a quoted cell that is not closed, or that spans lines in a sheet with stray quotes", broken.StartLine)
	}
	return &grid{rows: rows, header: findHeader(rows), separator: best.separator, textForm: form}, err
}

// A dialect is one way to read CSV.
type dialect struct {
	separator rune
	probing   bool // read only as far as the header can be
	spaced    bool // a space follows each separator
	lazy      bool // a quote may stand anywhere, as in 2" typed in an editor
}

// split keeps the empty lines, so that rows have the numbers that a spreadsheet shows.
func (d dialect) split(text string) (rows []gridRow, err error) {
	in := csv.NewReader(strings.NewReader(text))
	in.Comma = d.separator
	in.FieldsPerRecord = -1
	in.LazyQuotes = d.lazy
	in.TrimLeadingSpace = d.spaced
	spansLines := func(cell string) bool { return strings.Contains(cell, "\n") }
	for nextLine := 1; !d.probing || len(rows) < maxHeaderRow; {
		record, err := in.Read()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return rows, err
		}
		first, _ := in.FieldPos(0)
		// With lazy quotes, one that is left open would swallow the rows after it.
		if d.lazy && !d.probing && slices.ContainsFunc(record, spansLines) {
			return rows, &csv.ParseError{StartLine: first, Err: csv.ErrQuote}
		}
		emptyLines := make([]gridRow, first-nextLine)
		rows = append(rows, emptyLines...)
		rows = append(rows, rowOfCSV(record))
		last, _ := in.FieldPos(len(record) - 1)
		nextLine = last + strings.Count(record[len(record)-1], "\n") + 1
	}
	return rows, nil
}
