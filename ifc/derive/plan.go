package derive

import (
	"cmp"
	"context"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/federation"
	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/internal/batch"
	"github.com/ifcport/ifcport/ifc/internal/guard"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/psets"
)

// Plan is what a model implies and does not state. Its fields are for looking
// at, and must not be changed.
type Plan struct {
	Ports  []*Port // the new ones, in order of their owners' numbers
	Joints []Joint // the new connections
	// Findings lists what is in doubt, or disagrees, and has been left alone.
	// With several models, see [Plan.FindingsIn].
	Findings []ifc.Finding
	// Undecided sums up what the model does not tell, and what would settle it.
	Undecided []Undecided

	models          *federation.Models
	revisions       []uint64 // of each model
	members         []*member
	changes         map[Step]*changeList
	findingsByModel map[*ifc.Model][]ifc.Finding
}

// Joint is a connection to add. Each of its ports may be new or not.
type Joint struct {
	A, B     *Port
	Evidence string
}

// Undecided is one sort of thing that a step could not work out.
type Undecided struct {
	Step    Step
	Message string // such as "3 terminals have no flow"
	Cure    string
	Option  string // the field of [Options] that the cure speaks of, or ""
	// Elements are those that it concerns, or whose ports it concerns.
	Elements []ifc.Element
}

// A deriver is the work on one plan.
type deriver struct {
	Options
	plan      *Plan
	models    *federation.Models
	shapes    *federation.Shapes
	tolerance float64 // in metres

	members     []*member
	bodies      *geom.Index          // of the members
	ports       []*Port              // those that the model has, and then the new ones
	statedPorts *geom.Index          // of those that are open and were not derived
	joints      []*site              // one side of each
	taps        map[tapPlace]*member // the branch at each

	flowSources, sizeSources []*source
	sizes                    []size // of each port; until settleSizes, what its owner's body alone tells
	sizeDisagreements        []sizeDisagreement
	graph                    *graph
	unclearStarts            []ifc.Object     // the sources and sinks of which several ports could be meant
	inRing                   map[*member]bool // has been reported so
	numbers                  map[numberKey]*number
	targets                  map[targetKey]target
}

// NewPlan works out what to add to a model. It changes nothing. What it cannot
// read of a body is added to [ifc.Model.Diagnostics].
func NewPlan(ctx context.Context, model *ifc.Model, options Options) (*Plan, error) {
	return NewPlanForAll(ctx, federation.Of(model), options)
}

// NewPlanForAll is like [NewPlan] for several models, which it treats as one. Give the Models to
// [network.Unite] first, so that the ports which are joined across files count as connected.
//
// [Plan.Apply] gives each model its own ports, connections and values, and records a joint between two
// files with [federation.Models.Infer]. Another [network.Unite] then gives the derived network.
func NewPlanForAll(ctx context.Context, models *federation.Models, options Options) (*Plan, error) {
	if err := cmp.Or(guard.Context(ctx), guard.Models(models.All()...)); err != nil {
		return nil, err
	}
	d := &deriver{
		Options: options, models: models, shapes: models.NewShapes(),
		plan: &Plan{
			models: models, revisions: revisionsOf(models.All()),
			changes: map[Step]*changeList{}, findingsByModel: map[*ifc.Model][]ifc.Finding{},
		},
		taps: map[tapPlace]*member{}, inRing: map[*member]bool{}, numbers: map[numberKey]*number{},
		targets: map[targetKey]target{},
	}
	d.tolerance = float64(cmp.Or(options.Tolerance, psets.Some(network.DefaultTolerance)).Value)
	if err := d.readOptions(); err != nil {
		return nil, err
	}
	d.members = findMembers(ctx, models)
	d.plan.members = d.members
	// Every step is worked out, since the later ones need the earlier. Only those that are taken change anything.
	for _, stage := range [...]func(context.Context){
		d.readPorts, d.readBodies, d.settleEnds, d.derivePorts, d.readSets,
		d.deriveKinds, d.measurePorts, d.directAndSize, d.writeAllSizes, d.deriveFlows,
	} {
		if guard.Context(ctx) == nil {
			stage(ctx)
		}
	}
	if err := guard.Context(ctx); err != nil {
		return nil, err
	}
	if err := d.checkStarts(); err != nil {
		return nil, err
	}
	if err := d.checkProperties(ctx); err != nil {
		return nil, err
	}
	for _, m := range d.members { // a plan keeps the members, and applying it does not need their sets
		m.sets = nil
	}
	return d.plan, nil
}

// directAndSize does two things at once that each need only one core. Settling the sizes reads nothing
// that systems and directions write, and leaves the plan alone, so the result is the same on every run.
func (d *deriver) directAndSize(ctx context.Context) {
	direct := func() {
		d.deriveSystems(ctx)
		d.deriveDirections()
	}
	batch.Map(ctx, 1, []func(){direct, d.settleSizes}, func(task func()) bool {
		task()
		return true
	})
}

// derivePorts takes the evidence for joints from the best to the weakest.
func (d *deriver) derivePorts(ctx context.Context) {
	matches := d.findMatches(ctx)
	d.joinMatches(matches)
	d.addLooseMouths(ctx)
	d.joinTouches(ctx)
	d.reportNearMisses(matches)
	d.reportCopies()
	d.claimPorts()
	if d.takes(Ports) {
		d.planPorts(ctx)
		d.reportUnread()
	}
}
