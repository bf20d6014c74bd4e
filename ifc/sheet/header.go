package sheet

import (
	"slices"
	"strings"

	"github.com/ifcport/ifcport/psets"
)

// maxHeaderRow is how many rows are searched for the header, which may have a title above it.
const maxHeaderRow = 200

var (
	separators = strings.NewReplacer("_", "", " ", "", "-", "", "\u00a0", "")
	allFields  = slices.Concat([]string{"file"}, portFields, elementFields)
)

// fieldName returns the name of the fixed column that a header stands for, or "".
// It reads "Global ID", "GlobalId" and "GLOBAL_ID" alike.
func fieldName(header string) string {
	bare, _ := cutUnit(header)
	key := separators.Replace(strings.ToLower(bare))
	if key == "guid" || key == "ifcguid" {
		return "global_id"
	}
	for _, known := range allFields {
		if name, _ := cutUnit(known); separators.Replace(name) == key {
			return name
		}
	}
	return ""
}

// findHeader returns the first row with a global_id column, or else with an id, or -1.
func findHeader(rows [][]string) int {
	for _, key := range [...]string{"global_id", "id"} {
		isKey := func(header string) bool { return len(header) < 16 && fieldName(header) == key }
		for i, row := range rows[:min(len(rows), maxHeaderRow)] {
			if slices.ContainsFunc(row, isKey) {
				return i
			}
		}
	}
	return -1
}

// cutUnit splits "Set.Width [mm]" or "Set.Width (mm)".
func cutUnit(header string) (name, unit string) {
	header = strings.TrimSpace(header)
	if open := strings.LastIndexByte(header, '['); open > 0 && strings.HasSuffix(header, "]") {
		return strings.TrimSpace(header[:open]), strings.TrimSpace(header[open+1 : len(header)-1])
	}
	if open := strings.IndexByte(header, '('); open > 0 && strings.HasSuffix(header, ")") {
		if _, err := psets.ParseUnit(header[open+1 : len(header)-1]); err == nil {
			return strings.TrimSpace(header[:open]), header[open+1 : len(header)-1]
		}
	}
	return header, ""
}

// A heading says what a column of a sheet stands for.
type heading struct {
	text  string
	field *field // nil unless the column is a fixed one

	target  string // "Set.Property"; "" unless the column is a property's
	symbol  string // of the unit in the header
	unit    psets.Unit
	example entry // the property on some object of the sheet; zero if none has it
}

// examples holds one entry for each property that the objects of a sheet have,
// under its exact name and under that name in lower case.
type examples struct{ exact, folded map[string]entry }

func (x examples) add(e entry) {
	if name := e.name(); x.exact[name].property.Type() == "" {
		x.exact[name] = e
		x.folded[strings.ToLower(strings.TrimSpace(name))] = e
	}
}

func (x examples) find(name string) (entry, bool) {
	if e, ok := x.exact[name]; ok {
		return e, true
	}
	e, ok := x.folded[strings.ToLower(strings.TrimSpace(name))]
	return e, ok
}

func newHeading(text string, known examples) heading {
	h := heading{text: strings.TrimSpace(text)}
	if f, ok := fieldNamed(fieldName(text)); ok {
		h.field = &f
		return h
	}
	// The whole text is tried first, since a property's own name can end like a unit.
	text = unescape(text)
	var found bool
	h.example, found = known.find(text)
	if !found {
		h.target, h.symbol = cutUnit(text)
		h.example, found = known.find(h.target)
	}
	if found {
		h.target = h.example.name()
	} else if set, property, _ := strings.Cut(h.target, "."); set == "" || property == "" || property[0] == ' ' {
		h.target = "" // such as "Notes" or "Approx. cost"
	}
	return h
}

// commonUnits are the symbols that are recognised in any case.
var commonUnits = strings.Fields(`mm cm m in ft Pa kPa bar mbar psi L/s L/min L/h dm³/s m³/s m³/h m3/s m3/h m/s
	kg/s kg/h kg °C °F degC degF K V kV A W kW`)

// resolveUnit sets the heading's unit from its symbol. In a header that is all in
// one case, "MM" is read as mm. modelUnit is the model's unit for the column's type.
func (h *heading) resolveUnit(modelUnit psets.Unit) {
	if h.symbol == "" {
		return
	}
	own := h.example.property.Unit
	if h.text == strings.ToUpper(h.text) || h.text == strings.ToLower(h.text) {
		symbols := append([]string{own.String(), modelUnit.String()}, commonUnits...)
		i := slices.IndexFunc(symbols, func(symbol string) bool { return strings.EqualFold(symbol, h.symbol) })
		if i >= 0 && !slices.Contains(symbols, h.symbol) {
			h.symbol = symbols[i]
		}
	}
	if h.symbol == own.String() {
		h.unit = own
	} else if unit, err := psets.ParseUnit(h.symbol); err == nil {
		h.unit = unit
	} else {
		h.unit = psets.Unresolved(h.symbol)
	}
}
