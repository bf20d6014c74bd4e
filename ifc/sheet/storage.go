package sheet

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/psets"
)

// A storage is how a sheet holds a cell. The comments show the text that reading gives it.
type storage uint8

const (
	asText       storage = iota
	asCSV                // whatever a person or a spreadsheet has written
	asNumber             // "0.5", or "50%" for a percentage
	asGrouped            // "1125", where the cell shows separators between thousands
	asDate               // "2024-03-01" or "2024-03-01T12:30:00"
	asPartOfDate         // likewise, where the cell hides the day or year, as when 3/4 is typed
	asTime               // "12:30:00", perhaps with more than 24 hours
	asTruth              // "true" or "false"
	asError              // "#N/A"
	asUncomputed         // "=A1*2"
)

func (s storage) isNumber() bool     { return s == asNumber || s == asGrouped }
func (s storage) isDateOrTime() bool { return s == asDate || s == asPartOfDate || s == asTime }

// A numberFormat is what a cell's format says about the meaning of its number.
type numberFormat struct {
	storage      storage // asText stands for a plain number
	isPercentage bool
	zeros        string // such as "000" or "0.00", if that is the whole format
}

// builtInFormats are the formats that workbooks name by number (ECMA-376, part 1, 18.8.30), as far
// as they change a number's meaning.
var builtInFormats = map[int]string{
	2: "0.00", 3: "#,##0", 4: "#,##0.00", 9: "0%", 10: "0.00%",
	14: "mm-dd-yy", 15: "d-mmm-yy", 16: "d-mmm", 17: "mmm-yy", 22: "m/d/yy h:mm",
	18: "h:mm", 19: "h:mm:ss", 20: "h:mm", 21: "h:mm:ss", 45: "mm:ss", 46: "[h]:mm:ss", 47: "mmss.0",
}

// isAsianDate reports whether a built-in format is one of the dates and times that differ by language.
func isAsianDate(id int) bool {
	return id >= 27 && id <= 36 || id >= 50 && id <= 58 || id >= 71 && id <= 81
}

var (
	// formatLiteral matches the parts of a format that say nothing about the number.
	formatLiteral = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]]*\]|general|am/pm`)
	elapsedTime   = regexp.MustCompile(`\[(h+|m+|s+)\]`)
	onlyZeros     = regexp.MustCompile(`^0+(\.0+)?$`)
)

func formatOf(style *excelize.Style) numberFormat {
	code := builtInFormats[style.NumFmt]
	if style.CustomNumFmt != nil {
		code = strings.ToLower(*style.CustomNumFmt)
	} else if isAsianDate(style.NumFmt) {
		return numberFormat{storage: asPartOfDate}
	}
	bare := formatLiteral.ReplaceAllString(code, "")
	has := func(letters string) bool { return strings.ContainsAny(bare, letters) }
	switch {
	case has("y") && has("d"):
		return numberFormat{storage: asDate}
	case has("yd"):
		return numberFormat{storage: asPartOfDate}
	case has("hs") || elapsedTime.MatchString(code):
		return numberFormat{storage: asTime}
	case has("m"):
		return numberFormat{storage: asPartOfDate}
	case has("%"):
		return numberFormat{isPercentage: true}
	case has(","):
		return numberFormat{storage: asGrouped}
	}
	return numberFormat{zeros: onlyZeros.FindString(code)}
}

const (
	storedDigits  = 15 // Excel stores 17, such as 0.28999999999999998, but only these are significant
	secondsPerDay = 24 * 60 * 60
	lastSerial    = 2958465 // the day 9999-12-31
	midnight      = "T00:00:00"
)

// show turns a stored number into the text of what it means.
func (f numberFormat) show(value string, from1904 bool) (string, storage) {
	x, err := strconv.ParseFloat(value, 64)
	switch {
	case err != nil:
		return value, asText
	case f.storage.isDateOrTime() && (x < 0 || x > lastSerial):
		return "#####", asError // as a spreadsheet shows it
	case f.storage == asTime:
		seconds := int64(math.Round(x * secondsPerDay))
		return fmt.Sprintf("%02d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60), asTime
	case f.storage.isDateOrTime():
		date, _ := excelize.ExcelDateToTime(x, from1904) // it refuses only a negative number
		return strings.TrimSuffix(date.Round(time.Second).Format("2006-01-02T15:04:05"), midnight), f.storage
	case f.isPercentage:
		return psets.Number(roundToDigits(x*100, storedDigits)).String() + "%", asNumber
	}
	x = roundToDigits(x, storedDigits)
	// Zeros matter in a text such as 007 or 1.10. A format that hides digits is not followed.
	_, decimals, _ := strings.Cut(f.zeros, ".")
	padded := fmt.Sprintf("%0*.*f", len(f.zeros), len(decimals), x)
	if shown, _ := strconv.ParseFloat(padded, 64); f.zeros != "" && shown == x {
		return padded, asNumber
	}
	return psets.Number(x).String(), cmp.Or(f.storage, asNumber)
}

var (
	// errorText matches the errors of Excel that end in ! or ? in any language, those of
	// LibreOffice, and a number that was too wide for its column.
	errorText = regexp.MustCompile(
		`^(#[¡¿]?\p{Lu}[\p{Lu}/0_. ]+[!?]|#[\p{Han}\p{Katakana}ー]+!|(Err|Fehler|Fout|Errore|Erro) ?: ?5\d\d|#{3,})$`)
	// plainErrors are the errors without such an end, most of them "not available".
	plainErrors = strings.Fields(`#N/A #NV #N/V #N/D #N/B #I/T #Н/Д #Δ/Υ #BRAK #YOK #HIÁNYZIK #NEDOSTUPNÝ
		#NENÍ_K_DISPOZICI #GETTING_DATA`)
	// functionCall does not match a reference designation such as =A1+B2.
	functionCall = regexp.MustCompile(`^=\p{Lu}[\p{Lu}.]+\(.*\)$`)
)

// checkComputed refuses a cell that has no value because its formula failed or never ran.
func checkComputed(text string, how storage) error {
	text = strings.TrimSpace(text)
	switch {
	case how == asUncomputed || how == asCSV && functionCall.MatchString(text):
		return errkind.Errorf(ifc.ErrBadValue,
			"the formula %s was never computed; open the sheet in a spreadsheet program, and save it", text)
	case how == asError || errorText.MatchString(text) || slices.Contains(plainErrors, text):
		return errkind.Errorf(ifc.ErrBadValue, "the cell shows the error %s", text)
	}
	return nil
}

// completeDate fits a stored date or time to the type of its column, or refuses it where a
// spreadsheet has probably misread what was typed.
func (r *reconciler) completeDate(e *edit, typeName string) error {
	isNew := typeName == "" && e.Unit == "" && e.heading.field == nil
	isText := e.heading.field != nil || r.model.Schema().Underlying(typeName) == "STRING"
	hasTime := strings.Contains(e.Value, "T")
	switch {
	case e.how == asTime && typeName == "IfcTime", e.how != asTime && typeName == "IfcDate":
		// it is in ISO 8601 already
	case e.how == asTime && typeName == "IfcDuration":
		seconds, _ := clockSeconds(e.Value)
		e.Value = fmt.Sprintf("PT%dH%dM%dS", seconds/3600, seconds/60%60, seconds%60)
	case e.how != asTime && typeName == "IfcDateTime":
		if !hasTime {
			e.Value += midnight
		}
	case e.how == asDate && isNew:
		e.Type = r.dateType(hasTime)
	case e.how == asDate && isText:
		r.warn(e.place, "the cell holds a date, which is written as the text "+e.Value)
	default:
		return misreadAsDate(e.Value)
	}
	return nil
}

func misreadAsDate(text string) error {
	return errkind.Errorf(ifc.ErrBadValue, "the cell holds the date or time %s, which a spreadsheet also makes "+
		"of 3/4, 1.5 or 1:50; format the cell as text, and type the value again", text)
}

// dateType returns the type of a new property with a date. IFC2X3 has none but a label.
func (r *reconciler) dateType(hasTime bool) string {
	name := "IfcDate"
	if hasTime {
		name = "IfcDateTime"
	}
	if _, ok := r.model.Schema().Type(name); !ok {
		return labelType
	}
	return name
}
