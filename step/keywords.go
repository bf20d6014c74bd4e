package step

import (
	"slices"
	"sync"
)

// A keywordIndex lists the scanned rows by keyword, the duplicates too.
type keywordIndex struct {
	counts   []int                  // by keywordID
	rows     []func() []uint32      // likewise
	contains map[string][]keywordID // a complex instance is under each of its keywords
}

// A keyword that has more than one row in bulkShare is listed only on demand.
// Those few are mostly geometry, which few callers ask for.
const bulkShare = 24

func (f *File) buildKeywordIndex(counts []int) keywordIndex {
	index := keywordIndex{counts: make([]int, len(f.keywords.values)), contains: map[string][]keywordID{}}
	copy(index.counts, counts)
	isBulk := func(k keywordID) bool { return index.counts[k] > int(f.scannedRows)/bulkShare }
	lists := f.listRows(index.counts, func(k keywordID) bool { return !isBulk(k) })
	for k := range keywordID(len(index.counts)) {
		for _, part := range f.keywordParts(k) {
			index.contains[part] = append(index.contains[part], k)
		}
		list := func() []uint32 { return lists[k] }
		if isBulk(k) {
			list = sync.OnceValue(func() []uint32 {
				return f.listRows(index.counts, func(other keywordID) bool { return other == k })[k]
			})
		}
		index.rows = append(index.rows, list)
	}
	return index
}

// listRows returns the rows of the wanted keywords, from one pass over all.
func (f *File) listRows(counts []int, wanted func(keywordID) bool) [][]uint32 {
	lists := make([][]uint32, len(counts))
	for k, count := range counts {
		if wanted(keywordID(k)) {
			lists[k] = make([]uint32, 0, count)
		}
	}
	for number, page := range f.rows.pages {
		for i := range page {
			row, k := uint32(number*pageSize+i), page[i].keyword()
			if row < f.scannedRows && lists[k] != nil {
				lists[k] = append(lists[k], row)
			}
		}
	}
	return lists
}

func (f *File) scannedRowsWith(keywords ...string) (rows []uint32) {
	index := f.byKeyword
	for _, keyword := range keywords {
		for _, k := range index.contains[keyword] {
			rows = append(rows, index.rows[k]()...)
		}
	}
	slices.Sort(rows)
	return slices.DeleteFunc(slices.Compact(rows), f.isDuplicate)
}

func (f *File) rowsWith(keywords []string) []uint32 {
	rows := f.scannedRowsWith(keywords...)
	for row := f.scannedRows; row < f.rows.len; row++ {
		if (Instance{f, row}).hasAny(keywords) {
			rows = append(rows, row)
		}
	}
	return rows
}
