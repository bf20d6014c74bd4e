package sheet

import (
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"
)

// maxCellLength is the most that a spreadsheet keeps of a text, in UTF-16 code units.
const maxCellLength = excelize.TotalCellChars

func cutToCell(text string) string { return cutTo(text, maxCellLength) }

// cutTo returns the start of a text that has at most a number of UTF-16 code units.
func cutTo(text string, units int) string {
	if len(text) <= units {
		return text
	}
	for i, r := range text {
		units -= utf16.RuneLen(r)
		if units < 0 {
			return text[:i]
		}
	}
	return text
}

func fitsCell(text string) bool { return cutToCell(text) == text }

// fillsCell reports whether a text is so long that it may be what is left of a longer one.
func fillsCell(text string) bool {
	const margin = 100 // for an apostrophe, and for programs that cut a little earlier
	return cutTo(text, maxCellLength-margin) != text
}

func isBlank(text string) bool { return strings.TrimSpace(text) == "" }

// keptText leaves out what a sheet does not keep: control characters, and spaces at the ends.
func keptText(text string) string {
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' && r != '\t' || r >= '\uFFFD' && r <= '\uFFFF' {
			return -1
		}
		return r
	}, text))
}

// sameText reports whether a cell has an exported text, as far as a sheet keeps that.
func sameText(text, exported string) bool {
	if text == exported {
		return true
	}
	if fillsCell(text) && !fitsCell("'"+exported) {
		return strings.HasPrefix(keptText(exported), keptText(text))
	}
	return keptText(text) == keptText(exported) || lostCodes(text, exported)
}
