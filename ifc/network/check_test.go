package network_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/psets"
)

func joined(a, b string) string { return "a.1 " + a + "; b.1 " + b + "; a.1 - b.1" }

const ductSegment = "Pset_DuctSegmentTypeCommon."

const assembly = "outer IfcUnitaryEquipment; outer has part; outer.1 SINK; part.1 SINK; " +
	"a.1 SOURCE; a.1 - outer.1; outer.1 - part.1"

// ruleCases has, for each rule, networks that trip it and networks that nearly do.
var ruleCases = map[string]struct{ trip, nearly []string }{
	network.CodeDirectionConflict: {
		[]string{joined("SOURCE", "SOURCE"), joined("SINK", "SINK")},
		[]string{joined("SINK", "SOURCE"), joined("SOURCE", "SOURCEANDSINK"), joined("SINK", ""), assembly},
	},
	network.CodeKindMismatch: {
		[]string{joined("DUCT", "PIPE")},
		[]string{joined("DUCT", "USERDEFINED"), joined("DUCT", "")},
	},
	network.CodeSizeMismatch: {
		[]string{
			joined("pipe.NominalDiameter=50mm", "pipe.NominalDiameter=2in"),
			"a IfcDuctSegment " + ductSegment + "CrossSectionShape=ROUND " + ductSegment + "NominalDiameterOrWidth=0.4;" +
				joined("", "duct.NominalWidth=0.4 duct.NominalHeight=0.15"),
			"a IfcDuctSegment " + ductSegment + "NominalHeight=0.25 " + ductSegment + "NominalDiameterOrWidth=0.4;" +
				joined("duct.NominalWidth=0.4", "duct.NominalWidth=0.4 duct.NominalHeight=0.15"),
			"b segment.NominalDiameter=65mm;" + joined("pipe.NominalDiameter=50mm", ""),
			"a body=0.0603; b body=0.0889; a.1 - b.1",
			joined("duct.NominalWidth=0.4 duct.NominalHeight=0.25", "duct.NominalWidth=0.4 duct.NominalHeight=0.2"),
		},
		[]string{
			joined("pipe.NominalDiameter=50.8mm", "pipe.NominalDiameter=2in"),
			"a body=0.11; b body=0.118; a.1 - b.1",
			"a segment.NominalDiameter=15mm; b body=0.0213; a.1 - b.1",
			"a body=0.015 segment.NominalDiameter=15mm; b body=0.0213 segment.NominalDiameter=15mm; a.1 - b.1",
			"b segment.NominalDiameter=65mm;" + joined("pipe.NominalDiameter=50mm", "pipe.NominalDiameter=50mm"),
			joined("duct.NominalWidth=0.4 duct.NominalHeight=0.25", "duct.NominalWidth=0.25 duct.NominalHeight=0.4"),
		},
	},
	network.CodeShapeMismatch: {
		[]string{"a body=0.0213 segment.NominalDiameter=50mm; a.1", "a body=0.1; a.1 pipe.OuterDiameter=60.3mm"},
		[]string{"a body=0.0213 segment.NominalDiameter=15mm; a.1", "a segment.NominalDiameter=50mm; a.1"},
	},
	network.CodeOverConnected: {
		[]string{"a.1 - b.1; a.1 - c.1", assembly + "; outer.1 - c.1"},
		[]string{"a.1 - b.1; b.1 - a.1", assembly},
	},
	network.CodeSelfConnection: {
		[]string{"a.1 - a.2", "a.1 - a.1"},
		[]string{"a.1 - b.1; b.2 - a.2"},
	},
	network.CodeUnownedPort: {
		[]string{".1"},
		[]string{"a.1 has .1"},
	},
	network.CodeMultipleOwners: {
		[]string{"b has a.1"},
		[]string{"a has a.1"},
	},
	network.CodeOpenPort: {
		[]string{"a.1"},
		[]string{"a.1 - b.1", "a IfcTypeProduct; a has .1", "a.1 - b.1; a.1 has .1"},
	},
	network.CodeMissedConnection: {
		[]string{"a.1 x=0; b.1 x=0.01"},
		[]string{"a.1 x=0; b.1 x=0.0101", "a.1 x=0 SINK; b.1 x=0 SINK", "a.1 x=0; a.2 x=0", "a.1; b.1"},
	},
	network.CodeElementWithoutPorts: {
		[]string{
			"a", "a IfcSpaceHeater", "a IfcElementAssembly; a has b", "a IfcLamp; b.1 CABLE",
			"a IfcUnitaryEquipment; a has b; a has c; c.1",
		},
		[]string{
			"a.1", "a.1; b has a.1", "a IfcCovering", "a IfcSensor", "a IfcLamp", "a IfcTypeProduct",
			"a IfcDistributionChamberElement", "a IfcUnitaryEquipment; a has b; a.1",
			"a IfcUnitaryEquipment; a has b; b has c; c.1",
		},
	},
	network.CodeDeadEnd: {
		[]string{"a.1", "a IfcDuctFitting; a.1 - b.1; b.2", "a.1 has .1"},
		[]string{
			"a.1; a.2", "a IfcAirTerminal; a.1", "cap IfcPipeFitting; cap.1", "a IfcJunctionBox; a.1",
			"a IfcDuctFitting PredefinedType=EXIT; a.1", "a IfcBoiler; a has b; a.1; b.1",
		},
	},
	network.CodeDoubleJoint: {
		[]string{
			"a.1 - b.1; b.2 - a.2",
			"a IfcAirTerminal; a.1 x=0; a.2 x=0; b.1 x=0; b.2 x=0; b.3 x=5; a.1 - b.1; a.2 - b.2",
		},
		[]string{
			"a.1 - b.1; b.1 - a.1",
			"a.1 - b.1; a.1 - b.2",
			"a IfcSpaceHeater; b IfcValve; a.1 - b.1; a.2 - b.2",
			"a IfcCoil; a.1 x=0; a.2 x=1; b.1 x=0; b.2 x=1; a.1 - b.1; a.2 - b.2",
			"a IfcCoil; a.1 x=0; a.2 x=0; b.1 x=0; b.2 x=0; a.1 - b.1; a.2 - b.2",
			"a IfcPipeFitting; a.3; a.4; a.1 - b.1; a.2 - b.2",
			"a IfcCableSegment; b IfcCableSegment; a.1 - b.1; a.2 - b.2",
			"flow IfcSystem; return IfcSystem; flow has a.1; return has a.2; a.1 - b.1; a.2 - b.2",
		},
	},
	network.CodeGap: {
		[]string{joined("PIPE x=0", "PIPE x=0.011")},
		[]string{
			joined("PIPE x=0", "PIPE x=0.01"),
			joined("CABLE x=0", "CABLE x=9"),
			joined("PIPE x=1", "PIPE"),
		},
	},
	network.CodeSystemMismatch: {
		[]string{joined("HEATING", "GAS")},
		[]string{joined("HEATING", "NOTDEFINED")},
	},
	network.CodeConnectorMismatch: {
		[]string{
			joined("pipe.ConnectionType=WELDED", "pipe.ConnectionType=FLANGED"),
			joined("cable.ConnectionSubtype=A", "cable.ConnectionSubtype=B"),
			joined("cable.ConnectionGender=MALE", "cable.ConnectionGender=MALE"),
		},
		[]string{
			joined("pipe.ConnectionType=WELDED", "pipe.ConnectionType=UNSET"),
			joined("cable.ConnectionGender=MALE", "cable.ConnectionGender=FEMALE"),
		},
	},
	network.CodeRangeMismatch: {
		[]string{
			joined("pipe.Pressure=1..2bar", "pipe.Pressure=201..300kPa"),
			joined("cable.Voltage=207..253", "cable.Voltage=400"),
			"a segment.TemperatureRange=0..60degC; a.1 pipe.Temperature=20..70degC",
		},
		[]string{
			joined("pipe.Pressure=1..2bar", "pipe.Pressure=200..300kPa"),
			"a segment.TemperatureRange=0..70degC; a.1 pipe.Temperature=20..70degC",
		},
	},
	network.CodeFlowImbalance: {
		[]string{"a.1 SINK pipe.VolumetricFlowRate=3; a.2 SOURCE pipe.VolumetricFlowRate=1; " +
			"a.3 SOURCE pipe.VolumetricFlowRate=1"},
		[]string{
			"a.1 SINK pipe.VolumetricFlowRate=0.3; a.2 SOURCE pipe.VolumetricFlowRate=0.1; " +
				"a.3 SOURCE pipe.VolumetricFlowRate=0.2",
			"a.1 SINK pipe.VolumetricFlowRate=3; a.2 SOURCE pipe.VolumetricFlowRate=1; a.3 SOURCE",
			"a IfcTank; a.1 SINK pipe.VolumetricFlowRate=3; a.2 SOURCE pipe.VolumetricFlowRate=1",
		},
	},
	network.CodeVelocity: {
		[]string{"a.1 duct.Velocity=6.1", "a IfcValve; a.1 pipe.Velocity=2"},
		[]string{"a.1 duct.Velocity=6", "a.1 pipe.Velocity=0..9", "a.1"},
	},
	network.CodeNoThroughFlow: {
		[]string{"a.1 SINK; a.2 SINK"},
		[]string{"a.1 SINK", "a.1 SINK; a.2 SOURCEANDSINK", "a IfcTank; a.1 SINK; a.2 SINK"},
	},
	network.CodeSplitSystem: {
		[]string{"s IfcSystem; s has a; s has b; a.1; b.1"},
		[]string{"s IfcSystem; s has a; s has b; a.1 - c.1; c.2 - b.1"},
	},
}

func trips(t *testing.T, description, code string, options network.CheckOptions) bool {
	t.Helper()
	findings, err := newRig(t, description).network().Check(options)
	must(t, err)
	return slices.ContainsFunc(findings, func(f ifc.Finding) bool { return f.Code == code })
}

func TestEveryRuleTripsAndNearlyTrips(t *testing.T) {
	for _, rule := range network.Rules() {
		t.Run(rule.Code, func(t *testing.T) {
			c := ruleCases[rule.Code]
			equal(t, len(c.trip) > 0 && len(c.nearly) > 0, true)
			for _, description := range slices.Concat(c.trip, c.nearly) {
				want := slices.Contains(c.trip, description)
				limits := map[ifc.Kind]psets.Velocity{ifc.Duct: 6, ifc.Pipe: 1.5}
				if trips(t, description, rule.Code, network.CheckOptions{MaxVelocity: limits}) != want {
					t.Errorf("%s: want tripped = %v", description, want)
				}
			}
			equal(t, trips(t, c.trip[0], rule.Code, network.CheckOptions{Ignore: []string{rule.Code}}), false)
		})
	}
}

func TestCheckOptions(t *testing.T) {
	exact := network.CheckOptions{Tolerance: psets.Some[psets.Length](0)}
	equal(t, trips(t, joined("PIPE x=0", "PIPE x=0.001"), network.CodeGap, exact), true)
	_, err := newRig(t, "a.1").network().Check(network.CheckOptions{Ignore: []string{"gaps"}})
	wantKind(t, err, ifc.ErrNotFound)
	_, err = newRig(t, "a.1").network().Check(network.CheckOptions{Tolerance: psets.Some[psets.Length](-1)})
	wantKind(t, err, ifc.ErrBadValue)
}

func TestAWidthAloneIsNotCalledADiameterBesideARectangle(t *testing.T) {
	const width, height = " duct.NominalWidth=", " duct.NominalHeight="
	const unit = "u IfcUnitaryEquipment; d IfcDuctSegment; u.1 DUCT" + width + "450mm; d.1 DUCT" + width + "400mm"
	const round = "u IfcDuctSegment body=0.45; u.1 DUCT" + width + "450mm; d.1 DUCT" + width + "400mm"
	for description, want := range map[string]string{
		unit + height + "250mm":  "450 mm (a diameter, or a width without its height) and 400×250 mm",
		unit:                     "Ø450 mm and Ø400 mm",
		round + height + "250mm": "Ø450 mm and 400×250 mm",
	} {
		r := newRig(t, description)
		_, err := r.network().Pair(r.port("u.1"), r.port("d.1"))
		wantKind(t, err, network.ErrMisfit)
		equal(t, err.Error()[strings.LastIndex(err.Error(), ": ")+2:], want)
	}
}
