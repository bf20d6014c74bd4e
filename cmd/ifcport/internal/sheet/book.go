package sheet

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/xuri/excelize/v2"
)

// Book is a CSV file or a workbook that has been read.
type Book struct{ grids []*grid }

// A grid is the cells of one sheet that has a header.
type grid struct {
	title     string // of a worksheet
	rows      [][]string
	separator rune // of CSV
	// typeAt is nil for CSV. It is slow the first time.
	typeAt func(row, column int) excelize.CellType
}

var errNoHeader = errors.New("found no header row with a global_id or id column; make a sheet with dump -o ports.xlsx, and edit that")

// Read tells a workbook from CSV by its content.
func Read(data []byte) (*Book, error) {
	switch {
	case len(bytes.TrimSpace(data)) == 0:
		return nil, errors.New("the sheet is empty")
	case bytes.HasPrefix(data, []byte("ISO-10303-21")):
		return nil, errors.New("this is a model, not a sheet; the order is apply MODEL SHEET")
	case bytes.HasPrefix(data, []byte("\xD0\xCF\x11\xE0")):
		return nil, errors.New("this is an old .xls workbook or one with a password; save it as .xlsx without one")
	case bytes.Contains(data[:min(len(data), 128)], []byte("vnd.oasis.opendocument")):
		return nil, errors.New("this is an OpenDocument file; save it as .xlsx or CSV")
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		return readWorkbook(data)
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

func readWorkbook(data []byte) (*Book, error) {
	file, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{RawCellValue: true, UnzipSizeLimit: maxUnpacked, UnzipXMLSizeLimit: maxUnpacked})
	if err != nil {
		return nil, fmt.Errorf("this is no xlsx workbook that can be read: %w", err)
	}
	if err := checkLayout(file); err != nil {
		return nil, err
	}
	book := &Book{}
	for _, title := range file.GetSheetList() {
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
		return nil, errNoHeader
	}
	return book, nil
}

func checkLayout(file *excelize.File) error {
	properties, err := file.GetCustomProps()
	for _, p := range properties {
		if version, _ := strconv.Atoi(fmt.Sprint(p.Value)); p.Name == layoutProperty && version > layoutVersion {
			return fmt.Errorf("the workbook has layout %d, and this ifcport knows up to %d; use a newer one", version, layoutVersion)
		}
	}
	return err
}

// isStored reports whether a workbook has the cell as a number rather than as text.
func (g *grid) isStored(row, column int) bool {
	return g.typeAt != nil && slices.Contains([]excelize.CellType{excelize.CellTypeUnset, excelize.CellTypeNumber}, g.typeAt(row, column))
}

func (g *grid) at(row, column int) string {
	if column < 0 || column >= len(g.rows[row]) {
		return ""
	}
	return g.rows[row][column]
}
