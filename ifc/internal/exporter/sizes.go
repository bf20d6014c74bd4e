// Package exporter knows where and how authoring tools write sizes outside the standard's sets.
package exporter

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/ifcport/ifcport/psets"
)

// These are properties, each as Set.Property. Revit translates the names of both.
var (
	// Diameters hold the nominal diameter of a segment. On anything else, it may be that of the face.
	Diameters = []string{
		"Mechanical.Diameter", "Dimensions.Diameter", "HLS.Durchmesser", "Abmessungen.Durchmesser",
		"Génie climatique.Diamètre", "Cotes.Diamètre", "Mecánica.Diámetro", "Cotas.Diámetro",
		"Meccanica.Diametro", "Dimensioni.Diametro",
	}
	// Sizes hold the nominal size of any element, in order of preference. They start with [Diameters].
	Sizes = slices.Concat(Diameters, []string{
		"Dimensions.Size", "Abmessungen.Größe", "Cotes.Taille", "Cotas.Tamaño", "Dimensioni.Dimensioni",
		// The numbered ones hold the sizes of a fitting's ports together.
		"CarF.DN", "CarF.DN1", "CarF.DN2", "CarF.DN3",
		"TRICAD-MS.DN", "TRICAD-MS.DN1", "TRICAD-MS.DN2", "TRICAD-MS.DN3",
	})
)

const sidePattern = `(\d+(?:[.,]\d+)?) *(mm|cm|m|in|")?`

var sizePattern = regexp.MustCompile(
	`(?i)^(?:DN|[Øø⌀])? *` + sidePattern + `(?: *[x×/] *` + sidePattern + `)? *[Øø⌀]?$`)

// inchFraction matches such as 3/4" and 1 1/2in.
var inchFraction = regexp.MustCompile(`(?:(\d+) +)?(\d+)/(2|4|8|16) *(?:"|in)`)

func asDecimal(fraction string) string {
	var numbers [3]float64
	for i, digits := range inchFraction.FindStringSubmatch(fraction)[1:] {
		numbers[i], _ = strconv.ParseFloat(digits, 64) // 0 if there are no whole inches
	}
	return strconv.FormatFloat(numbers[0]+numbers[1]/numbers[2], 'f', -1, 64) + "in"
}

// ParseSize reads such as "DN50", "Ø200" or "400x250", in metres. The height of a diameter is 0. It
// takes a number without a unit for millimetres, as the trade does, unless bare is a unit.
func ParseSize(text string, bare psets.Unit) (width, height float64, ok bool) {
	text = inchFraction.ReplaceAllStringFunc(text, asDecimal)
	parts := sizePattern.FindStringSubmatch(strings.TrimSpace(text))
	if parts == nil {
		return 0, 0, false
	}
	millimetre, _ := psets.ParseUnit("mm")
	side := func(digits, symbol string) float64 {
		x, _ := strconv.ParseFloat(strings.Replace(digits, ",", ".", 1), 64) // 0 for a missing height
		unit, err := psets.ParseUnit(strings.Replace(strings.ToLower(symbol), `"`, "in", 1))
		if symbol == "" || err != nil {
			unit = cmp.Or(bare, millimetre)
		}
		return Metres(x, unit)
	}
	return side(parts[1], cmp.Or(parts[2], parts[4])), side(parts[3], cmp.Or(parts[4], parts[2])), true
}

// Metres converts a size. It gives 0 for a number without a unit of length, and for one beyond reason.
func Metres(x float64, unit psets.Unit) float64 {
	const largest = 1e15
	metre, _ := psets.SIUnit("IfcLengthMeasure")
	metres, err := unit.Convert(x, metre)
	if err != nil || unit == (psets.Unit{}) || !(metres < largest) {
		return 0
	}
	return metres
}
