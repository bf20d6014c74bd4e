package main

import (
	"context"
	"io"

	"github.com/spf13/cobra"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/step"
)

func (a *app) graphCommand() *cobra.Command {
	var out output
	var ports bool
	var derived deriving
	var chosen selection
	command := &cobra.Command{
		Use:   "graph MODEL",
		Short: "Export the network as DOT, GraphML, Mermaid or node-link JSON",
		Example: `  ifcport graph plant.ifc | dot -Tsvg > plant.svg
  ifcport graph plant.ifc --ports -o plant.graphml
  ifcport graph plant.ifc --kind pipe --format mermaid`,
		Args: arguments(1, 1),
		RunE: func(command *cobra.Command, args []string) error {
			return a.withDerived(command.Context(), args[0], &derived, func(model *ifc.Model) error {
				a.warnIfPortless(model)
				n := network.Build(model)
				build := n.ElementGraph
				if ports {
					build = n.PortGraph
				}
				g, err := a.selectedPart(command.Context(), build(), model, &chosen)
				if err != nil {
					return err
				}
				if out.format == formatMermaid {
					a.warnIfMermaidRefuses(model.File().Name(), g)
				}
				writers := map[string]func(io.Writer) error{
					"dot": g.WriteDOT, "graphml": g.WriteGraphML,
					formatMermaid: g.WriteMermaid, formatJSON: g.WriteJSON,
				}
				return out.write(writers[out.format])
			})
		},
	}
	out.addFlags(command, "dot", "graphml", formatMermaid, formatJSON)
	chosen.addFlags(command)
	command.Flags().BoolVar(&ports, "ports", false, "make each port a node too")
	derived.addInMemoryFlags(command, nil)
	return command
}

func (a *app) selectedPart(
	ctx context.Context, g network.Graph, model *ifc.Model, s *selection,
) (network.Graph, error) {
	if !s.isSet() {
		return g, nil
	}
	result, err := s.apply(ctx, a, model)
	if err != nil {
		return g, err
	}
	elements, err := result.Elements(ctx)
	return g.Only(elements, result.Ports), about(model.File().Name(), err)
}

func (a *app) warnIfMermaidRefuses(file string, g network.Graph) {
	if err := g.CheckMermaid(); err != nil {
		a.print(step.Diagnostic{
			File: file, Severity: step.Warning, Code: codeMermaidLimit,
			Message: err.Error() + "; DOT and GraphML have no limit",
		})
	}
}
