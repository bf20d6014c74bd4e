//go:build linux || darwin || dragonfly || freebsd || netbsd || openbsd

package disk

import (
	"errors"
	"os"
	"syscall"
	"time"
)

// Lock takes the advisory lock of a file, as far as its file system has one. It waits for at most
// a second, since the holder may be the script that has started this program.
func Lock(path string) (unlock func()) {
	file, err := os.Open(path)
	if err != nil {
		return func() {}
	}
	for range 100 {
		err := syscall.Flock(int(file.Fd()), syscall.LOCK_EX|syscall.LOCK_NB)
		if !errors.Is(err, syscall.EWOULDBLOCK) {
			break
		}
		time.Sleep(10 * time.Millisecond)
	}
	return func() { _ = file.Close() } // nothing was written
}
