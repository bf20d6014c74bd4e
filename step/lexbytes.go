package step

import (
	"strings"
	"unicode/utf8"

	"github.com/ifcport/ifcport/step/internal/codepage"
)

// This file decodes the bytes of a code page in a string, raw or escaped with \X\.

func rawBytesMessage(page *codepage.Page) string {
	if page == codepage.Fallback {
		return "a string has raw bytes that are not UTF-8; read as Windows-1252 (name the encoding if that is wrong)"
	}
	return "a string has raw bytes beyond ASCII; read as " + page.Name()
}

// rawBytes decodes a run of bytes beyond ASCII.
func (d *stringDecoder) rawBytes() {
	here, page := d.pos, d.stringStyle.page
	var raw []byte
	for trailing := false; ; {
		i := skipIgnored(d.src, d.pos)
		c := at(d.src, i)
		// The second byte of a Shift JIS or GBK character can look like a backslash.
		if c < utf8.RuneSelf && (!trailing || c < '0') {
			break
		}
		raw = append(raw, c)
		d.pos = i + 1
		trailing = !trailing && page != nil && page.IsLead(c)
	}
	d.dropSurrogate()
	switch {
	case page != nil:
		d.diagnose(CodeRawCodePage, here, rawBytesMessage(page))
		d.emitDecoded(page.Decode(raw), here)
	case utf8.Valid(raw):
		d.diagnose(CodeRawUTF8, here,
			`a string has raw characters beyond ASCII; read as Unicode (before edition 3 the standard uses \X2\)`)
		d.out = append(d.out, raw...)
	default:
		d.stringStyle.page = codepage.Fallback
	}
}

func (d *stringDecoder) emitDecoded(text string, offset int) {
	if strings.ContainsRune(text, utf8.RuneError) {
		d.diagnose(CodeBadCharacter, offset, "a string has bytes that its encoding does not define; read as U+FFFD")
	}
	d.out = append(d.out, text...)
}

// escapedBytes decodes, in the page that the user has named, the run of bytes that
// starts with the \X\ directive before the position. The standard means ISO 8859-1,
// but exporters escape the bytes of their own code page one by one.
func (d *stringDecoder) escapedBytes(first byte) {
	page := d.tokenizer.page
	run := []byte{first}
	for trailing := page.IsLead(first); ; {
		c, ok := d.escapedByte()
		if !ok && trailing {
			c, ok = d.trailingByte()
		}
		if !ok {
			break
		}
		run = append(run, c)
		trailing = !trailing && page.IsLead(c)
	}
	d.dropSurrogate()
	text, standard := page.Decode(run), codepage.Latin1(run)
	if page == codepage.UTF8 && !utf8.Valid(run) {
		text = standard // a file in UTF-8 may well use \X\ as the standard means it
	}
	if text != standard {
		d.diagnose(CodeRawCodePage, d.start,
			`a string has bytes in \X\, which the standard keeps for ISO 8859-1; read as `+page.Name())
	}
	d.emitDecoded(text, d.start)
}

// escapedByte takes one \X\ directive, if that is at the position.
func (d *stringDecoder) escapedByte() (byte, bool) {
	here := d.pos
	if d.take(`\X\`) {
		if r, ok := d.hex(2); ok {
			return byte(r), true
		}
	}
	d.pos = here
	return 0, false
}

// trailingByte takes the second byte of a character whose first was escaped. Where it
// looks like ASCII, exporters write it as that.
func (d *stringDecoder) trailingByte() (byte, bool) {
	i := skipIgnored(d.src, d.pos)
	c := at(d.src, i)
	if c < '0' || d.directiveAt(i) {
		return 0, false
	}
	d.pos = i + 1
	if c == '\\' && !d.directiveAt(d.pos) {
		d.take(`\`) // the double of the backslash, if the exporter wrote one
	}
	return c, true
}
