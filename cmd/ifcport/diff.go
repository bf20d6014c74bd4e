package main

import (
	"context"
	"errors"
	"io"

	"github.com/spf13/cobra"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/view"
	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/diff"
	"github.com/ifcport/ifcport/ifc/export"
	"github.com/ifcport/ifcport/ifc/report"
	"github.com/ifcport/ifcport/ifc/sheet"
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

// codeUnlikeModels is the code of the diagnostic for a note on a comparison.
const codeUnlikeModels = "unlike-models"

type comparing struct {
	*app
	out       output
	selection selection
	deriving  deriving
	precision tolerance
	page      pageFlags
	ignore    []string
	all       bool
}

func (a *app) diffCommand() *cobra.Command {
	c := &comparing{app: a, precision: tolerance(diff.DefaultPrecision)}
	command := &cobra.Command{
		Use:   "diff OLD NEW",
		Short: "Tell what changed in the network between two revisions",
		Long: `Tell which elements and ports were added, removed, moved, resized or edited, and
which connections were made and broken. Numbering, order, units and a schema's
spelling are no differences. The exit status is 1 if the models differ.

With a selection, an object counts if it is selected in either revision. -o writes a
sheet, BCF 2.1, or a page that draws the network with the changes in colour. --title,
--date and --no-properties are for that page, and work as in report.`,
		Example: `  ifcport set plant.ifc --on Boiler Tag=B-01 -o revised.ifc
  ifcport diff plant.ifc revised.ifc
  ifcport diff plant.ifc revised.ifc --system 'Heating flow' -o changes.xlsx
  ifcport diff plant.ifc revised.ifc --precision 5mm --ignore Description -o changes.html`,
		Args: arguments(2, 2),
		RunE: func(command *cobra.Command, paths []string) error {
			if command.Flags().Changed("tolerance") && !c.deriving.enabled {
				return errors.New("--tolerance needs --derive; to let small moves pass, use --precision")
			}
			return c.run(command.Context(), paths)
		},
	}
	c.out.addFlags(command, formatText, formatJSON, formatCSV, formatXLSX, formatBCF, formatHTML)
	c.selection.addFlags(command)
	flags := command.Flags()
	flags.Var(&c.precision, "precision", "how far a place or a body may differ and be the same; a bare number is in mm")
	flags.StringArrayVar(&c.ignore, "ignore", nil, "leave out the changes of this `target`, such as Tag or a set's name")
	flags.BoolVar(&c.all, "all", false, "list every change of an element in the text, not the first 12")
	c.page.add(command)
	c.deriving.addInMemoryFlags(command, nil)
	return command
}

func (c *comparing) run(ctx context.Context, paths []string) error {
	if paths[0] == standardStream && paths[1] == standardStream {
		return errors.New("only one of the revisions can come from standard input")
	}
	if c.precision == 0 {
		return errors.New("--precision must be more than 0, or the noise of arithmetic would count as moves")
	}
	if err := c.deriving.checkFlags(); err != nil {
		return err
	}
	if err := c.checkPageFlags(); err != nil {
		return err
	}
	return c.withModels(ctx, paths, func(revisions []*ifc.Model) error {
		if err := c.derive(ctx, revisions); err != nil {
			return err
		}
		return c.compare(ctx, revisions[0], revisions[1])
	})
}

func (c *comparing) checkPageFlags() error {
	if c.out.format == formatHTML {
		return c.page.settleDate()
	}
	if c.page.areSet() {
		return errors.New("--title, --date and --no-properties need --format html")
	}
	return nil
}

// derive treats each revision as a whole model, so both must have what --source and --sink name.
// A property that --flow-from or --size-from names may have been added or removed, so one is enough.
func (c *comparing) derive(ctx context.Context, revisions []*ifc.Model) error {
	if !c.deriving.enabled {
		return nil
	}
	timesMissed := map[string]int{}
	mayLack := func(property string) bool {
		timesMissed[property]++
		return timesMissed[property] < len(revisions)
	}
	for _, model := range revisions {
		plan, err := c.deriving.applyWithoutMissing(ctx, model, mayLack)
		if err != nil {
			return err
		}
		c.warnOfDoubts(model, len(plan.Findings))
	}
	return nil
}

func (c *comparing) compare(ctx context.Context, before, after *ifc.Model) error {
	options := diff.Options{Filter: c.selection.filter, Precision: psets.Length(c.precision), Ignore: c.ignore}
	result, err := diff.Compare(ctx, before, after, options)
	if err != nil {
		return err
	}
	// Such a name selects nothing, which would pass for no differences.
	for _, unknown := range result.Unknown {
		c.print(step.Diagnostic{
			File: after.File().Name(), Severity: step.Error, Code: codeUnknownName, Message: unknown.String(),
		})
	}
	if len(result.Unknown) > 0 {
		return errReported
	}
	for _, unknown := range result.UnknownTargets {
		c.warn(after, codeUnknownName, "--ignore leaves out nothing: "+unknown.String())
	}
	if c.out.format != formatText { // which has the notes in its summary
		for _, note := range result.Notes() {
			c.warn(after, codeUnlikeModels, note)
		}
	}
	if !result.IsEmpty() {
		c.status = max(c.status, exitErrors)
	}
	return c.out.write(func(w io.Writer) error { return c.write(ctx, w, result) })
}

func (c *comparing) write(ctx context.Context, w io.Writer, result *diff.Result) error {
	switch c.out.format {
	case formatJSON:
		return export.Diff{Result: result}.WriteJSON(ctx, w)
	case formatBCF:
		return export.Diff{Result: result}.WriteBCF(ctx, w)
	case formatCSV, formatXLSX:
		return sheet.WriteDiff(ctx, w, result, sheet.Format(c.out.format))
	case formatHTML:
		c.page.options.Filter = c.selection.filter
		page, err := report.NewDiff(ctx, result, c.page.options)
		if err != nil {
			return err
		}
		c.warnOfReplacedNames(result.New.File().Name(), page)
		return page.WriteHTML(w)
	}
	return render(w, view.Diff{Result: result, All: c.all}, formatText, c.out.page())
}
