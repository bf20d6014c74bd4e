// Package names compares the names that users type with those in a model. Case,
// runs of spaces and the way in which an accent is encoded do not matter.
package names

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Fold returns the form in which names are compared.
func Fold(name string) string {
	return strings.ToLower(norm.NFC.String(strings.Join(strings.Fields(name), " ")))
}

// HasWildcards reports whether [Match] does more with a pattern than compare it.
func HasWildcards(pattern string) bool { return strings.ContainsAny(pattern, "*?") }

// Match reports whether a name fits a pattern, in which * stands for any text and ?
// for one character. Both must be folded. Unlike in [path.Match], brackets and
// slashes are plain text, since names are full of them.
func Match(pattern, name string) bool {
	var afterStar, retryAt string // where to go on if what follows the last * does not fit
	hasStar := false
	for name != "" {
		wanted, wantedSize := utf8.DecodeRuneInString(pattern)
		found, foundSize := utf8.DecodeRuneInString(name)
		switch {
		case wanted == '*':
			pattern = pattern[wantedSize:]
			afterStar, retryAt, hasStar = pattern, name, true
		case pattern != "" && (wanted == '?' || wanted == found):
			pattern, name = pattern[wantedSize:], name[foundSize:]
		case hasStar:
			_, skipped := utf8.DecodeRuneInString(retryAt)
			retryAt = retryAt[skipped:]
			pattern, name = afterStar, retryAt
		default:
			return false
		}
	}
	return strings.Trim(pattern, "*") == ""
}

// CutTag returns the tag in a name such as "tag:912448", and whether the name has that form.
func CutTag(folded string) (string, bool) {
	tag, found := strings.CutPrefix(folded, "tag:")
	return strings.TrimSpace(tag), found
}

// Suggest gives `; did you mean "a", "b" or "c"?`, or "" if there are no names.
func Suggest(nearest []string) string {
	if len(nearest) == 0 {
		return ""
	}
	quoted := make([]string, len(nearest))
	for i, name := range nearest {
		quoted[i] = strconv.Quote(name)
	}
	last := len(quoted) - 1
	if last == 0 {
		return "; did you mean " + quoted[0] + "?"
	}
	return "; did you mean " + strings.Join(quoted[:last], ", ") + " or " + quoted[last] + "?"
}
