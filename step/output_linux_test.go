package step_test

import (
	"os"
	"path/filepath"
	"runtime"
	"syscall"
	"testing"

	"github.com/ifcport/ifcport/step"
)

func TestExtendedAttributesAreKept(t *testing.T) {
	path := tempFile(t, "old")
	if err := syscall.Setxattr(path, "user.revision", []byte("C"), 0); err != nil {
		t.Skip("the file system has no extended attributes")
	}
	must(t, step.WriteFile(path, writing("new")))
	value := make([]byte, 8)
	length, err := syscall.Getxattr(path, "user.revision", value)
	must(t, err)
	equal(t, string(value[:length]), "C")
}

func TestAnOwnerThatCannotBeKeptIsWarnedOf(t *testing.T) {
	if os.Geteuid() != 0 {
		t.Skip("only root can act as another user")
	}
	path := tempFile(t, "old")
	must(t, os.Chmod(path, 0o666))
	must(t, os.Chmod(filepath.Dir(path), 0o777))
	t.Chdir(filepath.Dir(path))

	// Setfsuid changes the user of this thread alone, and only for access to files.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	must(t, syscall.Setfsuid(1234))
	out := step.NewOutput("model.stp")
	err := out.Save(writing("new"))
	must(t, syscall.Setfsuid(0))

	must(t, err)
	equal(t, out.Warnings(), []step.Diagnostic{{
		File: "model.stp", Severity: step.Warning, Code: step.CodeAccessChanged,
		Message: "the file's owner (0) could not be kept: operation not permitted",
	}})
}
