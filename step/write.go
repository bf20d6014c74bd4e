package step

import (
	"bufio"
	"io"
	"maps"
	"slices"
	"strings"
)

// WriteTo writes the file's STEP text, without any container: the source as it
// was, with the edits in the source's own line ending and encoding.
func (f *File) WriteTo(w io.Writer) (int64, error) {
	if f.closed {
		return 0, ErrClosed
	}
	counted := &countingWriter{w: w}
	out := bufio.NewWriterSize(counted, writeBuffer)
	err := f.guardWhole(func() error {
		// A bufio.Writer keeps its first error for Flush.
		f.eachPiece(func(text string) {
			if f.utf16 != nil {
				_ = f.utf16.Encode(out, text)
			} else {
				f.writeSource(out, text)
			}
		})
		if f.utf16 != nil {
			_, _ = out.Write(f.utf16.OddByte())
		}
		return out.Flush()
	})
	return counted.n, err
}

const writeBuffer = 1 << 16

// writeSource writes text that may lie in the mapping. That goes through the buffer,
// since the caller's writer might hand it to a goroutine that has no guard.
func (f *File) writeSource(out *bufio.Writer, text string) {
	if f.mapping == nil {
		_, _ = out.Write(stringBytes(text))
		return
	}
	_, _ = out.WriteString(text)
}

// A countingWriter has no WriteString, so a bufio.Writer copies every string for it.
type countingWriter struct {
	w io.Writer
	n int64
}

func (c *countingWriter) Write(p []byte) (int, error) {
	n, err := c.w.Write(p)
	c.n += int64(n)
	return n, err
}

// eachPiece calls write with the file's text, piece by piece: spans of the source, and edits.
func (f *File) eachPiece(write func(string)) {
	copied := 0
	for _, row := range slices.Sorted(maps.Keys(f.edits)) {
		e := f.edits[row]
		start, end := f.span(row)
		if e == removal {
			start, end = f.wholeLines(start, end)
		}
		write(f.src[copied:max(start, copied)])
		write(e.text)
		copied = end
	}
	var added []string
	for i := range f.additions.len {
		a := f.additions.at(i)
		if a.edit != removal {
			added = append(added, a.edit.text)
		}
	}
	if added != nil {
		if len(f.sections) == 0 {
			added = slices.Concat([]string{"DATA;"}, added, []string{"ENDSEC;"})
		}
		insertAt, ownLine := f.lineStartBefore(f.insertAt)
		insertAt = max(insertAt, copied)
		write(f.src[copied:insertAt])
		copied = insertAt
		if !ownLine {
			write(f.eol)
		}
		for _, text := range added {
			write(text)
			write(f.eol)
		}
	}
	write(f.src[copied:])
}

// span returns where a scanned instance is in the source, with its semicolon.
func (f *File) span(row uint32) (start, end int) {
	var t tokenizer
	t.startAtSource(f, row)
	start = t.pos
	for kind := tokenOpen; kind != tokenSemicolon && kind != tokenEOF; {
		kind = t.next().kind
	}
	return start, t.pos
}

// lineStartBefore moves back to the start of the line if only indentation is between.
func (f *File) lineStartBefore(offset int) (start int, ok bool) {
	before := strings.TrimRight(f.src[:offset], " \t")
	if strings.HasSuffix(before, "\n") || strings.HasSuffix(before, "\r") {
		return len(before), true
	}
	return offset, false
}

// wholeLines widens a span to its lines if nothing else is on them.
func (f *File) wholeLines(start, end int) (int, int) {
	lineStart, alone := f.lineStartBefore(start)
	after := strings.TrimLeft(f.src[end:], " \t")
	for _, eol := range [...]string{"\r\n", "\n", "\r"} {
		if alone && strings.HasPrefix(after, eol) {
			return lineStart, len(f.src) - len(after) + len(eol)
		}
	}
	return start, end
}
