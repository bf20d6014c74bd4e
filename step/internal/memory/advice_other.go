//go:build !linux

package memory

func releasePages([]byte) {}

// A gauge measures nothing here, so no pages are given back.
type gauge struct{}

func openGauge() gauge         { return gauge{} }
func (gauge) close()           {}
func (gauge) fileBytes() int64 { return 0 }
