// Package term lays out text for a terminal. Nothing that a model says can move
// the cursor or change a colour.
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

// Page collects lines. The zero Page has no colour.
type Page struct {
	Colour bool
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

// Line adds a line of spans.
func (p *Page) Line(spans ...Span) {
	for _, s := range spans {
		p.add(s.Style.Of(Clean(s.Text)))
	}
	p.text = append(p.text, '\n')
}

// maxPadded keeps one long cell from pushing a whole column off the screen.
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
func (p *Page) Row(indent int, widths Columns, row []Span) {
	gap := indent
	for i, cell := range row {
		text := Clean(cell.Text)
		if text != "" {
			p.text = append(p.text, strings.Repeat(" ", gap)...)
			p.add(cell.Style.Of(text))
			gap = 0
		}
		if widths[i] > 0 {
			gap += max(widths[i]-cells(text), 0) + 2
		}
	}
	p.text = append(p.text, '\n')
}

// Table adds rows in aligned columns.
func (p *Page) Table(indent int, rows [][]Span) {
	widths := Measure(rows)
	for _, row := range rows {
		p.Row(indent, widths, row)
	}
}

func cells(text string) (count int) {
	for _, r := range text {
		if count++; r < 0x300 {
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

func unsafeRune(r rune) bool {
	return unicode.IsControl(r) || r > 0x600 && (r == utf8.RuneError || unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp))
}

// Clean spells out control characters, as Go's escapes do.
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

// Count gives such as "1 port" or "12,500 ports".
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
