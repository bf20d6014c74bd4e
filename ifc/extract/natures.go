package extract

import (
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/schema"
)

// A nature says how the instances of a class come into an extract.
type nature uint8

const (
	resource nature = iota // no object, and kept where it is needed
	shared                 // a type, a group or the like, and kept where it is needed
	setting                // a product that is kept where it is needed
	element                // kept only if it is wanted
	planning               // costs and schedules, which no relationship brings
)

var settingClasses = []string{
	"IfcSpatialElement", "IfcSpatialStructureElement", "IfcPositioningElement", "IfcGrid", "IfcLinearElement",
}

// planningClasses has assets and inventories too, since their attributes are prices.
var planningClasses = []string{
	"IfcCostItem", "IfcCostSchedule", "IfcCostValue", "IfcAsset", "IfcInventory",
	"IfcProjectOrder", "IfcProjectOrderRecord",
	"IfcProcess", "IfcTypeProcess", "IfcWorkControl", "IfcWorkCalendar", "IfcScheduleTimeControl",
	"IfcResource", "IfcTypeResource",
}

func isKnown(class string) bool {
	return slices.ContainsFunc([]schema.Version{schema.IFC4, schema.IFC2X3, schema.IFC4X3}, func(v schema.Version) bool {
		_, ok := v.Schema().Class(class)
		return ok
	})
}

func natureOfClass(e ifc.Entity) nature {
	switch {
	case slices.ContainsFunc(settingClasses, e.Is):
		return setting
	case e.Is("IfcProduct"):
		return element
	case slices.ContainsFunc(planningClasses, e.Is):
		return planning
	case e.Is("IfcObjectDefinition"):
		return shared
	}
	return resource
}

func (p *products) natureOf(e ifc.Entity) nature {
	if n, ok := p.guessed[e]; ok {
		return n
	}
	return p.natures[e.Instance().Keyword()]
}

func (p *products) isProduct(e ifc.Entity) bool {
	n := p.natureOf(e)
	return n == element || n == setting
}

// isType judges an object of an unknown class by its keyword and its role.
func (p *products) isType(e ifc.Entity) bool {
	if p.guessed[e] == shared {
		return looksLikeType(e)
	}
	return e.Is("IfcTypeObject")
}

func looksLikeType(e ifc.Entity) bool {
	return strings.HasSuffix(e.Instance().Keyword(), "TYPE") ||
		len(e.Referrers("IfcRelDefinesByType", "RelatingType")) > 0
}

func isRelationshipKeyword(keyword string) bool { return strings.HasPrefix(keyword, "IFCREL") }

// productAttributes is how many attributes IfcProduct has.
const productAttributes = 7

// guessNatures judges the objects of unknown classes by the roles that they have.
func (p *products) guessNatures() {
	for _, keyword := range p.unknown {
		for e := range p.withKeyword(keyword) {
			if _, isObject := e.AsObject(); !isObject || isRelationshipKeyword(keyword) {
				continue
			}
			_, err := e.Instance().Param(productAttributes - 1)
			switch {
			case err != nil, looksLikeType(e), len(e.Referrers(groups.class, groups.from)) > 0:
				p.guessed[e] = shared
			case len(e.Referrers("IfcRelContainedInSpatialStructure", "RelatingStructure")) > 0:
				p.guessed[e] = setting
			default:
				p.guessed[e] = element
			}
		}
	}
	if len(p.guessed) == 0 {
		return
	}
	// Whatever a part of the setting is aggregated in belongs to the setting too.
	wholes := map[ifc.Entity]ifc.Entity{}
	for whole, part := range p.pairs(aggregates) {
		wholes[part] = whole
	}
	for part, whole := range wholes {
		for p.natureOf(part) == setting && p.guessed[whole] == element {
			p.guessed[whole] = setting
			part, whole = whole, wholes[whole]
		}
	}
}
