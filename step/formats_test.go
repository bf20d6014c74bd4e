package step_test

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"

	"github.com/ifcport/ifcport/step"
)

func zipOf(t *testing.T, namesAndTexts ...string) []byte {
	t.Helper()
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for i := 0; i < len(namesAndTexts); i += 2 {
		w, err := archive.Create(namesAndTexts[i])
		must(t, err)
		_, err = io.WriteString(w, namesAndTexts[i+1])
		must(t, err)
	}
	must(t, archive.Close())
	return out.Bytes()
}

func gzipOf(t *testing.T, text string) []byte {
	t.Helper()
	var out bytes.Buffer
	stream := gzip.NewWriter(&out)
	_, err := io.WriteString(stream, text)
	must(t, errors.Join(err, stream.Close()))
	return out.Bytes()
}

func TestZipKeepsItsOtherMembers(t *testing.T) {
	original := zipOf(t, "textures/", "", "textures/a.png", "pixels", "model.dat", wrap("#1=A(1);"))
	f, err := step.Parse(original)
	must(t, err)
	path := filepath.Join(t.TempDir(), "out.ifczip")
	must(t, f.Save(path))
	saved, err := os.ReadFile(path)
	must(t, err)
	equal(t, saved, original)

	must(t, instance(t, f, 1).SetParam(0, step.Int(2)))
	must(t, f.Save(path))
	archive, err := zip.OpenReader(path)
	must(t, err)
	members := map[string]string{}
	for _, file := range archive.File {
		r, err := file.Open()
		must(t, err)
		text, err := io.ReadAll(r)
		must(t, err)
		members[file.Name] = string(text)
	}
	must(t, archive.Close())
	equal(t, members, map[string]string{"textures/": "", "textures/a.png": "pixels", "model.dat": wrap("#1=A(2);")})
}

func TestGzipOfSeveralMembers(t *testing.T) {
	text := wrap("#1=A(1);")
	f, err := step.Parse(append(gzipOf(t, text[:100]), gzipOf(t, text[100:])...))
	must(t, err)
	equal(t, written(t, f), text)
}

func TestRefusals(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes half a minute under the race detector")
	}
	model := wrap("#1=A();")
	bomb := header + strings.Repeat(" ", 70_000_000)
	for want, data := range map[string][]byte{
		"empty":                []byte(" \n"),
		"web page":             []byte("<!DOCTYPE html><pre>" + model),
		"ifcXML":               zipOf(t, "a.ifcxml", "<?xml?><ifcXML/>"),
		"IFC5":                 []byte(`{"header": {}}`),
		"Revit":                []byte("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"),
		"UTF-32":               []byte("\xff\xfe\x00\x00I\x00\x00\x00"),
		`found "solid`:         []byte("solid cube"),
		`"a.ifc", "b.ifc"`:     zipOf(t, "a.ifc", model, "b.ifc", model),
		"no STEP file":         zipOf(t, "a.txt", "a", "b.txt", "b"),
		"cut off (zip":         zipOf(t, "a.ifc", model)[:100],
		"cut off (unexpected":  gzipOf(t, model)[:60],
		"more than 200 times":  gzipOf(t, bomb),
		"expands more than 20": zipOf(t, "a.ifc", bomb),
	} {
		f, err := step.Read(bytes.NewReader(data))
		wantError(t, err, want)
		equal(t, f == nil, true)
	}
	_, err := step.Parse(zipOf(t, "a.ifc", "x", "b.ifc", model), step.Member("b.ifc"), step.MaxSize(int64(len(model))-1))
	wantError(t, err, "larger than the limit")
	_, err = step.Parse(gzipOf(t, bomb+"END-ISO-10303-21;"), step.MaxExpansion(2000))
	must(t, err)
}

func TestUTF16StaysUTF16(t *testing.T) {
	for _, order := range []unicode.Endianness{unicode.LittleEndian, unicode.BigEndian} {
		for _, mark := range []unicode.BOMPolicy{unicode.UseBOM, unicode.IgnoreBOM} {
			encode := func(data string) string {
				text, err := unicode.UTF16(order, mark).NewEncoder().String(wrap(data))
				must(t, err)
				return text + "\xd8\xd8\x01" // a lone surrogate and an odd byte
			}
			f := parse(t, encode("#1=A('🚰ü',1);"))
			equal(t, instance(t, f, 1).String(), `#1=A('\X4\0001F6B0\X0\\X2\00FC\X0\',1);`)
			must(t, instance(t, f, 1).SetParam(1, step.Int(2)))
			equal(t, written(t, f), encode("#1=A('🚰ü',2);"))
		}
	}
}

func TestMultiByteCodePage(t *testing.T) {
	const name = "ポンプ表S" // 表 ends in the byte of a backslash
	text, err := japanese.ShiftJIS.NewEncoder().String(wrap("#1=A('" + name + "','ソ');"))
	must(t, err)
	params, err := instance(t, parse(t, text, step.Encoding("cp932")), 1).Params()
	must(t, err)
	equal(t, params, []step.Value{step.String(name), step.String("ソ")})

	_, err = step.Parse([]byte(text), step.Encoding("klingon"))
	wantError(t, err, "unknown encoding")
}

func TestWriteFileIsAtomic(t *testing.T) {
	folder := t.TempDir()
	path, link := filepath.Join(folder, "model.ifc"), filepath.Join(folder, "link.ifc")
	must(t, os.WriteFile(path, []byte("old"), 0o640))
	must(t, os.Symlink(path, link))
	write := func(text string, failure error) string {
		err := step.WriteFile(link, func(w io.Writer) error {
			_, err := io.WriteString(w, text)
			return errors.Join(err, failure)
		})
		equal(t, errors.Is(err, failure), true)
		content, err := os.ReadFile(path)
		must(t, err)
		return string(content)
	}
	equal(t, write("half", io.ErrShortWrite), "old")
	equal(t, write("new", nil), "new")
	info, err := os.Stat(path)
	must(t, err)
	equal(t, info.Mode().Perm(), 0o640)
	entries, err := os.ReadDir(folder)
	must(t, err)
	equal(t, len(entries), 2)
}

func gunzipFile(t *testing.T, path string) string {
	t.Helper()
	packed, err := os.ReadFile(path)
	must(t, err)
	stream, err := gzip.NewReader(bytes.NewReader(packed))
	must(t, err)
	text, err := io.ReadAll(stream)
	must(t, err)
	return string(text)
}

func TestSavingGzip(t *testing.T) {
	text, folder := wrap("#1= A(1);"), t.TempDir()
	path := filepath.Join(folder, "model.ifc.gz")
	must(t, parse(t, text).Save(path))
	equal(t, gunzipFile(t, path), text)

	// A gzip file under another extension stays gzip when it is saved under the same.
	f, err := step.Parse(gzipOf(t, text), step.Name("packed.ifc"))
	must(t, err)
	must(t, instance(t, f, 1).SetParam(0, step.Int(2)))
	path = filepath.Join(folder, "edited.ifc")
	must(t, f.Save(path))
	equal(t, gunzipFile(t, path), wrap("#1= A(2);"))
}

func TestSaveCanonical(t *testing.T) {
	f, err := step.Parse(gzipOf(t, wrap("#1= a( 1.50 /* width */ );")))
	must(t, err)
	want, folder := wrap("#1=A(1.5);"), t.TempDir()
	for _, name := range []string{"model.ifc", "model.gz", "model.ifczip"} {
		must(t, f.SaveCanonical(filepath.Join(folder, name)))
	}
	saved, err := os.ReadFile(filepath.Join(folder, "model.ifc"))
	must(t, err)
	equal(t, string(saved), want)
	equal(t, gunzipFile(t, filepath.Join(folder, "model.gz")), want)
	again, err := step.Open(filepath.Join(folder, "model.ifczip"), step.Member("model.ifc"))
	must(t, err)
	equal(t, written(t, again), want)
}
