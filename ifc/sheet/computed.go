package sheet

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/errkind"
)

var (
	// errorText matches the errors of Excel that end in ! or ? in any language, those of
	// LibreOffice, and a number that was too wide for its column.
	errorText = regexp.MustCompile(
		`^(#[¡¿]?\p{Lu}[\p{Lu}/0_. ]+[!?]|#[\p{Han}\p{Katakana}ー]+!|(Err|Fehler|Fout|Errore|Erro) ?: ?5\d\d|#{3,})$`)
	// knownErrors are the errors without such an end, most of them "not available", and the usual others.
	knownErrors = strings.Fields(`#N/A #NV #N/V #N/D #N/B #I/T #Н/Д #Δ/Υ #BRAK #YOK #HIÁNYZIK #NEDOSTUPNÝ
		#NENÍ_K_DISPOZICI #GETTING_DATA #REF! #VALUE! #DIV/0! #NAME? #NUM! #NULL! #WERT! #BEZUG! #ZAHL!`)
)

func looksLikeError(text string) bool {
	text = strings.TrimSpace(text)
	return strings.IndexAny(text, "#EF") == 0 && (slices.Contains(knownErrors, text) || errorText.MatchString(text))
}

const (
	cellReference = `[A-Za-z]{1,3}[1-9]\d*`
	operand       = ` *(` + cellReference + `|\d+([.,]\d+)?) *`
)

var (
	// formulaText matches what only a formula has, or else arithmetic on cells and numbers.
	formulaText = regexp.MustCompile(`^=(.*[&"!$*^]|[\pL\d.]*\(.*\)|-?` + operand + `([-+/]` + operand + `)*$)`)
	// designation matches the formulas that are likelier to be reference designations, such as =A1+B2.
	designation = regexp.MustCompile(`^=` + cellReference + `([-+]` + cellReference + `)+$`)
)

// checkComputed refuses a cell that has no value because its formula failed or never ran.
func (r *reconciler) checkComputed(in input) error {
	const cure = "to mean that text, put an apostrophe before it"
	text := strings.TrimSpace(in.text)
	switch {
	case in.how == asUncomputed:
		return errkind.Errorf(ifc.ErrBadValue,
			"the formula %s was never computed; open the sheet in a spreadsheet program, and save it", text)
	case in.how == asError:
		return errkind.Errorf(ifc.ErrBadValue, "the cell shows the error %s", text)
	case !strings.HasPrefix(text, "=") && !looksLikeError(text), in.wasExported():
		// it is a text
	case in.how == asCSV && looksLikeError(text), slices.Contains(knownErrors, text):
		return errkind.Errorf(ifc.ErrBadValue, "the cell shows the error %s; %s", text, cure)
	case designation.MatchString(text):
		r.warn(in.place, text+" is taken as a reference designation, and not as a formula")
	case formulaText.MatchString(text):
		return errkind.Errorf(ifc.ErrBadValue,
			"the formula %s was never computed; enter it in a cell that is not formatted as text or, %s", text, cure)
	}
	return nil
}

// wasExported reports whether the row's baseline has the cell's text. Such a cell is an edit only
// with [ApplyOptions.AllCells].
func (in input) wasExported() bool {
	b := decodeBaseline(in.page.at(in.row, in.page.baselineColumn))
	if b == nil {
		return false
	}
	was, _ := b.find(keyOf(cmp.Or(in.heading.target, in.heading.name)))
	return was.text == in.text || was.text == fingerprint(in.text)
}
