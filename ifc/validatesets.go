package ifc

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc/schema"
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
	"github.com/ifcport/ifcport/step/parallel"
)

// ValidatePropertySets yields, in file order, the ways in which the sets named
// Pset_… depart from the standard: in name, properties, types, values and the
// objects that have them.
func (m *Model) ValidatePropertySets() iter.Seq[Finding] {
	check := func(sets []Entity) (findings []Finding) {
		for _, set := range sets {
			findings = append(findings, set.checkSet()...)
		}
		return findings
	}
	return func(yield func(Finding) bool) {
		for findings := range parallel.Map(parallel.Batches(m.Entities("IfcPropertySet"), 256), check) {
			for _, f := range findings {
				if !yield(f) {
					return
				}
			}
		}
	}
}

func (e Entity) checkSet() (findings []Finding) {
	name, _ := e.text("Name")
	if !strings.HasPrefix(name, "Pset_") {
		return nil
	}
	catalog := e.model.Catalog()
	template, ok := catalog.Template(name)
	var problems []psets.Problem
	if ok {
		problems = catalog.Check(e.propertySet(false))
	} else { // finding the nearest name is slow, and exporters repeat theirs
		problems = e.model.misnamed.get(name, func() []psets.Problem { return catalog.Check(psets.Set{Name: name}) })
	}
	for _, p := range problems {
		severity := step.Error
		if p.Advice {
			severity = step.Info
		}
		findings = append(findings, NewFinding(severity, p.Code, e.ID().String()+": "+p.Message, e))
	}
	if !ok {
		return findings
	}
	holders := e.Referrers("IfcTypeObject", "HasPropertySets")
	for _, holder := range e.Related(DefinedBy.Reversed()) {
		holders = append(holders, holder)
	}
	for _, holder := range sortedByID(holders) {
		if reason := (Object{holder}).inapplicable(template); reason != "" {
			findings = append(findings, NewFinding(step.Error, CodePsetApplicability, e.ID().String()+": "+reason, e, holder))
		}
	}
	return findings
}

// Accepts reports whether the standard allows the object to have a set.
func (o Object) Accepts(template *psets.Template) bool { return o.inapplicable(template) == "" }

// inapplicable says why the object may not have a set, or returns "".
func (o Object) inapplicable(t *psets.Template) string {
	isHistory := o.Is("IfcPerformanceHistory")
	switch {
	case !o.class.own, t.Use == psets.OnHistory && isHistory:
		return ""
	case t.Use == psets.OnHistory, t.Use == psets.OnResource,
		t.Use == psets.OnOccurrence && o.IsType(), t.Use == psets.OnType && !o.IsType():
		return fmt.Sprintf("%s is for the %s only, not for %s", t.Name, t.Use, o)
	case len(t.AppliesTo) == 0:
		return ""
	}
	var allowed []string
	actual := ""
	for _, a := range t.AppliesTo {
		if a.PredefinedType == "" && o.model.schema.Version() == schema.IFC2X3 {
			a.PredefinedType = o.model.typeInName(t.Name, a.Class)
		}
		if o.correspondsTo(a.Class) {
			types := o.predefinedTypes()
			if a.PredefinedType == "" || types == nil || slices.ContainsFunc(types, func(s string) bool { return strings.EqualFold(s, a.PredefinedType) }) {
				return ""
			}
			actual = ", which is " + types[0]
		}
		allowed = append(allowed, strings.TrimSuffix(a.Class+"/"+a.PredefinedType, "/"))
	}
	return fmt.Sprintf("%s applies to %s, not to %s%s", t.Name, strings.Join(allowed, ", "), o, actual)
}

// typeInName gives ELECTRICACTUATOR for Pset_ActuatorTypeElectricActuator. The
// templates of IFC2X3 leave out the predefined type, but its sets are named for it.
func (m *Model) typeInName(set, className string) string {
	suffix := strings.ToUpper(strings.TrimPrefix(set, "Pset_"+strings.TrimPrefix(className, "Ifc")))
	if class, ok := m.schema.Class(className); ok {
		if i, ok := class.Position("PredefinedType"); ok {
			if t, ok := m.schema.Type(class.Attributes()[i].Type); ok && slices.Contains(t.Enumeration, suffix) {
				return suffix
			}
		}
	}
	return ""
}

// correspondsTo takes a type and its occurrences for one class, since templates
// mostly name only one of the two.
func (o Object) correspondsTo(class string) bool {
	if o.Is(class) {
		return true
	}
	if o.IsType() {
		return o.Is(class+"Type") || o.Is(class+"Style") || o.Is(strings.Replace(class, "Ifc", "IfcType", 1)) || o.occurrenceIs(class)
	}
	if t, ok := o.Type(); ok && t.Is(class) {
		return true
	} else if ok || o.model.schema.Version() != schema.IFC2X3 {
		return o.Is(strings.TrimSuffix(class, "Type"))
	}
	// Without a type, nothing says that an IfcFlowSegment of IFC2X3 is not a duct.
	named, _ := o.model.schema.Class(class)
	return named != nil && named.Is(o.Class()+"Type")
}

// occurrenceIs serves a type whose class does not mirror that of its occurrences.
func (o Object) occurrenceIs(class string) bool {
	name := strings.TrimSuffix(strings.TrimSuffix(o.Class(), "Type"), "Style")
	occurrence, ok := o.model.schema.Class(name)
	return ok && occurrence.Is(class)
}

// predefinedTypes returns what the object or its type says that it is, or nil.
func (o Object) predefinedTypes() (types []string) {
	objects := []Object{o}
	if t, ok := o.Type(); ok {
		objects = append(objects, t)
	}
	for _, object := range objects {
		predefined := object.enum("PredefinedType")
		if Defined(predefined) {
			types = append(types, predefined)
		} else if predefined == "USERDEFINED" {
			own, _ := object.text("ObjectType")
			ofType, _ := object.text("ElementType")
			types = append(types, predefined, own+ofType)
		}
	}
	return types
}
