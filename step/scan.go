package step

import (
	"fmt"
	"strings"

	"github.com/ifcport/ifcport/step/internal/memory"
)

// maxRecords bounds the parts of a complex instance. Real ones have a dozen.
const maxRecords = 1024

// A scanner checks the syntax of instances and indexes them. It builds no
// values, and must accept exactly what the grammar accepts.
type scanner struct {
	tokenizer
	symbols  *symbols
	maxDepth int
	recent   [256]recentKeyword
	buffer   []byte // may hold src, so no text of src may be kept

	scanned
	parameter int   // the position being scanned, counted across records
	current   ID    // the instance being scanned
	problem   fault // why the last instance failed
}

// scanned is a scanner's output. References are counted from its own first.
type scanned struct {
	rows       []row
	targets    []compactID
	parameters []uint8
	notes      []note
}

func (s *scanned) reset() {
	s.rows, s.targets, s.parameters, s.notes = s.rows[:0], s.targets[:0], s.parameters[:0], s.notes[:0]
}

// reserve makes room for what so many bytes of a dense model hold. Memory that is
// never touched costs nothing, while growing would touch it several times over.
func (s *scanned) reserve(bytes int, hugePages bool) {
	bytes = min(bytes, 1<<20)
	s.rows, s.targets, s.parameters = memory.Allocate[row](bytes/24, hugePages)[:0], make([]compactID, 0, bytes/8), make([]uint8, 0, bytes/8)
}

func (s *scanned) dropRefsFrom(first int) {
	s.targets, s.parameters = s.targets[:first], s.parameters[:first]
}

// A fault is the token at which scanning stopped.
type fault struct {
	found    token
	expected string
	tooDeep  bool
}

// instancesBefore scans the instances that start before limit. It stops early,
// at the start of a statement, where that is no instance or is damaged.
func (s *scanner) instancesBefore(limit int) {
	for {
		s.skipSeparators()
		if s.pos >= limit || at(s.src, s.pos) != '#' || !s.plainInstance() && !s.instance() {
			return
		}
	}
}

// instance scans one instance token by token. If it fails, the position stays.
func (s *scanner) instance() bool {
	start := s.pos
	s.current = 0
	if first := s.next(); first.kind != tokenEntity {
		s.fail(first, "an instance name such as #12")
	} else if s.current = parseID(first.text); s.expect(tokenEquals, `"="`) && s.body(start) {
		return true
	}
	s.pos, s.quirks = start, s.quirks[:0]
	return false
}

// body scans the records and the semicolon of the current instance, whose text
// begins at start.
func (s *scanner) body(start int) bool {
	firstRef := len(s.targets)
	s.parameter = 0
	keyword, ok := s.records()
	if !ok || !s.expect(tokenSemicolon, `";"`) {
		s.dropRefsFrom(firstRef)
		return false
	}
	r := newRow(start, s.symbols.internKeyword(keyword), s.symbols.internID(s.current), firstRef)
	if s.loose {
		r.place |= looseBit
	}
	if s.current == 0 {
		s.quirk(CodeZeroID, start, "an instance is numbered #0; numbers start at 1")
	}
	s.rows = append(s.rows, r)
	s.keepQuirks()
	return true
}

func (s *scanner) keepQuirks() {
	for _, q := range s.quirks {
		q.instance = s.current
		s.notes = append(s.notes, q)
	}
	s.quirks = s.quirks[:0]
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
		switch tok = s.next(); {
		case tok.kind == tokenClose && keywords != nil:
			return strings.Join(keywords, complexSeparator), true
		case tok.kind != tokenKeyword:
			return "", s.fail(tok, "the keyword of a record")
		case len(keywords) == maxRecords:
			return "", s.fail(tok, fmt.Sprintf("at most %d records", maxRecords))
		case !s.expect(tokenOpen, `"("`) || !s.list(2, true):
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
		if tok = s.next(); tok.kind != tokenComma {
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

func (s *scanner) withinDepth(depth int, near token) bool {
	if depth > s.maxDepth {
		s.problem = fault{found: near, tooDeep: true}
	}
	return depth <= s.maxDepth
}

func (s *scanner) expect(kind tokenKind, expected string) bool {
	tok := s.next()
	return tok.kind == kind || s.fail(tok, expected)
}

func (s *scanner) fail(found token, expected string) bool {
	s.problem = fault{found: found, expected: expected}
	return false
}
