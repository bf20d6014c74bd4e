package ifc_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/schema"
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

func span[T ~float64](lower, upper, setPoint T) psets.Range[T] {
	r := psets.Between(lower, upper)
	r.SetPoint = psets.Some(setPoint)
	return r
}

func mm(x float64) psets.Optional[psets.Length] { return psets.Some(psets.Millimetres(x)) }

// A typedCase has a value in every field of a typed set.
type typedCase[T any] struct {
	segment string // "Duct", "Pipe" or "Cable"
	onPort  bool
	full    T
	read    func(ifc.Object) (T, bool)
	write   func(ifc.Object, T) error
	// places lists the fields that a schema has, where it lacks some.
	// IFC2X3 has no range with a set point.
	places map[schema.Version][]string
}

// newSubject adds a segment with a port to one of the samples.
func (c typedCase[T]) newSubject(t *testing.T, m *ifc.Model) ifc.Object {
	t.Helper()
	class := "Ifc" + c.segment + "Segment"
	spec := ifc.NewPort{Kind: ifc.Kind(strings.ToUpper(c.segment))}
	typeAttrs := ifc.Attrs{"Name": step.String("T"), "PredefinedType": step.Enum("NOTDEFINED")}
	segmentType := get(m.Add(class+"Type", typeAttrs))(t)
	if m.Schema().Version() == schema.IFC2X3 {
		class, spec = "IfcFlowSegment", ifc.NewPort{}
	}
	segment, _ := get(m.Add(class, nil))(t).AsElement()
	get(m.Add("IfcRelDefinesByType", ifc.Attrs{
		"RelatedObjects": step.List(step.Ref(segment.ID())),
		"RelatingType":   step.Ref(segmentType.ID()),
	}))(t)
	if c.onPort {
		return get(segment.AddPort(spec))(t).Object
	}
	return segment.Object
}

// run writes each field alone. It is saved, reopened, equal and valid, or else
// refused by name because the schema has no place for it.
func (c typedCase[T]) run(t *testing.T) {
	t.Helper()
	for _, sample := range tees {
		for field, value := range reflect.ValueOf(c.full).Fields() {
			t.Run(sample+"/"+field.Name, func(t *testing.T) {
				equal(t, value.IsZero(), false)
				var want T
				reflect.ValueOf(&want).Elem().FieldByIndex(field.Index).Set(value)
				m := open(t, sample)
				subject := c.newSubject(t, m)
				before := text(t, m)
				err := c.write(subject, want)
				if places, limited := c.places[m.Schema().Version()]; limited && !slices.Contains(places, field.Name) {
					wantError(t, err, field.Name)
					equal(t, text(t, m), before)
					return
				}
				must(t, err)
				m = reopen(t, m)
				got, _ := c.read(object(t, m, subject.ID()))
				equal(t, got, want)
				wantValid(t, m)

				must(t, c.write(object(t, m, subject.ID()), *new(T)))
				equal(t, text(t, m), before)
			})
		}
	}
}

func TestDuctPort(t *testing.T) {
	typedCase[psets.DuctPort]{
		segment: "Duct", onPort: true,
		full: psets.DuctPort{
			ConnectionType:     psets.DuctFlanged,
			ConnectionSubtype:  psets.Some("TDC"),
			NominalWidth:       mm(400),
			NominalHeight:      mm(250),
			NominalThickness:   mm(0.8),
			DryBulbTemperature: span(psets.Celsius(16), psets.Celsius(24), psets.Celsius(18)),
			WetBulbTemperature: psets.Between(psets.Celsius(0), psets.Celsius(12.3)),
			VolumetricFlowRate: span[psets.VolumeFlow](0.1, 0.5, 0.35),
			Velocity:           span[psets.Velocity](0, 5, 3.3),
			Pressure:           span[psets.Pressure](-500, 1000, 0),
		},
		read:  func(o ifc.Object) (psets.DuctPort, bool) { return ifc.Port{Object: o}.Duct() },
		write: func(o ifc.Object, v psets.DuctPort) error { return ifc.Port{Object: o}.SetDuct(v) },
		places: map[schema.Version][]string{schema.IFC2X3: {
			"ConnectionType", "ConnectionSubtype", "NominalWidth", "NominalHeight", "NominalThickness", "WetBulbTemperature",
		}},
	}.run(t)
}

func TestPipePort(t *testing.T) {
	typedCase[psets.PipePort]{
		segment: "Pipe", onPort: true,
		full: psets.PipePort{
			ConnectionType:     psets.PipeThreaded,
			ConnectionSubtype:  psets.Some("BSP"),
			NominalDiameter:    mm(50.8),
			InnerDiameter:      mm(53.1),
			OuterDiameter:      mm(60.3),
			Temperature:        span(psets.Celsius(40), psets.Celsius(70), psets.Celsius(55)),
			VolumetricFlowRate: span[psets.VolumeFlow](0.001, 0.004, 0.0025),
			MassFlowRate:       span[psets.MassFlow](1, 4, 2.5),
			FlowCondition:      span[psets.Ratio](0.5, 1, 0.7),
			Velocity:           span[psets.Velocity](0.2, 2, 1),
			Pressure:           span[psets.Pressure](1e5, 6e5, 2.5e5),
		},
		read:  func(o ifc.Object) (psets.PipePort, bool) { return ifc.Port{Object: o}.Pipe() },
		write: func(o ifc.Object, v psets.PipePort) error { return ifc.Port{Object: o}.SetPipe(v) },
		places: map[schema.Version][]string{schema.IFC2X3: {
			"ConnectionType", "ConnectionSubtype", "NominalDiameter", "InnerDiameter", "OuterDiameter",
		}},
	}.run(t)
}

func TestCablePort(t *testing.T) {
	typedCase[psets.CablePort]{
		segment: "Cable", onPort: true,
		full: psets.CablePort{
			ElectricalConnectionType:  psets.CableRJ,
			ConnectionSubtype:         psets.Some("8P8C"),
			ConnectionGender:          psets.GenderFemale,
			ConductorFunction:         []psets.Conductor{psets.ConductorPhaseL1, psets.ConductorNeutral},
			CurrentContent3rdHarmonic: psets.Some[psets.Ratio](0.15),
			Current:                   span[psets.Current](0, 16, 10),
			Voltage:                   span[psets.Voltage](207, 253, 230),
			Power:                     span[psets.Power](0, 3680, 2000),
			Protocols:                 []string{"Ethernet", "PoE"},
			HasConnector:              psets.Some(true),
			IsWelded:                  psets.Some(false),
		},
		read:  func(o ifc.Object) (psets.CablePort, bool) { return ifc.Port{Object: o}.Cable() },
		write: func(o ifc.Object, v psets.CablePort) error { return ifc.Port{Object: o}.SetCable(v) },
		places: map[schema.Version][]string{schema.IFC2X3: {
			"ElectricalConnectionType", "ConnectionSubtype", "ConnectionGender", "ConductorFunction",
			"CurrentContent3rdHarmonic", "Protocols", "HasConnector", "IsWelded",
		}, schema.IFC4: {
			"ElectricalConnectionType", "ConnectionSubtype", "ConnectionGender", "ConductorFunction",
			"CurrentContent3rdHarmonic", "Current", "Voltage", "Power", "Protocols",
		}},
	}.run(t)
}

func TestPortCommon(t *testing.T) {
	typedCase[psets.PortCommon]{
		segment: "Pipe", onPort: true,
		full:   psets.PortCommon{PortNumber: psets.Some(0), ColourCode: psets.Some("")},
		read:   func(o ifc.Object) (psets.PortCommon, bool) { return ifc.Port{Object: o}.Common() },
		write:  func(o ifc.Object, v psets.PortCommon) error { return ifc.Port{Object: o}.SetCommon(v) },
		places: map[schema.Version][]string{schema.IFC2X3: {"PortNumber"}},
	}.run(t)
}

func TestDuctSegment(t *testing.T) {
	typedCase[psets.DuctSegment]{
		segment: "Duct",
		full: psets.DuctSegment{
			Reference:              psets.Some("A-1"),
			Status:                 psets.StatusExisting,
			CrossSectionShape:      psets.ShapeFlatOval,
			WorkingPressure:        psets.Some[psets.Pressure](500),
			PressureRange:          psets.Between[psets.Pressure](-750, 1000),
			TemperatureRange:       psets.Between(psets.Celsius(-20), psets.Celsius(80)),
			LongitudinalSeam:       psets.Some("Pittsburgh lock"),
			NominalDiameterOrWidth: mm(400),
			NominalHeight:          mm(250),
			Reinforcement:          psets.Some("Düsen's \\ rod"),
			ReinforcementSpacing:   mm(1200),
		},
		read:  func(o ifc.Object) (psets.DuctSegment, bool) { return ifc.Element{Object: o}.DuctSegment() },
		write: func(o ifc.Object, v psets.DuctSegment) error { return ifc.Element{Object: o}.SetDuctSegment(v) },
		places: map[schema.Version][]string{schema.IFC2X3: {
			"CrossSectionShape", "WorkingPressure", "PressureRange", "TemperatureRange", "LongitudinalSeam",
			"NominalDiameterOrWidth", "NominalHeight", "Reinforcement", "ReinforcementSpacing",
		}},
	}.run(t)
}

func TestPipeSegment(t *testing.T) {
	old := []string{
		"WorkingPressure", "PressureRange", "TemperatureRange", "NominalDiameter", "InnerDiameter", "OuterDiameter",
	}
	typedCase[psets.PipeSegment]{
		segment: "Pipe",
		full: psets.PipeSegment{
			Reference:        psets.Some("B-2"),
			Status:           psets.StatusNew,
			WorkingPressure:  psets.Some[psets.Pressure](3e5),
			PressureRange:    psets.Between[psets.Pressure](0, 16e5),
			TemperatureRange: psets.Between(psets.Celsius(0), psets.Celsius(110)),
			NominalDiameter:  mm(25),
			InnerDiameter:    mm(27.3),
			OuterDiameter:    mm(33.7),
			Length:           mm(6000),
		},
		read:   func(o ifc.Object) (psets.PipeSegment, bool) { return ifc.Element{Object: o}.PipeSegment() },
		write:  func(o ifc.Object, v psets.PipeSegment) error { return ifc.Element{Object: o}.SetPipeSegment(v) },
		places: map[schema.Version][]string{schema.IFC2X3: old, schema.IFC4: append(old, "Reference", "Status")},
	}.run(t)
}
