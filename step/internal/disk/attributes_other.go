//go:build !linux

package disk

func copyAttributes(_, _ string) []error { return nil }
