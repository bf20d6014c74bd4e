//go:build unix

package step_test

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/ifcport/ifcport/step"
)

func writing(text string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	}
}

func contentOf(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	must(t, err)
	return string(content)
}

func namesIn(t *testing.T, folder string) (names []string) {
	t.Helper()
	entries, err := os.ReadDir(folder)
	must(t, err)
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names
}

func TestDanglingLinksAreWrittenThrough(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.MkdirAll("store/deep", 0o777))
	must(t, os.Symlink("store/deep", "shortcut"))
	must(t, os.Symlink("shortcut/second", "first"))
	must(t, os.Symlink("../model.ifc", "store/deep/second")) // .. is store, and not the folder of shortcut
	must(t, step.WriteFile("first", writing("new")))
	equal(t, contentOf(t, "store/model.ifc"), "new")
	equal(t, namesIn(t, "."), []string{"first", "shortcut", "store"})
	target, err := os.Readlink("first")
	must(t, err)
	equal(t, target, "shortcut/second")

	must(t, os.Symlink("circle", "circle"))
	wantError(t, step.WriteFile("circle", writing("new")), "too many levels")
}

func TestADescriptorIsWrittenWhereItStands(t *testing.T) {
	log, err := os.Create(filepath.Join(t.TempDir(), "log"))
	must(t, err)
	name, link := fmt.Sprint("/dev/fd/", log.Fd()), filepath.Join(t.TempDir(), "link")
	must(t, os.Symlink(name, link))
	must(t, writing("before ")(log))
	must(t, step.WriteFile(name, writing("direct ")))
	must(t, step.WriteFile(link, writing("linked ")))
	must(t, writing("after")(log))
	must(t, log.Close())
	equal(t, contentOf(t, log.Name()), "before direct linked after")
}

func TestAPipeIsNotReplaced(t *testing.T) {
	path := filepath.Join(t.TempDir(), "pipe")
	must(t, syscall.Mkfifo(path, 0o600))
	reader, err := os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	must(t, err)
	out := step.NewOutput(path)
	wantIs(t, out.Save(func(w io.Writer) error {
		must(t, writing("half")(w))
		return io.ErrShortWrite
	}), io.ErrShortWrite)
	equal(t, out.Written(), true)
	received, err := io.ReadAll(reader)
	must(t, err)
	equal(t, string(received), "half")
	must(t, reader.Close())
}

func TestOwnerGroupAndModeAreKept(t *testing.T) {
	path := tempFile(t, "old")
	if err := os.Chown(path, 1234, 4321); err != nil {
		t.Skip("only root can give a file away")
	}
	must(t, os.Chmod(path, 0o750|os.ModeSetgid))
	out := step.NewOutput(path)
	must(t, out.Save(writing("new")))
	equal(t, out.Warnings(), nil)
	info, err := os.Stat(path)
	must(t, err)
	stat, _ := info.Sys().(*syscall.Stat_t)
	equal(t, fmt.Sprint(stat.Uid, stat.Gid, info.Mode()), "1234 4321 grwxr-x---")
}

func TestSplittingHardLinksIsWarnedOf(t *testing.T) {
	path := tempFile(t, "old")
	must(t, os.Link(path, path+".twin"))
	out := step.NewOutput(path)
	must(t, out.Save(writing("new")))
	equal(t, contentOf(t, path)+" "+contentOf(t, path+".twin"), "new old")
	equal(t, out.Warnings(), []step.Diagnostic{{
		File: path, Severity: step.Warning, Code: step.CodeHardLink,
		Message: "the file had 2 names (hard links); only this one has the new content",
	}})
}

func TestAbortLeavesOnlyTheOldFile(t *testing.T) {
	path := tempFile(t, "old")
	out := step.NewOutput(path)
	err := out.Save(func(w io.Writer) error {
		equal(t, len(namesIn(t, filepath.Dir(path))), 2)
		out.Abort()
		equal(t, namesIn(t, filepath.Dir(path)), []string{"model.stp"})
		return writing("new")(w)
	})
	wantIs(t, err, step.ErrAborted)
	wantIs(t, out.Save(writing("new")), step.ErrAborted)
	equal(t, out.Written(), false)
	equal(t, contentOf(t, path), "old")
}

func TestAPanicLeavesNoTemporaryFile(t *testing.T) {
	folder := t.TempDir()
	defer func() {
		equal(t, recover(), "stop")
		equal(t, namesIn(t, folder), nil)
	}()
	_ = step.WriteFile(filepath.Join(folder, "new"), func(io.Writer) error { panic("stop") })
}
