//go:build !linux

package step

// allocate makes a slice that is about to be filled.
func allocate[T any](length int) []T { return make([]T, length) }
