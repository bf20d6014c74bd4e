package ifc

import (
	"cmp"
	"maps"
	"slices"
	"sync/atomic"

	"github.com/ifcport/ifcport/psets"
)

// Unit returns the unit in which the model gives a measure, such as mm for
// "IfcLengthMeasure": the project's, or the SI unit if it assigns none. For a
// type without a unit it returns the zero Unit. The units of a closed model are
// unresolved.
//
// Where a file has several projects, or a library with units of its own, this is the
// first project's unit. The values and positions of each object are in those of its own.
func (m *Model) Unit(measure string) psets.Unit { return m.unitContexts().main.unit(measure) }

const lengthMeasure = "IfcLengthMeasure"

// MetresPerUnit returns the size of the model's length unit: 0.001 for millimetres.
// It fails if that unit cannot be resolved.
func (m *Model) MetresPerUnit() (float64, bool) { return m.unitContexts().main.metresPerUnit() }

// MetresPerUnit is like [Model.MetresPerUnit] for the project or library that the
// object belongs to. It fails for the zero Object.
func (o Object) MetresPerUnit() (float64, bool) {
	if o.model == nil {
		return 0, false
	}
	return o.units().metresPerUnit()
}

// A unitContext holds the units that a project or a library assigns.
type unitContext struct {
	model    *Model
	holder   Entity              // what warnings are about; zero in an empty model
	byType   map[string][]Entity // by UnitType; a sound model has one of each
	dangles  bool                // a reference to a unit, or to all of them, is dangling
	measures memo[string, psets.Unit]
	scale    atomic.Pointer[float64] // metres per length unit, once it is known
}

type unitContexts struct {
	main   *unitContext
	others map[Entity]*unitContext // of the projects and libraries whose units differ from main
}

var declaredIn = Relation{"IfcRelDeclares", "RelatedDefinitions", "RelatingContext"}

// units returns the context that the object belongs to, or the main one if that cannot be told.
func (o Object) units() *unitContext {
	contexts := o.model.unitContexts()
	if len(contexts.others) == 0 {
		return contexts.main
	}
	hasUnits := func(e Entity) bool { return e.refers("UnitsInContext") }
	holder, found := o.Entity, hasUnits(o.Entity)
	if !found {
		holder, found = o.climb(hasUnits, NestedIn, attachedTo, ContainedIn, PartOf, declaredIn)
	}
	if !found { // a type that no library declares goes with its occurrences
		occurrence, _ := o.firstRelated(TypedBy.Reversed())
		holder, _ = occurrence.climb(hasUnits, NestedIn, ContainedIn, PartOf)
	}
	return cmp.Or(contexts.others[holder], contexts.main)
}

func (m *Model) unitContexts() *unitContexts {
	stored := &m.cache().unitContexts
	if stored.Load() == nil {
		stored.CompareAndSwap(nil, m.readUnitContexts())
	}
	return stored.Load()
}

func (m *Model) readUnitContexts() *unitContexts {
	holders := slices.Concat(slices.Collect(m.Entities("IfcProject")), slices.Collect(m.Entities("IfcProjectLibrary")))
	holders = slices.DeleteFunc(holders, func(e Entity) bool { return !e.refers("UnitsInContext") })
	if len(holders) == 0 {
		return &unitContexts{main: m.contextWithoutProject()}
	}
	contexts := &unitContexts{main: holders[0].unitContext(), others: map[Entity]*unitContext{}}
	for _, holder := range holders[1:] {
		context := holder.unitContext()
		if holder.Is("IfcProjectLibrary") {
			context.inherit(contexts.main)
		}
		if !maps.EqualFunc(context.byType, contexts.main.byType, startWithEqualUnits) {
			contexts.others[holder] = context
			holder.warnf(CodeUnit, "this %s has other units than %s; they count for the objects that belong to it",
				holder.Class(), holders[0])
		}
	}
	return contexts
}

func startWithEqualUnits(a, b []Entity) bool { return a[0].unit() == b[0].unit() }

// contextWithoutProject serves a model whose project is missing or names no units.
func (m *Model) contextWithoutProject() *unitContext {
	// An extract from a model may have kept the units without the project.
	assignments := slices.Collect(m.Entities("IfcUnitAssignment"))
	if len(assignments) == 1 {
		return assignments[0].contextOf(assignments[0])
	}
	for _, class := range [...]string{"IfcProject", "IfcRoot"} {
		for first := range m.Entities(class) {
			return &unitContext{model: m, holder: first}
		}
	}
	return &unitContext{model: m}
}

func (e Entity) unitContext() *unitContext {
	assignment, ok := e.Ref("UnitsInContext")
	context := e.contextOf(assignment)
	context.dangles = context.dangles || !ok
	return context
}

func (e Entity) contextOf(assignment Entity) *unitContext {
	context := &unitContext{model: e.model, holder: e, byType: map[string][]Entity{}}
	for id := range assignment.refIDs("Units") {
		unit, ok := e.model.Entity(id)
		switch {
		case !ok:
			context.dangles = true
		case unit.Is("IfcMonetaryUnit"):
			context.byType[monetaryUnitType] = append(context.byType[monetaryUnitType], unit)
		default:
			unitType := unit.enum("UnitType")
			context.byType[unitType] = append(context.byType[unitType], unit)
		}
	}
	delete(context.byType, "USERDEFINED") // no measure has such a unit
	return context
}

// monetaryUnitType is what [psets.UnitType] gives for money, which has none in IFC.
const monetaryUnitType = "MONETARYUNIT"

// inherit gives a library the project's units where it has none of its own.
func (c *unitContext) inherit(project *unitContext) {
	for unitType, units := range project.byType {
		if c.byType[unitType] == nil {
			c.byType[unitType] = units
		}
	}
}

func (c *unitContext) unit(measure string) psets.Unit {
	if c.model.file.Closed() {
		return c.readUnit(measure) // closing the step.File leaves the cache filled
	}
	return c.measures.get(measure, func() psets.Unit { return c.readUnit(measure) })
}

func (c *unitContext) readUnit(measure string) psets.Unit {
	si, physical := psets.SIUnit(measure)
	unitType := psets.UnitType(measure)
	assigned := c.byType[unitType]
	switch {
	case !physical && unitType != monetaryUnitType:
		return psets.Unit{}
	case c.model.file.Closed():
		return psets.Unresolved("?")
	case len(assigned) == 0 && c.dangles: // the dangling reference, which has a warning, may be this unit
		return psets.Unresolved("?")
	case len(assigned) == 0:
		c.warnOfMissing(unitType, si)
		return si
	}
	unit := assigned[0].unitFor(measure)
	for _, rival := range assigned[1:] {
		if rival.unit() != assigned[0].unit() {
			rival.warnf(CodeUnit, "%s is a second unit of the kind %s; the first one, %s, is used",
				rival.unit(), unitType, unit)
		}
	}
	return unit
}

// warnOfMissing warns where SI is a doubtful default. Exporters leave out many kinds of
// unit and mean SI by it, but lengths and temperatures are commonly meant in mm and °C.
func (c *unitContext) warnOfMissing(unitType string, si psets.Unit) {
	switch {
	case len(c.byType) == 0:
		c.holder.Warn(CodeUnit, "the model assigns no units; values are taken to be in SI units, such as m")
	case unitType == "LENGTHUNIT":
		c.holder.warnf(CodeUnit, "the model has no unit for lengths; they are taken to be in %s", si)
	case unitType == "THERMODYNAMICTEMPERATUREUNIT":
		c.holder.warnf(CodeUnit, "the model has no unit for temperatures; they are taken to be in %s", si)
	}
}

func (c *unitContext) metresPerUnit() (float64, bool) {
	known := c.scale.Load()
	if known != nil && !c.model.file.Closed() {
		return *known, true
	}
	metre, _ := psets.SIUnit(lengthMeasure)
	scale, err := c.unit(lengthMeasure).Convert(1, metre)
	if err != nil {
		return 0, false
	}
	c.scale.Store(&scale)
	return scale, true
}
