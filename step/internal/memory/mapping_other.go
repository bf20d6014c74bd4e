//go:build !unix

package memory

import "os"

func mapBytes(*os.File, int64) []byte { return nil }

func unmapBytes([]byte) error { return nil }
