package sheet

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/xuri/excelize/v2"

	"github.com/ifcport/ifcport/ifc/internal/errkind"
)

// A notation is the evidence for the decimal mark of a sheet.
type notation struct {
	given        rune // the decimal mark that the user named, or 0
	comma, point bool // some number clearly has this decimal mark
	semicolons   bool // the cells are separated by semicolons, as is usual with a decimal comma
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

// marks finds a number's decimal mark and the separator of its thousands. A number
// such as 1,200 is ambiguous, and its separator is returned as the decimal mark.
func marks(number string) (decimal, thousands string, ambiguous bool) {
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
	end := strings.IndexFunc(number, func(r rune) bool { return !strings.ContainsRune("0123456789+-.,", r) })
	if end >= 0 {
		number = number[:end]
	}
	decimal, _, ambiguous := marks(number)
	if ambiguous || strings.Count(number, decimal) != 1 || !strings.ContainsAny(number, "0123456789") {
		return
	}
	switch decimal {
	case ",":
		n.comma = true
	case ".":
		n.point = true
	}
}

// suggests reports whether the sheet's other numbers make mark the decimal mark.
// Without any evidence that is a point, unless the sheet has semicolons.
func (n *notation) suggests(mark string) bool {
	if mark == "," {
		return n.comma && !n.point
	}
	return !n.comma && (n.point || !n.semicolons)
}

// rewrite spells a number as Go does. It reads the separator of a number such as
// 1,200 as that of the thousands only if the user has named the other decimal
// mark, because a wrong guess is off by a factor of 1000.
func (n *notation) rewrite(text string) (string, error) {
	number := dropGrouping(text)
	decimal, thousands, ambiguous := marks(number)
	switch {
	case !ambiguous || string(n.given) == decimal:
		// the marks are as found
	case n.given != 0:
		decimal, thousands = "", decimal
	case !n.suggests(decimal):
		fraction, _ := strconv.ParseFloat(strings.Replace(number, ",", ".", 1), 64)
		whole := strings.Replace(number, decimal, "", 1)
		message := fmt.Sprintf("%s is ambiguous: it may be %v or %s", text, fraction, whole)
		return "", errkind.Mark(ErrAmbiguousNumber, errors.New(message))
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
	if _, _, ambiguous := marks(text); err != nil || ambiguous {
		return text == exported
	}
	if got == want {
		return true
	}
	mantissa, _, scientific := strings.Cut(strings.TrimLeft(text, "+-"), "e")
	digits := strings.Replace(mantissa, ".", "", 1)
	// A number with fewer digits than a spreadsheet shows was typed, and not rounded.
	isShort := len(digits) < 9 && (!scientific || len(digits) < 5)
	if isShort || want == 0 {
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
	a, b = kept(a), kept(b)
	if len(a) > excelize.TotalCellChars-100 {
		return strings.HasPrefix(b, a)
	}
	return a == b
}
