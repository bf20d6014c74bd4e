// Package words has the vocabulary by which names, classes and system types say what a
// thing is. Tracing and deriving share it, so that they read a model alike.
package words

import (
	"slices"
	"strings"
	"unicode"
)

// A Phrase is some names in lower case, with a space around each word and umlauts spelt out.
// Exporters write valves as fittings and radiators as proxies, so a name is often all there is.
type Phrase string

var spellings = strings.NewReplacer("ä", "ae", "ö", "oe", "ü", "ue", "ß", "ss", "á", "a", "é", "e", "ç", "c",
	// A fan or ventilation is no Ventil, in any language.
	"ventilat", "airing", "ventilad", "airing", "ventilac", "airing", "ventilaç", "airing", "ventilaz", "airing",
	"ventilo-", "airing", "ventiloc", "airingc")

// In returns the phrase of some names.
func In(names ...string) Phrase {
	text := spellings.Replace(strings.ToLower(strings.Join(names, " ")))
	words := strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) })
	return Phrase(" " + strings.Join(words, " ") + " ")
}

// Has reports whether any of the words occurs. A word is found within a compound, unless
// it starts or ends with a space.
func (p Phrase) Has(words []string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(string(p), word) })
}

// The words in the names of elements.
var (
	Valve = []string{
		"valve", "damper", "stopcock", " cock ", "ventil", "klappe", "schieber", "hahn ", "absperr",
		"ruecklaufverschraubung", "lockshield", " vanne ", "valvula", "valvola", "afsluiter", "spjaell", "клапан",
	}
	// Accessory name the fittings that are called after the valve that they hold.
	Accessory = []string{" flange ", " flansch ", "adapter", "adaptor", "anschluss", "connector"}

	CheckValve = []string{
		" check ", "checkvalve", "non return", "nonreturn", " nrv ", "backflow", "backdra", "back dra", "gravity",
		"rueckschlag", "rueckfluss", "rueckstau", "schwerkraft", "anti retour", "retenc", "terugslag", "backventil",
		"обратн",
	}
	SelfActing = []string{
		"safety valve", "relief", "pressure reduc", "steam trap", "sicherheitsventil", "ueberstroem", "ueberdruck",
		"druckminder", "soupape",
	}
	AirVent = []string{"air release", "air vent", "air valve", "air separator", "air admit", "lueft", "purgeur"}
	Drain   = []string{"drain", "draw off", "entleer", " kfe ", "vidange"}

	Terminal = []string{
		"radiator", "radiateur", "radiador", "convector", "konvektor", "heizkoerper", "fussbodenheizung",
		"diffuser", "grille", "auslass", "sprinkler", "fan coil", "fancoil",
	}
	// ValvedTerminal name terminals, though they hold a word for a valve.
	ValvedTerminal = []string{"ventilheizk", "ventilkompakt", "tellerventil", "disc valve"}
	Exchanger      = []string{"exchanger", "tauscher", "uebertrager", "echangeur"}
	Manifold       = []string{"manifold", " header ", "verteiler", "sammler", " weiche ", "collecteur"}
)

// The words in the names of the two halves of a piped circuit.
var (
	FlowSide   = []string{"supply", " flow ", "vorlauf", " vl ", "aanvoer", " depart ", " aller "}
	ReturnSide = []string{"return", "ruecklauf", "rucklauf", " rl ", "retour"}
)

// The system types of what passes through a building once.
var (
	TapWaterTypes = []string{"WATERSUPPLY", "DOMESTICCOLDWATER", "DOMESTICHOTWATER"}
	FuelTypes     = []string{"GAS", "FUEL", "OIL"}
	GravityTypes  = []string{"DRAINAGE", "SEWAGE", "WASTEWATER", "RAINWATER", "STORMWATER"}
)

// EmitterClasses heat or cool a room. They are terminals, also in a schema that puts them elsewhere.
var EmitterClasses = []string{"IfcSpaceHeater", "IfcCooledBeam", "IfcElectricHeater"}
