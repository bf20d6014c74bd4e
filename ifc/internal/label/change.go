package label

import (
	"slices"
	"strconv"
	"strings"
)

// EmptyText stands for a text that is set, but empty.
const EmptyText = `""`

// Contrast returns the old and the new value of a change, in quotes if they differ only in white space.
func Contrast(before, after string) (shownBefore, shownAfter string) {
	words := func(text string) []string { return strings.Fields(strings.TrimPrefix(text, EmptyText)) }
	if before == after || !slices.Equal(words(before), words(after)) {
		return before, after
	}
	quoted := func(text string) string {
		if text == "" || text == EmptyText {
			return text
		}
		return strconv.Quote(text)
	}
	return quoted(before), quoted(after)
}
