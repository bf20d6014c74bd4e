package step

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"sync"
	"unsafe"

	"github.com/ifcport/ifcport/step/parallel"
)

// Open reads the file at path: STEP text, or a zip or gzip archive of it,
// whatever its name.
//
// If part of the file is damaged, Open returns the rest of it together with an
// error that matches [ErrPartial]. With any other error the File is nil; where
// the content is the cause, that error is a [Diagnostic].
func Open(path string, opts ...Option) (*File, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // only read
	o := newOptions(path, opts)
	if o.mapped {
		if o.mapping = mapFile(file); o.mapping != nil {
			return o.parse(o.mapping.data)
		}
	}
	return o.read(file)
}

// Read is like [Open] for a stream.
func Read(r io.Reader, opts ...Option) (*File, error) { return newOptions("", opts).read(r) }

func (o options) read(r io.Reader) (*File, error) {
	data, err := o.readAll(r)
	if err != nil {
		return nil, o.named(err)
	}
	return o.parse(data)
}

// Parse is like [Open] for bytes in memory. The File and the strings that it
// returns share data, which must not change afterwards.
func Parse(data []byte, opts ...Option) (*File, error) { return newOptions("", opts).parse(data) }

// The source is never changed, so one copy serves as bytes and as a string.
func bytesString(data []byte) string { return unsafe.String(unsafe.SliceData(data), len(data)) }
func stringBytes(text string) []byte { return unsafe.Slice(unsafe.StringData(text), len(text)) }

func (o options) named(err error) error {
	if d, ok := errors.AsType[Diagnostic](err); ok {
		d.File = o.name
		return d
	}
	return err
}

func (o options) checkSize(size int64) error {
	if size > min(o.maxSize, math.MaxInt) {
		return refusal(codeSizeLimit, fmt.Sprintf("the input is larger than the limit of %d bytes", o.maxSize))
	}
	return nil
}

const readBlock = 4 << 20

func (o options) readAll(r io.Reader) ([]byte, error) {
	if file, ok := r.(*os.File); ok {
		info, err := file.Stat()
		if position, _ := file.Seek(0, io.SeekCurrent); err == nil && info.Mode().IsRegular() && position == 0 && info.Size() > readBlock {
			return o.readLarge(file, info.Size())
		}
	}
	var blocks [][]byte
	for total, size := int64(0), sniffLength; ; size = min(2*size, readBlock) {
		block := make([]byte, size)
		n, err := io.ReadFull(r, block)
		blocks, total = append(blocks, block[:n]), total+int64(n)
		switch {
		case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
			return bytes.Join(blocks, nil), nil
		case err != nil:
			return nil, err
		case len(blocks) == 1:
			err = checkStart(block)
		}
		if err = errors.Join(err, o.checkSize(total)); err != nil {
			return nil, err
		}
	}
}

// readLarge reads on all cores: most of the time goes into the first touch of memory.
func (o options) readLarge(file *os.File, size int64) ([]byte, error) {
	if err := o.checkSize(size); err != nil {
		return nil, err
	}
	head := make([]byte, sniffLength)
	if _, err := file.ReadAt(head, 0); err != nil {
		return nil, err
	}
	if err := checkStart(head); err != nil {
		return nil, err
	}
	data := allocate[byte](int(size))
	read := func(block int) error {
		start := block * readBlock
		_, err := file.ReadAt(data[start:min(start+readBlock, len(data))], int64(start))
		return err
	}
	for err := range parallel.Map(indexes((len(data)+readBlock-1)/readBlock), read) {
		if err != nil {
			return nil, fmt.Errorf("reading %s: %w", file.Name(), err)
		}
	}
	return data, nil
}

func (o options) parse(data []byte) (*File, error) {
	f, err := o.newFile(data)
	if err != nil {
		return nil, o.named(err)
	}
	if f.mapping = o.mapping; unsafe.StringData(f.src) != unsafe.SliceData(data) {
		o.mapping = nil // the text was unpacked or decoded
	}
	r := reader{scanner: f.newScanner(f.src), file: f, options: o}
	if err := r.read(); err != nil {
		return nil, o.named(err)
	}
	f.diagnostics = r.notes.diagnostics(f)

	fails := func(d Diagnostic) bool {
		return d.Severity == Error || o.strict && d.Severity == Warning && d.Code != codeExternal
	}
	i := slices.IndexFunc(f.diagnostics, fails)
	if i < 0 {
		return f, nil
	}
	first := f.diagnostics[i]
	if first.Severity = Error; o.strict {
		return nil, first
	}
	return f, fmt.Errorf("%w: %w", ErrPartial, first)
}

// newFile gets from the bytes as they were saved to the text.
func (o options) newFile(data []byte) (f *File, err error) {
	f = &File{name: o.name, maxDepth: o.maxDepth, exported: map[ID]bool{}}
	f.lineTable = sync.OnceValue(f.buildLineTable)
	f.referrals.Store(&map[referralSource]func() []referral{})
	if err := o.checkSize(int64(len(data))); err != nil {
		return nil, err
	}
	if f.page, err = codePageNamed(o.encoding); err != nil {
		return nil, err
	}
	if f.container, data, err = o.unpack(data); err != nil {
		return nil, err
	}
	if f.form = detectWide(data); f.form != nil {
		if err := checkText(bytesString(data[:min(len(data), sniffLength)]), f.form); err != nil {
			return nil, err
		}
		data, f.page = f.form.narrow(data), nil
	}
	f.src = bytesString(data)
	f.eol = lineEnding(f.src)
	return f, checkText(f.src, nil)
}
