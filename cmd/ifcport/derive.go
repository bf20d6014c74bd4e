package main

import (
	"context"
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/term"
	"github.com/ifcport/ifcport/cmd/ifcport/internal/view"
	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/derive"
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

// deriving holds the flags of derive, which the commands with --derive have too.
type deriving struct {
	enabled   bool
	only      []string
	tolerance *tolerance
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
	command.Flags().StringSliceVar(&d.only, "only", nil, "derive only these `steps`: "+strings.Join(steps, ", "))
	complete(command, "only", steps...)
}

func (d *deriving) addInMemoryFlags(command *cobra.Command, shared *tolerance) {
	command.Flags().BoolVar(&d.enabled, "derive", false, "first do what derive does, in memory; the file stays as it is")
	d.addFlags(command, shared)
}

func (d *deriving) options() derive.Options {
	options := derive.Options{Tolerance: psets.Some(psets.Length(*d.tolerance))}
	for _, name := range d.only {
		options.Only = append(options.Only, derive.Step(strings.ToLower(strings.TrimSpace(name))))
	}
	return options
}

func (d *deriving) apply(ctx context.Context, model *ifc.Model) (*derive.Plan, error) {
	plan, err := derive.NewPlan(ctx, model, d.options())
	if err != nil {
		return nil, about(model.File().Name(), err)
	}
	return plan, about(model.File().Name(), plan.Apply(ctx))
}

// withDerived is like withModel, and first derives in memory if --derive is given.
func (a *app) withDerived(ctx context.Context, path string, d *deriving, use func(*ifc.Model) error) error {
	if !d.enabled && len(d.only) > 0 {
		return errors.New("--only needs --derive")
	}
	return a.withModel(ctx, path, func(model *ifc.Model) error {
		if !d.enabled {
			return use(model)
		}
		plan, err := d.apply(ctx, model)
		if err != nil {
			return err
		}
		if len(plan.Findings) > 0 {
			message := "deriving left " + term.Count(len(plan.Findings), "doubt") + "; derive --dry-run lists them"
			a.print(step.Diagnostic{File: path, Severity: step.Warning, Code: "doubts", Message: message})
		}
		return use(model)
	})
}

func (a *app) deriveCommand() *cobra.Command {
	var to destination
	var flags deriving
	var all bool
	command := &cobra.Command{
		Use:   "derive MODEL",
		Short: "Add the ports and connections that the bodies imply",
		Long: `Add the ports that are missing, and connect them, from the bodies of ducts, pipes,
cable carriers and what they meet. Ports and connections that are there are kept.

A doubtful joint is reported and left open. The JSON gives the evidence for each
change. The output is the same on every run, and a second run changes nothing.`,
		Example: `  ifcport derive bodies.ifc --dry-run
  ifcport derive bodies.ifc -o network.ifc
  ifcport derive bodies.ifc --tolerance 25mm --format json -o network.ifc`,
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
	command.Flags().BoolVar(&all, "all", false, "list every finding in the text, not the first 5 of each code")
	to.addEditFlags(command)
	return command
}
