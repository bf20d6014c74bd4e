package term

import (
	"os"
	"slices"
	"strconv"
	"strings"

	xterm "golang.org/x/term"
)

const (
	leastWidth   = 20 // of a page, and of a column that is narrowed
	continuation = 4  // the further indent of the lines that continue one
)

// WidthOf returns the width to fit a stream's text to: that in the variable COLUMNS, or
// else that of the terminal. It is 0 for a file or a pipe, whose reader wants whole lines.
func WidthOf(stream *os.File) int {
	width, err := strconv.Atoi(os.Getenv("COLUMNS"))
	if err != nil || width <= 0 {
		width, _, err = xterm.GetSize(int(stream.Fd()))
	}
	if err != nil || width <= 0 {
		return 0
	}
	return max(width, leastWidth)
}

func cleaned(spans []Span) []Span {
	clean := make([]Span, len(spans))
	for i, s := range spans {
		clean[i] = s.Style.Of(Clean(s.Text))
	}
	return clean
}

func widthOfAll(spans []Span) (count int) {
	for _, s := range spans {
		count += cells(Clean(s.Text))
	}
	return count
}

// cutAt returns the longest start of a text that fits in some cells and ends before a
// space, and the rest without that space. The start is empty if the first word is too long.
func cutAt(text string, room int) (start, rest string) {
	used, end := 0, 0
	for i, r := range text {
		if r == ' ' {
			end = i
		}
		used += cells(string(r))
		if used > room {
			return strings.TrimRight(text[:end], " "), strings.TrimLeft(text[end:], " ")
		}
	}
	return text, ""
}

// cutAnywhere is like cutAt, but breaks a word that is too long, so that it always makes progress.
func cutAnywhere(text string, room int) (start, rest string) {
	start, rest = cutAt(text, room)
	if start != "" {
		return start, rest
	}
	used := 0
	for i, r := range rest {
		used += cells(string(r))
		if used > room && i > 0 {
			return rest[:i], rest[i:]
		}
	}
	return rest, ""
}

// A flow adds text to a page, and continues on a new line where one is full.
type flow struct {
	page   *Page
	margin int // of the lines after the first
	column int // where the line's text ends
	gap    int // the spaces that are due if more text follows on the line
	begun  bool
	rail   string // drawn in the margin
}

func (p *Page) newFlow(indent int) *flow {
	indent = min(indent, p.Width/2)
	return &flow{page: p, margin: indent + continuation, gap: indent}
}

func (f *flow) room() int { return f.page.Width - f.column - f.gap }

func (f *flow) breakLine() {
	f.page.endLine()
	f.page.add(Dim.Of(f.rail))
	f.column = cells(f.rail)
	f.gap, f.begun = f.margin-f.column, false
}

func (f *flow) write(s Span) {
	for s.Text != "" {
		start, rest := cutAt(s.Text, f.room())
		if !f.begun && f.room() >= 2 { // the widest character takes two cells
			start, rest = cutAnywhere(s.Text, f.room())
		}
		f.put(s.Style.Of(start))
		if rest != "" {
			f.breakLine()
		} else if len(start) < len(s.Text) {
			f.gap++ // the spaces at the end did not fit, but still part this text from the next
		}
		s.Text = rest
	}
}

// put adds text that fits, and holds back the spaces at its end.
func (f *flow) put(s Span) {
	text := strings.TrimRight(s.Text, " ")
	if text != "" {
		f.page.pad(f.gap)
		f.page.add(s.Style.Of(text))
		f.column, f.gap, f.begun = f.column+f.gap+cells(text), 0, true
	}
	f.gap += len(s.Text) - len(text)
}

// treeLines are the characters that draw a tree in front of a line's text.
const treeLines = " │├└─"

// continuedTree draws what passes a line on its way to the lines below.
var continuedTree = strings.NewReplacer("├", "│", "└", " ", "─", " ")

// wrapLine continues a line below its text, and beside the tree that it may start with.
func (p *Page) wrapLine(spans []Span) {
	var whole strings.Builder
	for _, s := range spans {
		whole.WriteString(s.Text)
	}
	text := whole.String()
	lead := text[:len(text)-len(strings.TrimLeft(text, treeLines))]
	f := p.newFlow(0)
	if cells(lead) <= p.Width/2 {
		f.rail = strings.TrimRight(continuedTree.Replace(lead), " ")
		f.margin += cells(lead)
	}
	for _, s := range spans {
		f.write(s)
	}
	p.endLine()
}

// fitRow wraps the cells within narrower columns. If there are too many columns for that,
// the cells that do not fit continue on the next line.
func (p *Page) fitRow(indent int, widths Columns, row []Span) {
	narrowed, fits := widths.narrowedTo(p.Width - indent)
	if !fits {
		p.flowRow(indent, widths, row)
		return
	}
	for more := true; more; {
		more = false
		line := make([]Span, len(row))
		for i, cell := range row {
			line[i].Style = cell.Style
			line[i].Text, row[i].Text = cutAnywhere(cell.Text, narrowed[i])
			more = more || row[i].Text != ""
		}
		p.plainRow(indent, narrowed, line)
	}
}

// narrowedTo returns columns that fill the room, and whether there are such. It takes from
// the widest, and gives what is to spare to the last whose cells may be wider than measured.
func (c Columns) narrowedTo(room int) (Columns, bool) {
	narrowed := slices.Clone(c)
	spare := room + gutter
	for _, width := range c {
		if width > 0 {
			spare -= width + gutter
		}
	}
	for ; spare < 0; spare++ {
		widest := slices.Index(narrowed, slices.Max(narrowed))
		if narrowed[widest] <= leastWidth {
			return nil, false
		}
		narrowed[widest]--
	}
	for i, width := range slices.Backward(c) {
		if width == maxPadded {
			narrowed[i] += spare
			break
		}
	}
	return narrowed, true
}

func (p *Page) flowRow(indent int, widths Columns, row []Span) {
	f := p.newFlow(indent)
	for i, cell := range row {
		width := cells(cell.Text)
		if f.begun && width > 0 && width > f.room() {
			f.breakLine()
		}
		f.write(cell)
		if widths[i] > 0 && (f.begun || width == 0) {
			f.gap += max(widths[i]-width, 0) + gutter
		}
		if !f.begun {
			f.gap = min(f.gap, f.margin) // empty cells must leave room for the first text
		}
	}
	p.endLine()
}
