package step

import (
	"bufio"
	"io"
	"path/filepath"
	"strings"

	"github.com/ifcport/ifcport/step/internal/archive"
)

// Save replaces the file at path atomically with what [File.WriteTo] gives.
//
// A path that ends in .ifczip, .zip or .stpz gets a zip archive, with the other
// members of the archive that was read, and one in .gz a gzip stream. A path
// with the source's own extension gets the source's own container. [Output.Save]
// says what becomes of links, devices and the file's owner.
//
// It fails with [ErrChanged] in place of replacing the file that was read, if another
// program has changed that since.
func (f *File) Save(path string) error {
	return f.save(path, f.Pack)
}

// SaveCanonical is like [File.Save] for what [File.WriteCanonical] gives.
func (f *File) SaveCanonical(path string) error {
	return f.save(path, f.PackCanonical)
}

func (f *File) save(path string, pack func(io.Writer, string) error) error {
	if f.closed {
		return ErrClosed
	}
	out := NewOutput(path)
	out.Protect(f)
	return out.Save(func(w io.Writer) error { return pack(w, path) })
}

// Pack writes to w what [File.Save] would put into a file at path: the text, in the
// container that the name asks for. It is for saving through an [Output].
func (f *File) Pack(w io.Writer, path string) error {
	format := f.formatFor(path)
	if format != archive.None && format == f.archive.Format && !f.Edited() {
		return f.guardWhole(func() error {
			out := bufio.NewWriterSize(&countingWriter{w: w}, writeBuffer)
			f.writeSource(out, bytesString(f.archive.Raw))
			return out.Flush()
		})
	}
	return f.pack(w, path, func(w io.Writer) error {
		_, err := f.WriteTo(w)
		return err
	})
}

// PackCanonical is like [File.Pack] for what [File.WriteCanonical] gives.
func (f *File) PackCanonical(w io.Writer, path string) error {
	return f.pack(w, path, f.WriteCanonical)
}

func (f *File) pack(w io.Writer, path string, write func(io.Writer) error) error {
	if f.closed {
		return ErrClosed
	}
	return f.guardWhole(func() error { return f.archive.Pack(w, f.formatFor(path), memberFor(path), write) })
}

func (f *File) formatFor(path string) archive.Format {
	switch extension := strings.ToLower(filepath.Ext(path)); extension {
	case ".ifczip", ".zip", ".stpz":
		return archive.Zip
	case ".gz":
		return archive.Gzip
	case strings.ToLower(filepath.Ext(f.name)):
		return f.archive.Format
	}
	return archive.None
}

// memberFor names the model in a new archive.
func memberFor(path string) string {
	extension := filepath.Ext(path)
	if strings.EqualFold(extension, ".stpz") {
		return archive.RootMember
	}
	stem := strings.TrimSuffix(filepath.Base(path), extension)
	if inner := strings.ToLower(filepath.Ext(stem)); inner == ".ifc" || inner == ".stp" || inner == ".step" {
		return stem
	}
	return stem + ".ifc"
}
