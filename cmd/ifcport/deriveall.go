package main

import (
	"context"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/term"
	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/derive"
	"github.com/ifcport/ifcport/ifc/federation"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/psets"
)

// deriveInAll derives in several models as in one, and returns the network that they then make.
func (a *app) deriveInAll(ctx context.Context, d *deriving, all *federation.Models) (*network.Network, error) {
	options, err := d.optionsFor(ctx, all)
	if err != nil {
		return nil, err
	}
	plan, err := derive.NewPlanForAll(ctx, all, options)
	if err != nil {
		return nil, err
	}
	if err := plan.Apply(ctx); err != nil {
		return nil, err
	}
	a.derivedPorts = d.findsPorts()
	d.doubts = map[*ifc.Model][]ifc.Finding{}
	for _, model := range all.All() {
		d.doubts[model] = plan.FindingsIn(model)
	}
	if count := d.countHeeded(plan.Findings); count > 0 {
		a.warnOfAll(all, "doubts", "deriving left "+term.Count(count, "doubt")+"; report --derive lists them")
	}
	return network.Unite(ctx, psets.Length(*d.tolerance), all)
}

func (a *app) warnOfDoubts(model *ifc.Model, count int) {
	if count > 0 {
		a.warn(model, "doubts", "deriving left "+term.Count(count, "doubt")+"; derive --dry-run lists them")
	}
}
