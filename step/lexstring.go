package step

import (
	"regexp"
	"strings"
	"sync"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/ifcport/ifcport/step/internal/codepage"
)

func isPlainText(c byte) bool { return c-' ' <= '~'-' ' && c != '\'' && c != '\\' }

// cutString finds the end of a string and decodes it in one pass, since only
// its directives tell where it ends: the apostrophe in \S\' does not.
func (t *tokenizer) cutString() (tokenKind, string) {
	src, start := t.src, t.pos
	end := skipPlainText(src, start+1)
	for end < len(src) && isPlainText(src[end]) {
		end++
	}
	if next := at(src, end+1); at(src, end) == '\'' && (next == ',' || next == ')') && !t.loose {
		t.pos = end + 1
		return tokenString, src[start+1 : end]
	}

	// Decoding may show that the string is in a code page, or does not double its
	// backslashes. That holds for its earlier part too, so decoding then starts
	// again, which happens at most twice.
	known, style := len(t.pending), stringStyle{}
	if t.page != codepage.UTF8 {
		style.page = t.page
	}
	for {
		t.pos = start + 1
		t.pending = t.pending[:known]
		d := stringDecoder{tokenizer: t, stringStyle: style, start: start}
		invalid := d.decode()
		switch {
		case d.stringStyle != style:
			style = d.stringStyle
		case invalid != "":
			return tokenInvalid, invalid
		default:
			return tokenString, string(d.out)
		}
	}
}

// A stringStyle holds the ways in which a whole string departs from the standard.
type stringStyle struct {
	page      *codepage.Page // of raw bytes; nil for UTF-8
	unescaped bool           // its backslashes are not doubled
}

type stringDecoder struct {
	*tokenizer
	stringStyle
	start int
	part  int  // of ISO 8859, from 0, for \S\
	high  rune // a high surrogate whose low half may still follow, or 0
	out   []byte
}

// decode reads up to the closing apostrophe. If it cannot, it describes the invalid token.
func (d *stringDecoder) decode() (invalid string) {
	for d.pos < len(d.src) {
		switch c := d.src[d.pos]; {
		case c == '\'':
			if closed, invalid := d.apostrophe(); closed || invalid != "" {
				d.dropSurrogate()
				return invalid
			}
		case c == '\\':
			d.backslash()
		case c >= utf8.RuneSelf:
			d.rawBytes()
		case ignored(c):
			if c != '\r' && c != '\n' {
				d.diagnose(CodeControlCharacter, d.pos,
					"a string holds a raw control character, which the standard ignores; "+
						`write it as \X\09 or the like to keep it`)
			}
			d.pos++
		default:
			d.emit(rune(c))
			d.pos++
		}
	}
	return "a string that is never closed"
}

// take moves past text if that is at the position.
func (d *stringDecoder) take(text string) bool {
	end, ok := match(d.src, d.pos, text)
	if ok {
		d.pos = end
	}
	return ok
}

func (d *stringDecoder) emit(r rune) {
	d.dropSurrogate()
	if !utf8.ValidRune(r) {
		d.diagnose(CodeBadCharacter, d.start, "a string encodes something that is no character; read as U+FFFD")
	}
	d.out = utf8.AppendRune(d.out, r)
}

// dropSurrogate emits U+FFFD for a high surrogate whose low half did not follow.
func (d *stringDecoder) dropSurrogate() {
	if lone := d.high; lone != 0 {
		d.high = 0
		d.emit(lone)
	}
}

// afterString matches what can follow a string among parameters.
var afterString = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^\s*(` +
		`\)[\s)]*(;|$)|` + // the end of the statement, or
		`[\s)]*,\s*(` + // a comma, and then
		`['("]|[A-Za-z]\w*\(|` + // the opening of a string, list, binary or typed value, or
		`([$*]|#\d+|\.\w+\.|[-+]?\d[-+.\deE]*)\s*[,)]` + // a whole parameter of one token
		`))`)
})

// looksClosed guesses whether a string ends before offset.
func (d *stringDecoder) looksClosed(offset int) bool {
	ahead := withoutIgnored(d.src[offset:min(offset+120, len(d.src))])
	return afterString().MatchString(ahead)
}

// apostrophe decides whether the apostrophe at the position closes the string or is part of it.
func (d *stringDecoder) apostrophe() (closed bool, invalid string) {
	here := d.pos
	d.pos++
	second, doubled := match(d.src, d.pos, "'")
	switch {
	case doubled && (!d.loose || !d.looksClosed(second)):
		d.pos = second
		d.emit('\'')
		return false, ""
	case !d.loose || d.looksClosed(d.pos):
		return true, ""
	}
	// These cases look like a missing comma or a missing closing apostrophe. Taking
	// them as text would join two parameters and shift the later ones.
	next := at(d.src, skipBlanks(d.src, d.pos))
	before := strings.TrimRight(d.src[max(d.start, here-8):here], " ")
	if next == '$' || next == '#' || next == '\'' && !doubled || strings.HasSuffix(before, ",") {
		return false, "a string whose end is unclear"
	}
	d.diagnose(CodeLoneApostrophe, here, "an apostrophe in a string is not doubled; read as part of the text")
	d.emit('\'')
	return false, ""
}

func (d *stringDecoder) backslash() {
	here := d.pos
	if d.take(`\\`) {
		// In a string that does not double backslashes, two of them are two characters
		// at the start (\\server), or one character and the start of a directive.
		if !d.unescaped || here != d.start+1 && !d.directiveAt(d.pos-1) {
			d.emit('\\')
			return
		}
	} else if d.directive() {
		return
	}
	d.diagnose(CodeLoneBackslash, here,
		`a backslash in a string starts no directive; read as text (the standard doubles it)`)
	d.unescaped = true
	d.pos = here + 1
	d.emit('\\')
}

// directiveAt looks ahead for the start of a directive that encodes a character.
func (d *stringDecoder) directiveAt(offset int) bool {
	for _, opening := range [...]string{`\X2\`, `\X4\`, `\X\`, `\S\`} {
		if _, ok := match(d.src, offset, opening); ok {
			return true
		}
	}
	return false
}

// directive decodes one control directive of clause 6.4.3. If it fails, it may
// have moved the position.
func (d *stringDecoder) directive() bool {
	switch {
	case d.take(`\X2\`):
		return d.hexRun(4)
	case d.take(`\X4\`):
		return d.hexRun(8)
	case d.take(`\x2\`):
		ok := d.hexRun(4)
		if ok {
			d.reportLowerHex()
		}
		return ok
	case d.take(`\X\`):
		r, ok := d.hex(2)
		if ok && r >= utf8.RuneSelf && d.tokenizer.page != nil {
			d.escapedBytes(byte(r))
		} else if ok {
			d.emit(r)
		}
		return ok
	case d.take(`\S\`):
		i := skipIgnored(d.src, d.pos)
		c := at(d.src, i)
		if c < ' ' || c > '~' || c == '\'' && d.loose && d.looksClosed(i+1) {
			return false
		}
		d.pos = i + 1
		d.emit(codepage.ISO8859(d.part, c+0x80))
		return true
	case d.take(`\P`):
		i := skipIgnored(d.src, d.pos)
		part := int(at(d.src, i) - 'A')
		d.pos = i + 1
		if part >= codepage.ISO8859Parts || !d.take(`\`) {
			return false
		}
		// In a Windows path, \PC\ is a folder, unless an encoded character follows.
		if d.unescaped && !d.directiveAt(d.pos) {
			return false
		}
		d.part = part
		return true
	}
	return !d.unescaped && (d.take(`\N\`) || d.take(`\F\`))
}

func (d *stringDecoder) reportLowerHex() {
	d.diagnose(CodeLowerCaseHex, d.start, "a string has a directive in lower case; read as upper case")
}

func (d *stringDecoder) hex(digits int) (r rune, ok bool) {
	i, lower := d.pos, false
	for range digits {
		i = skipIgnored(d.src, i)
		digit := hexValue(at(d.src, i))
		if digit < 0 {
			return 0, false
		}
		r = r<<4 | rune(digit)
		lower = lower || isLower(d.src[i])
		i++
	}
	d.pos = i
	if lower {
		d.reportLowerHex()
	}
	return r, true
}

// hexRun decodes characters of so many hex digits each, and the \X0\ after them.
func (d *stringDecoder) hexRun(digits int) bool {
	empty := true
	for r, ok := d.hex(digits); ok; r, ok = d.hex(digits) {
		empty = false
		switch pair := utf16.DecodeRune(d.high, r); {
		case pair != utf8.RuneError:
			d.diagnose(CodeSurrogate, d.start,
				`a string has a UTF-16 surrogate pair; read as one character (the standard uses \X4\)`)
			d.high = 0
			d.emit(pair)
		case 0xD800 <= r && r < 0xDC00:
			d.dropSurrogate()
			d.high = r
		default:
			d.emit(r)
		}
	}
	closed := d.take(`\X0\`) || d.take(`\x0\`)
	if empty && !closed {
		return false
	}
	if empty || !closed {
		d.diagnose(CodeUnclosedRun, d.start,
			`a run of hex digits in a string is empty or not closed by \X0\; read as far as it goes`)
		if !closed {
			d.take(`\X0`)
		}
	}
	return true
}
