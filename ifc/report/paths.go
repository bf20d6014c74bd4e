package report

import (
	"regexp"
	"strings"
)

// longWord matches four letters in a row, or one character of a script that has shorter words.
// The symbols of units and materials are shorter.
const longWord = `(?:\pL{4}|[\p{Han}\p{Hiragana}\p{Katakana}\p{Hangul}])`

var (
	// surePath matches a backslash, a URL, or a word that starts as d:/ab, ~/, ./, ../, $HOME/ or %APPDATA%/ do.
	surePath = regexp.MustCompile(`(?i)\\|://|(?:^|[^\pL\pN.])(?:[a-z]:/\pL\pL|(?:~|\.\.?|\$\w+|\$\{\w+\}|%\w+%)/)`)
	// slashOfUnit matches the slash of L/s or W/m², with the symbol and what follows that. A dot and
	// a letter would make the symbol the name of a file.
	slashOfUnit = regexp.MustCompile(`(?i)/((?:[a-z]|min|sec|hr|kg|ft)[23²³]?(?:$|[^\pL\pN._]|\.(?:$|\PL)))`)
	// slashOfNumbers matches the slash of 600/800 or 1/2".
	slashOfNumbers = regexp.MustCompile(`(\d)/(\d)`)
	// fileName matches a slash, and an extension somewhere after it.
	fileName = regexp.MustCompile(`(?is)/.*\.[a-z][a-z0-9]{1,5}(?:$|[^\pL\pN])`)

	hasLongWord        = regexp.MustCompile(longWord)
	startsWithLongWord = regexp.MustCompile(`^[\pN_]*` + longWord)
)

// withoutPath replaces a text that seems to hold a path. It replaces all of it, since folders have
// spaces in their names, and so nothing tells where a path starts or ends.
func withoutPath(text string) string {
	if holdsPath(text) {
		return "(path)"
	}
	return text
}

func holdsPath(text string) bool {
	if !strings.ContainsAny(text, `/\`) {
		return false
	}
	if surePath.MatchString(text) {
		return true
	}
	text = withoutSlashesOfMeasures(text)
	return fileName.MatchString(text) || hasFolder(text)
}

// withoutSlashesOfMeasures puts a space in the place of each slash that belongs to a unit or a dimension.
func withoutSlashesOfMeasures(text string) string {
	for range 2 { // matches do not overlap, so one pass leaves every other slash of 1/2/3
		text = slashOfUnit.ReplaceAllString(text, " $1")
		text = slashOfNumbers.ReplaceAllString(text, "$1 $2")
	}
	return text
}

// hasFolder looks for a part between two slashes that has a long word, or is followed by one.
// A space inside of either slash makes it a list, as in "Supply / Return / Exhaust".
func hasFolder(text string) bool {
	parts := strings.Split(text, "/")
	for i := 1; i < len(parts)-1; i++ {
		folder, next := parts[i], parts[i+1]
		isSetOff := strings.TrimSpace(folder) != folder
		if !isSetOff && (hasLongWord.MatchString(folder) || startsWithLongWord.MatchString(next)) {
			return true
		}
	}
	return false
}
