//go:build !unix

package disk

import (
	"errors"
	"io/fs"
	"os"
)

// IsDescriptor is false, since this system has no paths for descriptors.
func IsDescriptor(string) bool { return false }

// OpenDescriptor fails, since this system has no paths for descriptors.
func OpenDescriptor(string) (*os.File, error) { return nil, errors.ErrUnsupported }

// OtherNames is 0, since a FileInfo of this system does not count hard links.
func OtherNames(fs.FileInfo) int { return 0 }

func copyOwner(*os.File, fs.FileInfo) []error { return nil }
