package sheet

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"github.com/ifcport/ifcport/ifc/internal/guard"
)

// choicesSheet is a hidden worksheet with the values of the drop-down lists. A
// list that is written in place can hold only 255 characters.
const choicesSheet = "Choices"

type workbook struct {
	*excelize.File
	header, lockedHeader, locked, text int // styles
	lists                              int // columns in use on the choicesSheet
}

// writeWorkbook writes the tables as the worksheets of an xlsx file.
func writeWorkbook(ctx context.Context, w io.Writer, tables []*table) (err error) {
	b := &workbook{File: excelize.NewFile()}
	defer func() { err = errors.Join(err, b.Close()) }()
	if err := b.addStyles(); err != nil {
		return err
	}
	if err := b.addWorksheets(tables); err != nil {
		return err
	}
	if err := b.addProperties(tables[0].isListing); err != nil {
		return err
	}
	for _, t := range tables {
		if err := b.addTable(ctx, t); err != nil {
			return fmt.Errorf("the sheet %s: %w", t.title, err)
		}
	}
	return b.Write(w)
}

func (b *workbook) addStyles() (err error) {
	const (
		blue       = "1F5FA8"
		grey       = "667085"
		textFormat = 49 // "@": what is typed there is neither a formula nor a date
	)
	style := func(s excelize.Style) int {
		id, styleErr := b.NewStyle(&s)
		err = errors.Join(err, styleErr)
		return id
	}
	header := func(fill string) int {
		return style(excelize.Style{
			Font:      &excelize.Font{Bold: true, Color: "FFFFFF"},
			Fill:      excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{fill}},
			Alignment: &excelize.Alignment{WrapText: true, Vertical: "top"},
		})
	}
	b.header = header(blue)
	b.lockedHeader = header(grey)
	b.locked = style(excelize.Style{Font: &excelize.Font{Color: grey}})
	b.text = style(excelize.Style{NumFmt: textFormat})
	return err
}

func (b *workbook) addWorksheets(tables []*table) error {
	// A new file has one worksheet already.
	if err := b.SetSheetName(b.GetSheetName(0), tables[0].title); err != nil {
		return err
	}
	for _, t := range tables[1:] {
		if _, err := b.NewSheet(t.title); err != nil {
			return err
		}
	}
	if tables[0].isListing {
		return nil
	}
	if _, err := b.NewSheet(choicesSheet); err != nil {
		return err
	}
	return b.SetSheetVisible(choicesSheet, false)
}

func (b *workbook) addProperties(isListing bool) error {
	if err := b.SetDocProps(&excelize.DocProperties{Creator: "ifcport"}); err != nil {
		return err
	}
	if isListing {
		return nil
	}
	return b.SetCustomProps(excelize.CustomProperty{Name: layoutProperty, Value: strconv.Itoa(layoutVersion)})
}

func cellName(column, row int) string {
	name, _ := excelize.CoordinatesToCellName(column+1, row+1) // addTable checks the bounds
	return name
}

func (b *workbook) addTable(ctx context.Context, t *table) error {
	columns, lastRow := t.ordered(), max(len(t.rows), 1)
	if len(columns) > excelize.MaxColumns || lastRow >= excelize.TotalRows {
		return fmt.Errorf("%d rows by %d columns are more than a workbook holds; filter the ports, or write CSV",
			len(t.rows), len(columns))
	}
	// excelize drops a filter or a list that is added after the stream writer is made.
	if err := b.AutoFilter(t.title, "A1:"+cellName(len(columns)-1, lastRow), nil); err != nil {
		return err
	}
	for i, c := range columns {
		if err := b.addDropDown(t.title, cellName(i, 1)+":"+cellName(i, lastRow), c.choices); err != nil {
			return err
		}
	}
	stream, err := b.NewStreamWriter(t.title)
	if err != nil {
		return err
	}
	if err := b.writeHead(stream, t); err != nil {
		return err
	}
	values, number := make([]any, len(columns)), 0
	for row := range t.cells() {
		if err := guard.Context(ctx); err != nil {
			return err
		}
		for i, c := range row {
			values[i] = b.cellOf(c, columns[i])
		}
		number++
		if err := stream.SetRow(cellName(0, number), values); err != nil {
			return err
		}
	}
	return stream.Flush()
}

func (b *workbook) addDropDown(sheet, cells string, choices []string) error {
	if choices == nil {
		return nil
	}
	b.lists++
	choices = append(slices.Clip(choices), UnsetMarker)
	letter, err := excelize.ColumnNumberToName(b.lists)
	if err != nil {
		return err
	}
	if err := b.SetSheetCol(choicesSheet, letter+"1", &choices); err != nil {
		return err
	}
	list := excelize.NewDataValidation(true)
	list.SetSqref(cells)
	list.SetSqrefDropList(fmt.Sprintf("%s!$%s$1:$%[2]s$%d", choicesSheet, letter, len(choices)))
	// Only a warning, since a cell may hold several values.
	list.SetError(excelize.DataValidationErrorStyleWarning, "Not in the list",
		"Choose from the list. Separate several values by semicolons.")
	return b.AddDataValidation(sheet, list)
}

// The widths of columns, in characters.
const (
	maxNarrowWidth  = 14 // of the file and the baseline, which people need not read
	maxFrozenWidth  = 28
	maxWidth        = 36
	maxListingWidth = 80 // room for a message
	columnPadding   = 4  // room for the filter's button
)

func (t *table) widthLimit(c *column, place int) int {
	switch {
	case t.isListing:
		return maxListingWidth
	case c.name == "file" || c == t.baseline:
		return maxNarrowWidth
	case place < t.frozen:
		return maxFrozenWidth
	}
	return maxWidth
}

// writeHead sets the widths of the columns, and writes the header.
func (b *workbook) writeHead(stream *excelize.StreamWriter, t *table) error {
	columns := t.ordered()
	widths, headers := make([]int, len(columns)), make([]any, len(columns))
	for row := range t.cells() {
		for i, c := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(c.text))
		}
	}
	for i, c := range columns {
		style, headerWidth := b.header, utf8.RuneCountInString(c.header())
		if c.readOnly {
			style = b.lockedHeader
		}
		if c.setOrder > 0 { // a property's header takes two lines
			headerWidth = headerWidth/2 + 1
		}
		headers[i] = excelize.Cell{StyleID: style, Value: workbookText(escape(c.header(), needsEscapeInWorkbook))}
		width := min(max(widths[i], headerWidth), t.widthLimit(c, i)) + columnPadding
		if err := stream.SetColWidth(i+1, i+1, float64(width)); err != nil {
			return err
		}
	}
	panes := excelize.Panes{
		Freeze: true, XSplit: t.frozen, YSplit: 1, TopLeftCell: cellName(t.frozen, 1), ActivePane: "bottomRight",
	}
	if t.frozen == 0 {
		panes.ActivePane = "bottomLeft"
	}
	if err := stream.SetPanes(&panes); err != nil {
		return err
	}
	return stream.SetRow("A1", headers, excelize.RowOpts{Height: 32})
}

func (b *workbook) cellOf(c cell, in *column) (value excelize.Cell) {
	if in.readOnly {
		value.StyleID = b.locked
	} else if in.isText && !c.isNumber {
		value.StyleID = b.text
	}
	if c.isNumber {
		value.Value, _ = strconv.ParseFloat(c.text, 64)
	} else if c.text != "" {
		value.Value = workbookText(escape(c.text, needsEscapeInWorkbook))
	}
	return value
}
