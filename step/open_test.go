package step_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/ifcport/ifcport/step"
)

// largeData makes instances, numbered from 100, of at least size bytes in all.
func largeData(size int) string {
	var data strings.Builder
	for i := 100; data.Len() < size; i++ {
		fmt.Fprintf(&data, "#%d=FILL(#100,'%s');\n", i, strings.Repeat("x", 1000))
	}
	return data.String()
}

func tempFile(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "model.stp")
	must(t, os.WriteFile(path, []byte(text), 0o600))
	return path
}

func TestOpenReadsALargeFileInBlocks(t *testing.T) {
	text := wrap(largeData(9<<20) + "#1=LAST(#100);")
	path, want := tempFile(t, text), parse(t, text)
	for _, option := range []step.Option{nil, step.Progress(nil)} {
		f, err := step.Open(path, option)
		must(t, err)
		equal(t, written(t, f) == text, true)
		equal(t, f.Keywords(), want.Keywords())
		equal(t, instance(t, f, 1).String(), "#1=LAST(#100);")
	}
	_, err := step.Open(path, step.MaxSize(5<<20))
	wantError(t, err, path+": error: the input is larger than the limit")
	_, err = step.Open(tempFile(t, "%PDF"+text))
	wantError(t, err, "PDF document")
}

func TestReadStartsAtTheFilesPosition(t *testing.T) {
	text := wrap(largeData(5 << 20))
	file, err := os.Open(tempFile(t, "%PDF"+text))
	must(t, err)
	_, err = file.Seek(4, io.SeekStart)
	must(t, err)
	f, err := step.Read(file)
	must(t, errors.Join(err, file.Close()))
	equal(t, written(t, f) == text, true)
}

func TestAReadersErrorIsPassedOn(t *testing.T) {
	for _, failure := range []error{io.ErrUnexpectedEOF, io.ErrClosedPipe} {
		f, err := step.Read(io.MultiReader(strings.NewReader(wrap("#1=A();")), iotest.ErrReader(failure)))
		wantIs(t, err, failure)
		equal(t, f == nil, true)
	}
}

// A readerFunc is a function that serves as an io.Reader.
type readerFunc func([]byte) (int, error)

func (read readerFunc) Read(p []byte) (int, error) { return read(p) }

func TestCancellingABlockedRead(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := step.ReadContext(ctx, readerFunc(func([]byte) (int, error) {
		cancel()
		<-t.Context().Done()
		return 0, io.EOF
	}))
	wantIs(t, err, context.Canceled)

	_, err = step.OpenContext(ctx, tempFile(t, wrap("")))
	wantIs(t, err, context.Canceled)
}

func TestCancellingTheScan(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	reports := 0
	progress := step.Progress(func(int, int) {
		reports++
		if reports == 3 {
			cancel()
		}
	})
	f, err := step.OpenContext(ctx, tempFile(t, wrap(largeData(1<<20))), step.ChunkSize(4096), progress)
	wantIs(t, err, context.Canceled)
	equal(t, f == nil, true)
	equal(t, reports, 3)
}

func TestSyntaxErrorsMatch(t *testing.T) {
	damaged := []byte(wrap("#1=A(,);"))
	_, err := step.Parse(damaged)
	wantIs(t, err, step.ErrSyntax)
	wantIs(t, err, step.ErrPartial)
	_, err = step.Parse(damaged, step.Strict())
	wantIs(t, err, step.ErrSyntax)

	_, err = step.Parse([]byte(wrap("#1=A();#1=A();")))
	equal(t, errors.Is(err, step.ErrSyntax), false)
	d, _ := errors.AsType[step.Diagnostic](err)
	equal(t, d.Code, step.CodeDuplicateID)
}

func TestInstancesThatAreNotValid(t *testing.T) {
	f := parse(t, wrap("#1=A((1),#1);"))
	removed := instance(t, f, 1)
	equal(t, removed.IsValid() && removed.File() == f, true)
	_, err := removed.Param(2)
	wantIs(t, err, step.ErrNotFound)
	must(t, removed.Remove())

	var zero step.Instance
	for _, in := range []step.Instance{zero, removed} {
		equal(t, in.IsValid(), false)
		equal(t, slices.Concat(slices.Collect(in.Refs()), slices.Collect(in.RefsAt(1))), nil)
		equal(t, ids(slices.Concat(in.Referrers(), in.ReferrersAt(1, "A"))), nil)
		for _, err := range errorsOfUsing(in) {
			wantIs(t, err, step.ErrNotFound)
		}
	}
	line, column := zero.Position()
	equal(t, [2]int{line, column}, [2]int{})
	equal(t, zero.File() == nil && zero.ID() == 0 && zero.Keyword() == "", true)
	equal(t, fmt.Sprint(zero, removed), "no instance #1")
}

// errorsOfUsing calls each method that needs an instance's text.
func errorsOfUsing(in step.Instance) []error {
	_, param := in.Param(0)
	_, params := in.Params()
	_, records := in.Records()
	_, _, numbers := in.AppendNumbers(nil, 0)
	return []error{param, params, records, numbers, in.SetParam(0, step.Int(1)), in.Remove()}
}

func TestCloseDependsOnTheOptionAndNotOnTheSize(t *testing.T) {
	text := wrap("#1=A();")
	path := tempFile(t, text)
	f, err := step.Open(path)
	must(t, err)
	must(t, f.Close())
	equal(t, written(t, f), text)

	f, err = step.Open(path, step.Mapped())
	must(t, err)
	must(t, f.Close())
	_, err = f.WriteTo(new(bytes.Buffer))
	wantIs(t, err, step.ErrClosed)
}
