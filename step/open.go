package step

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"sync"
	"unsafe"

	"github.com/ifcport/ifcport/step/internal/archive"
	"github.com/ifcport/ifcport/step/internal/codepage"
	"github.com/ifcport/ifcport/step/internal/disk"
	"github.com/ifcport/ifcport/step/internal/memory"
	"github.com/ifcport/ifcport/step/parallel"
)

// Open reads the file at path: STEP text, or a zip or gzip archive of it,
// whatever its name.
//
// If part of the file is damaged, Open returns the rest of it together with an
// error that matches [ErrPartial]. With any other error the File is nil; where
// the content is the cause, that error is a [Diagnostic].
func Open(path string, opts ...Option) (*File, error) {
	return OpenContext(context.Background(), path, opts...)
}

// OpenContext is like [Open], but stops with the context's error once that is
// done. The context has no effect on the File afterwards.
func OpenContext(ctx context.Context, path string, opts ...Option) (*File, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	o := newOptions(path, opts)
	o.origin = originOf(file, path)
	if o.mapped {
		o.mapping = memory.Map(file)
	}
	if o.mapping == nil {
		defer func() { _ = file.Close() }() // nothing was written, so nothing can be lost
		return o.read(ctx, file)
	}
	f, err := o.parse(ctx, o.mapping.Bytes())
	if f == nil {
		_ = o.mapping.Close() // the error of reading is the one to report
	}
	return f, err
}

// Read is like [Open] for a stream. An error of r other than [io.EOF] is returned as it is.
func Read(r io.Reader, opts ...Option) (*File, error) {
	return ReadContext(context.Background(), r, opts...)
}

// ReadContext is like [Read], but stops with the context's error once that is
// done. It does not wait for a call of r.Read that is blocked: that one call ends
// in the background, and its result is dropped.
func ReadContext(ctx context.Context, r io.Reader, opts ...Option) (*File, error) {
	if r == nil {
		return nil, errors.New("there is no reader")
	}
	o := newOptions("", opts)
	o.origin = originOf(r, "")
	return o.read(ctx, r)
}

// Parse is like [Open] for bytes in memory. The File and the strings that it
// returns share data, which must not change afterwards.
func Parse(data []byte, opts ...Option) (*File, error) {
	return newOptions("", opts).parse(context.Background(), data)
}

// Close releases the memory of a file that was opened with [Mapped]. It does
// nothing to any other file, or when called again. Like an edit, it must not run
// at the same time as any other use of the file.
//
// Values and strings obtained earlier stay valid, and so do the header, the
// diagnostics and the index of numbers, keywords and references. Parsing, editing
// and writing fail with [ErrClosed], and [Instance.Position] gives zeros. This
// holds even if the file was too small to be mapped, so that a program behaves
// the same on files of any size.
func (f *File) Close() error {
	if f == nil || !f.closable || f.closed {
		return nil
	}
	f.closed = true
	// Drop everything that points into the mapping.
	f.src = ""
	f.trailer = ""
	f.marks = nil
	f.strays = nil
	f.archive = archive.Archive{}
	f.parsed = paramCache{}
	return f.mapping.Close()
}

// Closed reports whether [File.Close] has taken effect.
func (f *File) Closed() bool { return f != nil && f.closed }

// The source is never changed, so one copy serves as bytes and as a string.
func bytesString(data []byte) string { return unsafe.String(unsafe.SliceData(data), len(data)) }
func stringBytes(text string) []byte { return unsafe.Slice(unsafe.StringData(text), len(text)) }

// named gives a diagnostic the file's name. It returns other errors as they are.
func (o options) named(err error) error {
	if d, ok := errors.AsType[Diagnostic](err); ok {
		d.File = o.name
		return d
	}
	return err
}

func (o options) checkSize(size int64) error {
	if size > min(o.maxSize, math.MaxInt) {
		return refusal(CodeSizeLimit, fmt.Sprintf("the input is larger than the limit of %d bytes", o.maxSize))
	}
	return nil
}

func (o options) read(ctx context.Context, r io.Reader) (*File, error) {
	data, err := o.readAll(ctx, r)
	if err != nil {
		return nil, err
	}
	return o.parse(ctx, data)
}

// readBlock is the most that one call reads. A larger file is read on all cores.
const readBlock = 4 << 20

func (o options) readAll(ctx context.Context, r io.Reader) ([]byte, error) {
	if file, ok := r.(*os.File); ok {
		if size := unreadSize(file); size > readBlock {
			return o.readLarge(ctx, file, size)
		}
	}
	if ctx.Done() == nil {
		return o.readStream(ctx, r)
	}
	// A pipe or a connection can block for ever, and io.Reader has no way to interrupt it.
	type result struct {
		data []byte
		err  error
	}
	done := make(chan result, 1)
	go func() {
		data, err := o.readStream(ctx, r)
		done <- result{data, err}
	}()
	select {
	case read := <-done:
		return read.data, read.err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// unreadSize returns the size of a regular file that is at its start, and else 0.
func unreadSize(file *os.File) int64 {
	info, err := file.Stat()
	if err != nil || !disk.IsFile(info.Mode()) {
		return 0
	}
	position, err := file.Seek(0, io.SeekCurrent)
	if err != nil || position != 0 {
		return 0
	}
	return info.Size()
}

func (o options) readStream(ctx context.Context, r io.Reader) ([]byte, error) {
	var blocks [][]byte
	var total int64
	for size := sniffLength; ; size = min(2*size, readBlock) {
		block, ended, err := readUpTo(ctx, r, size)
		if err != nil {
			return nil, err
		}
		blocks = append(blocks, block)
		total += int64(len(block))
		if ended {
			return bytes.Join(blocks, nil), nil
		}
		if len(blocks) == 1 {
			if err := checkStart(block); err != nil {
				return nil, o.named(err)
			}
		}
		if err := o.checkSize(total); err != nil {
			return nil, o.named(err)
		}
	}
}

// readUpTo reads size bytes, or fewer if the stream ends. io.ReadFull would not
// do: its io.ErrUnexpectedEOF cannot be told from one that r itself returns.
func readUpTo(ctx context.Context, r io.Reader, size int) (block []byte, ended bool, err error) {
	block = make([]byte, size)
	for filled := 0; filled < size; {
		if err := ctx.Err(); err != nil {
			return nil, false, err
		}
		n, err := r.Read(block[filled:])
		filled += n
		if err == io.EOF {
			return block[:filled], true, nil
		}
		if err != nil {
			return nil, false, err
		}
	}
	return block, false, nil
}

// readLarge reads on all cores: most of the time goes into the first touch of memory.
func (o options) readLarge(ctx context.Context, file *os.File, size int64) ([]byte, error) {
	if err := o.checkSize(size); err != nil {
		return nil, o.named(err)
	}
	head := make([]byte, sniffLength)
	if _, err := file.ReadAt(head, 0); err != nil {
		return nil, err
	}
	if err := checkStart(head); err != nil {
		return nil, o.named(err)
	}
	data := make([]byte, size)
	read := func(block int) error {
		start := block * readBlock
		_, err := file.ReadAt(data[start:min(start+readBlock, len(data))], int64(start))
		return err
	}
	for err := range parallel.Map(indexes((len(data)+readBlock-1)/readBlock), read) {
		if err != nil {
			return nil, fmt.Errorf("reading %s: %w", file.Name(), err)
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return data, nil
}

// load fills a new File from the bytes as they were saved.
func (o options) load(ctx context.Context, f *File, data []byte) error {
	if err := o.loadText(ctx, f, data); err != nil {
		return err
	}
	if unsafe.StringData(f.src) != unsafe.SliceData(data) {
		o.mapping = nil // the text was unpacked or decoded, so it is not in the mapping
	}
	f.srcMapped = o.mapping != nil
	r := reader{scanner: f.newScanner(f.src), file: f, options: o}
	if err := r.read(ctx); err != nil {
		return err
	}
	f.diagnostics = r.log.diagnostics(f)
	return nil
}

func (o options) parse(ctx context.Context, data []byte) (*File, error) {
	f := o.newFile()
	err := f.guardWhole(func() error { return o.load(ctx, f, data) })
	if err != nil {
		return nil, o.named(err)
	}
	i := slices.IndexFunc(f.diagnostics, o.failsOn)
	if i < 0 {
		return f, nil
	}
	first := f.diagnostics[i]
	first.Severity = Error
	if o.strict {
		return nil, first
	}
	return f, fmt.Errorf("%w: %w", ErrPartial, first)
}

// failsOn reports whether a diagnostic makes opening return an error.
func (o options) failsOn(d Diagnostic) bool {
	return d.Severity == Error || o.strict && d.Severity == Warning && d.Code != CodeExternalReference
}

func (o options) newFile() *File {
	f := &File{name: o.name, maxDepth: o.maxDepth, mapping: o.mapping, closable: o.mapped}
	f.origin.Store(o.origin)
	f.anchored = map[ID]string{}
	f.externalIDs = map[ID]bool{}
	f.exported = map[ID]bool{}
	f.edits = map[uint32]*edit{}
	f.editedReferrers = map[compactID][]referrerGroup{}
	f.editedBelow = map[compactID]uint32{}
	f.lineTable = sync.OnceValue(f.buildLineTable)
	f.referrals.Store(&map[referralSource]func() *referralTable{})
	return f
}

// loadText unpacks and decodes the bytes as they were saved, and makes the result the file's source.
func (o options) loadText(ctx context.Context, f *File, data []byte) error {
	err := o.checkSize(int64(len(data)))
	if err != nil {
		return err
	}
	f.page, err = codepage.Named(o.encoding)
	if err != nil {
		return err
	}
	f.archive, data, err = o.unpack(ctx, data)
	if err != nil {
		return err
	}
	f.utf16 = codepage.DetectUTF16(data)
	if f.utf16 != nil {
		if err := checkText(bytesString(data[:min(len(data), sniffLength)]), f.utf16); err != nil {
			return err
		}
		data = f.utf16.Decode(data)
		f.page = nil
	}
	f.src = bytesString(data)
	f.eol = lineEnding(f.src)
	return checkText(f.src, nil)
}
