package memory

import (
	"os"
	"strconv"
	"strings"
	"syscall"
)

// releasePages takes the pages of a mapped file out of the process's memory. Reading them stays safe.
func releasePages(mapped []byte) {
	_ = syscall.Madvise(mapped, syscall.MADV_DONTNEED) // a refusal costs only memory
}

// A gauge measures the process's memory. It keeps its file open, since opening costs four times as much as reading.
type gauge struct{ status *os.File }

func openGauge() gauge {
	status, _ := os.Open("/proc/self/statm") // nil gives errors, and so no measure
	return gauge{status}
}

func (g gauge) close() { _ = g.status.Close() } // nothing was written

// fileBytes returns how much of the process's memory is pages of files, or 0 if that is not known.
func (g gauge) fileBytes() int64 {
	const sharedField = 2 // see proc_pid_statm(5)
	var line [128]byte
	length, _ := g.status.ReadAt(line[:], 0) // the line is shorter, which gives io.EOF
	fields := strings.Fields(string(line[:length]))
	if len(fields) <= sharedField {
		return 0
	}
	pages, _ := strconv.ParseInt(fields[sharedField], 10, 64)
	return pages * int64(os.Getpagesize())
}
