package report

import (
	"cmp"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/words"
)

// The media that the names of a system can narrow down.
const (
	air       = "air"
	heating   = "heating"
	cooling   = "cooling"
	condenser = "condenser-water"
	hotWater  = "hot-water"
	coldWater = "cold-water"
)

// meaningOf says what a system carries, such as "heating-return", or "" if nothing tells. The type gives
// the medium, and the names narrow it down. The page has a fixed colour for each meaning, in page/meanings.js.
func meaningOf(systemType string, kind ifc.Kind, names words.Phrase) string {
	medium := mediumOf(systemType, kind, names)
	side := sideOf(names)
	switch {
	case medium == air:
		return airStreamOf(systemType, names)
	case medium == hotWater && (side == "return" || names.Has(words.Circulation)):
		return "circulation"
	case (medium == heating || medium == cooling || medium == condenser) && side != "":
		return medium + "-" + side
	case medium == "" && kind == ifc.Pipe && names.Has(words.Circuit):
		return side
	}
	return medium
}

func mediumOf(systemType string, kind ifc.Kind, names words.Phrase) string {
	typed, named := words.Media.ByType(systemType), words.Media.ByWords(names)
	switch {
	case kind == ifc.Duct && typed != "chemical" && typed != "refuse":
		return air
	case typed == heating && named == cooling: // HEATING also serves for any closed circuit of water
		return cooling
	case systemType == "WATERSUPPLY" && named == hotWater:
		return hotWater
	case typed == air && kind == ifc.Pipe: // the pipes of an air handler, or ducts that are exported as pipes
		if systemType != "AIRCONDITIONING" {
			return cmp.Or(named, air)
		}
	case typed != "" || kind == ifc.Cable || kind == ifc.CableCarrier:
		return typed
	}
	if named == coldWater && names.Has(words.Circuit) { // "Kaltwasser Vorlauf" is chilled water
		return cooling
	}
	return named
}

// airStreamOf gives plain air for names that speak of both ways, or of neither.
func airStreamOf(systemType string, names words.Phrase) string {
	inward, outward := words.InwardAir.ByWords(names), words.OutwardAir.ByWords(names)
	switch {
	case systemType == "EXHAUST":
		return cmp.Or(outward, "exhaust-air")
	case inward != "" && outward != "":
		return air
	}
	return cmp.Or(inward, outward, air)
}

// sideOf is "" for names that speak of both sides, or of neither.
func sideOf(names words.Phrase) string {
	isFlow := names.Has(words.FlowSide) || names.Has(words.FlowCodes)
	isReturn := names.Has(words.ReturnSide) || names.Has(words.ReturnCodes)
	switch {
	case isFlow == isReturn:
		return ""
	case isFlow:
		return "flow"
	}
	return "return"
}
