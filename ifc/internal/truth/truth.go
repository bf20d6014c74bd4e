// Package truth reads the words for true and false, as people and spreadsheets write them.
package truth

import (
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/psets"
)

// The words for true and false, in lower case: those of STEP, those that spreadsheets
// show in each language, and yes and no.
var (
	trueWords = strings.Fields(`true t 1 yes y wahr vrai vero verdadero verdadeiro waar sant sand sann tosi prawda
		pravda igaz adevărat doğru истина істина αληθές αληθες
αληθης ja oui sì sí si sim tak ano igen evet kyllä да так 是 はい`)
	falseWords = strings.Fields(`false f 0 no n falsch faux falso onwaar falskt falsk usann epätosi fałsz
		nepravda hamis fals yanlış yanliş ложь хибність ψευδές ψευδες
ψευδης nein non não nee nej nei nie ne nem hayır ei
		нет ні 否 いいえ`)
)

// Parse reads true or false, or yes or no, in any case and in the languages that
// spreadsheets commonly have: TRUE, .T., WAHR, vero. The error matches [psets.ErrBadValue].
func Parse(text string) (bool, error) {
	word := strings.Trim(strings.TrimSpace(text), ".")
	isWord := func(known string) bool { return strings.EqualFold(known, word) }
	switch {
	case slices.ContainsFunc(trueWords, isWord):
		return true, nil
	case slices.ContainsFunc(falseWords, isWord):
		return false, nil
	}
	return false, errkind.Errorf(psets.ErrBadValue, "found %q, expected true or false", text)
}
