package psets

import (
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func unit(t *testing.T, text string) Unit {
	t.Helper()
	u, err := ParseUnit(text)
	if err != nil {
		t.Fatal(err)
	}
	return u
}

func TestConversionsLeaveNoNoise(t *testing.T) {
	for _, c := range []struct {
		x        float64
		from, to string
		want     float64
	}{
		{2, "in", "mm", 50.8},
		{0.8, "MILLIMETRE", "m", 0.0008},
		{350, "l/s", "m³/s", 0.35},
		{1260, "m3/h", "dm^3/s", 350},
		{1000, "ft³/min", "m³/s", 0.4719474432},
		{1000, "cfm", "ft3/min", 1000},
		{18.3, "degC", "K", 291.45},
		{273.25, "K", "°C", 0.1},
		{32, "°F", "°C", 0},
		{-40, "degF", "degC", -40},
		{6, "bar", "kPa", 600},
		{1, "W/(m²·K)", "kg/s3/K", 1},
		{5, "cm²", "mm2", 500},
	} {
		got, err := unit(t, c.from).Convert(c.x, unit(t, c.to))
		if err != nil || got != c.want {
			t.Errorf("%v %s = %v %s, %v; want %v", c.x, c.from, got, c.to, err, c.want)
		}
		if back, _ := unit(t, c.to).Convert(got, unit(t, c.from)); back != c.x {
			t.Errorf("%v %s comes back as %v", c.x, c.from, back)
		}
	}
}

func TestWhatCannotBeConverted(t *testing.T) {
	for _, text := range []string{"", "1", "m/", "furlong", "kin", "m^"} {
		if u, err := ParseUnit(text); err == nil {
			t.Errorf("ParseUnit(%q) = %v", text, u)
		}
	}
	metre := unit(t, "m")
	for _, from := range []Unit{
		{}, Unresolved("EUR"), unit(t, "Pa"), metre.Scaled("x", 0, 0), Product(Term{Unresolved("x"), -1}),
	} {
		if x, err := from.Convert(1, metre); !errors.Is(err, ErrWrongUnit) {
			t.Errorf("1 %s converts to %v m", from, x)
		}
	}
}

func TestEveryMeasureHasACoherentUnit(t *testing.T) {
	for i, m := range measures {
		if u := siUnit(i); u.symbol != m.si || u.scale != 1 {
			t.Errorf("%s has %q with the scale %v, want %q", m.name, u.symbol, u.scale, m.si)
		}
	}
}

func TestTypedSetsMatchTheirTemplates(t *testing.T) {
	for _, typed := range []Typed{&DuctPort{}, &PipePort{}, &CablePort{}, &PortCommon{}, &DuctSegment{}, &PipeSegment{}} {
		set := Encode(typed)
		template, _ := Standard("IFC4X3_ADD2").Template(set.Name)
		var want, bound, declared []string
		for i, p := range template.Properties {
			want = append(want, p.Name)
			bound = append(bound, set.Properties[i].Name)
			if si, _ := SIUnit(p.Type); si != set.Properties[i].Unit {
				t.Errorf("%s is in %q, want %q", p.Name, set.Properties[i].Unit, si)
			}
		}
		for f := range reflect.TypeOf(typed).Elem().Fields() {
			declared = append(declared, f.Name)
		}
		if !slices.Equal(want, bound) || !slices.Equal(want, declared) {
			t.Errorf("%s binds %v and declares %v, want %v", set.Name, bound, declared, want)
		}
	}
}

func TestStandardTakesAnyCaseAndTheShortName(t *testing.T) {
	for name, want := range map[string]string{
		"IFC4X3": "IFC4X3_ADD2", "Ifc4x3_Add2": "IFC4X3_ADD2", "ifc4": "IFC4", "IFC2x3": "IFC2X3",
	} {
		if got := Standard(name); got.Schema != want || len(got.Templates) == 0 {
			t.Errorf("Standard(%q) is %s with %d templates, want %s", name, got.Schema, len(got.Templates), want)
		}
	}
}

func TestPlace(t *testing.T) {
	for _, c := range [][4]string{
		{"IFC4", ductPortSet, "ConnectionSubtype", ductPortSet + ".ConnectionSubType"},
		{"IFC4", "pset_distributionporttypeairconditioning", "nominalwidth", ductPortSet + ".NominalWidth"},
		{"IFC4", cablePortSet, "ElectricalConnectionType", cablePortSet + ".ConnectionType"},
		{"IFC4", portCommonSet, "ColourCode", portCommonSet + ".ColorCode"},
		{"IFC4X3_ADD2", ductSegmentSet, "Shape", ductSegmentSet + ".CrossSectionShape"},
		{"IFC4X3_ADD2", "Pset_DistributionPortPipe", "PortNumber", portCommonSet + ".PortNumber"},
		{"IFC2X3", pipePortSet, "ConnectionType", "Pset_DistributionPortPipe.ConnectionType"},
		{"IFC2X3", pipePortSet, "Pressure", "e" + pipePortSet + ".Pressure"},
		{"IFC2X3", "epset_distributionporttypepipe", "ConnectionType", "Pset_DistributionPortPipe.ConnectionType"},
		{"IFC2X3", cablePortSet, "Powr", cablePortSet + ` in IFC2X3 has no property "Powr"; did you mean Power?`},
		{"IFC4", "e" + pipePortSet, "Pressure", pipePortSet + ".Pressure"},
		{
			"IFC4", "Pset_WalCommon", "A",
			`Pset_WalCommon.A: IFC4 has no standard set "Pset_WalCommon"; did you mean Pset_WallCommon?`,
		},
		{"IFC4", pipePortSet, "Presure", pipePortSet + ` in IFC4 has no property "Presure"; did you mean Pressure?`},
	} {
		var got string
		if set, property, err := Standard(c[0]).Place(c[1], c[2]); err != nil {
			got = err.Error()
			if !errors.Is(err, ErrNotFound) {
				t.Errorf("%v does not match ErrNotFound", err)
			}
		} else {
			got = set.Name + "." + property.Name
		}
		if got != c[3] {
			t.Errorf("%v: got %s", c, got)
		}
	}
}

func TestCheck(t *testing.T) {
	label := func(text string) Value { return Text(text).As("IfcLabel") }
	volts := func(x float64) Value { return Number(x).As("IfcElectricVoltageMeasure") }
	zero := Number(0).As("IfcPositiveRatioMeasure")
	rj := Property{Name: "ElectricalConnectionType", Kind: KindEnumerated, Values: []Value{label("RJ")}}
	for want, p := range map[string]Property{
		"":                             {Name: "ConnectionSubtype", Kind: KindSingle, Value: label("8P8C")},
		"pset-value advice 4P4C":       {Name: "ConnectionSubtype", Kind: KindSingle, Value: label("RJ45")},
		"pset-property Voltage?":       {Name: "Voltag", Kind: KindSingle},
		"pset-type expected bounded":   {Name: "Voltage", Kind: KindSingle, Value: volts(1)},
		"pset-type IfcLabel":           {Name: "IsWelded", Kind: KindSingle, Value: label("yes")},
		"pset-value above":             {Name: "Voltage", Kind: KindBounded, Lower: volts(2), Upper: volts(1)},
		"pset-value positive":          {Name: "CurrentContent3rdHarmonic", Kind: KindSingle, Value: zero},
		"pset-value one of FEMALE, MA": {Name: "ConnectionGender", Kind: KindEnumerated, Values: []Value{label("male")}},
	} {
		problems := Standard("IFC4X3_ADD2").Check(Set{Name: cablePortSet, Properties: []Property{rj, p}})
		code, part, _ := strings.Cut(want, " ")
		part, advice := strings.CutPrefix(part, "advice ")
		if want == "" && problems == nil {
			continue
		}
		if len(problems) != 1 {
			t.Fatalf("got %v, want only %s", problems, want)
		}
		if got := problems[0]; got.Code != code || got.Advice != advice || !strings.Contains(got.Message, part) {
			t.Errorf("got %v, want %s", got, want)
		}
	}
}

func TestDecodeOverridesPropertyByProperty(t *testing.T) {
	mm := unit(t, "mm")
	sizes := func(name string, values ...float64) Property {
		p := Property{Name: name, Kind: KindList, Unit: mm}
		for _, x := range values {
			p.Values = append(p.Values, Number(x))
		}
		return p
	}
	sets := []Set{
		{Name: ductSegmentSet, Source: FromOccurrence, Properties: []Property{
			sizes("NominalDiameterOrWidth", 400, 400),
			{Name: "WorkingPressure", Kind: KindSingle, Value: Number(5)}, // no unit, so no guess
		}},
		{Name: ductSegmentSet, Source: FromType, Properties: []Property{
			sizes("NominalDiameterOrWidth", 315), sizes("NominalHeight", 200, 250),
			{Name: "Shape", Kind: KindEnumerated, Values: []Value{Text("ROUND")}},
		}},
		{Name: ductSegmentSet, Source: FromHistory, Properties: []Property{sizes("ReinforcementSpacing", 1)}},
	}
	var got DuctSegment
	found := Decode(sets, &got)
	want := DuctSegment{NominalDiameterOrWidth: Some(Millimetres(400)), CrossSectionShape: ShapeRound}
	if diff := cmp.Diff(want, got); diff != "" || !found {
		t.Error(found, diff)
	}
}
