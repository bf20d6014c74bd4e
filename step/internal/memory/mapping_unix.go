//go:build unix

package memory

import (
	"math"
	"os"
	"syscall"
)

// mapBytes returns nil if it cannot.
func mapBytes(file *os.File, size int64) []byte {
	if size > math.MaxInt {
		return nil
	}
	data, _ := syscall.Mmap(int(file.Fd()), 0, int(size), syscall.PROT_READ, syscall.MAP_PRIVATE)
	return data
}

func unmapBytes(data []byte) error { return os.NewSyscallError("munmap", syscall.Munmap(data)) }
