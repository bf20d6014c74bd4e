package sheet

import (
	"slices"
	"strings"

	"github.com/ifcport/ifcport/psets"
)

// maxHeaderRow is how far down a title may push the header.
const maxHeaderRow = 200

var (
	separators = strings.NewReplacer("_", "", " ", "", "-", "", "\u00a0", "")
	allFields  = slices.Concat([]string{"file"}, portFields, elementFields)
)

// fieldName reads "Global ID", "GlobalId" and "GLOBAL_ID" alike.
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
		for i, row := range rows[:min(len(rows), maxHeaderRow)] {
			if slices.ContainsFunc(row, func(header string) bool { return len(header) < 16 && fieldName(header) == key }) {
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
	field *field // or else a property, if target is set

	target, symbol string
	unit           psets.Unit
	example        entry // of some object in the sheet; zero if none has the property
}

// examples holds one entry for each name among the objects of a sheet.
type examples struct{ exact, folded map[string]entry }

func (x examples) add(e entry) {
	if name := e.name(); x.exact[name].property.Type() == "" {
		x.exact[name], x.folded[strings.ToLower(strings.TrimSpace(name))] = e, e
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
	// A property's own name can end like a unit.
	text = unescape(text)
	var found bool
	if h.example, found = known.find(text); !found {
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

// commonUnits can be told without their case.
var commonUnits = strings.Fields("mm cm m in ft Pa kPa bar mbar psi L/s L/min L/h dm³/s m³/s m³/h m3/s m3/h m/s kg/s kg/h kg °C °F degC degF K V kV A W kW")

// settleUnit reads the symbol. In a header that has lost its case, "MM" is mm.
func (h *heading) settleUnit(assigned psets.Unit) {
	if h.symbol == "" {
		return
	}
	own := h.example.property.Unit
	if h.text == strings.ToUpper(h.text) || h.text == strings.ToLower(h.text) {
		symbols := append([]string{own.String(), assigned.String()}, commonUnits...)
		if i := slices.IndexFunc(symbols, func(symbol string) bool { return strings.EqualFold(symbol, h.symbol) }); i >= 0 && !slices.Contains(symbols, h.symbol) {
			h.symbol = symbols[i]
		}
	}
	var err error
	if h.symbol == own.String() {
		h.unit = own
	} else if h.unit, err = psets.ParseUnit(h.symbol); err != nil {
		h.unit = psets.Unresolved(h.symbol)
	}
}
