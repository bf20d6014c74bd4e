package codepage

import (
	"encoding/binary"
	"io"
	"slices"
	"unicode/utf16"
	"unicode/utf8"
)

// UTF16 records how a UTF-16 file was saved. Unlike x/text, its conversion keeps
// lone surrogates and an odd last byte, so that encoding gives the same bytes again.
type UTF16 struct {
	order interface {
		binary.ByteOrder
		binary.AppendByteOrder
	}
	oddByte []byte
}

// DetectUTF16 returns nil unless data starts like UTF-16, with or without a byte-order mark.
func DetectUTF16(data []byte) *UTF16 {
	if len(data) < 4 {
		return nil
	}
	oddByte := slices.Clone(data[len(data)&^1:])
	a, b, c, d := data[0], data[1], data[2], data[3]
	switch {
	case a == 0xFF && b == 0xFE, a != 0 && b == 0 && c != 0 && d == 0:
		return &UTF16{binary.LittleEndian, oddByte}
	case a == 0xFE && b == 0xFF, a == 0 && b != 0 && c == 0 && d != 0:
		return &UTF16{binary.BigEndian, oddByte}
	}
	return nil
}

// OddByte returns the last byte of a file of odd length, which [UTF16.Decode] leaves out.
func (u *UTF16) OddByte() []byte { return u.oddByte }

// Decode converts data to UTF-8. A lone surrogate gets the three bytes that it
// would have if it were a character.
func (u *UTF16) Decode(data []byte) []byte {
	out := make([]byte, 0, len(data)/2)
	for ; len(data) >= 2; data = data[2:] {
		r := rune(u.order.Uint16(data))
		if len(data) >= 4 && utf16.IsSurrogate(r) {
			if pair := utf16.DecodeRune(r, rune(u.order.Uint16(data[2:]))); pair != utf8.RuneError {
				r = pair
				data = data[2:]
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

// Encode writes text, which must consist of whole characters, as UTF-16.
func (u *UTF16) Encode(out io.Writer, text string) error {
	const flushAt = 1 << 16
	buffer := make([]byte, 0, min(2*len(text), flushAt)+4)
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		switch {
		case r == utf8.RuneError && size == 1 && len(text) >= 3: // a lone surrogate
			r = 0xD000 | rune(text[1]&0x3F)<<6 | rune(text[2]&0x3F)
			size = 3
		case r > 0xFFFF:
			high, low := utf16.EncodeRune(r)
			buffer = u.order.AppendUint16(buffer, uint16(high))
			r = low
		}
		buffer = u.order.AppendUint16(buffer, uint16(r))
		text = text[size:]
		if len(buffer) >= flushAt || text == "" {
			if _, err := out.Write(buffer); err != nil {
				return err
			}
			buffer = buffer[:0]
		}
	}
	return nil
}
