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
	doubt := ""
	if edition := newDeclaredEdition(m); edition.witnesses != nil {
		doubt = edition.doubt
	}
	check := func(sets []Entity) (findings []Finding) {
		for _, set := range sets {
			findings = append(findings, set.inDoubt(set.checkSet(), doubt)...)
		}
		return findings
	}
	return func(yield func(Finding) bool) {
		if m.file.Closed() {
			yield(closedFinding())
			return
		}
		for findings := range parallel.Map(parallel.Batches(m.Entities("IfcPropertySet"), 256), check) {
			for _, f := range findings {
				if !yield(f) {
					return
				}
			}
		}
	}
}

// inDoubt makes warnings of the errors in a set, where the templates of the declared edition
// may differ from ours. A value that is wrong whatever the template stays an error.
func (e Entity) inDoubt(findings []Finding, doubt string) []Finding {
	if doubt == "" || len(findings) == 0 {
		return findings
	}
	var certain []psets.Problem
	for _, p := range e.readSet(e.model.unitContexts().main).Properties {
		if p.Kind != psets.KindComplex {
			certain = append(certain, new(psets.PropertyTemplate).Check(p)...)
		}
	}
	for i, f := range findings {
		isThis := func(p psets.Problem) bool { return strings.HasSuffix(f.Message, "."+p.Message) }
		if f.Severity == step.Error && !slices.ContainsFunc(certain, isThis) {
			findings[i].Severity = step.Warning
			findings[i].Message += "; " + doubt
		}
	}
	return findings
}

func (e Entity) checkSet() (findings []Finding) {
	name := e.peekName()
	if !strings.HasPrefix(name, "Pset_") {
		return nil
	}
	catalog := e.model.Catalog()
	template, ok := catalog.Template(name)
	var problems []psets.Problem
	if ok {
		problems = catalog.Check(e.readSet(e.model.unitContexts().main))
	} else { // suggesting the nearest name is slow, and the same names come many times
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
func (o Object) Accepts(template *psets.Template) bool {
	return o.IsValid() && template != nil && o.inapplicable(template) == ""
}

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
			if a.PredefinedType == "" {
				return ""
			}
			types := o.predefinedTypes()
			isRequired := func(name string) bool { return strings.EqualFold(name, a.PredefinedType) }
			if types == nil || slices.ContainsFunc(types, isRequired) {
				return ""
			}
			actual = ", which is " + types[0]
		}
		allowed = append(allowed, strings.TrimSuffix(a.Class+"/"+a.PredefinedType, "/"))
	}
	return fmt.Sprintf("%s applies to %s, not to %s%s", t.Name, strings.Join(allowed, ", "), o, actual)
}

// typeInName gives ELECTRICACTUATOR for Pset_ActuatorTypeElectricActuator. The
// templates of IFC2X3 leave out the predefined type, but their names contain it.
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

// correspondsTo is like [Entity.Is], but treats a class and the class of its types as
// the same, since templates mostly name only one of the two.
func (o Object) correspondsTo(class string) bool {
	if o.Is(class) {
		return true
	}
	if o.IsType() {
		generic := strings.Replace(class, "Ifc", "IfcType", 1) // as in IfcTypeProduct
		return o.Is(class+"Type") || o.Is(class+"Style") || o.Is(generic) || o.occurrenceIs(class)
	}
	t, hasType := o.Type()
	if t.Is(class) {
		return true
	}
	if hasType || o.model.schema.Version() != schema.IFC2X3 {
		return o.Is(strings.TrimSuffix(class, "Type"))
	}
	// In IFC2X3 only the type tells a duct from a pipe. An IfcFlowSegment without a
	// type may be either.
	named, _ := o.model.schema.Class(class)
	return named != nil && named.Is(o.Class()+"Type")
}

// occurrenceIs reports whether the occurrences of a type are of a class. It is needed
// where the hierarchy of types differs from that of occurrences.
func (o Object) occurrenceIs(class string) bool {
	name := strings.TrimSuffix(strings.TrimSuffix(o.Class(), "Type"), "Style")
	occurrence, ok := o.model.schema.Class(name)
	return ok && occurrence.Is(class)
}

// predefinedTypes returns the predefined types of the object and of its type. For
// USERDEFINED it adds the name that the user defined.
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
