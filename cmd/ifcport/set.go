package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/view"
	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/derive"
)

type setter struct {
	*app
	to        destination
	on, unset []string
	selection selection
	elements  bool
}

func (a *app) setCommand() *cobra.Command {
	s := &setter{app: a}
	command := &cobra.Command{
		Use:   "set MODEL (--on OBJECT | SELECTION) [Set.Property=VALUE | Attribute=VALUE]...",
		Short: "Set or unset properties and attributes",
		Long: `Set or unset properties and attributes of ports and other objects, all or nothing.
Name the objects with --on, or select ports with --system, --element and the like.
With --elements, the elements of the selected ports are changed instead.

A number takes a unit (400mm, 2in, 350L/s, 18degC); a bare one is in the model's
unit. A range is 16..24degC, and its parts are .lower, .upper and .set_point.
Several values are separated by commas. Standard properties are checked against
their template. Other objects that share a set keep their values.

` + selectionHelp,
		Example: `  ifcport set plant.ifc --on 436 Pset_DistributionPortTypePipe.NominalDiameter=2in -o out.ifc
  ifcport set plant.ifc --on 436 Pset_DistributionPortTypePipe.Temperature=40..70degC --dry-run
  ifcport set plant.ifc --element IfcSpaceHeater --elements Description=checked --dry-run
  ifcport set plant.ifc --on 436 Name=Inlet FlowDirection=SINK --unset Description --in-place`,
		Args: arguments(1, anyNumber),
		RunE: func(command *cobra.Command, args []string) error {
			edits, err := parseEdits(args[1:], s.unset)
			if err := cmp.Or(err, s.checkFlags()); err != nil {
				return usageError(command, err)
			}
			ctx := command.Context()
			return a.withModel(ctx, args[0], func(model *ifc.Model) error { return s.run(ctx, model, edits) })
		},
	}
	flags := command.Flags()
	flags.StringArrayVar(&s.on, "on", nil, "the `OBJECT` to change; may be given several times")
	s.selection.addFlags(command)
	flags.BoolVar(&s.elements, "elements", false, "change the selected elements, and not their ports")
	flags.StringArrayVar(&s.unset, "unset", nil, "remove the value of this `Set.Property` or attribute")
	s.to.addEditFlags(command)
	return command
}

func (s *setter) checkFlags() error {
	switch isNamed := len(s.on) > 0; {
	case isNamed && (s.selection.isSet() || s.elements):
		return errors.New("--on names the very objects to change, so it takes neither a selection nor --elements")
	case !isNamed && !s.selection.isSet():
		return errors.New("name the object to change with --on, or select some with --element, --system and the like")
	}
	return nil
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

// idList matches several numbers or GlobalIds with commas between them. Any other comma is part of a name.
var idList = regexp.MustCompile(`^(\s*(#?\d+|[0-3][\w$]{21})\s*(,|$))+$`)

// objects returns what is to be changed.
func (s *setter) objects(ctx context.Context, model *ifc.Model) ([]ifc.Object, error) {
	if s.selection.isSet() {
		return s.selected(ctx, model)
	}
	var names []string
	for _, value := range s.on {
		if idList.MatchString(value) {
			names = append(names, strings.Split(value, ",")...)
		} else {
			names = append(names, value)
		}
	}
	objects, err := model.FindObjects(names...)
	for i, object := range objects {
		if object.IsType() && !idList.MatchString(names[i]) {
			s.warn(model, "type-object", fmt.Sprintf("%s is a type object; to change its occurrences themselves, "+
				"write --element '%s' --elements", object, object.ID()))
		}
	}
	return objects, about(model.File().Name(), err)
}

func (s *setter) selected(ctx context.Context, model *ifc.Model) (objects []ifc.Object, err error) {
	result, err := s.selection.applyForEdit(ctx, s.app, model)
	if err != nil {
		return nil, err
	}
	if !s.elements {
		for _, port := range result.Ports {
			objects = append(objects, port.Object)
		}
		if len(objects) == 0 {
			err = errors.New("the selected elements have no ports; add --elements to change the elements themselves")
		}
		return objects, about(model.File().Name(), err)
	}
	elements, err := result.Elements(ctx)
	for _, element := range elements {
		objects = append(objects, element.Object)
	}
	if err == nil && len(objects) == 0 {
		err = errors.New("the selected ports belong to no element, so nothing is changed")
	}
	return objects, about(model.File().Name(), err)
}

func (s *setter) run(ctx context.Context, model *ifc.Model, edits []ifc.Assignment) error {
	objects, err := s.objects(ctx, model)
	if err != nil {
		return err
	}
	var assignments []ifc.Assignment
	for _, object := range objects {
		for _, edit := range edits {
			edit.Object = object
			assignments = append(assignments, edit)
		}
	}
	changes, err := model.Apply(assignments...)
	if refused, ok := errors.AsType[*ifc.RefusedError](err); ok {
		if s.isMeantForElements(refused.Assignments, len(objects)) {
			return about(model.File().Name(), fmt.Errorf(
				"%w; a selection means the ports, so add --elements to change their elements", refused.Assignments[0].Err))
		}
		s.printRefusals(model.File().Name(), assignments, refused.Assignments)
		return errReported
	}
	if err != nil {
		return err
	}
	return s.saveChanges(&s.to, model, changes)
}

// isMeantForElements reports whether all that is wrong is a set that none of the selected ports may have.
func (s *setter) isMeantForElements(refusals []ifc.AssignmentError, ports int) bool {
	isOther := func(r ifc.AssignmentError) bool {
		return !errors.Is(r.Err, ifc.ErrNotApplicable) || strings.Contains(r.Err.Error(), "Pset_DistributionPort")
	}
	return s.selection.isSet() && !s.elements && len(refusals) >= ports && !slices.ContainsFunc(refusals, isOther)
}

// mostRefusals is how many are listed. One mistake is refused once for each selected object.
const mostRefusals = 10

func (a *app) printRefusals(path string, assignments []ifc.Assignment, refusals []ifc.AssignmentError) {
	for _, r := range refusals[:min(len(refusals), mostRefusals)] {
		a.printError(about(path, fmt.Errorf("%s: %w", assignments[r.Index].Object.ID(), r.Err)))
	}
	if rest := len(refusals) - mostRefusals; rest > 0 {
		a.printError(about(path, fmt.Errorf("and %d more were refused; nothing is changed", rest)))
	}
}

func (a *app) saveChanges(to *destination, model *ifc.Model, changes []ifc.Change) error {
	outcome, err := a.save(to, model.File(), false)
	if err != nil {
		return err
	}
	if object, isOutdated := derive.Outdated(changes); isOutdated {
		a.warn(model, "derive-again", "the derived values at "+object.ID().String()+
			" and beyond may follow from what is changed; run derive again, with the same flags as before")
	}
	return to.show(view.NewChanges(outcome, changes))
}
