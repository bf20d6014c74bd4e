package network_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/network"
)

// outcome gives the valves to close, the gaps and the losses, with a mark on what is in doubt.
func (r *rig) outcome(i network.Isolation) string {
	name := func(e ifc.Element, isCertain bool) string {
		for key, o := range r.named {
			if o == e.Object && isCertain {
				return key
			} else if o == e.Object {
				return key + "?"
			}
		}
		return ""
	}
	var parts [3][]string
	for _, v := range i.Close {
		parts[0] = append(parts[0], name(v.Element, v.Remark == ""))
	}
	for _, g := range i.Gaps {
		parts[1] = append(parts[1], string(g.Kind)+":"+name(g.Element, true))
	}
	for _, l := range i.Unsupplied {
		parts[2] = append(parts[2], name(l.Element, l.Certain))
	}
	var texts []string
	for _, part := range parts {
		slices.Sort(part)
		texts = append(texts, strings.Join(part, " "))
	}
	return strings.Join(texts, "|")
}

func TestIsolate(t *testing.T) {
	const plant = "boiler IfcBoiler; r1 IfcSpaceHeater; r2 IfcSpaceHeater; v1 IfcValve; w1 IfcValve;"
	const taps = "tank IfcTank; v1 IfcValve; v2 IfcValve; v3 IfcValve; tap IfcSanitaryTerminal; tank.spare SINK;"
	// inLoop puts an element between the radiator and its return valve.
	inLoop := func(definition string) string {
		return plant + "x " + definition + ";" + chain("boiler v1 r1 x w1 boiler")
	}
	// onBranch puts it on a tee there.
	onBranch := func(definition string) string {
		return plant + "x " + definition + "; x.out SOURCE;" + chain("boiler v1 r1 tee w1 boiler") + chain("tee x")
	}
	for name, c := range map[string]struct{ rig, from, want string }{
		"a radiator":              {heatingLoop, "r1", "v1 w1||"},
		"a valve":                 {heatingLoop, "v1", "v2 w1? w2|plant:boiler plant:pump|r1 r2"},
		"check valve":             {inLoop("IfcValve PredefinedType=CHECK"), "r1", "v1 w1||"},
		"named check valve":       {inLoop("IfcValve Name=Rückschlagklappe"), "r1", "v1 w1||"},
		"reducing valve":          {inLoop("IfcValve PredefinedType=PRESSUREREDUCING"), "r1", "v1 w1||"},
		"backdraught damper":      {inLoop("IfcDamper PredefinedType=BACKDRAFTDAMPER"), "r1", "v1 w1||"},
		"air vent in the run":     {inLoop("IfcValve PredefinedType=AIRRELEASE"), "r1", "v1 w1||"},
		"default type":            {inLoop("IfcValve PredefinedType=AIRRELEASE Name=Valve"), "r1", "v1 x?||"},
		"fire damper":             {inLoop("IfcDamper PredefinedType=FIREDAMPER"), "r1", "v1 x||"},
		"mixing valve":            {inLoop("IfcValve PredefinedType=MIXING"), "r1", "v1 x?||"},
		"proxy":                   {inLoop("IfcBuildingElementProxy Name=Kugelhahn"), "r1", "v1 x?||"},
		"fitting":                 {inLoop("IfcPipeFitting Name=Ventilgehäuse"), "r1", "v1 x?||"},
		"a fan is no Ventil":      {inLoop("IfcBuildingElementProxy Name=Ventilator"), "r1", "v1 w1|plant:x|"},
		"safety valve":            {onBranch("IfcValve PredefinedType=PRESSURERELIEF"), "r1", "v1 w1||"},
		"drain cock":              {onBranch("IfcValve PredefinedType=DRAWOFFCOCK"), "r1", "v1 w1||"},
		"valve at an open end":    {onBranch("IfcValve"), "r1", "v1 w1 x||"},
		"open end":                {onBranch("IfcPipeSegment"), "r1", "v1 w1|open-end:x|"},
		"cap":                     {onBranch("IfcPipeFitting Name=Cap"), "r1", "v1 w1||"},
		"pipe with one port":      {plant + chain("boiler v1 r1 x"), "r1", "v1|open-end:x|"},
		"tee with two ports":      {inLoop("IfcPipeFitting PredefinedType=JUNCTION"), "r1", "v1 w1|open-end:x|"},
		"a boiler with one valve": {plant + chain("boiler v1 r1 boiler"), "boiler", "v1?||r1"},
		"no return valve":         {plant + chain("boiler v1 r1 boiler"), "r1", "v1?|plant:boiler|"},
		"shared valves": {
			plant + chain("boiler v1 a r1 b w1 boiler") + chain("a r2 b"), "r1", "v1 w1||r2"},
		"a pump on the flow": {
			plant + "p IfcPump;" + chain("boiler v1 p w1 a r1 b boiler") + chain("boiler r2 b"), "p", "v1 w1||r1"},
		"a pump on the return": {plant + "p IfcPump;" + chain("boiler r1 v1 p w1 boiler"), "p", "v1 w1||r1"},
		"a standby pump": {plant + "p IfcPump; q IfcPump;" + chain("boiler a v1 p w1 b r1 boiler") + chain("a q b"),
			"p", "v1 w1||"},
		"through a water heater": {taps + "h IfcBoiler; h.in SINK DOMESTICCOLDWATER; h.out SOURCE DOMESTICHOTWATER;" +
			chain("tank v1 p v2 a") + "a.out SOURCE; a.out - h.in; tap.in SINK; h.out - tap.in", "p", "v1 v2||tap?"},
		"a ring against its direction": {
			taps + chain("tank a v1 p v2 b tap") + chain("b c") + chain("a c"), "p", "v1 v2||tap?"},
		"no directions": {
			taps + "tank.1 - v1.1; v1.2 - p.1; p.2 - v2.1; v2.2 - tap.1", "p", "v1 v2||tap"},
		"an extract branch": {"g IfcAirTerminal; f IfcFan; v1 IfcDamper; v2 IfcDamper; p IfcDuctSegment;" +
			chain("g v1 p v2 f"), "p", "v1 v2||g"},
		"hot and cold, and no drain": {taps + "tap.waste SOURCE WASTEWATER;" + chain("tank v1 tap") + chain("tank v2 tap"),
			"tap", "v1 v2||"},
	} {
		t.Run(name, func(t *testing.T) {
			r := rigOf(t, c.rig)
			isolation, err := r.network().Isolate(r.get(c.from).Entity)
			must(t, err)
			equal(t, r.outcome(isolation), c.want)
			valves, rest, _ := strings.Cut(c.want, "|")
			equal(t, isolation.IsCertain(), !strings.Contains(valves, "?") && rest[0] == '|')
		})
	}
}

func TestIsolateFromAPortKeepsToItsCircuit(t *testing.T) {
	r := rigOf(t, "x IfcCoil; v IfcValve; w IfcValve; d IfcDamper; e IfcDamper;"+chain("a v x w b")+chain("f d x e g"))
	isolation, err := r.network().Isolate(r.get("x.fromv").Entity)
	must(t, err)
	equal(t, r.outcome(isolation), "v w||")
}
