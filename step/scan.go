package step

import (
	"fmt"
	"strings"
)

// maxRecords bounds the parts of a complex instance. Real ones have a dozen.
const maxRecords = 1024

// A scanner checks the syntax of instances and indexes them. It builds no
// values, and must accept exactly what the grammar accepts. This file has its slow
// path, which goes token by token and takes every spelling.
type scanner struct {
	tokenizer
	symbols  *symbols
	maxDepth int
	recent   [256]recentKeyword
	buffer   []byte // holds src for a chunk of a mapped file; it is reused, so text must be copied to be kept

	scanned
	parameter int      // the position being scanned, counted across records
	current   ID       // the instance being scanned
	mismatch  mismatch // why the last instance failed
}

// scanned is a scanner's output. The firstRef of its rows indexes its own targets, not the file's.
type scanned struct {
	rows        []row
	targets     []compactID
	parameters  []uint8
	diagnostics []rawDiagnostic
}

func (s *scanned) reset() {
	s.rows = s.rows[:0]
	s.dropRefsFrom(0)
	s.diagnostics = s.diagnostics[:0]
}

// reserve makes room for the rows and references of a chunk of a dense model. Room
// that stays unused costs nothing, while growing would copy the tables several times.
func (s *scanned) reserve(bytes int) {
	bytes = min(bytes, 1<<20)
	s.rows = make([]row, 0, bytes/24)
	s.targets = make([]compactID, 0, bytes/8)
	s.parameters = make([]uint8, 0, bytes/8)
}

func (s *scanned) dropRefsFrom(first int) {
	s.targets = s.targets[:first]
	s.parameters = s.parameters[:first]
}

// A mismatch is the token at which scanning stopped, and what was expected instead.
type mismatch struct {
	found    token
	expected string
	tooDeep  bool
}

// instancesBefore scans the instances that start before limit. It stops early,
// at the start of a statement, where that is no instance or is damaged.
func (s *scanner) instancesBefore(limit int) {
	for {
		s.skipSeparators()
		if s.pos >= limit || at(s.src, s.pos) != '#' {
			return
		}
		ok := s.plainInstance() || s.instance()
		if !ok {
			return
		}
	}
}

// instance scans one instance token by token. If it fails, the position stays.
func (s *scanner) instance() bool {
	start := s.pos
	s.current = 0
	ok := s.head() && s.body(start)
	if !ok {
		s.rewind(start)
	}
	return ok
}

// head scans "#12=" and makes that the current instance.
func (s *scanner) head() bool {
	first := s.next()
	if first.kind != tokenEntity {
		return s.fail(first, "an instance name such as #12")
	}
	s.current = parseID(first.text)
	return s.expect(tokenEquals, `"="`)
}

// body scans the records and the semicolon of the current instance, whose text
// begins at start.
func (s *scanner) body(start int) bool {
	firstRef := len(s.targets)
	s.parameter = 0
	keyword, ok := s.records()
	ok = ok && s.expect(tokenSemicolon, `";"`)
	if !ok {
		s.dropRefsFrom(firstRef)
		return false
	}
	r := newRow(start, s.symbols.internKeyword(keyword), s.symbols.internID(s.current), firstRef)
	if s.loose {
		r.place |= looseBit
	}
	if s.current == 0 {
		s.diagnose(CodeZeroID, start, "an instance is numbered #0; numbers start at 1")
	}
	s.rows = append(s.rows, r)
	s.keepPending()
	return true
}

// keepPending moves the pending diagnostics to the output, as those of the current instance.
func (s *scanner) keepPending() {
	for _, d := range s.pending {
		d.instance = s.current
		s.diagnostics = append(s.diagnostics, d)
	}
	s.pending = s.pending[:0]
}

func (s *scanner) records() (keyword string, ok bool) {
	tok := s.next()
	if tok.kind == tokenKeyword {
		return tok.text, s.expect(tokenOpen, `"("`) && s.list(1, true)
	}
	if tok.kind != tokenOpen {
		return "", s.fail(tok, "a keyword")
	}
	var keywords []string
	for {
		tok = s.next()
		switch {
		case tok.kind == tokenClose && keywords != nil:
			return strings.Join(keywords, complexSeparator), true
		case tok.kind != tokenKeyword:
			return "", s.fail(tok, "the keyword of a record")
		case len(keywords) == maxRecords:
			return "", s.fail(tok, fmt.Sprintf("at most %d records", maxRecords))
		}
		ok = s.expect(tokenOpen, `"("`) && s.list(2, true)
		if !ok {
			return "", false
		}
		keywords = append(keywords, tok.text)
	}
}

// list scans what follows an opening parenthesis at the given depth.
func (s *scanner) list(depth int, isRecord bool) bool {
	tok := s.next()
	if !s.withinDepth(depth, tok) {
		return false
	}
	if tok.kind == tokenClose {
		return true
	}
	for s.item(tok, depth) {
		if isRecord {
			s.parameter++
		}
		tok = s.next()
		if tok.kind != tokenComma {
			return tok.kind == tokenClose || s.fail(tok, `"," or ")"`)
		}
		tok = s.next()
	}
	return false
}

func (s *scanner) item(tok token, depth int) bool {
	switch tok.kind {
	case tokenEntity:
		s.addRef(s.symbols.internID(parseID(tok.text)), s.parameter)
		return true
	case tokenOpen:
		return s.list(depth+1, false)
	case tokenKeyword:
		return s.expect(tokenOpen, `"(" after the keyword `+tok.text) && s.withinDepth(depth+1, tok) &&
			s.item(s.next(), depth+1) && s.expect(tokenClose, `")" after the one parameter of a typed value`)
	default:
		return tok.kind.isParameter() || s.fail(tok, "a parameter")
	}
}

func (s *scanner) addRef(target compactID, parameter int) {
	s.targets = append(s.targets, target)
	s.parameters = append(s.parameters, uint8(min(parameter, lastParameter)))
}

// withinDepth records a mismatch if depth is beyond the limit.
func (s *scanner) withinDepth(depth int, near token) bool {
	if depth > s.maxDepth {
		s.mismatch = mismatch{found: near, tooDeep: true}
	}
	return depth <= s.maxDepth
}

func (s *scanner) expect(kind tokenKind, expected string) bool {
	tok := s.next()
	return tok.kind == kind || s.fail(tok, expected)
}

// fail records a mismatch and returns false.
func (s *scanner) fail(found token, expected string) bool {
	s.mismatch = mismatch{found: found, expected: expected}
	return false
}
