package sheet

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/ifcport/ifcport/ifc/internal/truth"
)

// A spreadsheet program that opens CSV takes texts for numbers, dates and truth values, by the
// rules of its locale, and saves them in its own spelling. The functions here recognise the result.

// isMangled reports whether a cell is what a spreadsheet makes of an exported text.
func isMangled(text string, how storage, exported string) bool {
	text, exported = strings.TrimSpace(text), strings.TrimSpace(exported)
	if how == asText || exported == "" || len(exported) > maxWholeText {
		return false
	}
	return becameNumber(text, how, exported) || lostDecimalPoint(text, how, exported) ||
		becameDate(text, how, exported) || becameTime(text, exported) || becameTruth(text, how, exported) ||
		how == asFraction && wasFraction(text, exported)
}

var mixedFraction = regexp.MustCompile(`^(?:(\d+) )?(\d+)/(\d+)$`)

// wasFraction recognises 1.5 for 1 1/2.
func wasFraction(text, exported string) bool {
	match := mixedFraction.FindStringSubmatch(exported)
	if match == nil {
		return false
	}
	whole, _ := strconv.ParseFloat(match[1], 64) // 0 if there is none
	above, _ := strconv.ParseFloat(match[2], 64)
	below, _ := strconv.ParseFloat(match[3], 64)
	return below > 0 && isRounded(text, whole+above/below)
}

var (
	// generalNumber matches a number as a spreadsheet writes it: without zeros at either end. A
	// person who changes the text 7 to 007 is thus believed.
	generalNumber = regexp.MustCompile(`^-?((0|[1-9]\d*)([.,]\d*[1-9])?|\d([.,]\d+)?E[+-]\d+|\d+([.,]\d+)? ?%)$`)
	numberLike    = regexp.MustCompile(`^[+-]?[\d.,]+([eE][+-]?\d+)? ?%?$`)
)

// becameNumber recognises 7 for 007, 1.1 for 1.10, and 1.23457E+21 for an all-digit GlobalId.
func becameNumber(text string, how storage, exported string) bool {
	isAsSaved := how.isNumber() || how == asCSV && generalNumber.MatchString(text)
	if !isAsSaved || !numberLike.MatchString(exported) {
		return false
	}
	text, isPercentage := strings.CutSuffix(strings.Replace(text, ",", ".", 1), "%")
	exported, wasPercentage := strings.CutSuffix(exported, "%")
	if isPercentage != wasPercentage {
		return false
	}
	x, err := strconv.ParseFloat(strings.TrimSpace(strings.Replace(exported, ",", ".", 1)), 64)
	// A spreadsheet shows a number of over 11 digits in short, such as 1E+20.
	if mantissa, _, isShort := strings.Cut(text, "E"); isShort {
		_, decimals, _ := strings.Cut(mantissa, ".")
		return err == nil && strconv.FormatFloat(x, 'E', len(decimals), 64) == text
	}
	return err == nil && isRounded(strings.TrimSpace(text), x)
}

// lostDecimalPoint recognises 1125 for 1.125, where a point separates the thousands. In Excel the cell
// then shows such separators, which tells it from a number that a person has multiplied by 1000.
func lostDecimalPoint(text string, how storage, exported string) bool {
	whole, fraction, _ := strings.Cut(strings.Replace(exported, ",", ".", 1), ".")
	showsGroups := how == asGrouped || how == asCSV && isGrouped(text, ".")
	if !showsGroups || len(fraction) < 3 {
		return false
	}
	x, err := strconv.ParseFloat(whole+fraction, 64)
	if how == asCSV {
		text = strings.ReplaceAll(text, ".", "")
	}
	return err == nil && isRounded(text, x)
}

// mayHaveLostPoint is like lostDecimalPoint for LibreOffice, which shows no separators. It is only
// for sheets that were exported as CSV, since nothing else speaks against an edit.
func mayHaveLostPoint(text, exported string) bool {
	whole, fraction, _ := strings.Cut(exported, ".")
	n, err := strconv.Atoi(whole + fraction)
	return err == nil && len(fraction) == 3 && strconv.Itoa(n) == strings.TrimSpace(text)
}

// becameTruth recognises TRUE for true, and a stored truth value for WAHR.
func becameTruth(text string, how storage, exported string) bool {
	if how != asTruth {
		return (text == "TRUE" || text == "FALSE") && strings.EqualFold(text, exported)
	}
	isTrue, err := truth.Parse(exported)
	return err == nil && text == strconv.FormatBool(isTrue)
}

var clock = regexp.MustCompile(`^(\d{1,9}):(\d\d?)(?::(\d\d))?(?: ([AP])M)?$`)

// clockSeconds reads a time such as 1:50, 13:30:00 or 1:30:00 PM.
func clockSeconds(text string) (int64, bool) {
	match := clock.FindStringSubmatch(text)
	if match == nil {
		return 0, false
	}
	hours, _ := strconv.ParseInt(match[1], 10, 64)
	minutes, _ := strconv.ParseInt(match[2], 10, 64)
	seconds, _ := strconv.ParseInt(match[3], 10, 64) // 0 if there are none
	switch match[4] {
	case "A":
		hours %= 12
	case "P":
		hours = hours%12 + 12
	}
	return hours*3600 + minutes*60 + seconds, true
}

func becameTime(text, exported string) bool {
	got, isTime := clockSeconds(text)
	want, wasTime := clockSeconds(exported)
	return isTime && wasTime && got == want
}

// A day is a date, in which 0 stands for a day of the month or a year that is not given. A year
// of up to 100 lacks its century, as spreadsheets may show it.
type day struct{ year, month, day int }

const century = 100 // also the year 00, since 0 means none

func (d day) hasCentury() bool { return d.year > century }

// includes reports whether a spreadsheet completes a typed date to another.
func (d day) includes(saved day) bool {
	lacksCentury := saved.year != 0 && (!d.hasCentury() || !saved.hasCentury())
	sameYear := d.year == 0 || saved.year == d.year || lacksCentury && saved.year%century == d.year%century
	sameDay := saved.day == d.day || d.day == 0 && saved.day == 1
	return d.month == saved.month && sameYear && sameDay
}

// becameDate recognises 02-Jan for 1/2, 12. Mai for 12.5, and 01.03.2024 for 2024-03-01.
func becameDate(text string, how storage, exported string) bool {
	if !how.isDateOrTime() && (how != asCSV || !isSavedDate(text)) {
		return false
	}
	savedDate, savedTime := cutTime(text)
	typedDate, typedTime := cutTime(exported)
	if !becameTime(savedTime, typedTime) {
		return false
	}
	for _, typed := range readDays(typedDate) {
		if slices.ContainsFunc(readDays(savedDate), typed.includes) {
			return true
		}
	}
	return false
}

// isAmbiguousDate reports whether a text can mean several dates, as 03/04/1926 and 13.04.26 can.
func isAmbiguousDate(text string) bool {
	date, _ := cutTime(strings.TrimSpace(text))
	days := readDays(date)
	return slices.ContainsFunc(days, func(d day) bool { return d != days[0] || !d.hasCentury() })
}

var timeAtEnd = regexp.MustCompile(`^(.*\d)[T ](\d\d?:\d\d.*)$`)

func cutTime(text string) (date, time string) {
	if match := timeAtEnd.FindStringSubmatch(text); match != nil {
		return match[1], match[2]
	}
	return text, "0:00"
}

// savedDate matches a date as spreadsheets write it: whole, or with the name of its month.
var savedDate = regexp.MustCompile(`^(\d{4}[-/]\d\d?[-/]\d\d?|\d\d?[-/]\d\d?[-/](\d\d){1,2}|\d\d\.\d\d\.(\d\d){1,2}|` +
	`\d\d?\.\d\d?\.\d{4}|\d\d?(-|\. ?|/)\pL{3,5}\.?([- ]\d\d)?|\pL{3,5}\.?[- /]\d\d)$`)

func isSavedDate(text string) bool {
	date, _ := cutTime(text)
	return savedDate.MatchString(date) && len(readDays(date)) > 0
}

var (
	datePart      = regexp.MustCompile(`\d+|\pL+`)
	dateCharacter = regexp.MustCompile(`^[\d\pL][\d\pL./ -]*$`)
)

// readDays returns each date that a text can mean in some locale.
func readDays(text string) (days []day) {
	if !dateCharacter.MatchString(text) {
		return nil
	}
	parts := datePart.FindAllString(text, 4)
	orders := map[int][]string{2: {"dm", "md", "my", "ym"}, 3: {"dmy", "mdy", "ymd"}}[len(parts)]
	if len(parts) == 3 && strings.Contains(text, ".") {
		orders = []string{"dmy", "ymd"} // no locale writes points after a leading month
	}
	for _, order := range orders {
		if d, ok := readDay(parts, order); ok {
			days = append(days, d)
		}
	}
	return days
}

// readDay takes the parts in an order such as "dmy".
func readDay(parts []string, order string) (d day, ok bool) {
	for i, part := range parts {
		n, err := strconv.Atoi(part)
		switch {
		case order[i] == 'm' && err != nil:
			d.month = monthNamed(part)
		case err != nil:
			return d, false
		case order[i] == 'm':
			d.month = n
		case order[i] == 'd' && n >= 1 && n <= 31:
			d.day = n
		case order[i] == 'y' && (len(part) == 4 || len(part) <= 2 && i > 0):
			d.year = cmp.Or(n, century)
		default:
			return d, false
		}
	}
	return d, d.month >= 1 && d.month <= 12
}

// monthNames holds the abbreviations of each month in the languages of western and northern Europe.
var monthNames = [...]string{
	"jan janv jän ene gen sty", "feb févr fev lut", "mar mars mär märz mrz mrt march", "apr avr abr kwi april",
	"may mai mag mei maj", "jun juin giu cze june juni", "jul juil lug lip july juli", "aug août ago sie",
	"sep sept set wrz", "oct okt ott out paź", "nov lis", "dec déc dez dic des gru",
}

// monthNamed returns 0 for a word that is no month.
func monthNamed(word string) int {
	isNamed := func(names string) bool { return slices.Contains(strings.Fields(names), strings.ToLower(word)) }
	return slices.IndexFunc(monthNames[:], isNamed) + 1
}
