package main

import "syscall"

// requestHugePages requests huge pages for later allocations. It gives that advice
// for a block that it then drops, so that the runtime reuses the block's memory.
// The page faults of small pages cost a tenth of a large dump.
func requestHugePages() {
	_ = syscall.Madvise(make([]byte, leastSlack), syscall.MADV_HUGEPAGE) // only a hint
}
