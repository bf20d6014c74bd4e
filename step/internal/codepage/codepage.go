// Package codepage converts the text encodings in which STEP files are found.
//
// A [Page] decodes the raw bytes that exporters put into strings; the rest of such
// a file is ASCII. [ISO8859] serves the standard's own \S\ directive. [UTF16]
// converts a whole file to UTF-8 and back without changing a byte.
package codepage

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

var iso8859 = [...]*charmap.Charmap{
	charmap.ISO8859_1, charmap.ISO8859_2, charmap.ISO8859_3, charmap.ISO8859_4, charmap.ISO8859_5,
	charmap.ISO8859_6, charmap.ISO8859_7, charmap.ISO8859_8, charmap.ISO8859_9,
}

// ISO8859Parts is how many parts of ISO 8859 the directives \PA\ to \PI\ can select.
const ISO8859Parts = len(iso8859)

// ISO8859 decodes a byte in a part of ISO 8859. Parts count from 0 and are below [ISO8859Parts].
func ISO8859(part int, c byte) rune { return iso8859[part].DecodeByte(c) }

// Latin1 decodes bytes in ISO 8859-1.
func Latin1(raw []byte) string {
	text := make([]rune, len(raw))
	for i, c := range raw {
		text[i] = rune(c)
	}
	return string(text)
}

// A Page is an encoding that keeps ASCII as it is.
type Page struct {
	name     string
	encoding encoding.Encoding
	leads    [256]bool // the bytes that start a character of several bytes
}

// Fallback is the page assumed for raw bytes that are not UTF-8.
var Fallback = &Page{name: "Windows-1252", encoding: charmap.Windows1252}

// UTF8 is the page that [Named] gives for UTF-8.
var UTF8 = &Page{name: "UTF-8", encoding: unicode.UTF8}

// windowsNumbers names the multi-byte Windows code pages, which x/text does not know by number.
var windowsNumbers = map[string]string{"932": "shift_jis", "936": "gbk", "949": "euc-kr", "950": "big5"}

// Named finds a page by a name such as "windows-1251" or "cp932". It returns nil
// for an empty name and for UTF-16, which is recognised by content.
func Named(name string) (*Page, error) {
	lower := strings.ToLower(name)
	if lower == "utf-8" || lower == "utf8" {
		return UTF8, nil
	}
	if name == "" || strings.HasPrefix(lower, "utf") {
		return nil, nil
	}
	if standard, ok := windowsNumbers[strings.TrimPrefix(lower, "cp")]; ok {
		name = standard
	}
	enc, err := htmlindex.Get(name)
	if err != nil {
		enc, err = ianaindex.IANA.Encoding(name)
	}
	if err != nil || enc == nil {
		return nil, fmt.Errorf("unknown encoding %q; names look like windows-1251, iso-8859-2, shift_jis or gbk", name)
	}
	page := &Page{name: name, encoding: enc}
	const ascii = "#1='A\\\x1b';"
	if page.Decode([]byte(ascii)) != ascii {
		return nil, fmt.Errorf("the encoding %q does not keep ASCII as it is, so it cannot hold a STEP file", name)
	}
	for c := utf8.RuneSelf; c < len(page.leads); c++ {
		_, _, err := enc.NewDecoder().Transform(make([]byte, utf8.UTFMax), []byte{byte(c)}, false)
		page.leads[c] = errors.Is(err, transform.ErrShortSrc)
	}
	return page, nil
}

// Name returns the page's name for a message.
func (p *Page) Name() string { return p.name }

// IsLead reports whether c starts a character of several bytes.
func (p *Page) IsLead(c byte) bool { return p.leads[c] }

// Decode converts raw bytes to UTF-8. Bytes that the page does not define become U+FFFD.
func (p *Page) Decode(raw []byte) string {
	text, err := p.encoding.NewDecoder().Bytes(raw)
	if err != nil {
		return string(utf8.RuneError)
	}
	return string(text)
}
