package step

import (
	"io/fs"
	"os"

	"github.com/ifcport/ifcport/step/internal/disk"
)

// SameFile reports whether a and b describe one file with content, so that writing to the one would
// damage the other. Unlike [os.SameFile], it is false of devices, pipes and folders.
func SameFile(a, b fs.FileInfo) bool {
	return a != nil && disk.IsFile(a.Mode()) && os.SameFile(a, b)
}
