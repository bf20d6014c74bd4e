package sheet

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

const byteOrderMark = "\uFEFF"

// WriteCSV writes UTF-8 with the byte-order mark and the line ends that Excel expects.
func (t *Table) WriteCSV(w io.Writer) error {
	if _, err := io.WriteString(w, byteOrderMark); err != nil {
		return err
	}
	out := csv.NewWriter(w)
	out.UseCRLF = true
	record := make([]string, len(t.columns))
	for i, c := range t.ordered() {
		record[i] = escape(c.header(), looksActive)
	}
	_ = out.Write(record) // the writer keeps its error
	for row := range t.cells() {
		for i, c := range row {
			if record[i] = c.text; !c.isNumber {
				record[i] = escape(c.text, looksActive)
			}
		}
		_ = out.Write(record)
	}
	out.Flush()
	return out.Error()
}

func decodeText(data []byte) (string, error) {
	head := data[:min(len(data), 512)]
	var from encoding.Encoding
	switch zero := bytes.IndexByte(head, 0); {
	case bytes.HasPrefix(head, []byte("\xFF\xFE")), bytes.HasPrefix(head, []byte("\xFE\xFF")), zero%2 == 1:
		from = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case zero >= 0:
		from = unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case utf8.Valid(data):
		return strings.TrimPrefix(string(data), byteOrderMark), nil
	case bytes.HasPrefix(head, []byte(byteOrderMark)):
		return "", errors.New("the sheet starts as UTF-8, but has bytes of another encoding; save it again as CSV UTF-8")
	default:
		from = charmap.Windows1252
	}
	text, err := from.NewDecoder().Bytes(data)
	return string(text), err
}

// readCSV takes the separator under which the header has the most columns.
func readCSV(data []byte) (*grid, error) {
	text, err := decodeText(data)
	if err != nil {
		return nil, err
	}
	if !strings.Contains(text, "\n") {
		text = strings.ReplaceAll(text, "\r", "\n")
	}
	var best dialect
	var widest []string
	for _, separator := range ",;\t|" {
		rows, _ := dialect{separator: separator, lazy: true, probing: true}.split(text)
		if header := findHeader(rows); header >= 0 && len(rows[header]) > len(widest) {
			best.separator, widest = separator, rows[header]
		}
	}
	if widest == nil {
		return nil, errNoHeader
	}
	best.spaced = best.separator != '\t' && len(widest) > 1 && strings.HasPrefix(widest[1], " ")
	rows, err := best.split(text)
	if best.lazy = errors.Is(err, csv.ErrBareQuote); best.lazy {
		rows, err = best.split(text)
	}
	if broken, ok := errors.AsType[*csv.ParseError](err); ok {
		return nil, fmt.Errorf("line %d has a quoted cell that is not closed, or that spans lines in a sheet with stray quotes", broken.StartLine)
	}
	return &grid{rows: rows, separator: best.separator}, err
}

type dialect struct {
	separator rune
	probing   bool // only the header is sought
	spaced    bool // a space follows each separator
	lazy      bool // a quote may stand anywhere, as in 2" typed in an editor
}

// split keeps the empty lines, so that rows have the numbers that a spreadsheet shows.
func (d dialect) split(text string) (rows [][]string, err error) {
	in := csv.NewReader(strings.NewReader(text))
	in.Comma, in.FieldsPerRecord, in.LazyQuotes, in.TrimLeadingSpace = d.separator, -1, d.lazy, d.spaced
	for nextLine := 1; !d.probing || len(rows) < maxHeaderRow; {
		record, err := in.Read()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return rows, err
		}
		first, _ := in.FieldPos(0)
		// With lazy quotes, one that is left open would swallow the rows after it.
		if d.lazy && !d.probing && slices.ContainsFunc(record, func(cell string) bool { return strings.Contains(cell, "\n") }) {
			return rows, &csv.ParseError{StartLine: first, Err: csv.ErrQuote}
		}
		rows = append(append(rows, make([][]string, first-nextLine)...), record)
		last, _ := in.FieldPos(len(record) - 1)
		nextLine = last + strings.Count(record[len(record)-1], "\n") + 1
	}
	return rows, nil
}
