package network

import (
	"cmp"
	"math"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/federation"
	"github.com/ifcport/ifcport/ifc/internal/across"
	"github.com/ifcport/ifcport/ifc/internal/words"
	"github.com/ifcport/ifcport/ifc/shape"
	"github.com/ifcport/ifcport/psets"
)

// traits are what the rules compare, beyond a port's attributes.
type traits struct {
	position psets.Optional[ifc.Vector]
	size     shape.Size // from its own side of the joint
	service  *service   // nil for the many ports without sets
}

// A service holds what the rules need from a port's duct, pipe or cable set.
type service struct {
	connection, subtype string
	gender              psets.Gender
	spans               [len(quantities)]span

	velocity     float64  // the set point, in m/s
	velocityKind ifc.Kind // of the set that has it; "" if none does
	freeArea     float64  // in m², from the sizes in the set; 0 if unknown
	isMeasured   bool     // the duct's nominal size is derived, and so may be a measure of its body
}

type quantity int

const (
	pressure quantity = iota
	temperature
	volumeFlow
	massFlow
	voltage
)

var quantities = [...]struct{ name, unit string }{
	{"pressure", "Pa"}, {"temperature", "K"}, {"volumetric flow", "m³/s"}, {"mass flow", "kg/s"}, {"voltage", "V"},
}

// A span is a range of any quantity, in SI.
type span psets.Range[float64]

// spanOf returns the first of the ranges that is set.
func spanOf[T ~float64](ranges ...psets.Range[T]) span {
	plain := func(o psets.Optional[T]) psets.Optional[float64] {
		return psets.Optional[float64]{Value: float64(o.Value), Valid: o.Valid}
	}
	for _, r := range ranges {
		if r != (psets.Range[T]{}) {
			return span{plain(r.Lower), plain(r.Upper), plain(r.SetPoint)}
		}
	}
	return span{}
}

func (s span) bounded() bool { return s.Lower.Valid || s.Upper.Valid }

// limits returns the bounds, which are infinite where unset. A set point without
// bounds counts as both.
func (s span) limits() (low, high float64) {
	low, high = math.Inf(-1), math.Inf(1)
	if !s.bounded() && s.SetPoint.Valid {
		return s.SetPoint.Value, s.SetPoint.Value
	}
	if s.Lower.Valid {
		low = s.Lower.Value
	}
	if s.Upper.Valid {
		high = s.Upper.Value
	}
	return low, high
}

func (s span) format(q quantity) string {
	value := func(o psets.Optional[float64]) psets.Value {
		if !o.Valid {
			return psets.Value{}
		}
		return psets.Number(o.Value)
	}
	return psets.Property{
		Kind: psets.KindBounded, Unit: psets.Unresolved(quantities[q].unit),
		Lower: value(s.Lower), Upper: value(s.Upper), SetPoint: value(s.SetPoint),
	}.String()
}

func traitsOf(p *port, shapes *federation.Shapes) (t traits) {
	t.position.Value, t.position.Valid = p.Position()
	t.size = p.ownSize(shapes)
	sets := p.PropertySets()
	isPortSet := func(s psets.Set) bool { return words.IsPortSet(s.Name) }
	if !slices.ContainsFunc(sets, isPortSet) {
		return t
	}
	var duct psets.DuctPort
	var pipe psets.PipePort
	var cable psets.CablePort
	hasDuct := psets.Decode(sets, &duct)
	hasPipe := psets.Decode(sets, &pipe)
	hasCable := psets.Decode(sets, &cable)
	if hasDuct || hasPipe || hasCable {
		t.service = newService(duct, pipe, cable)
		width, _ := psets.Lookup(sets, "Pset_DistributionPortTypeDuct", "NominalWidth")
		t.service.isMeasured = width.Derived
		if !duct.NominalHeight.Valid && (t.size.Nominal.Height.Valid || t.size.Outer.Height.Valid) {
			t.service.freeArea = 0 // the width is a side, and no diameter
		}
	}
	return t
}

func newService(duct psets.DuctPort, pipe psets.PipePort, cable psets.CablePort) *service {
	s := &service{
		connection: cmp.Or(
			string(duct.ConnectionType), string(pipe.ConnectionType), string(cable.ElectricalConnectionType)),
		subtype: cmp.Or(duct.ConnectionSubtype.Value, pipe.ConnectionSubtype.Value, cable.ConnectionSubtype.Value),
		gender:  cable.ConnectionGender,
		spans: [...]span{
			pressure:    spanOf(duct.Pressure, pipe.Pressure),
			temperature: spanOf(duct.DryBulbTemperature, pipe.Temperature),
			volumeFlow:  spanOf(duct.VolumetricFlowRate, pipe.VolumetricFlowRate),
			massFlow:    spanOf(pipe.MassFlowRate),
			voltage:     spanOf(cable.Voltage),
		},
	}
	s.freeArea = freeArea(duct, pipe)
	if speed, ok := duct.Velocity.SetPoint.Get(); ok {
		s.velocity, s.velocityKind = math.Abs(float64(speed)), ifc.Duct
	}
	if speed, ok := pipe.Velocity.SetPoint.Get(); ok {
		s.velocity, s.velocityKind = math.Abs(float64(speed)), ifc.Pipe
	}
	return s
}

func (s *service) hasGender() bool {
	return s.gender == psets.GenderMale || s.gender == psets.GenderFemale
}

func (t *traits) isMeasured() bool { return t.service != nil && t.service.isMeasured }

func (t *traits) span(q quantity) span {
	if t.service == nil {
		return span{}
	}
	return t.service.spans[q]
}

// rating returns the pressures or temperatures that a segment is made for. Equal
// bounds count as unset, since exporters write them for an unknown range.
func (e *element) rating(q quantity) span {
	duct, _ := e.DuctSegment()
	pipe, _ := e.PipeSegment()
	rating := spanOf(duct.PressureRange, pipe.PressureRange)
	if q == temperature {
		rating = spanOf(duct.TemperatureRange, pipe.TemperatureRange)
	}
	if rating.Lower == rating.Upper {
		return span{}
	}
	return rating
}

// isPassive is true of segments and fittings, which neither add nor take flow.
func (e *element) isPassive() bool {
	return e.IsKindOf("IfcFlowSegment") || e.IsKindOf("IfcFlowFitting")
}

// ownSize is [shape.Reader.OwnSize], also where the port's peer is in another file.
func (p *port) ownSize(shapes *federation.Shapes) shape.Size {
	reader := shapes.For(p.Entity)
	peer, isAcross := across.UnstatedPeer(p.models, p.Port)
	if !isAcross {
		return reader.OwnSize(p.Port)
	}
	_, own := reader.SizeBeside(p.Port, peer, shapes.For(peer.Entity))
	return own
}
