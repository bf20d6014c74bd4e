package federation

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/step"
)

// CodeMapConversion is the code of the notes on how a model's coordinates relate to those of the others.
const CodeMapConversion = "map-conversion"

// alignWorlds relates each model to the first that has a usable map conversion. A model without
// one is taken to share that world, so it is the world of the first model in any case.
func (m *Models) alignWorlds() {
	conversions := make([]ifc.MapConversion, len(m.all))
	failures := make([]error, len(m.all))
	for i, model := range m.all {
		conversions[i], failures[i] = model.MapConversion()
	}
	first := slices.Index(failures, nil)
	for i, model := range m.all {
		switch err := failures[i]; {
		case err == nil:
			m.align(model, conversions[i], m.all[first], conversions[first])
		case !errors.Is(err, ifc.ErrNotFound):
			m.noteUnaligned(model, "its map conversion cannot be used: "+err.Error())
		case first >= 0:
			m.noteUnaligned(model, "it has no map conversion, though "+m.Name(m.all[first])+" has one")
		}
	}
}

func (m *Models) noteUnaligned(model *ifc.Model, why string) {
	m.note(model, step.Warning, CodeMapConversion, why+"; its coordinates are compared as they stand")
}

func (m *Models) align(model *ifc.Model, own ifc.MapConversion, reference *ifc.Model, common ifc.MapConversion) {
	if own.CRS != "" && common.CRS != "" && foldCRS(own.CRS) != foldCRS(common.CRS) {
		m.noteUnaligned(model, fmt.Sprintf("its map is in %.40q and that of %s in %.40q, and these cannot be converted",
			own.CRS, m.Name(reference), common.CRS))
		return
	}
	// Taking the offsets apart first keeps the digits that millions of metres would swallow.
	own.ToMap.Origin = own.ToMap.Origin.Minus(common.ToMap.Origin)
	common.ToMap.Origin = geom.Vector{}
	if own.ToMap == common.ToMap {
		return
	}
	fromMap, _ := common.ToMap.Inverse() // a usable conversion is true to scale
	toWorld := fromMap.Place(own.ToMap)
	fromWorld, _ := toWorld.Inverse()
	m.parts[model].toWorld, m.parts[model].fromWorld = &toWorld, &fromWorld
	severity := step.Info
	message := "its map conversion differs, so its positions are given in the world of " + m.Name(reference)
	if own.CRS == "" || common.CRS == "" {
		severity = step.Warning
		message += "; the two maps are taken to be the same, though not both are named"
	}
	m.note(model, severity, CodeMapConversion, message)
}

func foldCRS(name string) string { return strings.ToUpper(strings.Join(strings.Fields(name), "")) }

// InWorld carries a point, in metres, from a model's own world into the common one.
func (m *Models) InWorld(model *ifc.Model, point ifc.Vector) ifc.Vector {
	return carry(point, m.partOf(model).toWorld)
}

// ToWorld returns the transform that [Models.InWorld] applies. For a model whose world is the
// common one, differs is false.
func (m *Models) ToWorld(model *ifc.Model) (t geom.Transform, differs bool) {
	toWorld := m.partOf(model).toWorld
	if toWorld == nil {
		return geom.Identity(), false
	}
	return *toWorld, true
}

// FromWorld undoes [Models.InWorld].
func (m *Models) FromWorld(model *ifc.Model, point ifc.Vector) ifc.Vector {
	return carry(point, m.partOf(model).fromWorld)
}

func carry(point ifc.Vector, by *geom.Transform) ifc.Vector {
	if by == nil {
		return point
	}
	const nanometres = 1e9 // in a metre
	return ifc.Vector(by.Point(geom.Vector(point)).Rounded(nanometres))
}

// Position is [ifc.Object.Position] in the common world.
func (m *Models) Position(o ifc.Object) (ifc.Vector, bool) {
	position, ok := o.Position()
	if !ok {
		return ifc.Vector{}, false
	}
	return m.InWorld(o.Model(), position), true
}

// Axis is [ifc.Port.Axis] in the common world.
func (m *Models) Axis(p ifc.Port) (ifc.Vector, bool) {
	axis, ok := p.Axis()
	toWorld := m.partOf(p.Model()).toWorld
	if !ok || toWorld == nil {
		return axis, ok
	}
	turned, ok := toWorld.Direction(geom.Vector(axis)).Unit()
	return ifc.Vector(turned), ok
}
