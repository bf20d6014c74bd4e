package ifc

import (
	"fmt"
	"iter"
	"slices"
	"sync"

	"github.com/ifcport/ifcport/ifc/schema"
	"github.com/ifcport/ifcport/step"
	"github.com/ifcport/ifcport/step/parallel"
)

// ValidateSchema yields the departures from the EXPRESS schema, in file order:
// classes, attributes, inverse cardinalities, references and GlobalIds. WHERE
// rules are not evaluated.
//
// Where the file declares another edition of IFC than that of [Model.Schema], a
// departure that may be legal in its edition is a warning that says so.
func (m *Model) ValidateSchema() iter.Seq[Finding] {
	return func(yield func(Finding) bool) {
		if m.file.Closed() {
			yield(closedFinding())
			return
		}
		if m.schemaWarning != nil && !yield(findingFromDiagnostic(*m.schemaWarning)) {
			return
		}
		v := newValidator(m)
		holders := map[string]step.ID{}
		for batch := range parallel.Map(parallel.Batches(m.file.Instances(), 2048), v.checkBatch) {
			batch.reportDuplicateIDs(holders)
			slices.SortStableFunc(batch.findings, func(a, b Finding) int { return a.Line - b.Line })
			for _, f := range batch.findings {
				if !yield(f) {
					return
				}
			}
		}
	}
}

type validator struct {
	model   *Model
	edition *declaredEdition
	plans   map[string]*plan // by keyword
	dangles func(step.ID) bool
}

// A plan is what to check in the instances of one class.
type plan struct {
	class    *class
	rules    []*typeRule // by attribute
	inverses []countedInverse
}

type countedInverse struct {
	schema.Inverse
	counts func() map[step.ID]int32
}

func newValidator(m *Model) *validator {
	v := &validator{model: m, edition: newDeclaredEdition(m), plans: map[string]*plan{}, dangles: m.danglingTest()}
	counters := map[roleKey]func() map[step.ID]int32{}
	for _, k := range m.file.Keywords() {
		p := &plan{class: m.classOf(k.Keyword)}
		v.plans[k.Keyword] = p
		if !p.class.own {
			continue
		}
		for _, attribute := range p.class.attributes() {
			p.rules = append(p.rules, m.rule(attribute.Type))
		}
		for _, inverse := range p.class.definition.Inverses() {
			if inverse.Min == 0 && inverse.Max == schema.Unbounded {
				continue
			}
			key := roleKey{inverse.Class, inverse.Attribute}
			if counters[key] == nil {
				counters[key] = sync.OnceValue(func() map[step.ID]int32 { return m.countReferrers(key) })
			}
			p.inverses = append(p.inverses, countedInverse{inverse, counters[key]})
		}
	}
	return v
}

// countReferrers counts, for all instances at once, the referrers in one role. Asking
// for each instance would be slow, since even points have inverse attributes.
func (m *Model) countReferrers(role roleKey) map[step.ID]int32 {
	counts := map[step.ID]int32{}
	var targets []step.ID
	for referrer := range m.Entities(role.class) {
		targets = slices.AppendSeq(targets[:0], referrer.refIDs(role.attribute))
		slices.Sort(targets)
		for _, id := range slices.Compact(targets) {
			counts[id]++
		}
	}
	return counts
}

type checkedBatch struct {
	findings  []Finding
	globalIDs []heldID
}

type heldID struct {
	text   string
	holder Entity
}

func (v *validator) checkBatch(instances []step.Instance) (batch checkedBatch) {
	for _, in := range instances {
		v.check(v.model.entity(in), &batch)
	}
	return batch
}

// report adds a finding about what is wrong in every edition.
func (b *checkedBatch) report(e Entity, attribute string, found verdict) {
	b.reportWith("", e, attribute, found)
}

// reportWith takes the note of a [declaredEdition], which makes the finding a warning.
func (b *checkedBatch) reportWith(note string, e Entity, attribute string, found verdict) {
	severity := step.Error
	if found.code == CodeIntegerForReal {
		severity = step.Warning
	} else if note != "" {
		severity = step.Warning
		found.message += "; " + note
	}
	if attribute != "" {
		attribute = " " + attribute
	}
	message := fmt.Sprintf("%s %s%s: %s", e.Class(), e.ID(), attribute, found.message)
	b.findings = append(b.findings, NewFinding(severity, found.code, message, e))
}

// reportDuplicateIDs records the first holder of each GlobalId, and reports later ones.
// Batches must come here one at a time, in file order.
func (b *checkedBatch) reportDuplicateIDs(holders map[string]step.ID) {
	for _, id := range b.globalIDs {
		firstID, taken := holders[id.text]
		if !taken {
			holders[id.text] = id.holder.ID()
			continue
		}
		first, _ := id.holder.model.Entity(firstID)
		message := fmt.Sprintf("%s %s: the GlobalId %q is already that of %s %s",
			id.holder.Class(), id.holder.ID(), id.text, first.Class(), firstID)
		b.findings = append(b.findings, NewFinding(step.Error, CodeDuplicateGlobalID, message, id.holder, first))
	}
}

func (v *validator) check(e Entity, batch *checkedBatch) {
	m, p := v.model, v.plans[e.instance.Keyword()]
	v.checkReferences(e, batch)
	switch {
	case p.class.name[0] == '!': // user-defined, so outside every schema
		return
	case !p.class.own:
		found := failed(CodeUnknownClass, "%s has no such class", m.schema.Version())
		batch.reportWith(v.edition.aboutUnknown(p.class), e, "", found)
		return
	case p.class.definition.Abstract():
		found := failed(CodeAbstractClass, "the class is abstract; only its subtypes can have instances")
		batch.reportWith(v.edition.aboutAbstract(p.class), e, "", found)
	}
	for _, inverse := range p.inverses {
		if count := int(inverse.counts()[e.ID()]); !within(count, inverse.Min, inverse.Max) {
			found := failed(CodeInverse, "%d %s have it in %s, expected %s",
				count, inverse.Class, inverse.Attribute, bounds(inverse.Min, inverse.Max))
			batch.reportWith(v.edition.aboutInverse(p.class, inverse.Inverse), e, inverse.Name, found)
		}
	}
	attributes := p.class.attributes()
	params, err := e.instance.Params()
	if err != nil || len(params) != len(attributes) {
		// With the positions in doubt, findings about single attributes would mislead.
		found := failed(CodeAttributeCount, "found %d parameters, expected %d", len(params), len(attributes))
		batch.reportWith(v.edition.aboutCount(p.class, len(params)), e, "", found)
		return
	}
	for i := range attributes {
		value := params[p.class.parameter(i)]
		if found := p.rules[i].checkAttribute(m, &attributes[i], value); found.code != "" {
			batch.reportWith(v.edition.aboutValue(p.class, i, value, found.code), e, attributes[i].Name, found)
		} else if attributes[i].Name == "GlobalId" {
			text, _ := value.AsString()
			batch.globalIDs = append(batch.globalIDs, heldID{text, e})
			if !isGlobalID(text) {
				batch.report(e, "GlobalId", failed(CodeGlobalID, "found %s, expected %s", brief(value), globalIDForm))
			}
		}
	}
}

func (v *validator) checkReferences(e Entity, batch *checkedBatch) {
	for id := range e.instance.Refs() {
		if !v.dangles(id) {
			continue
		}
		params, _ := e.instance.Params() // only for their count
		names := e.AttrNames()
		for position := range params {
			name := fmt.Sprintf("parameter %d", position+1)
			if position < len(names) {
				name = names[position]
			}
			for id := range e.instance.RefsAt(position) {
				if v.dangles(id) {
					batch.report(e, name, failed(step.CodeDanglingReference, "it refers to %s, which is not defined", id))
				}
			}
			if position >= maxNamedParameters {
				batch.report(e, "", failed(step.CodeDanglingReference, "it refers to %s, which is not defined", id))
				break
			}
		}
		return
	}
}

// maxNamedParameters ends the search for the parameter with a dangling reference, which
// could otherwise take quadratic time. No class has this many attributes.
const maxNamedParameters = 100
