package sheet

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/psets"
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

// pointNotation is that of the numbers which a workbook stores, and of those which are exported.
var pointNotation = &notation{given: '.'}

// readings returns the number that a cell holds, in Go's spelling: both if it is ambiguous.
func (n *notation) readings(text string) []string {
	text = strings.TrimSpace(text)
	if number, err := n.rewrite(text); err == nil {
		return []string{number}
	}
	return []string{strings.Replace(text, ",", ".", 1), strings.NewReplacer(",", "", ".", "").Replace(text)}
}

// anyReading returns the numbers that a text can be in some locale.
func anyReading(text string) (numbers []float64) {
	for _, reading := range (&notation{comma: true, point: true}).readings(text) {
		if x, err := strconv.ParseFloat(reading, 64); err == nil {
			numbers = append(numbers, x)
		}
	}
	return numbers
}

// sameNumber reports whether a cell is the exported number, perhaps in a local
// spelling, or cut to the digits that a spreadsheet shows.
func (n *notation) sameNumber(text, exported string) bool {
	want, err := strconv.ParseFloat(exported, 64)
	if err != nil {
		return false
	}
	// A spreadsheet may respell an ambiguous number's mark, whatever the other numbers suggest.
	isRespelled := n.given != '.' && strings.Replace(strings.TrimSpace(text), ",", ".", 1) == exported
	isWanted := func(number string) bool { return isRounded(number, want) }
	return isRespelled || slices.ContainsFunc(n.readings(text), isWanted)
}

// isRounded reports whether a number in Go's spelling is want, as far as a sheet shows that.
func isRounded(number string, want float64) bool {
	got, err := strconv.ParseFloat(number, 64)
	if err != nil || isClose(got, want) {
		return err == nil
	}
	mantissa, _, scientific := strings.Cut(strings.TrimLeft(strings.ToLower(number), "+-"), "e")
	digits := strings.Replace(mantissa, ".", "", 1)
	// A number with fewer digits than a spreadsheet shows was typed, and not rounded.
	isShort := len(digits) < 9 && (!scientific || len(digits) < 5)
	if isShort || want == 0 {
		return false
	}
	significant := len(strings.TrimLeft(digits, "0"))
	lastDigit := math.Pow10(int(math.Floor(math.Log10(math.Abs(want)))) + 1 - significant)
	// It is a little over half, since the exported number is itself rounded.
	return math.Abs(got-want) <= 0.56*lastDigit
}

// maxRounded is where sheets stop rounding, so that a serial number keeps its digits.
const maxRounded = 1e9

// withoutNoise gives 20 for 19.99999999999996.
func withoutNoise(v psets.Value) psets.Value {
	x, isNumber := v.Number()
	if !isNumber || x == math.Trunc(x) || math.Abs(x) >= maxRounded {
		return v
	}
	return psets.Number(roundToDigits(x, shownDigits)).As(v.Type)
}

// isClose reports whether two numbers differ only in digits that a sheet does not keep.
func isClose(a, b float64) bool {
	tolerance := 1e-11 // the last of shownDigits
	if math.Abs(b) >= maxRounded {
		tolerance = 1e-14 // from 15 digits on, spreadsheets differ in how they round
	}
	return math.Abs(a-b) <= tolerance*math.Abs(b)
}
