package step

import (
	"bufio"
	"io"
	"sort"

	"github.com/ifcport/ifcport/step/parallel"
)

// A mark is text in a DATA section that is no instance: the section's opening,
// the opening of a scope, or a damaged statement.
type mark struct {
	row          uint32 // the instance that follows it
	text         string
	opensSection bool
}

const canonicalBatch = 2048

// WriteCanonical writes the file from its parsed values: in ASCII with line
// feeds, one instance to a line in the order of the source, without comments or
// spacing, and each real in the fewest digits that read back exactly.
//
// The header is brought into the standard's shape; an entity that does not fit
// is kept as a user-defined one. A number that is not finite becomes $. Damaged
// statements are copied as they are. Signatures are kept but are no longer valid.
func (f *File) WriteCanonical(w io.Writer) error {
	if f.closed {
		return ErrClosed
	}
	return f.guardWhole(func() error { return f.writeCanonical(w) })
}

func (f *File) writeCanonical(w io.Writer) error {
	out := bufio.NewWriterSize(&countingWriter{w: w}, writeBuffer)
	_, _ = out.Write(f.canonicalOpening()) // a bufio.Writer keeps its first error

	type printed struct {
		text []byte
		err  error
	}
	printBatch := func(batch int) (p printed) {
		p.text, p.err = f.canonicalRows(uint32(batch) * canonicalBatch)
		return p
	}
	for p := range parallel.Map(indexes(int(f.rows.len)/canonicalBatch+1), printBatch) {
		if p.err != nil {
			return p.err
		}
		if _, err := out.Write(p.text); err != nil {
			return err
		}
	}

	if len(f.sections) > 0 || f.Edited() {
		_, _ = out.WriteString("ENDSEC;\n")
	}
	// A file that was cut off must not look whole afterwards.
	if !f.cutOff {
		_, _ = out.WriteString(endMarker + ";\n")
	}
	for _, signature := range f.signatures {
		_, _ = out.WriteString("SIGNATURE;\n" + signature + "\nENDSEC;\n")
	}
	f.writeSource(out, f.trailer)
	return out.Flush()
}

func appendHeader(b []byte, records []Record) []byte {
	b = append(b, beginMarker+";\nHEADER;\n"...)
	for _, record := range records {
		b = append(appendRecord(b, record), ";\n"...)
	}
	return append(b, "ENDSEC;\n"...)
}

func (f *File) canonicalOpening() []byte {
	header, unfit := decodeHeader(f.header)
	header.Others = append(header.Others, unfit...)
	b := appendHeader(nil, header.records())
	for _, stray := range f.strays {
		b = append(b, stray+"\n"...)
	}
	if len(f.anchors) > 0 {
		b = append(b, "ANCHOR;\n"...)
		for _, anchor := range f.anchors {
			b = append(anchor.appendText(b), '\n')
		}
		b = append(b, "ENDSEC;\n"...)
	}
	if len(f.externals) > 0 {
		b = append(b, "REFERENCE;\n"...)
		for _, external := range f.externals {
			b = append(appendValue(b, external.Name), "=<"+external.URI+">;\n"...)
		}
		b = append(b, "ENDSEC;\n"...)
	}
	if len(f.sections) == 0 && f.Edited() {
		b = append(b, "DATA;\n"...)
	}
	return b
}

// canonicalRows prints one batch of instances with the marks before each.
func (f *File) canonicalRows(first uint32) ([]byte, error) {
	b := make([]byte, 0, 80*min(canonicalBatch, f.rows.len))
	next := sort.Search(len(f.marks), func(i int) bool { return f.marks[i].row >= first })
	for row := first; row < first+canonicalBatch && row <= f.rows.len; row++ {
		for ; next < len(f.marks) && f.marks[next].row == row; next++ {
			if f.marks[next].opensSection && next > 0 {
				b = append(b, "ENDSEC;\n"...)
			}
			b = append(b, f.marks[next].text+"\n"...)
		}
		if row == f.rows.len || f.removed(row) {
			continue
		}
		in := Instance{f, row}
		parsed, err := in.parse()
		if err != nil {
			return nil, err
		}
		b = in.appendHead(b, parsed)
		b = appendRecords(b, parsed.records, parsed.complex)
		b = append(b, '\n')
	}
	return b, nil
}

// appendHead prints what precedes the records: "#3=", or the end of its scope.
func (in Instance) appendHead(b []byte, parsed parsedInstance) []byte {
	if in.row >= in.file.scannedRows || in.file.src[in.file.rows.at(in.row).offset()] == '#' {
		return append(appendID(b, in.ID()), '=')
	}
	b = append(b, "ENDSCOPE "...)
	if parsed.exports == nil {
		return b
	}
	separator := byte('/')
	for _, id := range parsed.exports {
		b = appendID(append(b, separator), id)
		separator = ','
	}
	return append(b, "/ "...)
}
