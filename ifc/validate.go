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
func (m *Model) ValidateSchema() iter.Seq[Finding] {
	return func(yield func(Finding) bool) {
		if m.schemaWarning != nil && !yield(findingOf(*m.schemaWarning)) {
			return
		}
		v := newValidator(m)
		holders := map[string]step.ID{}
		for batch := range parallel.Map(parallel.Batches(m.file.Instances(), 2048), v.checkBatch) {
			for _, id := range batch.globalIDs {
				if first, taken := holders[id.text]; !taken {
					holders[id.text] = id.holder.ID()
				} else if other, ok := m.Entity(first); ok {
					message := fmt.Sprintf("%s %s: the GlobalId %q is already that of %s %s", id.holder.Class(), id.holder.ID(), id.text, other.Class(), first)
					batch.findings = append(batch.findings, NewFinding(step.Error, CodeDuplicateGlobalID, message, id.holder, other))
				}
			}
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
	model    *Model
	plans    map[string]*plan // by keyword
	external map[step.ID]bool
}

// A plan is what to check in the instances of one class.
type plan struct {
	class    *class
	rules    []*rule // by attribute
	inverses []countedInverse
}

type countedInverse struct {
	schema.Inverse
	counts func() map[step.ID]int32
}

func newValidator(m *Model) *validator {
	v := &validator{model: m, plans: map[string]*plan{}, external: map[step.ID]bool{}}
	for _, e := range m.file.Externals() {
		if id, err := e.Name.AsRef(); err == nil {
			v.external[id] = true
		}
	}
	counters := map[roleKey]func() map[step.ID]int32{}
	for _, k := range m.file.Keywords() {
		p := &plan{class: m.classOf(k.Keyword)}
		if v.plans[k.Keyword] = p; !p.class.own {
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

// countReferrers counts once for all instances, since every point has inverses.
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

func (b *checkedBatch) report(e Entity, attribute string, found breach) {
	severity := step.Error
	if found.code == CodeIntegerForReal {
		severity = step.Warning
	}
	if attribute != "" {
		attribute = " " + attribute
	}
	message := fmt.Sprintf("%s %s%s: %s", e.Class(), e.ID(), attribute, found.message)
	b.findings = append(b.findings, NewFinding(severity, found.code, message, e))
}

func (v *validator) check(e Entity, batch *checkedBatch) {
	m, p := v.model, v.plans[e.instance.Keyword()]
	v.checkReferences(e, batch)
	switch {
	case p.class.name[0] == '!': // user-defined, so outside every schema
		return
	case !p.class.own:
		batch.report(e, "", breachOf(CodeUnknownClass, "%s has no such class", m.schema.Version()))
		return
	case p.class.definition.Abstract():
		batch.report(e, "", breachOf(CodeAbstractClass, "the class is abstract; only its subtypes can have instances"))
	}
	for _, inverse := range p.inverses {
		if count := int(inverse.counts()[e.ID()]); !within(count, inverse.Min, inverse.Max) {
			batch.report(e, inverse.Name, breachOf(CodeInverse, "%d %s have it in %s, expected %s", count, inverse.Class, inverse.Attribute, bounds(inverse.Min, inverse.Max)))
		}
	}
	attributes := p.class.attributes()
	params, err := e.instance.Params()
	if err != nil || len(params) != len(attributes) {
		// With the positions in doubt, findings about single attributes would mislead.
		batch.report(e, "", breachOf(CodeAttributeCount, "found %d parameters, expected %d", len(params), len(attributes)))
		return
	}
	for i := range attributes {
		value := params[p.class.parameter(i)]
		if found := p.rules[i].checkAttribute(m, &attributes[i], value); found.code != "" {
			batch.report(e, attributes[i].Name, found)
		} else if attributes[i].Name == "GlobalId" {
			text, _ := value.AsString()
			if batch.globalIDs = append(batch.globalIDs, heldID{text, e}); !isGlobalID(text) {
				batch.report(e, "GlobalId", breachOf(CodeGlobalID, "found %s, expected 22 of the digits 0-9, A-Z, a-z, _ and $, the first from 0 to 3", brief(value)))
			}
		}
	}
}

func (v *validator) checkReferences(e Entity, batch *checkedBatch) {
	dangles := func(id step.ID) bool {
		_, ok := v.model.file.Instance(id)
		return !ok && !v.external[id]
	}
	for id := range e.instance.Refs() {
		if !dangles(id) {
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
				if dangles(id) {
					batch.report(e, name, breachOf(step.CodeDanglingReference, "it refers to %s, which is not defined", id))
				}
			}
			if position >= maxNamedParameters {
				batch.report(e, "", breachOf(step.CodeDanglingReference, "it refers to %s, which is not defined", id))
				break
			}
		}
		return
	}
}

// maxNamedParameters is beyond every class, and keeps the search for the
// parameter that dangles linear.
const maxNamedParameters = 100
