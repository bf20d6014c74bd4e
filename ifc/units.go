package ifc

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/ifcport/ifcport/psets"
)

// unitFor is like unit, but gives an unresolved one if its dimension does not fit the
// measure.
func (e Entity) unitFor(measure string) psets.Unit {
	unit, fits := e.unit().For(measure)
	if !fits {
		e.warnf(CodeUnit, "%s is no unit of an %s; such values are given without SI", unit, measure)
		return psets.Unresolved(unit.String())
	}
	return unit
}

// unit resolves any IfcUnit.
func (e Entity) unit() psets.Unit {
	return e.model.cache().units.get(e.ID(), func() psets.Unit {
		if e.Is("IfcMonetaryUnit") {
			return psets.Unresolved(strings.Trim(e.value("Currency").String(), ".'"))
		}
		budget := maxUnitParts
		unit, err := e.resolveUnit(&budget)
		if err == nil && !unit.Resolved() {
			err = errors.New("its factor is not a positive number")
		}
		if err != nil {
			name, _ := e.value("Name").AsString()
			e.warnf(CodeUnit, "the unit cannot be resolved: %v; values in it are given without SI", err)
			return psets.Unresolved(cmp.Or(name, "?"))
		}
		if beliesItsName(unit) {
			named, _ := unitNamedLike(unit)
			size, _ := unit.Convert(1, named)
			e.warnf(CodeUnit, "the unit is called %q, but is defined as %.6g %s; values are read by that definition",
				unit, size, named)
		}
		return unit
	})
}

// maxUnitParts limits the work on a definition that is circular or grows
// exponentially. Real ones have a dozen parts.
const maxUnitParts = 100

func (e Entity) resolveUnit(budget *int) (psets.Unit, error) {
	*budget--
	switch {
	case *budget < 0:
		return psets.Unit{}, fmt.Errorf("its definition is circular or has more than %d parts", maxUnitParts)
	case e.Is("IfcSIUnit"):
		return siUnit(e.enum("Prefix"), e.enum("Name"))
	case e.Is("IfcConversionBasedUnit"):
		return e.convertedUnit(budget)
	case e.Is("IfcDerivedUnit"):
		return e.derivedUnit(budget)
	}
	return psets.Unit{}, fmt.Errorf("an %s has no relation to SI", e.Class())
}

// siUnit reads an IfcSIUnit. The prefix of an area or a volume applies to the metre
// before the power: MILLI SQUARE_METRE is mm².
func siUnit(prefix, name string) (psets.Unit, error) {
	for word, exponent := range map[string]string{"SQUARE_": "2", "CUBIC_": "3"} {
		if base, ok := strings.CutPrefix(name, word); ok {
			name = base + exponent
		}
	}
	return psets.ParseUnit(strings.ToLower(prefix + name))
}

func (e Entity) unitIn(attribute string, budget *int) (psets.Unit, error) {
	unit, ok := e.Ref(attribute)
	if !ok {
		return psets.Unit{}, fmt.Errorf("%s of %s is missing", attribute, e.ID())
	}
	return unit.resolveUnit(budget)
}

func (e Entity) convertedUnit(budget *int) (psets.Unit, error) {
	conversion, ok := e.Ref("ConversionFactor")
	if !ok {
		return psets.Unit{}, errors.New("it has no ConversionFactor")
	}
	base, err := conversion.unitIn("UnitComponent", budget)
	if err != nil {
		return psets.Unit{}, err
	}
	name, _ := e.text("Name")
	factor, _ := conversion.number("ValueComponent")
	offset, _ := e.number("ConversionOffset")
	unit := base.Scaled(cmp.Or(name, "?"), factor, offset)

	named, isKnown := unitNamedLike(unit)
	switch {
	case isKnown && agree(unit, named):
		return base.Scaled(named.String(), factor, offset), nil // the usual symbol
	case named.Exponents() == kelvin.Exponents() && (isKnown || named.String() == "°F"):
		// Exporters get the offset wrong, and write their values by the name or by the definition.
		return psets.Unit{}, fmt.Errorf("it is called %q, but its factor and offset are not those of %s", name, named)
	}
	return unit, nil
}

// unitNamedLike finds the known unit that has the name of a model's unit. It fails if
// there is none, or if that measures something else.
func unitNamedLike(unit psets.Unit) (psets.Unit, bool) {
	named, err := psets.ParseUnit(unit.String())
	if err != nil {
		named, _ = psets.ParseUnit(strings.ToLower(unit.String())) // it stays zero for an unknown name
	}
	_, err = unit.Convert(0, named)
	return named, err == nil
}

// agree reports whether two units are the same, but for the rounding of their definitions.
func agree(a, b psets.Unit) bool {
	zero, _ := a.Convert(0, b)
	one, _ := a.Convert(1, b)
	return math.Abs(zero) < 0.2 && math.Abs(one-zero-1) < 5e-3
}

// beliesItsName is true of a unit such as an inch of 0.0254 mm.
func beliesItsName(unit psets.Unit) bool {
	named, isKnown := unitNamedLike(unit)
	hasSeveralSizes := strings.Contains(named.String(), "gal") || named.String() == "hp"
	return isKnown && !hasSeveralSizes && !agree(unit, named)
}

func (e Entity) derivedUnit(budget *int) (psets.Unit, error) {
	var terms []psets.Term
	for id := range e.refIDs("Elements") {
		element, ok := e.model.Entity(id)
		if !ok {
			return psets.Unit{}, fmt.Errorf("its element %s is missing", id)
		}
		unit, err := element.unitIn("Unit", budget)
		if err != nil {
			return psets.Unit{}, err
		}
		exponent, ok := element.number("Exponent")
		if !ok || exponent != math.Trunc(exponent) || math.Abs(exponent) > 99 {
			return psets.Unit{}, fmt.Errorf("%s has no whole exponent", id)
		}
		terms = append(terms, psets.Term{Unit: unit, Exponent: int(exponent)})
	}
	if terms == nil {
		return psets.Unit{}, errors.New("it has no elements")
	}
	return psets.Product(terms...), nil
}
