package derive

import (
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/internal/across"
	"github.com/ifcport/ifcport/step"
)

// A plan is worked out for all models at once, in their common world. Members and ports are
// leads, in the terms of package federation. This file relates them to the single files.

// Systems takes the place of the element's method, which knows only its own file.
func (m *member) Systems() []ifc.Object { return m.models.Systems(m.Object) }

// String names the file too, if there are several.
func (m *member) String() string { return m.models.Describe(m.Entity) }

// number gives such as "#12", with the file before it if there are several.
func (m *member) number() string { return m.models.Label(m.Entity) }

func (p *Port) number() string { return p.owner.models.Label(p.Port.Entity) }

// ownSystems returns those that the port itself is assigned to, in any file.
func (p *Port) ownSystems() []ifc.Object { return p.owner.models.Systems(p.Port.Object) }

// model returns the one that the port's values are written to.
func (p *Port) model() *ifc.Model {
	if p.isNew {
		return p.Owner.Model()
	}
	return p.Port.Model()
}

// modelOf returns that of a port or, if that is nil, of the member.
func (m *member) modelOf(p *Port) *ifc.Model {
	if p == nil {
		return m.Model()
	}
	return p.model()
}

// moveToCommonWorld takes a body and runs that have been read in the world of the member's model.
func (m *member) moveToCommonWorld() {
	toWorld, differs := m.models.ToWorld(m.Model())
	if !differs {
		return
	}
	m.body = m.body.Placed(toWorld)
	for i, run := range m.runs {
		m.runs[i] = run.Placed(toWorld)
	}
}

// inOwnWorld returns a new port's position and the axes of its site, in the world of its model.
func (p *Port) inOwnWorld() (position, normal, across geom.Vector) {
	toWorld, differs := p.owner.models.ToWorld(p.model())
	if !differs {
		return p.Position.Value, p.site.Normal, p.site.Across
	}
	back, _ := toWorld.Inverse() // a usable conversion is true to scale
	normal, _ = back.Direction(p.site.Normal).Unit()
	across, _ = back.Direction(p.site.Across).Unit()
	return back.Point(p.Position.Value), normal, across
}

// inOneFile returns the copies of a joint's ports in the first model that has both.
func (p *Plan) inOneFile(j Joint) (a, b ifc.Port, ok bool) {
	for _, e := range p.models.Copies(j.A.Port.Entity) {
		a.Entity = e
		b.Entity, ok = across.CopyIn(p.models, a.Model(), j.B.Port.Entity)
		if ok {
			return a, b, true
		}
	}
	return ifc.Port{}, ifc.Port{}, false
}

// inferJoints records the joints that no file can state.
func (p *Plan) inferJoints() error {
	for _, j := range p.Joints {
		if across.ShareAFile(p.models, j.A.Port.Entity, j.B.Port.Entity) {
			continue
		}
		if err := p.models.Infer(j.A.Port, j.B.Port); err != nil {
			return err
		}
	}
	return nil
}

// atomically undoes the edits to all the models if edit fails.
func atomically(models []*ifc.Model, edit func() error) error {
	if len(models) == 0 {
		return edit()
	}
	return models[0].File().Atomically(func() error { return atomically(models[1:], edit) })
}

func revisionsOf(models []*ifc.Model) (revisions []uint64) {
	for _, model := range models {
		revisions = append(revisions, model.File().Revision())
	}
	return revisions
}

// addFinding files a finding under the model of its first entity. It keeps only the entities
// of that model, since a finding has just their numbers.
func (d *deriver) addFinding(code, message string, entities []ifc.Entity) {
	model := d.models.First()
	if len(entities) > 0 {
		model = entities[0].Model()
	}
	own := slices.DeleteFunc(slices.Clone(entities), func(e ifc.Entity) bool { return e.Model() != model })
	finding := ifc.NewFinding(step.Warning, code, message, own...)
	d.plan.Findings = append(d.plan.Findings, finding)
	d.plan.findingsByModel[model] = append(d.plan.findingsByModel[model], finding)
}

// FindingsIn returns those of the plan's findings whose instance numbers and lines refer to one of its models.
func (p *Plan) FindingsIn(model *ifc.Model) []ifc.Finding {
	if p == nil {
		return nil
	}
	return p.findingsByModel[model]
}
