package disk

import (
	"cmp"
	"errors"
	"os"
	"strings"

	"golang.org/x/sys/windows"
)

// Restrict gives a new, empty file the access control list of the file at path. Until then it is
// open to all whom its folder admits, whatever its mode is.
func Restrict(to *os.File, path string) {
	_ = copyAccessList(to.Name(), path) // CopyAccess tries again, and reports a failure
}

// copyAttributes copies the access control list, the named streams, the owner and the attribute "hidden".
// It reports the loss of encryption, which it does not copy.
func copyAttributes(to, from string) (lost []error) {
	report := func(what string, err error) {
		if err != nil {
			lost = append(lost, notKept(what, err))
		}
	}
	report("permissions", copyAccessList(to, from))
	report("named streams", copyStreams(to, from))
	report("attributes", copyFlags(to, from))
	report("owner", copyOwnerByName(to, from)) // last, since a former owner may lack the right to do the others
	return lost
}

func copyFlags(to, from string) error {
	want, wantErr := flagsOf(from)
	have, haveErr := flagsOf(to)
	if err := cmp.Or(wantErr, haveErr); err != nil {
		return err
	}
	// Samba and Wine show the new file as hidden already, but only while its name starts with a dot.
	if want&windows.FILE_ATTRIBUTE_HIDDEN != 0 {
		if err := setFlags(to, have|windows.FILE_ATTRIBUTE_HIDDEN); err != nil {
			return err
		}
	}
	missing := want &^ have
	if missing&windows.FILE_ATTRIBUTE_ENCRYPTED != 0 {
		return errors.New("it is no longer encrypted")
	}
	return nil
}

func flagsOf(path string) (uint32, error) {
	name, err := windows.UTF16PtrFromString(path)
	if err != nil {
		return 0, err
	}
	return windows.GetFileAttributes(name)
}

func setFlags(path string, flags uint32) error {
	name, err := windows.UTF16PtrFromString(path)
	if err != nil {
		return err
	}
	return windows.SetFileAttributes(name, flags)
}

// copyOwnerByName fails unless the old owner is the user, or a group that the user may give files to.
// Any other takes the privilege SeRestorePrivilege, which is not switched on here.
func copyOwnerByName(to, from string) error {
	const what = windows.OWNER_SECURITY_INFORMATION
	want, err := securityOf(from, what)
	if want == nil {
		return err
	}
	have, _ := securityOf(to, what) // if it cannot be read, it is set
	if have != nil && have.String() == want.String() {
		return nil
	}
	owner, _, err := want.Owner()
	if err != nil {
		return err
	}
	return windows.SetNamedSecurityInfo(to, windows.SE_FILE_OBJECT, what, owner, nil, nil, nil)
}

func copyAccessList(to, from string) error {
	want, err := securityOf(from, windows.DACL_SECURITY_INFORMATION)
	if want == nil {
		return err
	}
	// The list is usually right already, and on a share the user may not be allowed to set it.
	if hasAccessList(to, want) {
		return nil
	}
	if err := setAccessList(to, want); err != nil {
		return err
	}
	// Windows puts what the folder hands down now in the place of the inherited entries.
	if !hasAccessList(to, want) {
		return errors.New("it now inherits those of its folder")
	}
	return nil
}

// securityOf returns nil without an error if the file system has no owners and permissions.
func securityOf(path string, what windows.SECURITY_INFORMATION) (*windows.SECURITY_DESCRIPTOR, error) {
	security, err := windows.GetNamedSecurityInfo(path, windows.SE_FILE_OBJECT, what)
	if isUnsupported(err) {
		return nil, nil //nolint:nilnil // there is nothing to copy
	}
	return security, err
}

// isUnsupported is true of the errors by which a file system says that it lacks a feature.
func isUnsupported(err error) bool {
	return errors.Is(err, errors.ErrUnsupported) || errors.Is(err, windows.ERROR_INVALID_FUNCTION)
}

func hasAccessList(path string, want *windows.SECURITY_DESCRIPTOR) bool {
	have, _ := securityOf(path, windows.DACL_SECURITY_INFORMATION) // one that cannot be read counts as different
	return have != nil && listText(have) == listText(want)
}

// listText leaves out the flag AI, which Windows adds to any list that is set, and which grants nothing.
func listText(security *windows.SECURITY_DESCRIPTOR) string {
	flags, entries, _ := strings.Cut(security.String(), "(")
	return strings.Replace(flags, "AI", "", 1) + entries
}

func setAccessList(path string, from *windows.SECURITY_DESCRIPTOR) error {
	list, _, err := from.DACL()
	if err != nil {
		return err
	}
	control, _, err := from.Control()
	if err != nil {
		return err
	}
	var inheritance windows.SECURITY_INFORMATION = windows.UNPROTECTED_DACL_SECURITY_INFORMATION
	if control&windows.SE_DACL_PROTECTED != 0 {
		inheritance = windows.PROTECTED_DACL_SECURITY_INFORMATION
	}
	what := windows.DACL_SECURITY_INFORMATION | inheritance
	return windows.SetNamedSecurityInfo(path, windows.SE_FILE_OBJECT, what, nil, nil, list, nil)
}
