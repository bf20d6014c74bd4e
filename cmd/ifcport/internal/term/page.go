// Package term lays out text for a terminal: a [Page] collects lines of styled
// spans, aligns them in columns, and wraps them at the terminal's width. It escapes
// control characters, so that no text from a model can move the cursor or change a colour.
//
// The files:
//
//   - page.go: styles, lines and tables
//   - wrap.go: fitting them to a width
package term

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// Style is the parameter of an ANSI colour sequence.
type Style string

// The styles in use.
const (
	Plain  Style = ""
	Bold   Style = "1"
	Dim    Style = "2"
	Red    Style = "1;31"
	Green  Style = "32"
	Yellow Style = "33"
	Cyan   Style = "36"
)

// Span is text in one style.
type Span struct {
	Style Style
	Text  string
}

// Of returns text in the style.
func (s Style) Of(text string) Span { return Span{s, text} }

// Page collects lines. The zero Page has no colour, and does not wrap.
type Page struct {
	Colour bool
	Width  int // the cells at which lines are wrapped, as [WidthOf] gives them; 0 for none
	text   []byte
}

// Take returns the text so far, and empties the page.
func (p *Page) Take() []byte {
	text := p.text
	p.text = nil
	return text
}

func (p *Page) add(s Span) {
	if p.Colour && s.Style != Plain && s.Text != "" {
		p.text = append(p.text, "\x1b["+string(s.Style)+"m"+s.Text+"\x1b[0m"...)
	} else {
		p.text = append(p.text, s.Text...)
	}
}

// Line adds a line of spans. If it is too wide, it continues on further lines, indented.
func (p *Page) Line(spans ...Span) {
	if p.Width > 0 && widthOfAll(spans) > p.Width {
		p.wrapLine(cleaned(spans))
		return
	}
	for _, s := range spans {
		p.add(s.Style.Of(Clean(s.Text)))
	}
	p.endLine()
}

func (p *Page) endLine() { p.text = append(p.text, '\n') }

func (p *Page) pad(count int) { p.text = append(p.text, strings.Repeat(" ", count)...) }

// gutter is the space between columns.
const gutter = 2

// maxPadded is the greatest width of a column. A longer cell moves only the rest
// of its own row.
const maxPadded = 48

// Columns holds the widths that align some rows.
type Columns []int

// Measure returns the columns for rows.
func Measure(rows [][]Span) (widths Columns) {
	for _, row := range rows {
		for i, cell := range row {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			widths[i] = max(widths[i], min(cells(Clean(cell.Text)), maxPadded))
		}
	}
	return widths
}

// Row adds an indented line, and leaves out the columns that are empty throughout.
// On a page that is too narrow, the row takes several lines.
func (p *Page) Row(indent int, widths Columns, row []Span) {
	if p.Width > 0 {
		p.fitRow(indent, widths, cleaned(row))
	} else {
		p.plainRow(indent, widths, row)
	}
}

func (p *Page) plainRow(indent int, widths Columns, row []Span) {
	gap := indent
	for i, cell := range row {
		text := Clean(cell.Text)
		if text != "" {
			p.pad(gap)
			p.add(cell.Style.Of(text))
			gap = 0
		}
		if widths[i] > 0 {
			gap += max(widths[i]-cells(text), 0) + gutter
		}
	}
	p.endLine()
}

// Table adds rows in aligned columns.
func (p *Page) Table(indent int, rows [][]Span) {
	widths := Measure(rows)
	for _, row := range rows {
		p.Row(indent, widths, row)
	}
}

// cells returns the width of text on a terminal, where an East Asian character
// takes two cells and a combining mark none.
func cells(text string) (count int) {
	const firstCombining = 0x300
	for _, r := range text {
		count++
		if r < firstCombining {
			continue
		}
		if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
			count++
		} else if unicode.Is(unicode.Mn, r) {
			count--
		}
	}
	return count
}

// unsafeRune is true of control characters, and of those that reorder or break a line.
func unsafeRune(r rune) bool {
	if r <= 0x600 { // the others lie above, and looking them up is slow
		return unicode.IsControl(r)
	}
	return r == utf8.RuneError || unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// Clean replaces each control character with its escape in Go, such as \x1b.
func Clean(text string) string {
	if !strings.ContainsFunc(text, unsafeRune) {
		return text
	}
	var clean strings.Builder
	for _, r := range text {
		if unsafeRune(r) {
			clean.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		} else {
			clean.WriteRune(r)
		}
	}
	return clean.String()
}

// Count returns a number with its noun, such as "1 port" or "12,500 ports".
func Count(n int, noun string) string {
	switch {
	case n == 1:
	case strings.HasSuffix(noun, "s"):
		noun += "es"
	default:
		noun += "s"
	}
	return Number(n) + " " + noun
}

// Number groups the thousands of a count.
func Number(n int) string {
	digits := strconv.Itoa(n)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}
