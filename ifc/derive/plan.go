package derive

import (
	"cmp"
	"context"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/ifc/internal/guard"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/ifc/shape"
	"github.com/ifcport/ifcport/psets"
)

// Step is one sort of thing that can be derived.
type Step string

// The steps.
const (
	Ports Step = "ports" // and their connections
)

// Steps returns all steps, in the order in which they are taken.
func Steps() []Step { return []Step{Ports} }

// Options adjusts [NewPlan]. The zero Options takes every step.
type Options struct {
	// Only names the steps to take.
	Only []Step
	// Tolerance is how far apart two mouths may lie and still be joined. If unset, it is [network.DefaultTolerance].
	Tolerance psets.Optional[psets.Length]
}

func (o Options) takes(step Step) bool { return len(o.Only) == 0 || slices.Contains(o.Only, step) }

func (o Options) check() error {
	for _, step := range o.Only {
		if !slices.Contains(Steps(), step) {
			return errkind.Errorf(ifc.ErrNotFound, "there is no step %q; the steps are %s", step, Steps())
		}
	}
	if tolerance := o.Tolerance.Value; !(tolerance >= 0 && tolerance <= 1) {
		return errkind.Errorf(ifc.ErrBadValue, "the tolerance of %v m is negative or over a metre", float64(tolerance))
	}
	return nil
}

// Plan is what a model implies and does not state. Its fields are for looking
// at, and must not be changed.
type Plan struct {
	Ports  []*Port // the new ones, in order of their owners' numbers
	Joints []Joint // the new connections
	// Findings lists what is in doubt and has been left alone.
	Findings []ifc.Finding

	model    *ifc.Model
	revision uint64
}

// Joint is a connection to add. Each of its ports may be new or not.
type Joint struct {
	A, B     *Port
	Evidence string
}

// A deriver is the work on one plan.
type deriver struct {
	Options
	plan      *Plan
	shapes    *shape.Reader
	tolerance float64 // in metres

	members     []*member
	bodies      *geom.Index // of the members
	ports       []*Port     // those that the model has, and then the new ones
	statedPorts *geom.Index // of those that are open and were not derived
	joints      []*site     // one side of each
	usedIDs     map[string]bool
}

// NewPlan works out what to add to a model. It changes nothing. What it cannot
// read of a body is added to [ifc.Model.Diagnostics].
func NewPlan(ctx context.Context, model *ifc.Model, options Options) (*Plan, error) {
	if err := cmp.Or(guard.Context(ctx), guard.Model(model), options.check()); err != nil {
		return nil, err
	}
	d := &deriver{Options: options, shapes: shape.NewReader(model), tolerance: float64(network.DefaultTolerance)}
	d.plan = &Plan{model: model, revision: model.File().Revision()}
	if tolerance, given := options.Tolerance.Get(); given {
		d.tolerance = float64(tolerance)
	}
	d.members = findMembers(ctx, model)
	stages := []func(context.Context){d.readPorts, d.readBodies, d.settleEnds}
	if options.takes(Ports) {
		stages = append(stages, d.derivePorts)
	}
	for _, stage := range stages {
		if guard.Context(ctx) != nil {
			break
		}
		stage(ctx)
	}
	if err := guard.Context(ctx); err != nil {
		return nil, err
	}
	return d.plan, nil
}

// derivePorts takes the evidence for joints from the best to the weakest.
func (d *deriver) derivePorts(ctx context.Context) {
	matches := d.findMatches(ctx)
	d.joinMatches(matches)
	d.addLooseMouths(ctx)
	d.joinTouches(ctx)
	d.reportNearMisses(matches)
	d.planPorts()
	d.reportUnread()
}
