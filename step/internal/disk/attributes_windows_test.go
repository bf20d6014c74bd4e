package disk_test

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/sys/windows"

	"github.com/ifcport/ifcport/step"
	"github.com/ifcport/ifcport/step/internal/disk"
)

func succeeds(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func accessEntries(t *testing.T, path string) string {
	t.Helper()
	security, err := windows.GetNamedSecurityInfo(path, windows.SE_FILE_OBJECT, windows.DACL_SECURITY_INFORMATION)
	succeeds(t, err)
	_, entries, _ := strings.Cut(security.String(), "(")
	return entries
}

// privateFile returns a file that only the user has access to.
func privateFile(t *testing.T) string {
	t.Helper()
	path := oldFile(t)
	user, err := windows.GetCurrentProcessToken().GetTokenUser()
	succeeds(t, err)
	private, err := windows.SecurityDescriptorFromString("D:P(A;;FA;;;" + user.User.Sid.String() + ")")
	succeeds(t, err)
	list, _, err := private.DACL()
	succeeds(t, err)
	const what = windows.DACL_SECURITY_INFORMATION | windows.PROTECTED_DACL_SECURITY_INFORMATION
	succeeds(t, windows.SetNamedSecurityInfo(path, windows.SE_FILE_OBJECT, what, nil, nil, list, nil))
	return path
}

func warningsOfReplacing(t *testing.T, path string) (codes []string) {
	t.Helper()
	out := step.NewOutput(path)
	succeeds(t, out.Save(func(io.Writer) error { return nil }))
	for _, warning := range out.Warnings() {
		t.Log(warning)
		codes = append(codes, warning.Code)
	}
	return codes
}

func TestAPrivateFileIsPrivateWhileItIsWritten(t *testing.T) {
	path := privateFile(t)
	want := accessEntries(t, path)
	if want == accessEntries(t, oldFile(t)) {
		t.Skip("this file system keeps no access control lists")
	}
	var during string
	succeeds(t, step.WriteFile(path, func(w io.Writer) error {
		during = accessEntries(t, w.(*os.File).Name())
		return nil
	}))
	if after := accessEntries(t, path); during != want || after != want {
		t.Errorf("the list is %s during the writing and %s after it, want %s", during, after, want)
	}
}

func TestPermissionsThatCannotBeReadAreReported(t *testing.T) {
	file, err := os.OpenFile(oldFile(t), os.O_RDWR, 0)
	succeeds(t, err)
	defer func() { succeeds(t, file.Close()) }()
	info, err := file.Stat()
	succeeds(t, err)
	lost := disk.CopyAccess(file, file.Name()+".missing", info)
	if len(lost) == 0 || !strings.Contains(lost[0].Error(), "permissions could not be kept") {
		t.Errorf("got %v", lost)
	}
}

func TestAHiddenFileStaysHidden(t *testing.T) {
	path := oldFile(t)
	name := windows.StringToUTF16Ptr(path)
	isHidden := func() bool {
		flags, err := windows.GetFileAttributes(name)
		succeeds(t, err)
		return flags&windows.FILE_ATTRIBUTE_HIDDEN != 0
	}
	if codes := warningsOfReplacing(t, path); codes != nil || isHidden() {
		t.Errorf("a plain file gives %v; hidden: %v", codes, isHidden())
	}
	succeeds(t, windows.SetFileAttributes(name, windows.FILE_ATTRIBUTE_HIDDEN))
	if !isHidden() {
		t.Skip("this file system hides no files")
	}
	if codes := warningsOfReplacing(t, path); codes != nil || !isHidden() {
		t.Errorf("a hidden file gives %v; hidden: %v", codes, isHidden())
	}
}

func TestABrokenHardLinkIsReported(t *testing.T) {
	path := oldFile(t)
	succeeds(t, os.Link(path, path+".link"))
	if diff := cmp.Diff([]string{step.CodeHardLink}, warningsOfReplacing(t, path)); diff != "" {
		t.Error(diff)
	}
}

func TestADownloadKeepsItsMark(t *testing.T) {
	const stream, mark = ":Zone.Identifier", "[ZoneTransfer]\r\nZoneId=3\r\n"
	path := oldFile(t)
	err := os.WriteFile(path+stream, []byte(mark), 0o666)
	t.Cleanup(func() { _ = os.Remove(path + stream) })
	if files, _ := os.ReadDir(filepath.Dir(path)); err != nil || len(files) > 1 {
		t.Skip("this file system keeps no named streams")
	}
	codes := warningsOfReplacing(t, path)
	if content, err := os.ReadFile(path + stream); string(content) != mark || codes != nil {
		t.Errorf("the stream has %q (%v), and the warnings are %v", content, err, codes)
	}
}
