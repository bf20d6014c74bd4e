package sheet

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/xuri/excelize/v2"
)

// A notation is what a sheet shows of the way that it writes numbers.
type notation struct {
	given        byte // the decimal mark that the user named, or 0
	comma, point bool // some number clearly has this decimal mark
	semicolons   bool // as lands with a decimal comma separate cells
}

var dropGrouping = strings.NewReplacer(" ", "", "\u00a0", "", "\u202f", "", "'", "", "’", "").Replace

// isGrouped reports whether separator stands between the thousands of a whole number.
func isGrouped(number, separator string) bool {
	groups := strings.Split(strings.TrimLeft(number, "+-"), separator)
	for i, group := range groups {
		if strings.Trim(group, "0123456789") != "" || len(group) > 3 || i > 0 && len(group) < 3 {
			return false
		}
	}
	return len(groups) > 1 && groups[0] != "" && groups[0][0] != '0'
}

// marks finds a number's decimal mark and the separator of its thousands. It is
// in doubt for a number such as 1,200.
func marks(number string) (decimal, thousands string, doubt bool) {
	last := strings.LastIndexAny(number, ".,")
	if last < 0 {
		return "", "", false
	}
	decimal = number[last : last+1]
	other := map[string]string{".": ",", ",": "."}[decimal]
	switch {
	case isGrouped(number[:last], other):
		return decimal, other, false
	case !isGrouped(number, decimal):
		return decimal, "", false
	case strings.Count(number, decimal) > 1:
		return "", decimal, false
	}
	return decimal, "", true
}

// observe learns from a cell that holds a number, perhaps with a unit.
func (n *notation) observe(text string) {
	number := dropGrouping(text)
	if end := strings.IndexFunc(number, func(r rune) bool { return !strings.ContainsRune("0123456789+-.,", r) }); end >= 0 {
		number = number[:end]
	}
	if decimal, _, doubt := marks(number); !doubt && strings.Count(number, decimal) == 1 && strings.ContainsAny(number, "0123456789") {
		n.comma, n.point = n.comma || decimal == ",", n.point || decimal == "."
	}
}

// rewrite spells a number as Go does. It takes a lone separator for that of the
// thousands only on the user's word: a wrong guess is off by a factor of 1000.
func (n *notation) rewrite(text string) (string, error) {
	number := dropGrouping(text)
	decimal, thousands, doubt := marks(number)
	switch {
	case !doubt, n.given == decimal[0]:
	case n.given != 0:
		decimal, thousands = "", decimal
	case decimal == "," && n.comma && !n.point, decimal == "." && !n.comma && (n.point || !n.semicolons):
	default:
		fraction, _ := strconv.ParseFloat(strings.Replace(number, ",", ".", 1), 64)
		return "", fmt.Errorf("%s is ambiguous: it may be %v or %s; add --decimal comma or --decimal point", text, fraction, strings.Replace(number, decimal, "", 1))
	}
	if thousands != "" {
		number = strings.ReplaceAll(number, thousands, "")
	}
	if decimal == "," {
		number = strings.Replace(number, ",", ".", 1)
	}
	return number, nil
}

// sameNumber reports whether a cell is the exported number, perhaps with a
// decimal comma, or cut to the digits that a spreadsheet shows.
func (n *notation) sameNumber(text, exported string) bool {
	text = strings.ToLower(strings.TrimSpace(text))
	if n.given != '.' {
		text = strings.Replace(text, ",", ".", 1)
	}
	got, err := strconv.ParseFloat(text, 64)
	want, _ := strconv.ParseFloat(exported, 64)
	if _, _, doubt := marks(text); err != nil || doubt || got == want {
		return text == exported || err == nil && !doubt
	}
	mantissa, _, scientific := strings.Cut(strings.TrimLeft(text, "+-"), "e")
	digits := strings.Replace(mantissa, ".", "", 1)
	if len(digits) < 9 && (!scientific || len(digits) < 5) || want == 0 {
		return math.Abs(got-want) <= 1e-14*math.Abs(want)
	}
	significant := len(strings.TrimLeft(digits, "0"))
	lastDigit := math.Pow10(int(math.Floor(math.Log10(math.Abs(want)))) + 1 - significant)
	// From 15 digits on, spreadsheets differ in how they round.
	return math.Abs(got-want) <= max(0.501*lastDigit, 1e-14*math.Abs(want))
}

// sameText reports whether two texts differ only in what a sheet does not keep:
// control characters, spaces at the ends, and all beyond the length of a cell.
func sameText(a, b string) bool {
	kept := func(text string) string {
		return strings.TrimSpace(strings.Map(func(r rune) rune {
			if unicode.IsControl(r) && r != '\n' && r != '\t' || r >= '\uFFFD' && r <= '\uFFFF' {
				return -1
			}
			return r
		}, text))
	}
	if a, b = kept(a), kept(b); len(a) > excelize.TotalCellChars-100 {
		return strings.HasPrefix(b, a)
	}
	return a == b
}
