package ifc_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/schema"
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

const duct = "Pset_DistributionPortTypeDuct."

// apply takes "Target=Value", or a bare target to unset.
func apply(m *ifc.Model, o ifc.Object, edits ...string) ([]ifc.Change, error) {
	var assignments []ifc.Assignment
	for _, edit := range edits {
		target, value, ok := strings.Cut(edit, "=")
		assignments = append(assignments, ifc.Assignment{Object: o, Target: target, Value: value, Unset: !ok})
	}
	return m.Apply(assignments...)
}

func TestValuesAsPeopleWriteThem(t *testing.T) {
	for edit, want := range map[string]string{
		duct + "NominalWidth=2in":                             "50.8 mm",
		duct + "NominalWidth=450":                             "450 mm",
		duct + "nominalwidth=0.5 m":                           "500 mm",
		duct + "VolumetricFlowRate.set_point=720m3/h":         "set point 200 dm³/s",
		duct + "VolumetricFlowRate.upper=500L/s":              "..500 dm³/s, set point 350 dm³/s",
		duct + "DryBulbTemperature=16..24degC":                "16..24 °C",
		duct + "DryBulbTemperature=32degF..300.15K":           "0..27 °C",
		duct + "Pressure=-0.5..1kPa":                          "-500..1000 Pa",
		duct + "ConnectionType=welded":                        "WELDED",
		duct + "ConnectionType":                               "",
		"Pset_DistributionPortCommon.ColorCode=red":           "red",
		"Pset_DistributionPortTypeAirConditioning.Velocity=3": "set point 3 m/s",
		"Own.Code=007":                                        "007",
		"Own.Length=2in":                                      "50.8 mm",
		"Name=Düse":                                           "Düse",
		"FlowDirection=sink":                                  "SINK",
	} {
		t.Run(edit, func(t *testing.T) {
			m := open(t, "tee-ifc4x3")
			changes := get(apply(m, object(t, m, 102), edit))(t)
			equal(t, len(changes), 1)
			equal(t, changes[0].New, want)
			m = reopen(t, m)
			wantValid(t, m)
			equal(t, len(get(apply(m, object(t, m, 102), edit))(t)), 0)
		})
	}
}

func TestARefusedEditChangesNothing(t *testing.T) {
	kinds := []error{ifc.ErrNotFound, ifc.ErrBadValue, ifc.ErrWrongUnit, ifc.ErrNotApplicable, ifc.ErrNotEditable}
	for edit, want := range map[string]struct {
		kind   error
		reason string // how it starts
	}{
		duct + "NominalWidht=1":       {ifc.ErrNotFound, "Pset_DistributionPortTypeDuct in IFC4X3_ADD2 has no"},
		duct + "NominalHeight=-1":     {ifc.ErrBadValue, "is -1, but an IfcPositiveLengthMeasure is positive"},
		duct + "NominalWidth=3kg":     {ifc.ErrWrongUnit, "kg cannot be converted"},
		duct + "NominalWidth=3ells":   {ifc.ErrWrongUnit, "unknown unit"},
		duct + "NominalWidth=wide":    {ifc.ErrBadValue, `found "wide", expected a number`},
		duct + "NominalWidth.lower=1": {ifc.ErrBadValue, "it is a single value, and has no lower"},
		duct + "Pressure=9..1":        {ifc.ErrBadValue, "has the lower bound 9 above"},
		duct + "ConnectionType=GLUED": {ifc.ErrBadValue, `is "GLUED", expected one of`},
		"Pset_Mine.X=1":               {ifc.ErrNotFound, `IFC4X3_ADD2 has no standard set "Pset_Mine"`},
		"Colour=red":                  {ifc.ErrNotFound, "IfcDistributionPort in IFC4X3_ADD2 has no attribute"},
		"FlowDirection=UP":            {ifc.ErrBadValue, "found .UP., expected one of"},
		"GlobalId=x":                  {ifc.ErrNotEditable, "it identifies"},
		"ObjectPlacement=#1":          {ifc.ErrNotEditable, "only attributes with a text"},

		"Pset_DistributionPortCommon.PortNumber=1mm": {ifc.ErrWrongUnit, "an IfcInteger has no unit"},
		"Pset_WallCommon.Reference=A":                {ifc.ErrNotApplicable, "Pset_WallCommon applies to"},
	} {
		t.Run(edit, func(t *testing.T) {
			m := open(t, "tee-ifc4x3")
			before := text(t, m)
			_, err := apply(m, object(t, m, 102), "Own.First=1", edit)
			for _, kind := range kinds {
				equal(t, errors.Is(err, kind), errors.Is(want.kind, kind))
			}
			refused, _ := errors.AsType[ifc.AssignmentError](err)
			equal(t, refused.Index, 1)
			if reason := refused.Reason.Error(); !strings.HasPrefix(reason, want.reason) {
				t.Errorf("the reason is %q, want it to start with %q", reason, want.reason)
			}
			equal(t, text(t, m), before)
		})
	}
}

const twoPorts = millimetres + onePort + `#21=IFCDISTRIBUTIONPORT(@,$,$,$,$,$,$,$,$);
#50=IFCPROPERTYSINGLEVALUE('A',$,IFCLABEL('a'),$);#51=IFCPROPERTYSINGLEVALUE('B',$,IFCLABEL('b'),$);
#41=IFCPROPERTYSET(@,'S',$,(#50,#51));`

func values(o ifc.Object) (all []string) {
	for _, set := range o.PropertySets() {
		for _, p := range set.Properties {
			all = append(all, p.Name+"="+p.String())
		}
	}
	return all
}

func TestSharingObjectsKeepTheirValues(t *testing.T) {
	for sharing, data := range map[string]string{
		"one relationship": "#40=IFCRELDEFINESBYPROPERTIES(@,$,$,(#20,#21),#41);",
		"two relationships": `#40=IFCRELDEFINESBYPROPERTIES(@,$,$,(#20),#41);
#42=IFCRELDEFINESBYPROPERTIES(@,$,$,(#21),#41);`,
		"definition set": "#40=IFCRELDEFINESBYPROPERTIES(@,$,$,(#20,#21),IFCPROPERTYSETDEFINITIONSET((#41)));",
		"property": `#40=IFCRELDEFINESBYPROPERTIES(@,$,$,(#20),#41);#42=IFCRELDEFINESBYPROPERTIES(@,$,$,(#21),#43);
#43=IFCPROPERTYSET(@,'S',$,(#50,#51));`,
	} {
		for edit, want := range map[string][]string{
			"S.A=x": {"A=x", "B=b"},
			"S.A":   {"B=b"},
			"S.C=c": {"A=a", "B=b", "C=c"},
		} {
			t.Run(sharing+"/"+edit, func(t *testing.T) {
				m := parse(t, twoPorts+data)
				get(apply(m, object(t, m, 20), edit))(t)
				m = reopen(t, m)
				equal(t, values(object(t, m, 20)), want)
				equal(t, values(object(t, m, 21)), []string{"A=a", "B=b"})
				wantValid(t, m)
			})
		}
	}
}

func TestEverySharerChangesInOneEdit(t *testing.T) {
	m := parse(t, twoPorts+"#40=IFCRELDEFINESBYPROPERTIES(@,$,$,(#20,#21),#41);")
	get(m.Apply(
		ifc.Assignment{Object: object(t, m, 20), Target: "S.A", Value: "x"},
		ifc.Assignment{Object: object(t, m, 21), Target: "S.A", Value: "y"},
	))(t)
	m = reopen(t, m)
	equal(t, append(values(object(t, m, 20)), values(object(t, m, 21))...), []string{"A=x", "B=b", "A=y", "B=b"})
	wantValid(t, m)
}

func TestAnInheritedValueIsNotUnset(t *testing.T) {
	m := open(t, "tee-ifc4")
	err := object(t, m, 120).RemoveProperty("Pset_DuctSegmentTypeCommon", "NominalHeight")
	wantError(t, err, "inherited from IfcDuctSegmentType")
	wantKind(t, err, ifc.ErrInherited)
}

func TestAPropertyKeepsItsOwnUnit(t *testing.T) {
	m := open(t, "cases/psets/own-unit")
	changes := get(apply(m, object(t, m, 20), "Pset_DistributionPortTypePipe.NominalDiameter=65"))(t)
	equal(t, changes[0].New, "6.5 cm")
}

func TestANewModelOfIFC2X3GetsAnOwnerHistory(t *testing.T) {
	m := get(ifc.New(schema.IFC2X3))(t)
	segment, _ := get(m.Add("IfcFlowSegment", ifc.Attrs{"Name": step.String("A")}))(t).AsElement()
	must(t, get(segment.AddPort(ifc.NewPort{}))(t).SetPipe(psets.PipePort{ConnectionType: psets.PipeWelded}))
	wantValid(t, reopen(t, m))
	_, err := m.Add("IfcFlowSegment", ifc.Attrs{"Name": step.Int(1)})
	wantError(t, err, "IfcFlowSegment.Name")
}

func TestAPropertyGetsAnSIUnitIfTheModelsIsBroken(t *testing.T) {
	m := parse(t, onePort+`#1=IFCPROJECT(@,'P',$,$,$,$,$,#2);#2=IFCUNITASSIGNMENT((#3));
#3=IFCDERIVEDUNIT((#4),.VOLUMETRICFLOWRATEUNIT.,$,$);#4=IFCDERIVEDUNITELEMENT(#5,1);
#5=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);`)
	get(apply(m, object(t, m, 20), duct+"VolumetricFlowRate=1..2L/s"))(t)
	changes := get(apply(m, object(t, m, 20), duct+"VolumetricFlowRate.set_point=1.5L/s"))(t)
	equal(t, changes[0].New, "0.001..0.002 m³/s, set point 0.0015 m³/s")
	wantValid(t, reopen(t, m))
}

func TestThePredefinedTypeIsAssignedBeforeProperties(t *testing.T) {
	m := open(t, "tee-ifc4")
	get(apply(m, object(t, m, 101), "Pset_DistributionPortTypePipe.NominalDiameter=20", "PredefinedType=PIPE"))(t)
	wantValid(t, m)
}

func TestANewNumberIsAReal(t *testing.T) {
	m := parse(t, onePort)
	get(apply(m, object(t, m, 20), "Own.Loss=2", "Own.Serial=12345678901234567890123"))(t)
	get(apply(m, object(t, m, 20), "Own.Loss=2.5"))(t)
	equal(t, values(object(t, m, 20)), []string{"Loss=2.5", "Serial=12345678901234567890123"})
}

func TestEditingTheSetsOfAType(t *testing.T) {
	// The types #11 and #12 share a set, and #10 is an occurrence of #11.
	const types = `#11=IFCDUCTSEGMENTTYPE(@,'T',$,$,(#41),$,$,$,.NOTDEFINED.);
#12=IFCDUCTSEGMENTTYPE(@,'U',$,$,(#41),$,$,$,.NOTDEFINED.);#31=IFCRELDEFINESBYTYPE(@,$,$,(#10),#11);`
	for edits, want := range map[string][]string{
		"S.A=x":   {"A=x", "B=b"},
		"S.C=c":   {"A=a", "B=b", "C=c"},
		"New.C=c": {"A=a", "B=b", "C=c"},
		"S.A":     {"B=b"},
		"S.A S.B": nil,
	} {
		t.Run(edits, func(t *testing.T) {
			m := parse(t, twoPorts+types)
			get(apply(m, object(t, m, 11), strings.Fields(edits)...))(t)
			m = reopen(t, m)
			equal(t, values(object(t, m, 11)), want)
			equal(t, values(object(t, m, 10)), want)
			equal(t, values(object(t, m, 12)), []string{"A=a", "B=b"})
			equal(t, count(m, "IfcRelDefinesByProperties"), 0)
			wantValid(t, m)
		})
	}
}
