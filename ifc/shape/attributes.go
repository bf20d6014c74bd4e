package shape

import (
	"fmt"
	"math"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/internal/number"
	"github.com/ifcport/ifcport/step"
)

// The codes of the warnings that reading bodies adds to [ifc.Model.Diagnostics].
const (
	CodeUnknownShape = "unknown-shape" // a class of geometry that is not read
	CodeBadShape     = "bad-shape"     // geometry that is broken, or beyond a limit
)

// A shapeError says why an entity cannot be read.
type shapeError struct {
	entity  ifc.Entity
	code    string
	message string
	// fatal is set where the whole body must be given up, and not just one item of it.
	fatal bool
}

func (e *shapeError) Error() string { return e.entity.Class() + " " + e.message }

func unknown(e ifc.Entity) error {
	return &shapeError{entity: e, code: CodeUnknownShape, message: "is not a kind of geometry that is read here"}
}

func broken(e ifc.Entity, message string) error {
	return &shapeError{entity: e, code: CodeBadShape, message: message}
}

func beyondLimit(e ifc.Entity, message string) error {
	return &shapeError{entity: e, code: CodeBadShape, message: message, fatal: true}
}

// largestNumber is far beyond any coordinate in any unit, and keeps products of lengths finite.
const largestNumber = 1e15

func isReasonable(x float64) bool { return math.Abs(x) <= largestNumber }

// An attributes reads those of one entity. It keeps the first error, so that a
// caller can read all that it needs and then check once.
type attributes struct {
	ifc.Entity
	err error
}

func attributesOf(e ifc.Entity) *attributes { return &attributes{Entity: e} }

func (a *attributes) keep(err error) {
	if a.err == nil {
		a.err = err
	}
}

func (a *attributes) fail(name, expected string) {
	a.keep(broken(a.Entity, fmt.Sprintf("needs %s in %s", expected, name)))
}

// value is unset for an attribute that the schema lacks.
func (a *attributes) value(name string) step.Value {
	position, ok := a.AttrPosition(name)
	if !ok {
		return step.Value{}
	}
	value, _ := a.Instance().Param(position) // a missing parameter counts as unset
	return value
}

func (a *attributes) has(name string) bool {
	kind := a.value(name).Kind()
	return kind != step.KindUnset && kind != step.KindDerived
}

// refers tells, without parsing, whether an attribute holds a reference.
func (a *attributes) refers(name string) bool {
	position, ok := a.AttrPosition(name)
	if !ok {
		return false
	}
	for range a.Instance().RefsAt(position) {
		return true
	}
	return false
}

func (a *attributes) text(name string) string {
	position, ok := a.AttrPosition(name)
	if !ok {
		return ""
	}
	text, _ := a.Instance().PeekString(position) // anything else counts as no text
	return text
}

func (a *attributes) enum(name string) string {
	value, _ := a.value(name).AsEnum() // anything else counts as no value
	return value
}

func (a *attributes) flag(name string) bool {
	value := a.enum(name)
	if value != "T" && value != "F" {
		a.fail(name, "true or false")
	}
	return value == "T"
}

// numberIn takes a typed or a bare number.
func numberIn(value step.Value) (float64, bool) {
	x, ok := number.In(value)
	return x, ok && isReasonable(x)
}

func (a *attributes) number(name string) float64 {
	x, ok := numberIn(a.value(name))
	if !ok {
		a.fail(name, "a number of a reasonable size")
		return 0
	}
	return x
}

func (a *attributes) numberOr(name string, unset float64) float64 {
	if !a.has(name) {
		return unset
	}
	return a.number(name)
}

func (a *attributes) positive(name string) float64 {
	x := a.number(name)
	if x <= 0 {
		a.fail(name, "a positive number")
	}
	return x
}

// numbers reads a list of numbers, or a list of lists, in bulk. It also returns the
// length of the innermost lists.
func (a *attributes) numbers(name string, buffer []float64) (all []float64, width int) {
	position, ok := a.AttrPosition(name)
	if !ok {
		a.fail(name, "a list of numbers")
		return nil, 0
	}
	all, width, err := a.Instance().AppendNumbers(buffer, position)
	if err != nil {
		a.fail(name, "a list of numbers")
		return nil, 0
	}
	for _, x := range all {
		if !isReasonable(x) {
			a.fail(name, "numbers of a reasonable size")
			return nil, 0
		}
	}
	return all, width
}

func (a *attributes) ref(name string) ifc.Entity {
	target, ok := a.Ref(name)
	if !ok {
		a.fail(name, "a reference")
	}
	return target
}

// target looks up a number that [walk.appendRefs] has given, and so is defined.
func (a *attributes) target(id step.ID) ifc.Entity {
	target, _ := a.Model().Entity(id)
	return target
}

// coordinates reads the two or three numbers of a point or a direction.
func coordinates(e ifc.Entity, name string) (v geom.Vector, err error) {
	var buffer [3]float64
	a := attributes{Entity: e}
	numbers, _ := a.numbers(name, buffer[:0])
	if len(numbers) < 2 || len(numbers) > 3 {
		a.fail(name, "two or three numbers")
	}
	copy(v[:], numbers)
	return v, a.err
}

func cartesianPoint(e ifc.Entity) (geom.Vector, error) {
	if !e.Is("IfcCartesianPoint") {
		return geom.Vector{}, unknown(e)
	}
	return coordinates(e, "Coordinates")
}

func (a *attributes) point(name string) geom.Vector {
	target := a.ref(name)
	if a.err != nil {
		return geom.Vector{}
	}
	point, err := cartesianPoint(target)
	a.keep(err)
	return point
}

// direction returns a unit vector.
func (a *attributes) direction(name string) geom.Vector {
	target := a.ref(name)
	if a.err != nil {
		return unitZ
	}
	ratios, err := coordinates(target, "DirectionRatios")
	a.keep(err)
	unit, ok := ratios.Unit()
	if !ok {
		a.fail(name, "a direction with a length")
		return unitZ
	}
	return unit
}

func (a *attributes) directionOr(name string, unset geom.Vector) geom.Vector {
	if !a.refers(name) {
		return unset
	}
	return a.direction(name)
}

// frame reads an IfcAxis2Placement. An unset one changes nothing.
func (a *attributes) frame(name string) geom.Transform {
	if !a.refers(name) {
		return geom.Identity()
	}
	placement := attributesOf(a.ref(name))
	if a.err != nil {
		return geom.Identity()
	}
	frame := placement.axes("Location", "Axis", "RefDirection")
	a.keep(placement.err)
	return frame
}

// axes reads a right-handed system, as the schema's IfcBuildAxes does.
func (a *attributes) axes(originName, zName, xName string) geom.Transform {
	origin := a.point(originName)
	z := a.directionOr(zName, unitZ)
	x := a.directionOr(xName, unitX)
	if a.err == nil && isAlong(x, z) && a.refers(xName) {
		// Many shapes do not depend on it, so the item is kept.
		a.Warn(CodeBadShape, fmt.Sprintf("%s has its %s along its %s; the default is used", a.Class(), xName, zName))
	}
	return geom.Frame(origin, z, x)
}

// isAlong reports whether a direction has no part across a unit vector, and so cannot serve as an x axis.
func isAlong(direction, unit geom.Vector) bool { return direction.Across(unit).Length() <= 1e-9 }

var (
	unitX = geom.Vector{1, 0, 0}
	unitY = geom.Vector{0, 1, 0}
	unitZ = geom.Vector{0, 0, 1}
)
