package network

import (
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/words"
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

	// shuntTypes lead to earth, and do not break the circuit that they sit in.
	shuntTypes        = []string{"VARISTOR", "SPARKGAP", "VOLTAGELIMITER", "EARTHINGSWITCH"}
	disconnectorTypes = []string{
		"SWITCHDISCONNECTOR", "FUSEDISCONNECTOR",
		"CIRCUITBREAKER", "EARTHLEAKAGECIRCUITBREAKER", "RESIDUALCURRENTCIRCUITBREAKER",
	}
)

// actionOf also returns a remark: why the valve does not shut, or why it may not.
func actionOf(in *interior) (action, string) {
	stated := in.PredefinedType()
	name := words.In(in.Names()...)
	ways := in.connectedWays
	var ofWays string
	if in.ways > 2 || slices.Contains(multiWayTypes, stated) {
		ofWays = "it has several ways, and may not shut them all"
	}
	switch {
	case slices.Contains(shutOffTypes, stated), slices.Contains(disconnectorTypes, stated):
		return shuts, ofWays
	case slices.Contains(shuntTypes, stated):
		return vents, "leads to earth, and does not break the circuit"
	case in.isSwitch():
		return shuts, "its type does not say that it is a disconnector or a breaker"
	case slices.Contains(checkTypes, stated) || name.Has(words.CheckValve):
		return actsAlone, "only stops backflow"
	case stated == "AIRRELEASE" && ways == 2 && isPlainValve(name):
		// Revit writes the first value of the enumeration where the family names none.
		return shuts, "its type says AIRRELEASE, but it sits in the run"
	case slices.Contains(selfActingTypes, stated):
		return actsAlone, "opens and shuts by itself"
	case slices.Contains(ventTypes, stated) || name.Has(words.SelfActing) || ways < 2 && name.Has(words.AirVent):
		return vents, "opens and shuts by itself"
	case ways < 2 && (slices.Contains(drawOffTypes, stated) || name.Has(words.Drain)):
		return letsOffEnd, "can drain the section"
	case ofWays != "":
		return shuts, ofWays
	case !isAnyOf(in.Element, valveClasses...):
		return shuts, "only its name says that it is a valve or damper"
	}
	return shuts, ""
}

func (in *interior) isSwitch() bool { return isAnyOf(in.Element, switchClasses...) }

func isPlainValve(name words.Phrase) bool {
	return name.Has(words.Valve) && !name.Has(words.AirVent) && !name.Has(words.SelfActing)
}

// countWays leaves out the cable of a motor, but not those of a switch.
func (in *interior) countWays() {
	hasFluid := slices.ContainsFunc(in.sides, func(s *side) bool { return s.kind != ifc.Cable })
	for _, s := range in.sides {
		if hasFluid && s.kind == ifc.Cable {
			continue
		}
		in.ways += len(s.ports)
		for _, p := range s.ports {
			in.connectedWays += min(len(p.links), 1)
		}
	}
}
