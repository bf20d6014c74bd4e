package sheet

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

const byteOrderMark = "\uFEFF"

// A textForm is what decoding has found out about CSV.
type textForm struct {
	strayLine     int  // the first line of UTF-8 with a byte of Windows-1252, from 1; or 0
	mayBeCodePage bool // nothing shows that all of it is Unicode
}

// misreadMark is the byte-order mark of UTF-8 that was opened as Windows-1252.
const misreadMark = "ï»¿"

// decodeText reads UTF-16, UTF-8 or, failing those, Windows-1252. Without a byte-order mark, the
// first zero byte shows UTF-16 and its byte order.
func decodeText(data []byte) (text string, form textForm, err error) {
	data, isMarkedUTF8 := bytes.CutPrefix(data, []byte(byteOrderMark))
	head := data[:min(len(data), 512)]
	var from encoding.Encoding
	switch zero := bytes.IndexByte(head, 0); {
	case isMarkedUTF8:
		// the mark settles it
	case bytes.HasPrefix(head, []byte("\xFF\xFE")), bytes.HasPrefix(head, []byte("\xFE\xFF")), zero%2 == 1:
		from = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case zero >= 0:
		from = unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case !isMostlyUTF8(data):
		from = charmap.Windows1252
		form.mayBeCodePage = true
	}
	if from == nil {
		text, form.strayLine = decodeUTF8(data)
		form.mayBeCodePage = !isMarkedUTF8 && (form.strayLine > 0 || isASCII(text))
		return strings.TrimPrefix(text, misreadMark), form, nil
	}
	decoded, err := from.NewDecoder().Bytes(data)
	return string(decoded), form, err
}

// isMostlyUTF8 tells UTF-8 with stray bytes from Windows-1252, in which a pair such as ß“ happens to
// be valid UTF-8 too.
func isMostlyUTF8(data []byte) bool {
	valid, stray := 0, 0
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		switch {
		case size > 1 && r <= 'ÿ':
			return true // in Windows-1252 this is a pair such as Ã¼, which nobody writes
		case size > 1:
			valid++
		case r == utf8.RuneError:
			stray++
		}
		data = data[size:]
	}
	return valid >= stray
}

func decodeUTF8(data []byte) (text string, strayLine int) {
	if utf8.Valid(data) {
		return string(data), 0
	}
	var out strings.Builder
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
			if strayLine == 0 {
				strayLine = strings.Count(out.String(), "\n") + 1
			}
		}
		out.WriteRune(r)
		data = data[size:]
	}
	return out.String(), strayLine
}
