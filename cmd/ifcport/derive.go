package main

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/view"
	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/derive"
	"github.com/ifcport/ifcport/ifc/federation"
	"github.com/ifcport/ifcport/psets"
)

// deriving holds the flags of derive, which the commands with --derive have too.
type deriving struct {
	enabled              bool
	flags                *pflag.FlagSet // those that mean nothing without deriving
	options              derive.Options // as far as flags fill it directly
	only, sources, sinks []string
	tolerance            *tolerance
	ignored              *[]string // the codes of --ignore; nil for a command without that flag

	doubts map[*ifc.Model][]ifc.Finding // that deriving in memory has left
}

// addFlags takes the tolerance of a command that has that flag already, or else nil.
func (d *deriving) addFlags(command *cobra.Command, shared *tolerance) {
	d.tolerance = shared
	if shared == nil {
		d.tolerance = new(tolerance)
		d.tolerance.addFlag(command)
	}
	var steps []string
	for _, s := range derive.Steps() {
		steps = append(steps, string(s))
	}
	flags := pflag.NewFlagSet("deriving", pflag.ContinueOnError)
	flags.SortFlags = false
	flags.StringSliceVar(&d.only, "only", nil, "derive only these `steps`: "+strings.Join(steps, ", "))
	flags.StringArrayVar(&d.sources, "source", nil, "derive directions from this `OBJECT`, where the flow starts")
	flags.StringArrayVar(&d.sinks, "sink", nil, "derive directions towards this `OBJECT`, where the flow ends")
	flags.StringArrayVar(&d.options.FlowFrom, "flow-from", nil,
		"derive flows from this `Set.Property` of terminals; add ' [L/s]' for bare numbers")
	flags.StringArrayVar(&d.options.SizeFrom, "size-from", nil,
		"derive nominal sizes from this `Set.Property`; add ' [mm]' for bare numbers")
	flags.BoolVar(&d.options.Overwrite, "overwrite", false,
		"let derived values replace SOURCEANDSINK, and stated ones that disagree")
	command.Flags().AddFlagSet(flags)
	d.flags = flags
	choices{"step", steps}.restrict(command, "only", &d.only)
}

func (d *deriving) addInMemoryFlags(command *cobra.Command, shared *tolerance) {
	command.Flags().BoolVar(&d.enabled, "derive", false, "first do what derive does, in memory; the file stays as it is")
	d.addFlags(command, shared)
}

// optionsFor looks up what the flags name in the models.
func (d *deriving) optionsFor(ctx context.Context, all *federation.Models) (options derive.Options, err error) {
	options = d.options
	options.Tolerance = psets.Some(psets.Length(*d.tolerance))
	for _, name := range d.only {
		options.Only = append(options.Only, derive.Step(name))
	}
	options.Sources, err = findListed(ctx, all, d.sources)
	if err != nil {
		return options, err
	}
	options.Sinks, err = findListed(ctx, all, d.sinks)
	return options, err
}

// apply derives in one model.
func (d *deriving) apply(ctx context.Context, model *ifc.Model) (*derive.Plan, error) {
	return d.applyWithoutMissing(ctx, model, func(string) bool { return false })
}

// applyWithoutMissing is like apply, but leaves out a named property that the model lacks if mayLack allows that.
func (d *deriving) applyWithoutMissing(
	ctx context.Context, model *ifc.Model, mayLack func(property string) bool,
) (*derive.Plan, error) {
	name := model.File().Name()
	options, err := d.optionsFor(ctx, federation.Of(model))
	if err != nil {
		return nil, about(name, err)
	}
	for {
		plan, err := derive.NewPlan(ctx, model, options)
		if err == nil {
			return plan, about(name, plan.Apply(ctx))
		}
		missing, ok := errors.AsType[*derive.MissingPropertyError](err)
		if !ok || !mayLack(missing.Name) {
			return nil, about(name, err)
		}
		isMissing := func(property string) bool { return property == missing.Name }
		options.FlowFrom = slices.DeleteFunc(slices.Clone(options.FlowFrom), isMissing)
		options.SizeFrom = slices.DeleteFunc(slices.Clone(options.SizeFrom), isMissing)
	}
}

// findsPorts reports whether ports are derived in memory.
func (d *deriving) findsPorts() bool {
	return d.enabled && (len(d.only) == 0 || slices.Contains(d.only, string(derive.Ports)))
}

// countHeeded counts the doubts that --ignore does not name.
func (d *deriving) countHeeded(doubts []ifc.Finding) (count int) {
	for _, doubt := range doubts {
		if d.ignored == nil || !slices.Contains(*d.ignored, doubt.Code) {
			count++
		}
	}
	return count
}

// hasDoubts reports whether deriving in memory has left any that are not ignored.
func (d *deriving) hasDoubts() bool {
	count := 0
	for _, doubts := range d.doubts {
		count += d.countHeeded(doubts)
	}
	return count > 0
}

// checkFlags refuses a flag that is given though nothing is derived.
func (d *deriving) checkFlags() (err error) {
	d.flags.VisitAll(func(flag *pflag.Flag) {
		if flag.Changed && !d.enabled {
			err = errors.New("--" + flag.Name + " needs --derive")
		}
	})
	return err
}

// withDerived is like withModel, and first derives in memory if --derive is given.
func (a *app) withDerived(ctx context.Context, path string, d *deriving, use func(*ifc.Model) error) error {
	if err := d.checkFlags(); err != nil {
		return err
	}
	return a.withModel(ctx, path, func(model *ifc.Model) error {
		if !d.enabled {
			return use(model)
		}
		plan, err := d.apply(ctx, model)
		if err != nil {
			return err
		}
		a.derivedPorts = d.findsPorts()
		d.doubts = map[*ifc.Model][]ifc.Finding{model: plan.Findings}
		a.warnOfDoubts(model, d.countHeeded(plan.Findings))
		return use(model)
	})
}

func (a *app) deriveCommand() *cobra.Command {
	var to destination
	var flags deriving
	var all bool
	command := &cobra.Command{
		Use:   "derive MODEL",
		Short: "Add the ports, connections, sizes and flows that the model implies",
		Long: `Add the ports that are missing, and connect them, from the bodies of ducts, pipes,
cable carriers and what they meet. Then give the ports their kinds, directions,
systems, sizes and flows.

What the model states is kept, and what is in doubt is reported and left alone. Derived
values are marked, and worked out afresh on each run, so give the same flags again.
The JSON gives the evidence for each change.`,
		Example: `  ifcport derive bodies.ifc --dry-run
  ifcport derive bodies.ifc -o network.ifc
  ifcport derive bodies.ifc --flow-from Design.Air --source 200 -o network.ifc
  ifcport derive bodies.ifc --only ports,sizes --tolerance 25mm --format json -o network.ifc`,
		Args: arguments(1, 1),
		RunE: func(command *cobra.Command, args []string) error {
			return a.withModel(command.Context(), args[0], func(model *ifc.Model) error {
				plan, err := flags.apply(command.Context(), model)
				if err != nil {
					return err
				}
				outcome, err := a.save(&to, model.File(), false)
				if err != nil {
					return err
				}
				return to.show(view.Derived{Outcome: outcome, Plan: plan, All: all})
			})
		},
	}
	flags.addFlags(command, nil)
	command.Flags().BoolVar(&all, "all", false, "list every finding in the text, and the elements that are not decided")
	to.addEditFlags(command)
	return command
}
