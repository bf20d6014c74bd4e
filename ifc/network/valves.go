package network

import (
	"cmp"
	"slices"

	"github.com/ifcport/ifcport/ifc"
)

// An action says what a valve or damper can do for someone who isolates a section.
type action int

const (
	shuts      action = iota
	actsAlone         // it opens and shuts by itself, as a check valve does
	vents             // it acts alone, and may open to the air
	letsOffEnd        // a drain cock or a tap, with nothing beyond it
)

var (
	checkTypes = []string{"CHECK", "DOUBLECHECK", "BACKDRAFTDAMPER", "GRAVITYDAMPER"}
	ventTypes  = []string{
		"AIRRELEASE", "ANTIVACUUM", "PRESSURERELIEF", "STEAMTRAP", "RELIEFDAMPER", "GRAVITYRELIEFDAMPER",
	}
	selfActingTypes = []string{"PRESSUREREDUCING", "BLASTDAMPER"}
	drawOffTypes    = []string{"DRAWOFFCOCK", "FAUCET", "FLUSHING", "GASTAP"}
	multiWayTypes   = []string{"MIXING", "DIVERTING", "CHANGEOVER"}
	shutOffTypes    = []string{"ISOLATING", "STOPCOCK", "GASCOCK", "SAFETYCUTOFF"}
)

// actionOf also returns a remark: why the valve does not shut, or why it may not.
func actionOf(in *interior) (action, string) {
	stated := in.PredefinedType()
	name := phraseOf(in.Names()...)
	ways := in.ways
	switch {
	case slices.Contains(shutOffTypes, stated):
		return shuts, ""
	case slices.Contains(checkTypes, stated) || name.has(checkValveWords):
		return actsAlone, "only stops backflow"
	case stated == "AIRRELEASE" && ways == 2 && isPlainValve(name):
		// Revit writes the first value of the enumeration where the family names none.
		return shuts, "its type says AIRRELEASE, but it sits in the run"
	case slices.Contains(selfActingTypes, stated):
		return actsAlone, "opens and shuts by itself"
	case slices.Contains(ventTypes, stated) || name.has(selfActingWords) || ways < 2 && name.has(airVentWords):
		return vents, "opens and shuts by itself"
	case ways < 2 && (slices.Contains(drawOffTypes, stated) || name.has(drainWords)):
		return letsOffEnd, "can drain the section"
	case slices.Contains(multiWayTypes, stated) || ways > 2:
		return shuts, "it has several ways, and may not shut them all"
	case !isAnyOf(in.Element, valveClasses...):
		return shuts, "only its name says that it is a valve or damper"
	}
	return shuts, ""
}

func isPlainValve(name phrase) bool {
	return name.has(valveWords) && !name.has(airVentWords) && !name.has(selfActingWords)
}

// countWays counts the connected ports. It leaves out the cable of a motor, but not those of a switch.
func (in *interior) countWays() int {
	var cables, others int
	for _, s := range in.sides {
		for _, p := range s.ports {
			if s.kind == ifc.Cable {
				cables += min(len(p.links), 1)
			} else {
				others += min(len(p.links), 1)
			}
		}
	}
	return cmp.Or(others, cables)
}
