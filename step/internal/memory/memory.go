// Package memory provides the large blocks of memory that reading needs: files
// that are mapped instead of copied ([Map]), and slices on huge pages ([Allocate]).
// Where the system has neither, callers get no mapping and ordinary slices.
package memory

import "unsafe"

// Allocate makes a slice that is about to be filled. With hugePages it asks the
// system to put a large one on huge pages, since faulting in small pages takes
// longer than reading a file.
func Allocate[T any](length int, hugePages bool) []T {
	items := make([]T, length)
	if hugePages && length > 0 {
		adviseHugePages(unsafe.Pointer(&items[0]), uintptr(length)*unsafe.Sizeof(items[0]))
	}
	return items
}
