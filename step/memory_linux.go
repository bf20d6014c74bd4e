package step

import (
	"syscall"
	"unsafe"
)

const hugePage = 2 << 20

// allocate makes a slice that is about to be filled. For a large one it asks for
// huge pages, since faulting in small ones takes longer than reading a file.
func allocate[T any](length int) []T {
	items := make([]T, length)
	if size := uintptr(length) * unsafe.Sizeof(*new(T)); size >= hugePage/4 {
		// Only whole huge pages count, so the hint spills over to the heap next door.
		start := uintptr(unsafe.Pointer(unsafe.SliceData(items)))
		from, to := start&^(hugePage-1), (start+size+hugePage-1)&^(hugePage-1)
		_, _, _ = syscall.Syscall(syscall.SYS_MADVISE, from, to-from, syscall.MADV_HUGEPAGE)
	}
	return items
}
