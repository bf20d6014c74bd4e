//go:build !linux

package memory

func releasePages([]byte) {}

func residentFileBytes() int64 { return 0 }
