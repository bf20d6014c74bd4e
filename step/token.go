package step

import "strings"

type tokenKind uint8

// The tokens of clause 6.
const (
	tokenEOF     tokenKind = iota
	tokenInvalid           // its text says what is wrong
	tokenOpen
	tokenClose
	tokenComma
	tokenSemicolon
	tokenEquals
	tokenOpenBrace
	tokenCloseBrace
	tokenColon
	tokenSlash
	tokenKeyword
	tokenMarker // ISO-10303-21, END-ISO-10303-21 or &SCOPE
	tokenFolded // made by the parser: list items that are parsed already

	// Each token from here on is a whole parameter.
	tokenUnset
	tokenDerived
	tokenInteger
	tokenReal
	tokenString
	tokenBinary
	tokenEnum
	tokenEntity // #12
	tokenName   // @12, #ORIGIN, @PI
	tokenResource
)

func (k tokenKind) isParameter() bool { return k >= tokenUnset }

// keepsText reports whether the text of such a token becomes part of a value or record.
func (k tokenKind) keepsText() bool {
	return k == tokenKeyword || k == tokenString || k == tokenEnum || k == tokenName || k == tokenResource
}

const (
	beginMarker = "ISO-10303-21"
	endMarker   = "END-ISO-10303-21"
	scopeMarker = "&SCOPE"
)

type token struct {
	kind       tokenKind
	start, end int
	// text is what the token means: a decoded string, an upper-case keyword, a
	// number as strconv reads it. It aliases the source where it can.
	text string
}

var punctuation = [256]tokenKind{
	'(': tokenOpen, ')': tokenClose, ',': tokenComma, ';': tokenSemicolon, '=': tokenEquals,
	'{': tokenOpenBrace, '}': tokenCloseBrace, ':': tokenColon, '/': tokenSlash,
	'$': tokenUnset, '*': tokenDerived,
}

// ignored reports whether c is a control byte, which is skipped even inside a token (clause 5.2).
func ignored(c byte) bool { return c < ' ' || c == 0x7F }

func isDigit(c byte) bool { return c-'0' < 10 }
func isUpper(c byte) bool { return c-'A' < 26 || c == '_' }
func isLower(c byte) bool { return c-'a' < 26 }

func isUpperName(text string) bool {
	for i := range len(text) {
		if !isUpper(text[i]) && (i == 0 || !isDigit(text[i])) {
			return false
		}
	}
	return text != ""
}

// cutDigits splits text after its leading digits.
func cutDigits(text string) (digits, rest string) {
	i := 0
	for i < len(text) && isDigit(text[i]) {
		i++
	}
	return text[:i], text[i:]
}

func allDigits(text string) bool {
	_, rest := cutDigits(text)
	return text != "" && rest == ""
}

func hexValue(c byte) int {
	if isLower(c) {
		c -= 'a' - 'A'
	}
	return strings.IndexByte(hexDigits, c)
}

// at returns the byte at i, or 0 past the end.
func at(src string, i int) byte {
	if uint(i) < uint(len(src)) {
		return src[i]
	}
	return 0
}

func skipIgnored(src string, i int) int {
	for i < len(src) && ignored(src[i]) {
		i++
	}
	return i
}

func skipBlanks(src string, i int) int {
	for i < len(src) && src[i] <= ' ' {
		i++
	}
	return i
}

// match reports whether text is at i, and where it ends. It skips ignored bytes.
func match(src string, i int, text string) (end int, ok bool) {
	for j := range len(text) {
		i = skipIgnored(src, i)
		if at(src, i) != text[j] {
			return 0, false
		}
		i++
	}
	return i, true
}

func withoutIgnored(text string) string {
	kept := make([]byte, 0, len(text))
	for i := range len(text) {
		if !ignored(text[i]) {
			kept = append(kept, text[i])
		}
	}
	return string(kept)
}
