package network

import (
	"slices"
	"strings"
	"unicode"
)

// A phrase is some names in lower case, with a space around each word and umlauts spelt out.
// Exporters write valves as fittings and radiators as proxies, so a name is often all there is.
type phrase string

var spellings = strings.NewReplacer("ä", "ae", "ö", "oe", "ü", "ue", "ß", "ss", "á", "a", "é", "e", "ç", "c",
	"ventilat", "airing") // so that a ventilator is no Ventil

func phraseOf(names ...string) phrase {
	text := spellings.Replace(strings.ToLower(strings.Join(names, " ")))
	words := strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) })
	return phrase(" " + strings.Join(words, " ") + " ")
}

// has reports whether any of the words occurs. A word is found within a compound, unless
// it starts or ends with a space.
func (p phrase) has(words []string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(string(p), word) })
}

var (
	valveWords = []string{
		"valve", "damper", "stopcock", " cock ", "ventil", "klappe", "schieber", "hahn ", "absperr",
		"ruecklaufverschraubung", "lockshield", " vanne ", "valvula", "valvola", "afsluiter", "spjaell", "клапан",
	}
	// accessoryWords name the fittings that are called after the valve that they hold.
	accessoryWords = []string{" flange ", " flansch ", "adapter", "adaptor", "anschluss", "connector"}

	checkValveWords = []string{
		" check ", "checkvalve", "non return", "nonreturn", " nrv ", "backflow", "backdra", "back dra", "gravity",
		"rueckschlag", "rueckfluss", "rueckstau", "schwerkraft", "anti retour", "retenc", "terugslag", "backventil",
		"обратн",
	}
	selfActingWords = []string{
		"safety valve", "relief", "pressure reduc", "steam trap", "sicherheitsventil", "ueberstroem", "ueberdruck",
		"druckminder", "soupape",
	}
	airVentWords = []string{"air release", "air vent", "air valve", "air separator", "air admit", "lueft", "purgeur"}
	drainWords   = []string{"drain", "draw off", "entleer", " kfe ", "vidange"}

	terminalWords = []string{
		"radiator", "radiateur", "radiador", "convector", "konvektor", "heizkoerper", "fussbodenheizung",
		"diffuser", "grille", "auslass", "sprinkler", "fan coil", "fancoil",
	}
	// valvedTerminalWords name terminals, though they hold a word for a valve.
	valvedTerminalWords = []string{"ventilheizk", "ventilkompakt", "tellerventil", "disc valve"}
	exchangerWords      = []string{"exchanger", "tauscher", "uebertrager", "echangeur"}
	manifoldWords       = []string{"manifold", " header ", "verteiler", "sammler", " weiche ", "collecteur"}

	// halfCircuitWords name the systems that are one half of a piped circuit.
	halfCircuitWords = []string{"supply", "return", " flow ", "vorlauf", "ruecklauf", " vl ", " rl ", "aller", "retour"}
)
