package step

import (
	"cmp"
	"iter"
	"slices"
	"sync"
	"sync/atomic"
)

// File is an exchange structure: its source text, an index of its instances,
// and the edits made since it was read.
type File struct {
	name      string
	src       string
	eol       string
	form      *wideForm // nil unless saved as UTF-16
	page      *codePage
	maxDepth  int
	container container

	header      []Record
	anchors     []Anchor
	externals   []External
	sections    [][]Value // the parameters of each DATA
	signatures  []string
	exported    map[ID]bool // from scopes
	marks       []mark
	strays      []string // damaged statements outside the DATA sections
	cutOff      bool     // the end marker is missing
	trailer     string   // unread STEP text after the end
	diagnostics []Diagnostic

	symbols
	rows        paged[row]
	scannedRows uint32 // the rows after these were added
	scannedRefs uint32
	targets     paged[name]
	parameters  paged[uint8] // the position that holds each of targets
	finder      rowFinder
	duplicates  []uint32 // sorted rows whose number an earlier row has

	lineTable func() []lineStart
	byKeyword func() keywordIndex
	referrals sync.Map // referralSource to func() []referral
	parsed    [1024]atomic.Pointer[parsedParams]

	editState
}

// Name returns the path or name under which the file was opened.
func (f *File) Name() string { return f.name }

// Diagnostics returns what reading found, in file order. Of each code it holds
// the first thousand; see [Diagnostic.Repeats].
func (f *File) Diagnostics() []Diagnostic {
	all := slices.Clone(f.diagnostics)
	if len(f.signatures) > 0 && f.Edited() {
		all = append(all, Diagnostic{
			File: f.name, Severity: Warning, Code: codeSignature,
			Message: "the file is signed, and the signature no longer holds after the edit; have it signed again",
		})
	}
	return all
}

// Instance finds an instance by its number.
func (f *File) Instance(id ID) (Instance, bool) {
	n, ok := f.nameOf(id)
	if !ok {
		return Instance{}, false
	}
	row, ok := f.finder.find(n)
	if !ok || f.removed(row) {
		return Instance{}, false
	}
	return Instance{f, row}, true
}

// Instances yields the instances in file order. Given upper-case keywords, it
// yields only those that have a record with one of them.
func (f *File) Instances(keywords ...string) iter.Seq[Instance] {
	return func(yield func(Instance) bool) {
		if len(keywords) == 0 {
			for row := range f.rows.len {
				if f.live(row) && !yield(Instance{f, row}) {
					return
				}
			}
			return
		}
		for _, row := range f.rowsWith(keywords) {
			if !f.removed(row) && !yield(Instance{f, row}) {
				return
			}
		}
	}
}

// KeywordCount says how many instances have a keyword.
type KeywordCount struct {
	Keyword string // as [Instance.Keyword] gives it
	Count   int
}

// Keywords counts the instances by keyword, in alphabetical order.
func (f *File) Keywords() []KeywordCount {
	counts := make([]int, len(f.keywords.values))
	for k, rows := range f.byKeyword().rows {
		counts[k] = len(rows)
	}
	for row, e := range f.edits {
		switch k := f.rows.at(row).keyword(); {
		case row < f.scannedRows && e.removed:
			counts[k]--
		case row >= f.scannedRows && !e.removed:
			counts[k]++
		}
	}
	var out []KeywordCount
	for k, count := range counts {
		if count > 0 {
			out = append(out, KeywordCount{f.keywords.values[k], count})
		}
	}
	slices.SortFunc(out, func(a, b KeywordCount) int { return cmp.Compare(a.Keyword, b.Keyword) })
	return out
}

func (f *File) live(row uint32) bool { return !f.removed(row) && !f.isDuplicate(row) }

func (f *File) isDuplicate(row uint32) bool {
	_, found := slices.BinarySearch(f.duplicates, row)
	return found
}

// A keywordIndex lists the scanned rows by keyword.
type keywordIndex struct {
	rows     [][]uint32             // by keywordID
	contains map[string][]keywordID // a complex instance is under each of its keywords
}

func (f *File) buildKeywordIndex() keywordIndex {
	counts := make([]int, len(f.keywords.values))
	for row := range f.scannedRows {
		counts[f.rows.at(row).keyword()]++
	}
	index := keywordIndex{rows: make([][]uint32, len(counts)), contains: map[string][]keywordID{}}
	free := allocate[uint32](int(f.scannedRows))
	for k, count := range counts {
		index.rows[k], free = free[:0:count], free[count:]
		for _, part := range f.keywordParts(keywordID(k)) {
			index.contains[part] = append(index.contains[part], keywordID(k))
		}
	}
	for row := range f.scannedRows {
		if len(f.duplicates) == 0 || !f.isDuplicate(row) {
			k := f.rows.at(row).keyword()
			index.rows[k] = append(index.rows[k], row)
		}
	}
	return index
}

func (f *File) scannedRowsWith(keywords ...string) (rows []uint32) {
	index := f.byKeyword()
	for _, keyword := range keywords {
		for _, k := range index.contains[keyword] {
			rows = append(rows, index.rows[k]...)
		}
	}
	slices.Sort(rows)
	return slices.Compact(rows)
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

func (f *File) newScanner(src string) *scanner {
	return &scanner{tokenizer: tokenizer{src: src, page: f.page}, symbols: &f.symbols, maxDepth: f.maxDepth}
}
