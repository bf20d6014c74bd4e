package step

import (
	"os"
	"syscall"
	"unsafe"
)

// allocate makes a slice that is about to be filled. For a large one it asks for
// huge pages, since faulting in small ones takes longer than reading a file.
func allocate[T any](length int) []T {
	items := make([]T, length)
	size := length * int(unsafe.Sizeof(*new(T)))
	if size >= 2<<20 {
		start := unsafe.Pointer(unsafe.SliceData(items))
		unaligned := int(-uintptr(start) % uintptr(os.Getpagesize()))
		_ = syscall.Madvise(unsafe.Slice((*byte)(start), size)[unaligned:], syscall.MADV_HUGEPAGE) // only a hint
	}
	return items
}
