// Package archive takes a model out of a zip or gzip archive and puts it back.
//
// [Unpack] tells the format by content, picks the member that is the model, and
// enforces the limits on size and expansion before it allocates. The [Archive]
// that it returns keeps the other members for [Archive.Pack].
package archive

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
)

// Format is a way of packing a model.
type Format uint8

// The formats.
const (
	None Format = iota // not packed
	Zip
	Gzip
)

// Detect tells the format from the first bytes of a file.
func Detect(data []byte) Format {
	switch {
	case bytes.HasPrefix(data, []byte("PK\x03\x04")), bytes.HasPrefix(data, []byte("PK\x05\x06")):
		return Zip
	case bytes.HasPrefix(data, []byte("\x1f\x8b")):
		return Gzip
	}
	return None
}

// Archive is what a model came in. The zero value stands for a model that was not packed.
type Archive struct {
	Format Format
	Raw    []byte // the archive as it was read

	zip   *zip.Reader
	model *zip.File
}

// Options guide and limit unpacking.
type Options struct {
	Member       string                 // the zip member to read; empty to find the model
	IsModel      func(head []byte) bool // tells a model by the start of a zip member
	MaxSize      int64                  // in bytes, after unpacking
	MaxExpansion int64                  // the ratio of sizes at which an archive past 64 MB is refused
}

// Reason says why an archive is refused.
type Reason uint8

// The reasons.
const (
	Unreadable    Reason = iota // damaged, encrypted, or compressed in an unknown way
	UnclearMember               // several models, or no member of the given name
	NoModel                     // no member is a model
	OnlyXML                     // no member is a model, but one is ifcXML
	TooLarge                    // beyond Options.MaxSize
	TooExpanded                 // beyond Options.MaxExpansion
)

// Error is the refusal of an archive.
type Error struct {
	Reason  Reason
	Message string
}

// Error returns the message.
func (e Error) Error() string { return e.Message }

// Unpack returns the model in data, which is data itself if that is no archive.
// Its error is an [Error], or that of the context.
func Unpack(ctx context.Context, data []byte, o Options) (a Archive, text []byte, err error) {
	a = Archive{Format: Detect(data), Raw: data}
	switch a.Format {
	case Zip:
		text, err = o.unzip(ctx, &a)
	case Gzip:
		text, err = o.gunzip(ctx, data)
	default:
		return Archive{}, data, nil
	}
	if ctx.Err() != nil {
		return Archive{}, nil, ctx.Err()
	}
	if err == nil {
		return a, text, nil
	}
	if _, explained := errors.AsType[Error](err); !explained {
		err = Error{Unreadable, fmt.Sprintf("the archive is damaged or cut off (%v); copy it again", err)}
	}
	return Archive{}, nil, err
}

// Pack writes to w, in the given format, the model that write produces. If both
// formats are Zip, the model keeps its name and the other members are copied.
// In a new zip archive the model is named member.
func (a Archive) Pack(w io.Writer, format Format, member string, write func(io.Writer) error) error {
	switch format {
	case Zip:
		return a.writeZip(w, member, write)
	case Gzip:
		return writeGzip(w, write)
	default:
		return write(w)
	}
}

// expansionGrace is the size up to which an archive may expand at any rate.
const expansionGrace = 64_000_000

func (o Options) checkLimits(packed, unpacked int64) error {
	if unpacked > expansionGrace && unpacked/max(packed, 1) >= o.MaxExpansion {
		message := fmt.Sprintf("the archive expands more than %d times, which is the limit", o.MaxExpansion)
		return Error{TooExpanded, message}
	}
	if unpacked > o.MaxSize {
		return Error{TooLarge, fmt.Sprintf("the input is larger than the limit of %d bytes", o.MaxSize)}
	}
	return nil
}

// readExactly reads size bytes, and reports whether the stream has more.
func (o Options) readExactly(ctx context.Context, r io.Reader, size int64) (data []byte, more bool, err error) {
	data = make([]byte, size)
	if _, err := io.ReadFull(contextReader{ctx, r}, data); err != nil {
		return nil, false, err
	}
	// Reaching the end verifies the checksum.
	_, err = io.ReadFull(r, make([]byte, 1))
	if errors.Is(err, io.EOF) {
		return data, false, nil
	}
	return nil, true, err
}

// A contextReader fails once its context is done. A decompressor returns after
// each window of output, so the context is checked often.
type contextReader struct {
	ctx context.Context
	r   io.Reader
}

func (c contextReader) Read(p []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	return c.r.Read(p)
}
