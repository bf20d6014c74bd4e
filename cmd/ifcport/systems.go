package main

import (
	"context"
	"io"

	"github.com/spf13/cobra"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/view"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/ifc/sheet"
)

type systems struct {
	*app
	out       output
	selection selection
	deriving  deriving
}

func (a *app) systemsCommand() *cobra.Command {
	s := &systems{app: a}
	command := &cobra.Command{
		Use:   "systems MODEL...",
		Short: "List the systems with their lengths, pieces and open ends",
		Long: `List the systems and their sub-systems: the kind, elements and terminals of
each, its length by size, the pieces that it falls into and its open ends. A
system includes its sub-systems. A last row has what is in no system.

Lengths are those of the segments, without fittings. With a selection, only what
is selected is counted.

` + modelsHelp,
		Example: `  ifcport systems plant.ifc
  ifcport systems plant.ifc --kind pipe -o systems.xlsx
  ifcport systems bodies.ifc --derive`,
		Args: arguments(1, anyNumber),
		RunE: func(command *cobra.Command, args []string) error {
			ctx := command.Context()
			return a.withNetwork(ctx, args, &s.deriving, func(n *network.Network) error { return s.run(ctx, n) })
		},
	}
	s.selection.addFlags(command, "open")
	s.out.addFlags(command, formatText, formatJSON, formatCSV, formatXLSX)
	s.deriving.addInMemoryFlags(command, nil)
	return command
}

func (s *systems) run(ctx context.Context, n *network.Network) error {
	s.warnOfPortless(n.Models())
	rows, err := s.sumUp(ctx, n)
	if err != nil {
		return err
	}
	if s.out.format == formatCSV || s.out.format == formatXLSX {
		return s.out.write(func(w io.Writer) error {
			return sheet.WriteSystems(ctx, w, sheet.Format(s.out.format), rows, n.Models().NoteTexts()...)
		})
	}
	return s.out.show(view.NewSystems(n.Models(), rows))
}

func (s *systems) sumUp(ctx context.Context, n *network.Network) ([]network.System, error) {
	if !s.selection.isSet() {
		return n.Systems(ctx, nil)
	}
	selected, err := s.selection.applyToAll(ctx, s.app, n.Models())
	if err != nil {
		return nil, err
	}
	return n.Systems(ctx, &selected)
}
