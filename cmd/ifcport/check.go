package main

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/view"
	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

// checkFlags are those that check and report share.
type checkFlags struct {
	tolerance tolerance
	ignore    []string
	deriving  deriving

	maxVelocity velocityLimits
}

func (f *checkFlags) add(command *cobra.Command) {
	f.tolerance.addFlag(command)
	command.Flags().StringSliceVar(&f.ignore, "ignore", nil, "skip the rule with this `code`")
	var codes []string
	for _, rule := range network.Rules() {
		codes = append(codes, rule.Code)
	}
	complete(command, "ignore", codes...)
	command.Flags().Var(&f.maxVelocity, "max-velocity", "find undersized runs, with limits such as duct=6m/s,pipe=1.5m/s")
	f.deriving.addInMemoryFlags(command, &f.tolerance)
}

func (f *checkFlags) options() network.CheckOptions {
	return network.CheckOptions{
		Tolerance: psets.Some(psets.Length(f.tolerance)), Ignore: f.ignore, MaxVelocity: f.maxVelocity,
	}
}

// warnIfPortless warns of a model without ports, since its empty result looks like
// that of a correct network.
func (a *app) warnIfPortless(model *ifc.Model) {
	for range model.Entities("IfcDistributionPort") {
		return
	}
	a.print(step.Diagnostic{
		File: model.File().Name(), Severity: step.Warning, Code: codeNoPorts,
		Message: "the model has no ports, so there is no network; derive or --derive finds them from the bodies",
	})
}

func (a *app) checkCommand() *cobra.Command {
	var out output
	var flags checkFlags
	var strict bool
	rules, cures := "", map[string]string{}
	for _, rule := range network.Rules() {
		rules += fmt.Sprintf("\n  %-19s %-8s %s", rule.Code, rule.Severity, rule.When)
		cures[rule.Code] = rule.Cure
	}
	command := &cobra.Command{
		Use:   "check MODEL",
		Short: "Check the network of ports",
		Long:  "Check the network of ports, and list the findings by rule, worst first.\n" + rules,
		Example: `  ifcport check plant.ifc
  ifcport check plant.ifc --ignore open-port --tolerance 2mm --strict
  ifcport check bodies.ifc --derive --flow-from Design.Air --max-velocity duct=6m/s`,
		Args: arguments(1, 1),
		RunE: func(command *cobra.Command, args []string) error {
			return a.withDerived(command.Context(), args[0], &flags.deriving, func(model *ifc.Model) error {
				findings, err := network.Build(model).Check(flags.options())
				if err != nil {
					return err
				}
				a.warnIfPortless(model)
				a.warnOfUnknownVelocities(model, flags.maxVelocity)
				if strict && len(flags.deriving.doubts) > 0 {
					a.status = max(a.status, exitErrors)
				}
				shown := view.Findings{File: args[0], All: slices.Values(findings), Cures: cures}
				return a.showFindings(command.Context(), &out, shown, strict)
			})
		},
	}
	out.addFlags(command, formatText, formatJSON)
	flags.add(command)
	command.Flags().BoolVar(&strict, "strict", false, "let warnings give exit status 1 too")
	return command
}
