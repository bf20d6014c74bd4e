package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/view"
	"github.com/ifcport/ifcport/ifc"
)

func (a *app) setCommand() *cobra.Command {
	var to destination
	var on, unset []string
	command := &cobra.Command{
		Use:   "set MODEL --on OBJECT [Set.Property=VALUE | Attribute=VALUE]...",
		Short: "Set or unset properties and attributes",
		Long: `Set or unset properties and attributes of ports and other objects, all or nothing.

A number takes a unit (400mm, 2in, 350L/s, 18degC); a bare one is in the model's
unit. A range is 16..24degC, and its parts are .lower, .upper and .set_point.
Several values are separated by commas. Standard properties are checked against
their template. Other objects that share a set keep their values.`,
		Example: `  ifcport set plant.ifc --on 436 Pset_DistributionPortTypePipe.NominalDiameter=2in -o out.ifc
  ifcport set plant.ifc --on 436 Pset_DistributionPortTypePipe.Temperature=40..70degC --dry-run
  ifcport set plant.ifc --on 436 Name=Inlet FlowDirection=SINK --unset Description --in-place`,
		Args: arguments(1, anyNumber),
		RunE: func(command *cobra.Command, args []string) error {
			edits, err := parseEdits(args[1:], unset)
			if err != nil {
				return usageError(command, err)
			}
			if len(on) == 0 {
				return usageError(command, errors.New("name the object to change with --on"))
			}
			return a.withModel(command.Context(), args[0], func(model *ifc.Model) error {
				return a.set(model, on, edits, &to)
			})
		},
	}
	command.Flags().StringSliceVar(&on, "on", nil, "the `OBJECT` to change; may be given several times")
	command.Flags().StringArrayVar(&unset, "unset", nil, "remove the value of this `Set.Property` or attribute")
	to.addEditFlags(command)
	return command
}

// parseEdits returns assignments without their object.
func parseEdits(assignments, unset []string) (edits []ifc.Assignment, err error) {
	for _, target := range unset {
		edits = append(edits, ifc.Assignment{Target: target, Unset: true})
	}
	for _, text := range assignments {
		target, value, ok := strings.Cut(text, "=")
		if !ok {
			return nil, fmt.Errorf(
				"found %q, expected Set.Property=VALUE; to remove a value, put --unset before each name", text)
		}
		edits = append(edits, ifc.Assignment{Target: target, Value: value})
	}
	if edits == nil {
		return nil, errors.New("there is nothing to set; add Set.Property=VALUE or --unset Set.Property")
	}
	return edits, nil
}

func (a *app) set(model *ifc.Model, names []string, edits []ifc.Assignment, to *destination) error {
	file := model.File()
	var assignments []ifc.Assignment
	for _, name := range names {
		e, err := model.Find(name)
		if err != nil {
			return about(file.Name(), err)
		}
		object, ok := e.AsObject()
		if !ok {
			return about(file.Name(), fmt.Errorf("%s is not an object such as a port, an element or a type", e))
		}
		for _, edit := range edits {
			edit.Object = object
			assignments = append(assignments, edit)
		}
	}
	changes, err := model.Apply(assignments...)
	if refused, ok := errors.AsType[*ifc.RefusedError](err); ok {
		for _, r := range refused.Assignments {
			a.printError(about(file.Name(), fmt.Errorf("%s: %w", assignments[r.Index].Object.ID(), r.Err)))
		}
		return errReported
	}
	if err != nil {
		return err
	}
	return a.saveChanges(to, model, changes)
}

func (a *app) saveChanges(to *destination, model *ifc.Model, changes []ifc.Change) error {
	outcome, err := a.save(to, model.File(), false)
	if err != nil {
		return err
	}
	return to.show(view.NewChanges(outcome, changes))
}
