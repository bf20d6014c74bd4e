package sheet

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/xuri/excelize/v2"

	"github.com/ifcport/ifcport/ifc/internal/guard"
)

// Book is a CSV file or a workbook that has been read.
type Book struct{ grids []*grid }

// A grid is the cells of a CSV file or of one worksheet.
type grid struct {
	title     string     // of a worksheet
	rows      [][]string // nil for a worksheet without a header
	separator rune       // of CSV
	// typeAt is nil for CSV. Its first call is slow, since excelize then parses the
	// worksheet again.
	typeAt func(row, column int) excelize.CellType
}

// The errors of [Read] that say what to do instead.
var (
	// ErrNoHeader is the error for a sheet whose rows cannot be matched with objects.
	ErrNoHeader = errors.New("found no header row with a global_id or id column")
	// ErrIsModel is the error for a STEP file in the place of a sheet.
	ErrIsModel = errors.New("this is a model, not a sheet")
)

// Read reads a CSV file or an xlsx workbook, and tells which it is by the content.
// Once the context is done, it stops with the context's error before the next
// worksheet. It cannot interrupt a reader that blocks.
func Read(ctx context.Context, r io.Reader) (*Book, error) {
	if r == nil {
		return nil, errors.New("there is no reader")
	}
	data, err := io.ReadAll(r)
	if err != nil {
		return nil, err
	}
	if err := guard.Context(ctx); err != nil {
		return nil, err
	}
	switch {
	case len(bytes.TrimSpace(data)) == 0:
		return nil, errors.New("the sheet is empty")
	case bytes.HasPrefix(data, []byte("ISO-10303-21")):
		return nil, ErrIsModel
	case bytes.HasPrefix(data, []byte("\xD0\xCF\x11\xE0")):
		return nil, errors.New("this is an old .xls workbook or one with a password; save it as .xlsx without one")
	case bytes.Contains(data[:min(len(data), 128)], []byte("vnd.oasis.opendocument")):
		return nil, errors.New("this is an OpenDocument file; save it as .xlsx or CSV")
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		return readWorkbook(ctx, data)
	}
	g, err := readCSV(data)
	if err != nil {
		return nil, err
	}
	return &Book{[]*grid{g}}, nil
}

// maxUnpacked bounds a workbook in memory. Below it excelize makes no temporary
// files, so there is nothing to close.
const maxUnpacked = 2<<30 - 1

func readWorkbook(ctx context.Context, data []byte) (*Book, error) {
	options := excelize.Options{RawCellValue: true, UnzipSizeLimit: maxUnpacked, UnzipXMLSizeLimit: maxUnpacked}
	file, err := excelize.OpenReader(bytes.NewReader(data), options)
	if err != nil {
		return nil, fmt.Errorf("this is no xlsx workbook that can be read: %w", err)
	}
	if err := checkLayout(file); err != nil {
		return nil, err
	}
	book := &Book{}
	for _, title := range file.GetSheetList() {
		if err := guard.Context(ctx); err != nil {
			return nil, err
		}
		rows, err := file.GetRows(title)
		if err != nil {
			return nil, fmt.Errorf("the sheet %s: %w", title, err)
		}
		typeAt := func(row, column int) excelize.CellType {
			kind, _ := file.GetCellType(title, cellName(column, row)) // the cell has been read
			return kind
		}
		if findHeader(rows) >= 0 {
			book.grids = append(book.grids, &grid{title: title, rows: rows, typeAt: typeAt})
		} else if title != choicesSheet && slices.ContainsFunc(rows, func(row []string) bool { return len(row) > 0 }) {
			book.grids = append(book.grids, &grid{title: title})
		}
	}
	if !slices.ContainsFunc(book.grids, func(g *grid) bool { return g.rows != nil }) {
		return nil, ErrNoHeader
	}
	return book, nil
}

func checkLayout(file *excelize.File) error {
	properties, err := file.GetCustomProps()
	for _, p := range properties {
		version, _ := strconv.Atoi(fmt.Sprint(p.Value))
		if p.Name == layoutProperty && version > layoutVersion {
			return fmt.Errorf("the workbook has layout %d, and this ifcport knows up to %d; use a newer one",
				version, layoutVersion)
		}
	}
	return err
}

func (g *grid) isCSV() bool { return g.typeAt == nil }

// storesNumber reports whether a worksheet has the cell as a number rather than as text.
func (g *grid) storesNumber(row, column int) bool {
	kind := g.typeAt(row, column)
	return kind == excelize.CellTypeUnset || kind == excelize.CellTypeNumber
}

// at returns "" for a column that the row lacks.
func (g *grid) at(row, column int) string {
	if column < 0 || column >= len(g.rows[row]) {
		return ""
	}
	return g.rows[row][column]
}
