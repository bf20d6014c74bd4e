package archive

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/binary"
	"errors"
	"io"
	"strings"
)

func (o Options) gunzip(ctx context.Context, data []byte) ([]byte, error) {
	const headerAndTrailer = 18
	if len(data) < headerAndTrailer {
		return nil, io.ErrUnexpectedEOF
	}
	// The trailer has the size of the last member, modulo 4 GiB. That is nearly
	// always the whole size, so it is tried first unless it would waste much memory.
	packed := int64(len(data))
	size := int64(binary.LittleEndian.Uint32(data[len(data)-4:]))
	if size <= expansionGrace || size < 20*packed && o.checkLimits(packed, size) == nil {
		text, more, err := o.gunzipExactly(ctx, data, size)
		if err == nil && !more {
			return text, o.checkLimits(packed, size)
		}
	}
	size, err := o.measureGzip(ctx, data)
	if err != nil {
		return nil, err
	}
	text, _, err := o.gunzipExactly(ctx, data, size)
	return text, err
}

func (o Options) gunzipExactly(ctx context.Context, data []byte, size int64) (text []byte, more bool, err error) {
	stream, err := newGzipReader(bytes.NewReader(data))
	if err != nil {
		return nil, false, err
	}
	return o.readExactly(ctx, stream, size)
}

// measureGzip finds the unpacked size without keeping anything, and stops at the limits.
func (o Options) measureGzip(ctx context.Context, data []byte) (size int64, err error) {
	packed := bytes.NewReader(data)
	stream, err := newGzipReader(packed)
	if err != nil {
		return 0, err
	}
	for {
		n, err := io.CopyN(io.Discard, contextReader{ctx, stream}, 1<<20)
		ended := errors.Is(err, io.EOF)
		if err != nil && !ended {
			return 0, err
		}
		size += n
		if err := o.checkLimits(int64(len(data)-packed.Len()), size); err != nil {
			return 0, err
		}
		if ended {
			return size, nil
		}
	}
}

// A gzipReader reads the members of a gzip file as one stream. Unlike a gzip.Reader, it
// passes the padding that tapes, block devices and text transfers leave after a member.
type gzipReader struct {
	packed *bytes.Reader
	member *gzip.Reader // nil after the last
}

// paddingBytes are zeros, the end-of-file mark of DOS, and white space.
const paddingBytes = "\x00\x1a \t\r\n"

func newGzipReader(packed *bytes.Reader) (*gzipReader, error) {
	g := &gzipReader{packed: packed, member: new(gzip.Reader)}
	return g, g.nextMember()
}

func (g *gzipReader) Read(p []byte) (int, error) {
	if g.member == nil {
		return 0, io.EOF
	}
	n, err := g.member.Read(p)
	if errors.Is(err, io.EOF) {
		err = g.nextMember()
	}
	return n, err
}

func (g *gzipReader) nextMember() error {
	for g.packed.Len() > 0 {
		c, _ := g.packed.ReadByte() // there is one
		if strings.IndexByte(paddingBytes, c) < 0 {
			_ = g.packed.UnreadByte() // one has just been read
			err := g.member.Reset(g.packed)
			g.member.Multistream(false)
			return err
		}
	}
	g.member = nil
	return nil
}

func writeGzip(w io.Writer, write func(io.Writer) error) error {
	stream := gzip.NewWriter(w)
	err := write(stream)
	return errors.Join(err, stream.Close())
}
