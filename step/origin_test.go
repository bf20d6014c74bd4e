package step_test

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"io/fs"
	"os"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/step"
)

func TestSavingKeepsAnotherProgramsChange(t *testing.T) {
	theirs := wrap("#1=A('theirs');")
	for name, change := range map[string]func(path string) error{
		"overwritten": func(path string) error { return os.WriteFile(path, []byte(theirs), 0o666) },
		"replaced": func(path string) error {
			return step.WriteFile(path, func(w io.Writer) error {
				_, err := io.WriteString(w, theirs)
				return err
			})
		},
	} {
		t.Run(name, func(t *testing.T) {
			path := tempFile(t, wrap("#1=A('old');"))
			f, err := step.Open(path)
			must(t, err)
			must(t, instance(t, f, 1).SetParam(0, step.String("ours")))
			must(t, f.Save(path))
			must(t, f.Save(path)) // its own saving is no change
			must(t, change(path))
			equal(t, errors.Is(f.Save(path), step.ErrChanged), true)
			kept, err := os.ReadFile(path)
			must(t, err)
			equal(t, string(kept), theirs)
			must(t, f.Save(path+".copy"))
		})
	}
}

func TestATarArchiveIsRefused(t *testing.T) {
	text := wrap("#1=A();")
	for _, format := range []tar.Format{tar.FormatUSTAR, tar.FormatGNU, tar.FormatPAX} {
		var plain, packed bytes.Buffer
		stream := gzip.NewWriter(&packed)
		archive := tar.NewWriter(io.MultiWriter(&plain, stream))
		must(t, archive.WriteHeader(&tar.Header{Name: "m.ifc", Size: int64(len(text)), Format: format}))
		_, err := io.WriteString(archive, text)
		must(t, errors.Join(err, archive.Close(), stream.Close()))
		for _, data := range [][]byte{plain.Bytes(), packed.Bytes()} {
			f, err := step.Parse(data)
			equal(t, f == nil && strings.Contains(err.Error(), "tar archive; unpack it"), true)
		}
	}
}

func TestTheModelsMemberKeepsItsCommentAndMode(t *testing.T) {
	var in, out bytes.Buffer
	archive := zip.NewWriter(&in)
	header := &zip.FileHeader{Name: "m.ifc", Comment: "issued"}
	header.SetMode(0o640)
	member, err := archive.CreateHeader(header)
	must(t, err)
	_, err = io.WriteString(member, wrap("#1=A('old');"))
	must(t, errors.Join(err, archive.Close()))
	f, err := step.Parse(in.Bytes())
	must(t, err)
	must(t, instance(t, f, 1).SetParam(0, step.String("new")))
	must(t, f.Pack(&out, "m.ifczip"))
	saved, err := zip.NewReader(bytes.NewReader(out.Bytes()), int64(out.Len()))
	must(t, err)
	equal(t, saved.File[0].Comment, "issued")
	equal(t, saved.File[0].Mode(), fs.FileMode(0o640))
}
