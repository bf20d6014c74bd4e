package step

import (
	"errors"
	"math"
	"math/bits"
	"strings"
)

// A Subset is some of a file's instances, which can be written as a file of their own.
// It takes one bit for each instance of the file, and never changes the file.
//
// The caller sees to it that the members refer to no instance that is left out. The file
// must stay open and must not be edited while the subset is in use. The zero Subset
// has no file: it stays empty, and cannot be written.
type Subset struct {
	file     *File
	revision uint64
	members  []uint64          // a bit for each row
	texts    map[uint32]string // of the members whose parameters were replaced, by row
	added    []string
}

var errSubsetWithoutFile = errors.New("the subset has no file; make it with File.NewSubset")

// NewSubset returns a subset without members.
func (f *File) NewSubset() *Subset {
	return &Subset{file: f, revision: f.revision, members: make([]uint64, f.rows.len/64+1), texts: map[uint32]string{}}
}

// covers reports whether the subset has a bit for an instance.
func (s *Subset) covers(in Instance) bool {
	return in.file == s.file && int(in.row/64) < len(s.members)
}

// Has reports whether an instance is a member.
func (s *Subset) Has(in Instance) bool { return s.covers(in) && s.hasRow(in.row) }

func (s *Subset) hasRow(row uint32) bool { return s.members[row/64]&(1<<(row%64)) != 0 }

// Include makes an instance a member, and reports whether it was none before. It
// ignores an instance that is not valid or belongs to another file.
func (s *Subset) Include(in Instance) bool {
	if !s.covers(in) || s.hasRow(in.row) || !in.IsValid() {
		return false
	}
	s.members[in.row/64] |= 1 << (in.row % 64)
	return true
}

// Len counts the members and the added instances.
func (s *Subset) Len() int {
	count := len(s.added)
	for _, word := range s.members {
		count += bits.OnesCount64(word)
	}
	return count
}

// rows yields the rows of the members, in order.
func (s *Subset) rows(yield func(uint32) bool) {
	for i, word := range s.members {
		for ; word != 0; word &= word - 1 {
			if !yield(uint32(i*64 + bits.TrailingZeros64(word))) {
				return
			}
		}
	}
}

// SetParam is like [Instance.SetParam] for the subset's copy of a member.
func (s *Subset) SetParam(in Instance, position int, value Value) error {
	if !s.Has(in) {
		return notFound("%s is not in the subset", in.ID())
	}
	return s.file.guard(func() error {
		t, err := s.textOf(in)
		if err != nil {
			return err
		}
		depth, count := t.layout()
		if position < 0 || position >= count {
			return in.noSuchParameter(position, count)
		}
		if err := checkPrintable(value, s.file.maxDepth-depth); err != nil {
			return in.withID(err)
		}
		s.texts[in.row] = t.splice(depth, position, value)
		return nil
	})
}

// layout tells how many parentheses enclose the parameters of the instance at which t
// stands, and how many parameters it has. It spares a long list from being parsed.
func (t tokenizer) layout() (depth, count int) {
	t.next() // the name
	t.next() // the equals sign
	depth = 1
	level := 0
	if t.next().kind == tokenOpen {
		depth, level = 2, 1
	}
	for previous := tokenEOF; previous != tokenSemicolon; {
		kind := t.next().kind
		if level == depth && kind != tokenClose && (previous == tokenOpen || previous == tokenComma) {
			count++
		}
		switch kind {
		case tokenOpen:
			level++
		case tokenClose:
			level--
		case tokenEOF:
			return depth, count
		default:
		}
		previous = kind
	}
	return depth, count
}

// textOf returns a tokenizer at the start of a member's text. An instance that has a
// scope is printed without it, since the instances inside stand on their own.
func (s *Subset) textOf(in Instance) (tokenizer, error) {
	if text, replaced := s.texts[in.row]; replaced {
		return tokenizer{src: text, page: s.file.page}, nil
	}
	t, err := in.text()
	if err == nil && !strings.HasPrefix(t.src[t.pos:], "#") {
		return tokenizer{src: in.String()}, nil
	}
	return t, err
}

// Add appends an instance that only the subset has, under a number above all of the file.
func (s *Subset) Add(keyword string, params ...Value) (ID, error) {
	if s.file == nil {
		return 0, errSubsetWithoutFile
	}
	records := []Record{{keyword, params}}
	if err := checkRecords(records, s.file.maxDepth); err != nil {
		return 0, err
	}
	last := s.file.largestID + ID(len(s.added))
	if last == math.MaxUint64 {
		return 0, errors.New("no instance number is left above the file's largest")
	}
	text := append(appendID(nil, last+1), '=')
	s.added = append(s.added, string(appendRecords(text, records, false)))
	return last + 1, nil
}
