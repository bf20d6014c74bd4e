package memory

import "sync/atomic"

// A page of a mapping counts as the process's memory from when it is first read, so a
// reader that visits every part of a file comes to hold all of it. The pages are given
// back whenever many have been read. The system keeps them in its cache, and maps them
// again if they are read again.
const (
	keptBytes = 48 << 20
	// Reading one byte maps a block of this size around it or, depending on how the file
	// got into the cache, up to 2 MB. So the memory is measured, and not counted in blocks.
	blockSize        = 64 << 10
	blocksPerMeasure = 8
	// maxPasses ends the giving back for a reader that jumps about. It would map the same
	// pages over and over, which costs more time than the memory is worth.
	maxPasses = 12
)

// residency tracks how much of a mapping is in the process's memory.
type residency struct {
	gauge  gauge
	read   []atomic.Bool // for each block, since the pages were last given back
	count  atomic.Int64  // of the times that a block has been marked as read
	others atomic.Int64  // the bytes of other files, such as the program, that the process holds
}

func (r *residency) start(size int) {
	r.gauge = openGauge()
	r.read = make([]atomic.Bool, size/blockSize+1)
	r.others.Store(r.gauge.fileBytes())
}

// Reading notes that the mapping is about to be read at an offset.
func (m *Mapping) Reading(offset int) {
	if m == nil {
		return
	}
	r := &m.resident
	block := &r.read[offset/blockSize]
	if block.Load() || block.Swap(true) {
		return
	}
	count := r.count.Add(1)
	if count%blocksPerMeasure != 0 || count > maxPasses*int64(len(r.read)) {
		return
	}
	if r.gauge.fileBytes()-r.others.Load() < keptBytes {
		return
	}
	for i := range r.read {
		r.read[i].Store(false)
	}
	releasePages(m.data)
	r.others.Store(r.gauge.fileBytes())
}
