package sheet

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/psets"
)

// People add rows of totals and of units to a sheet. These stand for no object.

var (
	totalWords = strings.Fields(`total totals subtotal sum count average summe zwischensumme gesamt gesamtsumme
		ergebnis teilergebnis gesamtergebnis anzahl mittelwert somme totale somma totaal som suma soma summa totalt
		razem celkem yhteensä összesen toplam итого итог всего сумма 合計 合计 总计 합계 σ ∑`)
	unitWords = strings.Fields(`unit units einheit einheiten unité unités unità unidad unidades eenheid enhet
		jednostka - – —`)
)

// isTotalLabel reports whether a cell is such as "Total", "Summe:" or "Level 1 total".
func isTotalLabel(text string) bool {
	words := strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return unicode.IsSpace(r) || r == ':' })
	isTotal := func(word string) bool { return slices.Contains(totalWords, word) }
	// A file can be called "total plant.ifc".
	return slices.ContainsFunc(words, isTotal) && !strings.Contains(strings.ToLower(text), ".ifc")
}

// isOfObject reports whether a row has a GlobalId or a baseline, which no row of totals has. A label
// or a count in the place of the GlobalId is none.
func (p *page) isOfObject(row int) bool {
	globalID := strings.TrimSpace(p.at(row, p.globalIDColumn))
	isCount := isDigits(globalID) && len(globalID) < globalIDLength
	return !isCount && !isTotalLabel(globalID) || decodeBaseline(p.at(row, p.baselineColumn)) != nil
}

// isTotals reports whether a row is labelled as totals, or else ends the sheet with sums.
func (p *page) isTotals(r row) bool {
	if r.err == nil { // the sum or count of the ids may happen to be an id
		return isTotalLabel(p.at(r.index, p.fileColumn)) && !p.isOfObject(r.index)
	}
	name := p.at(r.index, r.keyColumn)
	if !isBlank(name) {
		return isTotalLabel(name)
	}
	return p.rows[r.index].has(isTotalLabel) || p.isLast(r.index) && p.holdsSums(r.index)
}

func (g *grid) isLast(row int) bool {
	for i := row + 1; i < len(g.rows); i++ {
		if !g.isEmpty(i) {
			return false
		}
	}
	return true
}

// holdsSums reports whether each number in a row is the sum of those above it, and there is one.
func (p *page) holdsSums(last int) bool {
	const tolerance = 1e-3 // the cells may be rounded
	found := false
	for _, c := range p.rows[last] {
		totals := anyReading(c.text)
		if len(totals) == 0 {
			continue
		}
		sum := 0.0
		for _, row := range p.matched {
			if numbers := anyReading(p.at(row.index, c.column)); len(numbers) > 0 {
				sum += numbers[0]
			}
		}
		if !slices.ContainsFunc(totals, func(x float64) bool { return math.Abs(x-sum) <= tolerance*math.Abs(sum) }) {
			return false
		}
		found = true
	}
	return found && len(p.matched) > 1
}

func bareUnit(text string) string {
	text = strings.TrimSpace(text)
	if strings.HasPrefix(text, "[") || strings.HasPrefix(text, "(") {
		return strings.TrimSpace(text[1:max(1, len(text)-1)])
	}
	return text
}

// isUnits reports whether a row is labelled as units, or holds nothing else and comes before the objects.
func (p *page) isUnits(index int) bool {
	hasUnit, hasOther, hasLabel := false, false, false
	for _, c := range p.rows[index] {
		symbol := bareUnit(strings.TrimSuffix(c.text, ":"))
		isKey := c.column == p.idColumn || c.column == p.globalIDColumn
		switch _, err := psets.ParseUnit(symbol); {
		case symbol == "":
			continue
		case slices.Contains(unitWords, strings.ToLower(symbol)):
			hasLabel = hasLabel || isKey && len(symbol) > len("—")
		case err == nil && !isKey && fieldName(p.at(p.header, c.column)) != "name":
			hasUnit = true
		default:
			hasOther = true
		}
	}
	return hasLabel || hasUnit && !hasOther && len(p.matched) == 0
}

// checkUnitRow refuses a unit that is not its column's, since the numbers below it would be misread.
func (r *reconciler) checkUnitRow(p *page, units row) {
	r.warn(p.place(units.index, units.keyColumn), "the row holds units, and is left out")
	for _, in := range p.inputs(units.index) {
		h := in.heading
		given, err := psets.ParseUnit(bareUnit(in.text))
		if err != nil || h.target == "" || given == (psets.Unit{}) {
			continue
		}
		unit := r.unitOf(h, h.typeName)
		if one, err := given.Convert(1, unit); err != nil || !isClose(one, 1) {
			r.refuse(in.place, errkind.Errorf(ifc.ErrWrongUnit,
				"the column is not read in %s; put the unit in the header, as in %s [%[1]s]", given, h.target))
		}
	}
}
