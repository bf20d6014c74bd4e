package archive

import (
	"archive/zip"
	"encoding/binary"
	"hash/crc32"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// nameOf returns a member's name in UTF-8. A name that is not marked as UTF-8 is in
// code page 437 (APPNOTE, appendix D), but many programs write UTF-8 without the mark.
func nameOf(file *zip.File) string {
	if field := unicodePathField(file); field != nil {
		return string(field[unicodePathStart:])
	}
	if utf8.ValidString(file.Name) {
		return file.Name
	}
	name, _ := charmap.CodePage437.NewDecoder().String(file.Name) // the page defines every byte
	return name
}

// headerLike returns a new header with a member's comment and mode, and its name spelled as it was.
func headerLike(file *zip.File) *zip.FileHeader {
	return &zip.FileHeader{
		Name: file.Name, NonUTF8: file.NonUTF8, Extra: slices.Clone(unicodePathField(file)),
		Comment: file.Comment, CreatorVersion: file.CreatorVersion, ExternalAttrs: file.ExternalAttrs,
	}
}

// An extra field starts with its tag and its length. That of the Unicode path (APPNOTE
// 4.6.9) goes on with a version, the checksum of the plain name, and the name in UTF-8.
const (
	fieldHeader         = 4
	unicodePathTag      = 0x7075
	unicodePathChecksum = fieldHeader + 1
	unicodePathStart    = unicodePathChecksum + 4
)

// unicodePathField returns the whole field, or nil if there is none that fits the plain name.
func unicodePathField(file *zip.File) []byte {
	order := binary.LittleEndian
	for extra := file.Extra; len(extra) >= fieldHeader; {
		length := fieldHeader + int(order.Uint16(extra[2:]))
		if length > len(extra) {
			return nil
		}
		field := extra[:length]
		extra = extra[length:]
		if order.Uint16(field) == unicodePathTag && length > unicodePathStart &&
			order.Uint32(field[unicodePathChecksum:]) == crc32.ChecksumIEEE([]byte(file.Name)) {
			return field
		}
	}
	return nil
}
