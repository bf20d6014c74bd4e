package step

import (
	"encoding/binary"
	"math/bits"
	"strings"
)

// This file is the scanner's fast path. It takes the plain instances, which are
// simple, conforming and free of comments, eight bytes at a time where it can. It
// leaves every other to scanner.instance, which also describes the errors.

const (
	eachByte = 0x0101010101010101
	topBits  = 0x80 * eachByte

	// plainDepth limits nesting on the fast path, which keeps one bit for each open parenthesis.
	plainDepth = 32
)

// load8 returns the eight bytes at i, the first lowest. Where fewer are left it
// returns zeros, which end every token early and so make the fast path give up.
func load8(src string, i int) uint64 {
	if i+8 > len(src) {
		return 0
	}
	return binary.LittleEndian.Uint64(stringBytes(src)[i:])
}

// firstMarked counts the bytes before the first whose top bit is set.
func firstMarked(marks uint64) int { return bits.TrailingZeros64(marks&topBits) / 8 }

// markEqual sets the top bit of the first byte that equals c, and of none before it.
// The bits of later bytes mean nothing.
func markEqual(word uint64, c byte) uint64 {
	x := word ^ uint64(c)*eachByte
	return (x - eachByte) &^ x
}

// leadingDigits counts the digits at the start of a word.
func leadingDigits(word uint64) int {
	x := word ^ '0'*eachByte
	return firstMarked((x + (0x80-10)*eachByte) | x)
}

// skipDigits passes digits. Like skipPlainText, it stops early in the last seven bytes of src.
func skipDigits(src string, i int) int {
	for {
		n := leadingDigits(load8(src, i))
		i += n
		if n < 8 {
			return i
		}
	}
}

// skipPlainText passes printable ASCII other than apostrophes and backslashes.
func skipPlainText(src string, i int) int {
	for {
		w := load8(src, i)
		n := firstMarked(markEqual(w, '\'') | markEqual(w, '\\') | (w - ' '*eachByte) | (w + eachByte) | w)
		i += n
		if n < 8 {
			return i
		}
	}
}

// plainID reads an instance number of up to nine digits. It returns 0 for
// anything else.
func plainID(src string, i int) (n compactID, end int) {
	word := load8(src, i)
	digits := leadingDigits(word)
	// Add up neighbouring digits, then pairs, then fours.
	word = word << (64 - 8*uint(digits)) & (0x0F * eachByte)
	word = (word*10 + word>>8) & 0x00FF00FF00FF00FF
	word = (word*100 + word>>16) & 0x0000FFFF0000FFFF
	n = compactID(word*10000 + word>>32)
	end = i + digits
	if digits == 8 && isDigit(at(src, end)) {
		return n*10 + compactID(src[end]-'0'), end + 1
	}
	return n, end
}

// A recentKeyword is an entry of a scanner's own cache, which avoids locking the shared symbols.
type recentKeyword struct {
	text string
	id   keywordID
}

// plainKeyword reads a keyword and the parenthesis after it.
func (s *scanner) plainKeyword(i int) (keyword *recentKeyword, end int) {
	rest := s.src[i:min(i+128, len(s.src))]
	length := strings.IndexByte(rest, '(')
	if length <= 0 {
		return nil, 0
	}
	text := rest[:length]
	hash := (load8(s.src, i+max(length-7, 0)) + uint64(length)*31 + uint64(text[length/2])) * 0x9E3779B97F4A7C15
	keyword = &s.recent[hash>>56]
	if keyword.text != text {
		// These may be numbers, as NAN(ind) is, so they are left to the slow path.
		if !isUpperName(text) || text == "NAN" || strings.HasPrefix(text, "INF") {
			return nil, 0
		}
		*keyword = recentKeyword{strings.Clone(text), s.symbols.internKeyword(text)}
	}
	return keyword, i + length + 1
}

// plainInstance scans the instance at the position. If it fails, nothing has changed.
func (s *scanner) plainInstance() bool {
	src, start, firstRef := s.src, s.pos, len(s.targets)
	own, i := plainID(src, start+1)
	i = skipBlanks(src, i)
	if own == 0 || at(src, i) != '=' {
		return false
	}
	keyword, i := s.plainKeyword(skipBlanks(src, i+1))
	if keyword == nil {
		return false
	}
	r := newRow(start, keyword.id, own, firstRef)
	i = s.plainParameters(i)
	if i == 0 || at(src, i) != ';' {
		s.rewind(start)
		s.dropRefsFrom(firstRef)
		return false
	}
	s.rows = append(s.rows, r)
	s.pos = i + 1
	if len(s.pending) > 0 {
		s.current = ID(own)
		s.keepPending()
	}
	return true
}

// plainParameters returns the end of the record whose parameters start at i, or 0.
func (s *scanner) plainParameters(i int) int {
	src, parameter := s.src, 0
	depth, maxDepth := 1, min(s.maxDepth, plainDepth)
	var typed uint64 // a bit for each open parenthesis, the innermost lowest: set for a typed value
	for {
		// One parameter, or the opening of one.
		i = skipBlanks(src, i)
		switch c := at(src, i); {
		case c == '#':
			var target compactID
			target, i = plainID(src, i+1)
			if target == 0 {
				return 0
			}
			s.addRef(target, parameter)
		case c == '$' || c == '*':
			i++
		case isDigit(c) || c == '-':
			i = plainNumberEnd(src, i)
		case c == '\'':
			i = s.stringEnd(i)
		case c == '.':
			i = plainEnumEnd(src, i)
		case c == ')' && src[i-1] == '(' && typed&1 == 0: // an empty list
		case depth == maxDepth:
			return 0
		case c == '(':
			i++
			depth++
			typed <<= 1
			continue
		default:
			_, i = s.plainKeyword(i)
			if i == 0 {
				return 0
			}
			depth++
			typed = typed<<1 | 1
			continue
		}
		if i == 0 {
			return 0
		}

		// Closing parentheses, then a comma.
		for ; at(src, i) == ')'; i++ {
			depth--
			typed >>= 1
			if depth == 0 {
				return i + 1
			}
		}
		if at(src, i) != ',' || typed&1 != 0 {
			return 0
		}
		i++
		if depth == 1 {
			parameter++
		}
	}
}

// plainNumberEnd returns the end of a number in the standard's form, or 0. It also
// returns 0 for one that might be too large for a float64, which needs a diagnostic.
func plainNumberEnd(src string, i int) int {
	if src[i] == '-' {
		i++
	}
	end := skipDigits(src, i)
	if end == i || end-i > 200 {
		return 0
	}
	if at(src, end) != '.' {
		return end
	}
	end = skipDigits(src, end+1)
	if at(src, end) != 'E' {
		return end
	}
	i = end + 1
	negative := at(src, i) == '-'
	if negative || at(src, i) == '+' {
		i++
	}
	end = skipDigits(src, i)
	if end == i || !negative && end-i > 2 && src[i:end-2] != "0" {
		return 0
	}
	return end
}

func plainEnumEnd(src string, i int) int {
	i++
	if !isUpper(at(src, i)) {
		return 0
	}
	for c := src[i]; isUpper(c) || isDigit(c); c = at(src, i) {
		i++
	}
	if at(src, i) != '.' {
		return 0
	}
	return i + 1
}

// stringEnd returns the end of the string at start, or 0. A string with more than
// plain text goes to the tokenizer.
func (s *scanner) stringEnd(start int) int {
	end := skipPlainText(s.src, start+1)
	if at(s.src, end) == '\'' && at(s.src, end+1) != '\'' {
		return end + 1
	}
	s.pos = start
	if kind, _ := s.cutString(); kind != tokenString {
		return 0
	}
	return s.pos
}

// cutPlain is the tokenizer's own fast path. It takes a plain number, reference or
// enumeration value that is directly followed by a comma or a closing parenthesis.
func (t *tokenizer) cutPlain(first byte) (kind tokenKind, text string, ok bool) {
	src, start, end := t.src, t.pos, 0
	switch {
	case first == '#':
		if n, after := plainID(src, start+1); n != 0 {
			kind, text = tokenEntity, src[start+1:after]
			end = after
		}
	case first == '.':
		end = plainEnumEnd(src, start)
		if end != 0 {
			kind, text = tokenEnum, src[start+1:end-1]
		}
	case first == '-' || isDigit(first):
		end = plainNumberEnd(src, start)
		if end != 0 {
			kind, text = tokenInteger, src[start:end]
			if strings.IndexByte(text, '.') > 0 {
				kind = tokenReal
			}
		}
	}
	if next := at(src, end); end == 0 || next != ',' && next != ')' {
		return 0, "", false
	}
	t.pos = end
	return kind, text, true
}
