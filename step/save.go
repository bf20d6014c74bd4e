package step

import (
	"archive/zip"
	"compress/gzip"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"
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
	if packaging := f.packagingFor(path); packaging != plainText && packaging == f.container.packaging && !f.Edited() {
		return WriteFile(path, func(w io.Writer) error {
			_, err := w.Write(f.container.raw)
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

func (f *File) packagingFor(path string) packaging {
	switch extension := strings.ToLower(filepath.Ext(path)); extension {
	case ".ifczip", ".zip", ".stpz":
		return zipArchive
	case ".gz":
		return gzipStream
	case strings.ToLower(filepath.Ext(f.name)):
		return f.container.packaging
	}
	return plainText
}

func (f *File) save(path string, write func(io.Writer) error) error {
	if f.closed {
		return ErrClosed
	}
	return WriteFile(path, func(w io.Writer) error {
		switch f.packagingFor(path) {
		case zipArchive:
			return f.container.writeZip(w, memberFor(path), write)
		case gzipStream:
			stream := gzip.NewWriter(w)
			return errors.Join(write(stream), stream.Close())
		default:
			return write(w)
		}
	})
}

// memberFor names the model in a new archive.
func memberFor(path string) string {
	extension := filepath.Ext(path)
	if strings.EqualFold(extension, ".stpz") {
		return rootMember
	}
	stem := strings.TrimSuffix(filepath.Base(path), extension)
	if inner := strings.ToLower(filepath.Ext(stem)); inner == ".ifc" || inner == ".stp" || inner == ".step" {
		return stem
	}
	return stem + ".ifc"
}

func (c container) writeZip(w io.Writer, member string, write func(io.Writer) error) error {
	archive := zip.NewWriter(w)
	writeModel := func(name string) error {
		out, err := archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: time.Now()})
		if err != nil {
			return err
		}
		return write(out)
	}
	if c.archive == nil {
		return errors.Join(writeModel(member), archive.Close())
	}
	for _, file := range c.archive.File {
		var err error
		switch {
		case file == c.member:
			err = writeModel(file.Name)
		case strings.HasSuffix(file.Name, "/"): // Copy refuses a folder that has packed bytes
			_, err = archive.CreateHeader(&zip.FileHeader{Name: file.Name, Modified: file.Modified, CreatorVersion: file.CreatorVersion, ExternalAttrs: file.ExternalAttrs})
		default:
			err = archive.Copy(file)
		}
		if err != nil {
			return err
		}
	}
	return errors.Join(archive.SetComment(c.archive.Comment), archive.Close())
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
		// Renaming would get round a write-protected file, or replace a device.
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
		if path, err = filepath.EvalSymlinks(path); err != nil {
			return err
		}
	}
	return replace(path, old, write)
}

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
	if err = errors.Join(err, out.Close()); err == nil {
		err = os.Rename(temporary, path)
	}
	if err != nil {
		return errors.Join(err, os.Remove(temporary))
	}
	return nil
}
