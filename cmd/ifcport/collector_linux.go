package main

import "syscall"

// prepareSlack has the garbage to come land on huge pages, by leaving some behind
// for the collector to hand out again. Faulting in small ones costs a tenth of a
// large dump.
func prepareSlack() {
	_ = syscall.Madvise(make([]byte, leastSlack), syscall.MADV_HUGEPAGE) // only a hint
}
