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

// residentFileBytes returns how much of the process's memory is pages of files, or 0 if that is not known.
func residentFileBytes() int64 {
	const sharedField = 2 // see proc_pid_statm(5)
	status, _ := os.ReadFile("/proc/self/statm")
	fields := strings.Fields(string(status))
	if len(fields) <= sharedField {
		return 0
	}
	pages, _ := strconv.ParseInt(fields[sharedField], 10, 64)
	return pages * int64(os.Getpagesize())
}
