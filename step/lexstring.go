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

	// What one part of a string shows about its writer holds for all of it, so
	// the decoder starts again when it learns something: twice at most.
	known, habits := len(t.quirks), stringHabits{page: t.page}
	for {
		t.pos, t.quirks = start+1, t.quirks[:known]
		d := stringDecoder{tokenizer: t, stringHabits: habits, start: start}
		problem := d.decode()
		switch {
		case d.stringHabits != habits:
			habits = d.stringHabits
		case problem != "":
			return tokenInvalid, problem
		default:
			return tokenString, string(d.out)
		}
	}
}

// stringHabits are the ways in which the writer of a string left the standard.
type stringHabits struct {
	page      *codepage.Page // of raw bytes; nil for UTF-8
	unescaped bool           // it does not double backslashes
}

type stringDecoder struct {
	*tokenizer
	stringHabits
	start int
	part  int  // of ISO 8859, from 0, for \S\
	high  rune // a surrogate that waits for its other half
	out   []byte
}

func (d *stringDecoder) decode() (problem string) {
	for d.pos < len(d.src) {
		switch c := d.src[d.pos]; {
		case c == '\'':
			if closed, problem := d.apostrophe(); closed || problem != "" {
				d.dropSurrogate()
				return problem
			}
		case c == '\\':
			d.backslash()
		case c >= utf8.RuneSelf:
			d.rawBytes()
		case ignored(c):
			if c != '\r' && c != '\n' {
				d.quirk(CodeControlCharacter, d.pos, `a string holds a raw control character, which the standard ignores; write it as \X\09 or the like to keep it`)
			}
			d.pos++
		default:
			d.emit(rune(c))
			d.pos++
		}
	}
	return "a string that is never closed"
}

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
		d.quirk(CodeBadCharacter, d.start, "a string encodes something that is no character; read as U+FFFD")
	}
	d.out = utf8.AppendRune(d.out, r)
}

func (d *stringDecoder) dropSurrogate() {
	if lone := d.high; lone != 0 {
		d.high = 0
		d.emit(lone)
	}
}

// afterString matches what can follow a string among parameters.
var afterString = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^\s*(\)[\s)]*(;|$)|[\s)]*,\s*(['("]|[A-Za-z]\w*\(|([$*]|#\d+|\.\w+\.|[-+]?\d[-+.\deE]*)\s*[,)]))`)
})

// looksClosed guesses whether a string ends before offset.
func (d *stringDecoder) looksClosed(offset int) bool {
	ahead := withoutIgnored(d.src[offset:min(offset+120, len(d.src))])
	return afterString().MatchString(ahead)
}

func (d *stringDecoder) apostrophe() (closed bool, problem string) {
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
	// These look like a lost comma or a lost apostrophe. Reading on would shift
	// the later parameters.
	next := at(d.src, skipBlanks(d.src, d.pos))
	before := strings.TrimRight(d.src[max(d.start, here-8):here], " ")
	if next == '$' || next == '#' || next == '\'' && !doubled || strings.HasSuffix(before, ",") {
		return false, "a string whose end is unclear"
	}
	d.quirk(CodeLoneApostrophe, here, "an apostrophe in a string is not doubled; read as part of the text")
	d.emit('\'')
	return false, ""
}

func (d *stringDecoder) backslash() {
	here := d.pos
	if d.take(`\\`) {
		// In a path, these may open a network name or precede a directive.
		if !d.unescaped || here != d.start+1 && !d.directiveAt(d.pos-1) {
			d.emit('\\')
			return
		}
	} else if d.directive() {
		return
	}
	d.quirk(CodeLoneBackslash, here, `a backslash in a string starts no directive; read as text (the standard doubles it)`)
	d.unescaped, d.pos = true, here+1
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
			d.noteLowerHex()
		}
		return ok
	case d.take(`\X\`):
		r, ok := d.hex(2)
		if ok {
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
		if d.pos = i + 1; part >= codepage.ISO8859Parts || !d.take(`\`) {
			return false
		}
		// In a path, \PC\ is a folder unless something uses the code page.
		if d.unescaped && !d.directiveAt(d.pos) {
			return false
		}
		d.part = part
		return true
	}
	return !d.unescaped && (d.take(`\N\`) || d.take(`\F\`))
}

func (d *stringDecoder) noteLowerHex() {
	d.quirk(CodeLowerCaseHex, d.start, "a string has a directive in lower case; read as upper case")
}

func (d *stringDecoder) hex(digits int) (r rune, ok bool) {
	i, lower := d.pos, false
	for range digits {
		i = skipIgnored(d.src, i)
		digit := hexValue(at(d.src, i))
		if digit < 0 {
			return 0, false
		}
		r, lower, i = r<<4|rune(digit), lower || isLower(d.src[i]), i+1
	}
	if d.pos = i; lower {
		d.noteLowerHex()
	}
	return r, true
}

func (d *stringDecoder) hexRun(digits int) bool {
	empty := true
	for r, ok := d.hex(digits); ok; r, ok = d.hex(digits) {
		empty = false
		switch pair := utf16.DecodeRune(d.high, r); {
		case pair != utf8.RuneError:
			d.quirk(CodeSurrogate, d.start, `a string has a UTF-16 surrogate pair; read as one character (the standard uses \X4\)`)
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
		d.quirk(CodeUnclosedRun, d.start, `a run of hex digits in a string is empty or not closed by \X0\; read as far as it goes`)
		if !closed {
			d.take(`\X0`)
		}
	}
	return true
}

func rawBytesMessage(page *codepage.Page) string {
	if page == codepage.Fallback {
		return "a string has raw bytes that are not UTF-8; read as Windows-1252 (name the encoding if that is wrong)"
	}
	return "a string has raw bytes beyond ASCII; read as " + page.Name()
}

// rawBytes decodes a run of bytes beyond ASCII.
func (d *stringDecoder) rawBytes() {
	here, page := d.pos, d.stringHabits.page
	var raw []byte
	for trailing := false; ; {
		i := skipIgnored(d.src, d.pos)
		c := at(d.src, i)
		// The second byte of a Shift JIS or GBK character can look like a backslash.
		if c < utf8.RuneSelf && (!trailing || c < '0') {
			break
		}
		raw, d.pos = append(raw, c), i+1
		trailing = !trailing && page != nil && page.IsLead(c)
	}
	d.dropSurrogate()
	switch {
	case page != nil:
		d.quirk(CodeRawCodePage, here, rawBytesMessage(page))
		text := page.Decode(raw)
		if strings.ContainsRune(text, utf8.RuneError) {
			d.quirk(CodeBadCharacter, here, "a string has bytes that its encoding does not define; read as U+FFFD")
		}
		d.out = append(d.out, text...)
	case utf8.Valid(raw):
		d.quirk(CodeRawUTF8, here, `a string has raw characters beyond ASCII; read as Unicode (before edition 3 the standard uses \X2\)`)
		d.out = append(d.out, raw...)
	default:
		d.stringHabits.page = codepage.Fallback
	}
}
