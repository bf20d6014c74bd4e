package sheet

import "strings"

// A text that would be read as a formula or as the UnsetMarker gets an apostrophe
// in front, which reading removes. The checks below ignore apostrophes that are
// there already, so that '=A1 is written with two and comes back with one.

func looksLikeMarker(text string) bool {
	return strings.EqualFold(strings.TrimSpace(strings.TrimLeft(text, "'")), UnsetMarker)
}

// needsEscapeInCSV is also true of formulas, since CSV cannot mark a cell as text.
func needsEscapeInCSV(text string) bool {
	bare := strings.TrimLeft(text, "' ")
	return strings.IndexAny(bare, "=+-@\t\r\n＝＋－＠") == 0 || looksLikeMarker(text)
}

// needsEscapeInWorkbook is also true of a text that reading would take for an escaped one.
func needsEscapeInWorkbook(text string) bool { return looksLikeMarker(text) || unescape(text) != text }

func escape(text string, needed func(string) bool) string {
	if needed(text) {
		return "'" + text
	}
	return text
}

func unescape(text string) string {
	if rest, ok := strings.CutPrefix(text, "'"); ok && needsEscapeInCSV(rest) {
		return rest
	}
	return text
}
