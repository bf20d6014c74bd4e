package step

import (
	"strings"
	"sync"
)

// A paged is a list that grows without copying, so that growing a table of
// millions of entries does not double its memory.
type paged[T any] struct {
	pages [][]T
	len   uint32
}

const (
	pageBits = 19
	pageSize = 1 << pageBits
)

func (p *paged[T]) at(i uint32) *T { return &p.pages[i>>pageBits][i%pageSize] }

func (p *paged[T]) append(items ...T) {
	for len(items) > 0 {
		last := int(p.len >> pageBits)
		if last == len(p.pages) {
			p.pages = append(p.pages, nil)
		}
		n := min(len(items), pageSize-len(p.pages[last]))
		// The first page grows by appending while it is small, so that small files stay cheap.
		if page := p.pages[last]; cap(page) < pageSize && (last > 0 || len(page)+n > pageSize/32) {
			p.pages[last] = append(make([]T, 0, pageSize), page...)
		}
		p.pages[last] = append(p.pages[last], items[:n]...)
		p.len += uint32(n)
		items = items[n:]
	}
}

// A row is one instance in the index.
type row struct {
	place    uint64 // from the lowest bit: the offset of its text, looseBit, its keywordID
	id       compactID
	firstRef uint32 // its references end where those of the next row start
}

const (
	offsetBits   = 39
	looseBit     = 1 << offsetBits // its strings have apostrophes that were not doubled
	keywordShift = offsetBits + 1
	maxKeywords  = 1 << (64 - keywordShift)
)

func newRow(offset int, k keywordID, n compactID, firstRef int) row {
	return row{place: uint64(offset) | uint64(k)<<keywordShift, id: n, firstRef: uint32(firstRef)}
}

func (r row) offset() int        { return int(r.place % looseBit) }
func (r row) loose() bool        { return r.place&looseBit != 0 }
func (r row) keyword() keywordID { return keywordID(r.place >> keywordShift) }

// A compactID is an ID in 32 bits. One below firstWideID is the ID itself. The
// others stand for the rare larger IDs, and index the table symbols.wideIDs.
type compactID uint32

const firstWideID = 1 << 31

// A keywordID is an index into the list of a file's keywords.
type keywordID uint32

// complexSeparator joins the keywords of a complex instance.
const complexSeparator = "+"

// An interner numbers the distinct values that concurrent scanners meet.
type interner[T comparable] struct {
	mu      sync.Mutex
	values  []T
	numbers map[T]uint32
}

func (in *interner[T]) intern(value T) uint32 {
	in.mu.Lock()
	defer in.mu.Unlock()
	number, ok := in.numbers[value]
	if !ok {
		if in.numbers == nil {
			in.numbers = map[T]uint32{}
		}
		number = uint32(len(in.values))
		in.values = append(in.values, value)
		in.numbers[value] = number
	}
	return number
}

// symbols holds what rows refer to by number. Only interning is safe while
// scanners run.
type symbols struct {
	keywords interner[string]
	wideIDs  interner[ID]
}

func (s *symbols) internKeyword(keyword string) keywordID {
	// The keyword is copied, since a scanner may reuse the memory of its text.
	return keywordID(s.keywords.intern(strings.Clone(keyword)))
}

func (s *symbols) internID(id ID) compactID {
	if id < firstWideID {
		return compactID(id)
	}
	return firstWideID + compactID(s.wideIDs.intern(id))
}

// compactOf fails for a wide ID that the file never mentions.
func (s *symbols) compactOf(id ID) (compactID, bool) {
	if id < firstWideID {
		return compactID(id), true
	}
	number, ok := s.wideIDs.numbers[id]
	return firstWideID + compactID(number), ok
}

func (s *symbols) idOf(n compactID) ID {
	if n < firstWideID {
		return ID(n)
	}
	return s.wideIDs.values[n-firstWideID]
}

func (s *symbols) keywordParts(k keywordID) []string {
	return strings.Split(s.keywords.values[k], complexSeparator)
}

// lastParameter is the largest position that the index records for a reference.
// Later positions are recorded as this one, and told apart by parsing.
const lastParameter = 255

// A rowFinder gives the row of an instance number. Its memory is proportional to
// the count of instances, however large their numbers are.
type rowFinder struct {
	dense  []uint32 // one more than the row, or 0
	sparse map[compactID]uint32
}

func (f *rowFinder) find(n compactID) (row uint32, ok bool) {
	if int(n) < len(f.dense) {
		return f.dense[n] - 1, f.dense[n] != 0
	}
	row, ok = f.sparse[n]
	return row, ok
}

func (f *rowFinder) set(n compactID, row uint32) {
	if int(n) < len(f.dense) {
		f.dense[n] = row + 1
		return
	}
	if f.sparse == nil {
		f.sparse = map[compactID]uint32{}
	}
	f.sparse[n] = row
}
