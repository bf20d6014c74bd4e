package sheet

import (
	"slices"
	"strconv"
	"strings"

	"github.com/ifcport/ifcport/psets"
)

// maxHeaderRow is how many rows are searched for the header, which may have a title above it.
const maxHeaderRow = 200

var (
	separators = strings.NewReplacer("_", "", " ", "", "-", "", "\u00a0", "")
	allFields  = slices.Concat([]string{"file", baselineHeader}, portFields, elementFields)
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
func findHeader(rows []gridRow) int {
	for _, key := range [...]string{"global_id", "id"} {
		isKey := func(header string) bool { return len(header) < 16 && fieldName(header) == key }
		for i, row := range rows[:min(len(rows), maxHeaderRow)] {
			if row.has(isKey) {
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

// needsQuotes reports whether a property's name could be misread in a header. isColumn tells the
// names of the sheet's other properties.
func needsQuotes(name string, isColumn func(string) bool) bool {
	bare, _ := cutUnit(name)
	isPlain := keptText(name) == name && !strings.HasPrefix(name, `"`) && fieldName(name) == ""
	return !isPlain || bare != name && isColumn(bare)
}

// cutQuoted splits a header such as `"Set.Room " [m²]`, whose name is exact.
func cutQuoted(header string) (name, unit string, ok bool) {
	header = strings.TrimSpace(header)
	quoted, err := strconv.QuotedPrefix(header)
	if err != nil || header[0] != '"' {
		return "", "", false
	}
	name, _ = strconv.Unquote(quoted) // QuotedPrefix has checked it
	rest, unit := cutUnit("_" + header[len(quoted):])
	return name, unit, rest == "_"
}
