//go:build !unix

package step

import "os"

func mapIntoMemory(*os.File, int64) []byte { return nil }
