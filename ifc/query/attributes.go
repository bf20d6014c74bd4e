package query

import (
	"cmp"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/federation"
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

// attributeNames returns the attributes that hold plain values in the classes of ports,
// elements and their types.
func attributeNames(models *federation.Models) []string {
	all := []string{"GlobalId", "Name", "Description", "ObjectType", "Tag", "PredefinedType", "SystemType"}
	for _, model := range models.All() {
		all = append(all, plainAttributesIn(model)...)
	}
	return all
}

func plainAttributesIn(model *ifc.Model) (all []string) {
	for class := range model.Schema().Classes() {
		if class.Is("IfcDistributionPort") || class.Is("IfcDistributionElement") || class.Is("IfcDistributionElementType") {
			for _, attribute := range class.Attributes() {
				if _, isReference := model.Schema().Class(attribute.Type); !isReference {
					all = append(all, attribute.Name)
				}
			}
		}
	}
	return all
}

// attributeReader gives the values of both the port and its element, since they share
// the names of most attributes.
func attributeReader(attribute string, h holder) func(subject) []reading {
	return func(s subject) (readings []reading) {
		for _, o := range h.of(s) {
			if value := effectiveAttribute(o, attribute); hasContent(value) {
				readings = append(readings, reading{value: value, exact: attribute == "GlobalId"})
			}
		}
		return readings
	}
}

// effectiveAttribute asks the object's type for what the object's class lacks, and for a
// PredefinedType that the object leaves open.
func effectiveAttribute(o ifc.Object, attribute string) psets.Value {
	if attribute == "Tag" {
		return psets.Text(o.Tag())
	}
	own := attributeOf(o, attribute)
	text, _ := own.Text()
	_, inClass := o.AttrPosition(attribute)
	if inClass && (attribute != "PredefinedType" || text != "" && text != "NOTDEFINED") {
		return own
	}
	objectType, _ := o.Type()
	return cmp.Or(attributeOf(objectType, attribute), own)
}

// attributeOf returns a plain attribute, with an enumeration as its text. It is unset if
// the class has no such attribute.
func attributeOf(o ifc.Object, attribute string) psets.Value {
	if _, inClass := o.AttrPosition(attribute); !inClass {
		return psets.Value{}
	}
	value, _ := o.Attr(attribute) // a missing parameter is unset
	switch value.Kind() {
	case step.KindString:
		text, _ := value.AsString()
		return psets.Text(text)
	case step.KindEnum:
		name, _ := value.AsEnum()
		return psets.Text(name)
	default:
		return psets.Value{}
	}
}

// hasContent is false of a value that is unset or a blank text, which exporters write for "none".
func hasContent(value psets.Value) bool {
	text, isText := value.Text()
	return value.IsSet() && (!isText || strings.TrimSpace(text) != "")
}
