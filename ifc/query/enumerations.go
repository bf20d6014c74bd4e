package query

import (
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/federation"
	"github.com/ifcport/ifcport/psets"
)

// attributeValues returns what the schemas allow in an attribute of any object or type. It
// returns nil unless the attribute is an enumeration.
func attributeValues(models *federation.Models, name string) (values []string) {
	for _, model := range models.All() {
		values = append(values, attributeValuesIn(model, name)...)
	}
	return values
}

func attributeValuesIn(model *ifc.Model, name string) (values []string) {
	for class := range model.Schema().Classes() {
		if !class.Is("IfcObjectDefinition") {
			continue
		}
		for _, attribute := range class.Attributes() {
			if attribute.Name != name {
				continue
			}
			declared, ok := model.Schema().Type(attribute.Type)
			if !ok || declared.Enumeration == nil {
				return nil
			}
			values = append(values, declared.Enumeration...)
		}
	}
	return values
}

// propertyValues returns what the templates of some properties allow. It returns nil unless
// each is a standard enumeration.
func propertyValues(model *ifc.Model, keys []psets.Key) (values []string) {
	for _, key := range keys {
		_, template, err := model.Catalog().Place(key.Set, key.Property)
		if err != nil || template == nil || len(template.Enumeration) == 0 {
			return nil
		}
		values = append(values, template.Enumeration...)
	}
	return values
}

// checkValues records each value of a condition that is not in the target's enumeration, unless
// the model has it all the same.
func (m *matcher) checkValues(c *condition) {
	if c.enumeration == nil || c.operator.orders() {
		return
	}
	for _, wanted := range c.operands {
		isWanted := func(r reading) bool {
			order, err := wanted.compare(r, equal)
			return err == nil && order == 0
		}
		isAllowed := slices.ContainsFunc(c.enumeration, func(value string) bool {
			return isWanted(reading{value: psets.Text(value)})
		})
		if !isAllowed && !m.hasReading(c, isWanted) {
			m.lacks(c.target+" value", wanted.text, slices.Clone(c.enumeration))
		}
	}
}

func (m *matcher) hasReading(c *condition, isWanted func(reading) bool) bool {
	for port := range m.models.Ports() {
		if slices.ContainsFunc(c.read(m.subjectOf(port)), isWanted) {
			return true
		}
	}
	return slices.ContainsFunc(distributionElements(m.models), func(e ifc.Element) bool {
		return slices.ContainsFunc(c.read(subject{element: e}), isWanted)
	})
}
