package step

import (
	"bufio"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/step/internal/archive"
)

// WriteTo writes the subset as STEP text, in the file's encoding and line ending. The
// header and the members have their bytes, and each member starts a line.
//
// Whatever may tell of other instances is left out: comments between instances, damaged
// statements, anchors to instances that are no members, external instances that no member
// refers to, and signatures. The subset of a file that was cut off has no end marker either.
func (s *Subset) WriteTo(w io.Writer) (int64, error) {
	f := s.file
	if f == nil {
		return 0, errSubsetWithoutFile
	}
	if f.closed {
		return 0, ErrClosed
	}
	if f.revision != s.revision {
		return 0, errors.New("the file has been edited since its subset was made")
	}
	counted := &countingWriter{w: w}
	out := subsetWriter{s, bufio.NewWriterSize(counted, writeBuffer)}
	err := f.guardWhole(func() error {
		out.writeHeader()
		out.writeSection("ANCHOR;", s.anchorLines())
		out.writeSection("REFERENCE;", s.externalLines())
		if err := out.writeData(); err != nil {
			return err
		}
		if !f.cutOff {
			out.writeLine(endMarker + ";")
		}
		return out.buffer.Flush() // a bufio.Writer keeps its first error
	})
	return counted.n, err
}

// Pack is like [File.Pack] for the subset. An archive gets none of the other members
// of the archive that was read.
func (s *Subset) Pack(w io.Writer, path string) error {
	if s.file == nil {
		return errSubsetWithoutFile
	}
	return archive.Archive{}.Pack(w, s.file.formatFor(path), memberFor(path), func(w io.Writer) error {
		_, err := s.WriteTo(w)
		return err
	})
}

type subsetWriter struct {
	*Subset
	buffer *bufio.Writer
}

func (w subsetWriter) write(text string) {
	if w.file.utf16 != nil {
		_ = w.file.utf16.Encode(w.buffer, text)
		return
	}
	w.file.writeSource(w.buffer, text)
}

func (w subsetWriter) writeLine(text string) {
	w.write(text)
	w.write(w.file.eol)
}

func (w subsetWriter) writeSection(opening string, lines []string) {
	if len(lines) == 0 {
		return
	}
	for _, line := range slices.Concat([]string{opening}, lines, []string{"ENDSEC;"}) {
		w.writeLine(line)
	}
}

// writeHeader copies the header, or prints it anew if its end cannot be found.
func (w subsetWriter) writeHeader() {
	f := w.file
	if end, ok := f.headerEnd(); ok {
		w.writeLine(f.src[:end])
		return
	}
	if strings.HasPrefix(f.src, byteOrderMark) {
		w.write(byteOrderMark)
	}
	w.write(strings.ReplaceAll(string(appendHeader(nil, f.header)), "\n", f.eol))
}

// headerEnd finds the end of the header's ENDSEC. It fails if that is missing, or is
// hidden by an apostrophe that was not doubled.
func (f *File) headerEnd() (offset int, ok bool) {
	start, _ := firstStatement(f.src)
	t := tokenizer{src: f.src, pos: start}
	if f.scannedRows > 0 {
		t.src = f.src[:f.rows.at(0).offset()]
	}
	for tok := t.next(); tok.kind != tokenEOF; tok = t.next() {
		if tok.kind == tokenString {
			continue
		}
		switch tok.text {
		case "ENDSEC":
			semicolon := t.next()
			return semicolon.end, semicolon.kind == tokenSemicolon
		case "ANCHOR", "REFERENCE", "DATA":
			return 0, false
		}
	}
	return 0, false
}

func (s *Subset) anchorLines() (lines []string) {
	isMember := func(id ID) bool {
		in, _ := s.file.Instance(id)
		return s.Has(in)
	}
	leadsOutside := func(tag Tag) bool { return !tag.Item.eachRef(isMember) }
	for _, anchor := range s.file.anchors {
		if anchor.Item.eachRef(isMember) && !slices.ContainsFunc(anchor.Tags, leadsOutside) {
			lines = append(lines, string(anchor.appendText(nil)))
		}
	}
	return lines
}

// externalLines has every external value, since the index does not know who uses one.
func (s *Subset) externalLines() (lines []string) {
	f := s.file
	if len(f.externals) == 0 {
		return nil
	}
	used := map[ID]bool{}
	for row := range s.rows {
		for id := range (Instance{f, row}).Refs() {
			if f.externalIDs[id] {
				used[id] = true
			}
		}
	}
	for _, external := range f.externals {
		if id, err := external.Name.AsRef(); err != nil || used[id] {
			lines = append(lines, external.Name.String()+"=<"+external.URI+">;")
		}
	}
	return lines
}

// writeData writes every DATA section, even an empty one, since the header may name it.
func (w subsetWriter) writeData() error {
	openings := slices.DeleteFunc(slices.Clone(w.file.marks), func(m mark) bool { return !m.opensSection })
	if len(openings) == 0 {
		openings = []mark{{text: "DATA;"}}
	}
	w.writeLine(openings[0].text)
	next := 1
	openUpTo := func(row uint32) {
		for ; next < len(openings) && openings[next].row <= row; next++ {
			w.writeLine("ENDSEC;")
			w.writeLine(openings[next].text)
		}
	}
	for row := range w.rows {
		openUpTo(row)
		text, err := w.memberText(row)
		if err != nil {
			return err
		}
		w.writeLine(text)
	}
	openUpTo(w.file.rows.len)
	for _, text := range w.added {
		w.writeLine(text)
	}
	w.writeLine("ENDSEC;")
	return nil
}

// memberText returns a member's text, up to its semicolon.
func (s *Subset) memberText(row uint32) (string, error) {
	if text, replaced := s.texts[row]; replaced {
		return text, nil
	}
	if text, ok := s.file.plainSpan(row); ok {
		return text, nil
	}
	t, err := s.textOf(Instance{s.file, row})
	if err != nil {
		return "", err
	}
	start := t.pos
	for kind := tokenOpen; kind != tokenSemicolon && kind != tokenEOF; {
		kind = t.next().kind
	}
	return t.src[start:t.pos], nil
}

// plainSpan finds an instance's source text without tokenizing it. That works if there
// is just one semicolon before the next instance, which must then be its end.
func (f *File) plainSpan(row uint32) (string, bool) {
	if row+1 >= f.scannedRows || f.edit(row) != nil {
		return "", false
	}
	text := f.src[f.rows.at(row).offset():f.rows.at(row+1).offset()]
	end := strings.IndexByte(text, ';') + 1
	return text[:end], end > 0 && text[0] == '#' && strings.IndexByte(text[end:], ';') < 0
}
