package step

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/transform"
)

const byteOrderMark = "\uFEFF"

// iso8859 holds the parts that \PA\ to \PI\ select.
var iso8859 = [...]*charmap.Charmap{
	charmap.ISO8859_1, charmap.ISO8859_2, charmap.ISO8859_3, charmap.ISO8859_4, charmap.ISO8859_5,
	charmap.ISO8859_6, charmap.ISO8859_7, charmap.ISO8859_8, charmap.ISO8859_9,
}

// A codePage is the encoding of raw bytes in strings. The rest of a file is ASCII.
type codePage struct {
	encoding encoding.Encoding
	leads    [256]bool // the bytes that start a character of several bytes
	warning  string
}

var fallbackPage = &codePage{
	encoding: charmap.Windows1252,
	warning:  "a string has raw bytes that are not UTF-8; read as Windows-1252 (name the encoding if that is wrong)",
}

// codePageNamed returns nil for the Unicode encodings, which are told by content.
func codePageNamed(name string) (*codePage, error) {
	if name == "" || strings.HasPrefix(strings.ToLower(name), "utf") {
		return nil, nil
	}
	number := strings.TrimPrefix(strings.ToLower(name), "cp")
	windows := map[string]string{"932": "shift_jis", "936": "gbk", "949": "euc-kr", "950": "big5"}
	if standard, ok := windows[number]; ok {
		name = standard
	}
	enc, err := htmlindex.Get(name)
	if err != nil {
		enc, err = ianaindex.IANA.Encoding(name)
	}
	if err != nil || enc == nil {
		return nil, fmt.Errorf("unknown encoding %q; names look like windows-1251, iso-8859-2, shift_jis or gbk", name)
	}
	page := &codePage{encoding: enc, warning: "a string has raw bytes beyond ASCII; read as " + name}
	if ascii := "#1='A\\\x1b';"; page.decode([]byte(ascii)) != ascii {
		return nil, fmt.Errorf("the encoding %q does not keep ASCII as it is, so it cannot hold a STEP file", name)
	}
	for c := utf8.RuneSelf; c < len(page.leads); c++ {
		_, _, err := enc.NewDecoder().Transform(make([]byte, utf8.UTFMax), []byte{byte(c)}, false)
		page.leads[c] = errors.Is(err, transform.ErrShortSrc)
	}
	return page, nil
}

func (p *codePage) decode(raw []byte) string {
	text, err := p.encoding.NewDecoder().Bytes(raw)
	if err != nil {
		return string(utf8.RuneError)
	}
	return string(text)
}

// A wideForm records how a UTF-16 file was saved. Such a file is held as UTF-8.
// Unlike x/text, this conversion keeps lone surrogates and an odd last byte, so
// that writing gives the same bytes.
type wideForm struct {
	order interface {
		binary.ByteOrder
		binary.AppendByteOrder
	}
	oddByte []byte
}

// detectWide returns nil unless data starts like UTF-16, with or without a mark.
func detectWide(data []byte) *wideForm {
	if len(data) < 4 {
		return nil
	}
	odd := data[len(data)&^1:]
	switch a, b, c, d := data[0], data[1], data[2], data[3]; {
	case a == 0xFF && b == 0xFE, a != 0 && b == 0 && c != 0 && d == 0:
		return &wideForm{binary.LittleEndian, append([]byte(nil), odd...)}
	case a == 0xFE && b == 0xFF, a == 0 && b != 0 && c == 0 && d != 0:
		return &wideForm{binary.BigEndian, append([]byte(nil), odd...)}
	}
	return nil
}

func (w *wideForm) narrow(data []byte) []byte {
	out := make([]byte, 0, len(data)/2)
	for ; len(data) >= 2; data = data[2:] {
		r := rune(w.order.Uint16(data))
		if len(data) >= 4 && utf16.IsSurrogate(r) {
			if pair := utf16.DecodeRune(r, rune(w.order.Uint16(data[2:]))); pair != utf8.RuneError {
				r, data = pair, data[2:]
			}
		}
		if utf16.IsSurrogate(r) {
			out = append(out, 0xED, 0x80|byte(r>>6)&0x3F, 0x80|byte(r)&0x3F)
		} else {
			out = utf8.AppendRune(out, r)
		}
	}
	return out
}

// widen writes text, which must consist of whole characters, as UTF-16.
func (w *wideForm) widen(out io.Writer, text string) error {
	buffer := make([]byte, 0, min(2*len(text), 1<<16)+4)
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		switch {
		case r == utf8.RuneError && size == 1 && len(text) >= 3: // a lone surrogate
			r, size = 0xD000|rune(text[1]&0x3F)<<6|rune(text[2]&0x3F), 3
		case r > 0xFFFF:
			var high rune
			high, r = utf16.EncodeRune(r)
			buffer = w.order.AppendUint16(buffer, uint16(high))
		}
		buffer, text = w.order.AppendUint16(buffer, uint16(r)), text[size:]
		if len(buffer) >= 1<<16 || text == "" {
			if _, err := out.Write(buffer); err != nil {
				return err
			}
			buffer = buffer[:0]
		}
	}
	return nil
}
