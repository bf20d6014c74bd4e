package disk

import (
	"bytes"
	"slices"
	"strings"
	"syscall"
)

const (
	accessList   = "system.posix_acl_access"
	maxAttribute = 64 << 10 // Linux's limit on a value, and on the list of names
)

// contentAttributes vouch for the old content, so they must not pass to the new.
var contentAttributes = []string{"security.capability", "security.ima", "security.evm"}

// copyAttributes copies the extended attributes, among them the access control list.
func copyAttributes(to, from string) (lost []error) {
	list := make([]byte, maxAttribute)
	length, err := syscall.Listxattr(from, list)
	if err != nil {
		return nil // the file system has none
	}
	names := strings.FieldsFunc(string(list[:length]), func(r rune) bool { return r == 0 })
	if !slices.Contains(names, accessList) {
		// The new file may have inherited a list from its folder. Usually there is none to remove.
		_ = syscall.Removexattr(to, accessList)
	}
	for _, name := range names {
		if slices.Contains(contentAttributes, name) {
			continue
		}
		if err := copyAttribute(to, from, name); err != nil {
			lost = append(lost, notKept("attribute "+name, err))
		}
	}
	return lost
}

func copyAttribute(to, from, name string) error {
	want, err := attribute(from, name)
	if err != nil {
		return err
	}
	// A security label is often right already, and may not be set by the user.
	have, err := attribute(to, name)
	if err == nil && bytes.Equal(have, want) {
		return nil
	}
	return syscall.Setxattr(to, name, want, 0)
}

func attribute(path, name string) ([]byte, error) {
	value := make([]byte, maxAttribute)
	length, err := syscall.Getxattr(path, name, value)
	if err != nil {
		return nil, err
	}
	return value[:length], nil
}
