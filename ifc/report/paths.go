package report

import (
	"regexp"
	"strings"
)

var (
	// surePath matches a backslash, a URL, or a word that starts as d:/ab, //ab, ~/, ./, ../, $HOME/ or %APPDATA%/ do.
	surePath = regexp.MustCompile(`(?i)\\|://|(?:^|[^\pL\pN.])` +
		`(?:(?:[a-z]:|/)/[\pL\pN_]{2}|(?:~|\.\.?|\$\w+|\$\{\w+\}|%\w+%)/)`)
	// encodedRun matches characters in the encoding of STEP, which an exporter has left in a name.
	encodedRun = regexp.MustCompile(`\\X[24]\\(?:[0-9A-F]{4})+\\X0\\`)
	// strayEscape matches the end of such a run, or one encoded letter of Latin-1.
	strayEscape = regexp.MustCompile(`\\X0\\|\\X\\[A-F][0-9A-F]`)
	// slashOfUnit matches the slash of L/s or W/m², with the symbol and what follows that. A dot and
	// a letter would make the symbol the name of a file.
	slashOfUnit = regexp.MustCompile(`(?i)/((?:[a-z]|min|sec|hr|kg|ft)[23²³]?(?:$|[^\pL\pN._]|\.(?:$|\PL)))`)
	// slashOfNumbers matches the slash of 600/800 or 1/2".
	slashOfNumbers = regexp.MustCompile(`(\d)/(\d)`)
	// fileName matches a slash, and an extension somewhere after it. That is a common one of the
	// trade, or is all in one case, unlike the end of Geb.Nord.
	fileName = regexp.MustCompile(`(?s)/.*\.(?:[a-z][a-z0-9]{1,5}|[A-Z][A-Z0-9]{2,5}|` +
		`(?i:ifc(?:zip|xml)?|rvt|rfa|rte|dwg|dxf|dgn|nw[cdf]|pdf|xlsx?|txt|xml))(?:$|[^\pL\pN])`)
	// fromRoot matches the first folder of such as "/My Projects/a". No space touches the inside
	// of its slashes, which tells it from "600 /300 /H".
	fromRoot = regexp.MustCompile(`(?:^|[\s"'(\[=:;,|_])/[^\s/](?:[^/]*[^\s/])?/\S`)
)

// withoutPath replaces a text that seems to hold a path, and notes that. It replaces all of it, since
// folders have spaces in their names, and so nothing tells where a path starts or ends.
func (d *document) withoutPath(text string) string {
	if !holdsPath(text) {
		return text
	}
	d.replaced[text] = true
	d.ReplacedNames = len(d.replaced)
	return "(path)"
}

func holdsPath(text string) bool {
	if !strings.ContainsAny(text, `/\`) {
		return false
	}
	text = withoutStrayEscapes(text)
	if surePath.MatchString(text) {
		return true
	}
	text = withoutSlashesOfMeasures(text)
	return fileName.MatchString(text) || fromRoot.MatchString(text)
}

// withoutStrayEscapes takes the backslashes out of what is left of STEP's escapes. Those of a short
// escape become slashes, since X0 can also be a folder, which the rules for slashes then find.
func withoutStrayEscapes(text string) string {
	if strings.Contains(text, `:\`) { // a drive
		return text
	}
	text = encodedRun.ReplaceAllString(text, "x")
	return strayEscape.ReplaceAllStringFunc(text, func(escape string) string {
		return strings.ReplaceAll(escape, `\`, "/")
	})
}

// withoutSlashesOfMeasures puts a space in the place of each slash that belongs to a unit or a dimension.
func withoutSlashesOfMeasures(text string) string {
	for range 2 { // matches do not overlap, so one pass leaves every other slash of 1/2/3
		text = slashOfUnit.ReplaceAllString(text, " $1")
		text = slashOfNumbers.ReplaceAllString(text, "$1 $2")
	}
	return text
}
