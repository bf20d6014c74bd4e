package main

import (
	"context"
	"slices"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/term"
	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/derive"
	"github.com/ifcport/ifcport/ifc/federation"
	"github.com/ifcport/ifcport/step"
)

// deriveInEach derives in each model on its own. It looks for the sources and sinks in all.
func (a *app) deriveInEach(ctx context.Context, d *deriving, all []*ifc.Model) error {
	ends, err := d.findInEach(ctx, all)
	if err != nil {
		return err
	}
	d.doubtsByModel = map[*ifc.Model][]ifc.Finding{}
	for _, model := range all {
		options := d.commonOptions()
		options.Sources, options.Sinks = ends[model].sources, ends[model].sinks
		plan, err := applyPlan(ctx, model, options)
		if err != nil {
			return err
		}
		d.doubtsByModel[model] = plan.Findings
	}
	a.print(step.Diagnostic{
		File: "ifcport", Severity: step.Warning, Code: "derived-apart",
		Message: "each model is derived on its own, so a derived flow may lack the terminals of another file, " +
			"and a body that meets only another file may lack its port",
	})
	dropUnusedInSome(d.doubtsByModel)
	for _, model := range all {
		a.warnOfDoubts(model, d.doubtsByModel[model])
	}
	return nil
}

type flowEnds struct{ sources, sinks []ifc.Object }

func (d *deriving) findInEach(ctx context.Context, all []*ifc.Model) (map[*ifc.Model]flowEnds, error) {
	names := slices.Concat(d.sources, d.sinks)
	if len(names) == 0 {
		return nil, nil
	}
	federated, err := federation.New(ctx, all...)
	if err != nil {
		return nil, err
	}
	byModel := map[*ifc.Model]flowEnds{}
	for i, name := range names {
		found, err := federated.FindObject(name)
		if err != nil {
			return nil, err
		}
		for _, e := range federated.Copies(found.Entity) {
			ends := byModel[e.Model()]
			if i < len(d.sources) {
				ends.sources = append(ends.sources, ifc.Object{Entity: e})
			} else {
				ends.sinks = append(ends.sinks, ifc.Object{Entity: e})
			}
			byModel[e.Model()] = ends
		}
	}
	return byModel, nil
}

// dropUnusedInSome keeps the doubt that nothing has a named property only if that is so in every model.
func dropUnusedInSome(doubts map[*ifc.Model][]ifc.Finding) {
	isUnused := func(f ifc.Finding) bool { return f.Code == derive.CodeUnusedProperty && len(f.Entities) == 0 }
	counts := map[string]int{}
	for _, findings := range doubts {
		for _, f := range findings {
			if isUnused(f) {
				counts[f.Message]++
			}
		}
	}
	for model, findings := range doubts {
		doubts[model] = slices.DeleteFunc(findings, func(f ifc.Finding) bool {
			return isUnused(f) && counts[f.Message] < len(doubts)
		})
	}
}

func (a *app) warnOfDoubts(model *ifc.Model, doubts []ifc.Finding) {
	if len(doubts) > 0 {
		a.warn(model, "doubts", "deriving left "+term.Count(len(doubts), "doubt")+"; derive --dry-run lists them")
	}
}
