//go:build !(linux || darwin || dragonfly || freebsd || netbsd || openbsd)

package disk

// Lock does nothing, since this system has no lock that lets a file be replaced.
func Lock(string) (unlock func()) { return func() {} }
