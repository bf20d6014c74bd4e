package sheet

import "strings"

// A text that would be taken for a formula or for the marker gets an apostrophe
// in front. So does one that is such a text with apostrophes in front already.

func looksLikeMarker(text string) bool {
	return strings.EqualFold(strings.TrimSpace(strings.TrimLeft(text, "'")), UnsetMarker)
}

// looksActive is for CSV, where a spreadsheet guesses what a cell is.
func looksActive(text string) bool {
	bare := strings.TrimLeft(text, "' ")
	return strings.IndexAny(bare, "=+-@\t\r\n＝＋－＠") == 0 || looksLikeMarker(text)
}

func escape(text string, needed func(string) bool) string {
	if needed(text) {
		return "'" + text
	}
	return text
}

func unescape(text string) string {
	if rest, ok := strings.CutPrefix(text, "'"); ok && looksActive(rest) {
		return rest
	}
	return text
}
