package main

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/view"
	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/derive"
	"github.com/ifcport/ifcport/ifc/federation"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/psets"
)

// checkFlags are those that check and report share.
type checkFlags struct {
	tolerance tolerance
	ignore    []string
	deriving  deriving
	selection selection

	maxVelocity velocityLimits
}

func (f *checkFlags) add(command *cobra.Command) {
	f.selection.addFlags(command)
	f.tolerance.addFlag(command)
	command.Flags().StringSliceVar(&f.ignore, "ignore", nil, "skip the rule, or the doubts of --derive, with this `code`")
	f.deriving.ignored = &f.ignore
	var codes []string
	for _, rule := range network.Rules() {
		codes = append(codes, rule.Code)
	}
	choices{"rule", append(codes, doubtCodes()...)}.restrict(command, "ignore", &f.ignore)
	command.Flags().Var(&f.maxVelocity, "max-velocity", "find undersized runs, with limits such as duct=6m/s,pipe=1.5m/s")
	f.deriving.addInMemoryFlags(command, &f.tolerance)
}

// options applies the selection, and warns of what the check will not be able to see.
func (f *checkFlags) options(ctx context.Context, a *app, all *federation.Models) (network.CheckOptions, error) {
	options := network.CheckOptions{
		Tolerance: psets.Some(psets.Length(f.tolerance)), Ignore: f.ignore, MaxVelocity: f.maxVelocity,
		PortsAreDerived: f.deriving.findsPorts(),
	}
	if f.selection.isSet() {
		selected, err := f.selection.applyToAll(ctx, a, all)
		if err != nil {
			return options, err
		}
		options.Only = &selected
	}
	a.warnOfPortless(all)
	a.warnOfUnknownVelocities(all, options)
	return options, nil
}

// doubtCodes returns, in order, the codes of the findings of deriving.
func doubtCodes() []string { return slices.Sorted(maps.Keys(derive.Cures())) }

// inspect is like [network.Network.Inspect], but also accepts the codes of doubts among those to ignore.
func inspect(ctx context.Context, n *network.Network, options network.CheckOptions) (network.Inspection, error) {
	ignored := options.Ignore
	isDoubt := func(code string) bool { return slices.Contains(doubtCodes(), code) }
	options.Ignore = slices.DeleteFunc(slices.Clone(ignored), isDoubt)
	inspection, err := n.Inspect(ctx, options)
	for _, code := range doubtCodes() {
		if slices.Contains(ignored, code) {
			inspection.Coverage.Ignored = append(inspection.Coverage.Ignored, code)
		}
	}
	return inspection, err
}

// warnIfPortless warns of a model without ports, since its empty result looks like
// that of a correct network.
func (a *app) warnIfPortless(model *ifc.Model) {
	if hasPorts(model) {
		return
	}
	a.warn(model, codeNoPorts, "the model has no ports, so there is no network; "+a.adviceOnPorts())
}

func (a *app) checkCommand() *cobra.Command {
	var out output
	var flags checkFlags
	var strict, all bool
	var rules strings.Builder
	for _, rule := range network.Rules() {
		fmt.Fprintf(&rules, "\n  %-21s %-8s %s", rule.Code, rule.Severity, rule.When)
	}
	command := &cobra.Command{
		Use:   "check MODEL...",
		Short: "Check the network of ports",
		Long: `Check the network of ports. List the faults by rule, worst first, and then how much
the model gave the rules to compare. A selection narrows what is shown; the whole
network is still checked. -o writes a sheet, or BCF 2.1 with a topic for each fault.
With --derive, its doubts count as warnings for --strict, and --ignore takes their codes.

` + modelsHelp + "\n" + rules.String(),
		Example: `  ifcport check plant.ifc
  ifcport check plant.ifc --ignore open-port --tolerance 2mm --strict
  ifcport check plant.ifc --kind pipe -o faults.bcf
  ifcport check bodies.ifc --derive --flow-from Design.Air --max-velocity duct=6m/s`,
		Args: arguments(1, anyNumber),
		RunE: func(command *cobra.Command, args []string) error {
			return a.withNetwork(command.Context(), args, &flags.deriving, func(n *network.Network) error {
				options, err := flags.options(command.Context(), a, n.Models())
				if err != nil {
					return err
				}
				inspection, err := inspect(command.Context(), n, options)
				if err != nil {
					return err
				}
				if strict && flags.deriving.hasDoubts() {
					a.status = max(a.status, exitErrors)
				}
				shown := view.Check{Inspection: inspection, File: args[0], IsSelection: flags.selection.isSet(), All: all}
				if options.Only != nil {
					shown.IsEmpty, err = options.Only.IsEmpty(command.Context())
					if err != nil {
						return err
					}
					if len(options.Only.Unknown) > 0 {
						a.status = max(a.status, exitErrors) // a check of the wrong things is no clean one
					}
				}
				return a.showInspection(command.Context(), &out, shown, strict)
			})
		},
	}
	out.addFlags(command, formatText, formatJSON, formatCSV, formatXLSX, formatBCF)
	flags.add(command)
	command.Flags().BoolVar(&strict, "strict", false, "let warnings give exit status 1 too")
	command.Flags().BoolVar(&all, "all", false, "list every element without ports in the text, not the first 10")
	return command
}
