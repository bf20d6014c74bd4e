package step

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/ifcport/ifcport/step/internal/archive"
)

// Save replaces the file at path atomically with what [File.WriteTo] gives.
//
// A path that ends in .ifczip, .zip or .stpz gets a zip archive, with the other
// members of the archive that was read, and one in .gz a gzip stream. A path
// with the source's own extension gets the source's own container.
func (f *File) Save(path string) error {
	if f.closed {
		return ErrClosed
	}
	format := f.formatFor(path)
	if format != archive.None && format == f.archive.Format && !f.Edited() {
		return WriteFile(path, func(w io.Writer) error {
			_, err := w.Write(f.archive.Raw)
			return errors.Join(err, f.mapping.CheckUnchanged())
		})
	}
	return f.save(path, func(w io.Writer) error {
		_, err := f.WriteTo(w)
		return err
	})
}

// SaveCanonical is like [File.Save] for what [File.WriteCanonical] gives.
func (f *File) SaveCanonical(path string) error { return f.save(path, f.WriteCanonical) }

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

func (f *File) save(path string, write func(io.Writer) error) error {
	if f.closed {
		return ErrClosed
	}
	return WriteFile(path, func(w io.Writer) error {
		return f.archive.Pack(w, f.formatFor(path), memberFor(path), write)
	})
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

// WriteFile replaces the file at path with what write produces. If anything
// fails, the old file stays as it was. Its permissions carry over, a symbolic
// link is followed, and a device or pipe is written to directly.
func WriteFile(path string, write func(io.Writer) error) error {
	old, err := os.Stat(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if err == nil {
		// Opening checks for write protection, which a rename would ignore.
		target, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		if !old.Mode().IsRegular() {
			return errors.Join(write(target), target.Close())
		}
		if err := target.Close(); err != nil {
			return err
		}
		path, err = filepath.EvalSymlinks(path)
		if err != nil {
			return err
		}
	}
	return replace(path, old, write)
}

// replace writes a temporary file beside path and renames it. Old is nil for a new file.
func replace(path string, old fs.FileInfo, write func(io.Writer) error) error {
	temporary := filepath.Join(filepath.Dir(path), ".ifcport-"+rand.Text()[:10])
	out, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, errors.Unwrap(err))
	}
	if old != nil {
		err = out.Chmod(old.Mode().Perm())
	}
	if err == nil {
		err = write(out)
	}
	if err == nil {
		err = out.Sync()
	}
	err = errors.Join(err, out.Close())
	if err == nil {
		err = os.Rename(temporary, path)
	}
	if err != nil {
		return errors.Join(err, os.Remove(temporary))
	}
	return nil
}
