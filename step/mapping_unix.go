//go:build unix

package step

import (
	"math"
	"os"
	"syscall"
)

// mapIntoMemory returns nil if it cannot.
func mapIntoMemory(file *os.File, size int64) []byte {
	if size > math.MaxInt {
		return nil
	}
	data, _ := syscall.Mmap(int(file.Fd()), 0, int(size), syscall.PROT_READ, syscall.MAP_PRIVATE)
	return data
}
