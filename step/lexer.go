package step

import (
	"strconv"
	"strings"

	"github.com/ifcport/ifcport/step/internal/codepage"
)

// A tokenizer splits text into tokens. The scanner and the grammar share it.
type tokenizer struct {
	// These stay the same while tokenizing.
	src    string
	page   *codepage.Page // of raw bytes in strings; nil to tell it from the bytes
	loose  bool           // guess where strings end, for apostrophes that were not doubled
	mapped bool           // src can be unmapped, so values must not point into it

	// These change.
	pos     int
	pending []rawDiagnostic // of the current statement, at most one of each code
	// unclosed is the end of the first "/*" that was found to have no "*/" after it, or 0.
	// No later comment is closed either, so none needs a search to the end of src.
	unclosed int
}

// lookAhead returns a tokenizer at another offset, whose reading leaves t as it is.
func (t *tokenizer) lookAhead(offset int) tokenizer {
	return tokenizer{src: t.src, page: t.page, pos: offset, unclosed: t.unclosed}
}

// diagnose records a warning about a spelling that is accepted but not standard.
func (t *tokenizer) diagnose(code string, offset int, message string) {
	for _, d := range t.pending {
		if d.code == code {
			return
		}
	}
	t.pending = append(t.pending, rawDiagnostic{severity: Warning, code: code, offset: offset, message: message})
}

// rewind goes back to the start of a statement and drops its pending diagnostics.
func (t *tokenizer) rewind(start int) {
	t.pos = start
	t.pending = t.pending[:0]
}

func (t *tokenizer) next() token {
	t.skipSeparators()
	start := t.pos
	kind, text := t.cut()
	return token{kind: kind, start: start, end: t.pos, text: text}
}

// cut takes the token at the position, and returns its kind and text.
func (t *tokenizer) cut() (tokenKind, string) {
	if t.pos >= len(t.src) {
		return tokenEOF, ""
	}
	c := t.src[t.pos]
	if c == '/' {
		if end, ok := match(t.src, t.pos, "/*"); ok {
			t.pos = end
			return tokenInvalid, "a comment that is never closed"
		}
	}
	switch {
	case punctuation[c] != 0:
		t.pos++
		return punctuation[c], ""
	case c == '\'':
		return t.cutString()
	case c == '"':
		return t.cutBinary()
	case c == '<':
		return t.cutResource()
	case isWordByte(c) || c == '#' || c == '@' || c == '!' || c == '&':
		if kind, text, ok := t.cutPlain(c); ok {
			return kind, text
		}
		return t.cutWord()
	}
	t.pos++
	return tokenInvalid, "the character " + excerpt(t.src[t.pos-1:t.pos])
}

// skipSeparators passes spaces, comments and print directives. It stops at a
// comment that is never closed.
func (t *tokenizer) skipSeparators() {
	for t.pos < len(t.src) {
		end, ok := t.pos+1, true
		switch c := t.src[t.pos]; {
		case c == '/':
			end, ok = t.commentEnd()
		case c == '\\':
			end, ok = printDirectiveEnd(t.src, t.pos)
		case c != ' ' && !ignored(c):
			return
		}
		if !ok {
			return
		}
		t.pos = end
	}
}

// commentEnd returns the end of the comment at the position, if there is one and it is closed.
func (t *tokenizer) commentEnd() (int, bool) {
	opened, ok := match(t.src, t.pos, "/*")
	if !ok || t.unclosed != 0 && opened >= t.unclosed {
		return 0, false
	}
	for i := opened; ; {
		star := strings.IndexByte(t.src[i:], '*')
		if star < 0 {
			t.unclosed = opened
			return 0, false
		}
		if end, closed := match(t.src, i+star, "*/"); closed {
			return end, true
		}
		i += star + 1
	}
}

// printDirectiveEnd passes \N\ or \F\, which only affect printing (clause 13).
func printDirectiveEnd(src string, start int) (int, bool) {
	if end, ok := match(src, start, `\N\`); ok {
		return end, true
	}
	return match(src, start, `\F\`)
}

var wordBytes = func() (table [256]bool) {
	for i := range table {
		c := byte(i)
		table[c] = isDigit(c) || isUpper(c) || isLower(c) || c == '.' || c == '-' || c == '+'
	}
	return table
}()

func isWordByte(c byte) bool { return wordBytes[c] }

// word takes the run of bytes that makes a name, keyword, number or enumeration.
func (t *tokenizer) word() string {
	src, start := t.src, t.pos
	end, broken := start+1, false
	for {
		for end < len(src) && isWordByte(src[end]) {
			end++
		}
		next := skipIgnored(src, end)
		c := at(src, next)
		// The # of 1.#INF belongs to the number.
		goesOn := isWordByte(c) || c == '#' && src[end-1] == '.' && src[start] != '.'
		// A line break does not usually end a word. It does after these two, which
		// may be followed by another word without a space.
		if !goesOn || src[start:end] == "SIGNATURE" || src[start:end] == "ENDSCOPE" {
			break
		}
		broken = broken || next > end
		end = next + 1
	}
	t.pos = end
	if broken {
		return withoutIgnored(src[start:end])
	}
	return src[start:end]
}

func (t *tokenizer) cutWord() (tokenKind, string) {
	start := t.pos
	word := t.word()
	first, rest := word[0], word[1:]
	switch {
	case first == '#' && allDigits(rest):
		if len(rest) >= 20 {
			if _, err := strconv.ParseUint(rest, 10, 64); err != nil {
				return tokenInvalid, "an instance number beyond 64 bits"
			}
		}
		return tokenEntity, rest
	case first == '@' && allDigits(rest):
		return tokenName, "@" + withoutLeadingZeros(rest)
	case isDigit(first) || first == '-' || first == '+' || first == '.' && isDigit(at(rest, 0)):
		return t.number(word, start)
	}
	upper := strings.ToUpper(word)
	if first|0x20 == 'n' || first|0x20 == 'i' {
		if text, ok := t.notANumber(word, start); ok {
			return tokenReal, text
		}
	}
	kind, text := classifyName(upper)
	if kind == tokenInvalid {
		return kind, excerpt(word)
	}
	if upper != word {
		t.diagnose(CodeLowerCase, start, excerpt(word)+" has lower-case letters; read as upper case")
	}
	return kind, text
}

func classifyName(word string) (tokenKind, string) {
	first, rest := word[0], word[1:]
	switch {
	case isUpperName(word), first == '!' && isUpperName(rest):
		return tokenKeyword, word
	case first == '.' && strings.HasSuffix(rest, ".") && isUpperName(rest[:len(rest)-1]):
		return tokenEnum, rest[:len(rest)-1]
	case (first == '#' || first == '@') && isUpperName(rest):
		return tokenName, word
	case word == beginMarker, word == endMarker, word == scopeMarker:
		return tokenMarker, word
	}
	return tokenInvalid, ""
}

func withoutLeadingZeros(digits string) string {
	return strings.TrimLeft(digits[:len(digits)-1], "0") + digits[len(digits)-1:]
}

// cutBinary takes a binary and returns its bits. Its first digit says how many
// zeros were added on the left to fill the hex digits.
func (t *tokenizer) cutBinary() (tokenKind, string) {
	const malformed = "a malformed binary"
	start, padding := t.pos, -1
	var bits []byte
	for t.pos++; ; t.pos++ {
		t.pos = skipIgnored(t.src, t.pos)
		if end, ok := printDirectiveEnd(t.src, t.pos); ok {
			t.pos = end - 1
			continue
		}
		c := at(t.src, t.pos)
		switch digit := hexValue(c); {
		case c == '"' && 0 <= padding && padding <= min(3, len(bits)):
			t.pos++
			return tokenBinary, string(bits[padding:])
		case digit < 0:
			return tokenInvalid, malformed
		case padding < 0:
			padding = digit
		default:
			if isLower(c) {
				t.diagnose(CodeLowerCaseHex, start, "a binary has lower-case hex digits; read as upper case")
			}
			for shift := 3; shift >= 0; shift-- {
				bits = append(bits, '0'+byte(digit>>shift&1))
			}
		}
	}
}

func (t *tokenizer) cutResource() (tokenKind, string) {
	start := t.pos + 1
	length := strings.IndexAny(t.src[start:], "<> ")
	if length < 0 || t.src[start+length] != '>' {
		t.pos++
		return tokenInvalid, `"<" without a URI and ">"`
	}
	t.pos = start + length + 1
	return tokenResource, withoutIgnored(t.src[start : start+length])
}

// describe names a token for a message.
func (t *tokenizer) describe(tok token) string {
	switch tok.kind {
	case tokenEOF:
		return "the end of the text"
	case tokenInvalid:
		return tok.text
	default:
		return excerpt(t.src[tok.start:tok.end])
	}
}
