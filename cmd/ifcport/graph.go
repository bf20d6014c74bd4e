package main

import (
	"context"
	"io"

	"github.com/spf13/cobra"

	"github.com/ifcport/ifcport/ifc/federation"
	"github.com/ifcport/ifcport/ifc/network"
)

func (a *app) graphCommand() *cobra.Command {
	var out output
	var ports bool
	var derived deriving
	var chosen selection
	command := &cobra.Command{
		Use:   "graph MODEL...",
		Short: "Export the network as DOT, GraphML, Mermaid or node-link JSON",
		Long:  "Export the network as DOT, GraphML, Mermaid or node-link JSON.\n\n" + modelsHelp,
		Example: `  ifcport graph plant.ifc | dot -Tsvg > plant.svg
  ifcport graph plant.ifc --ports -o plant.graphml
  ifcport graph plant.ifc --kind pipe --format mermaid`,
		Args: arguments(1, anyNumber),
		RunE: func(command *cobra.Command, args []string) error {
			return a.withNetwork(command.Context(), args, &derived, func(n *network.Network) error {
				a.warnOfPortless(n.Models())
				build := n.ElementGraph
				if ports {
					build = n.PortGraph
				}
				g, err := a.selectedPart(command.Context(), build(), n.Models(), &chosen)
				if err != nil {
					return err
				}
				if out.format == formatMermaid {
					a.warnIfMermaidRefuses(originOf(n.Models()), g)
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
	ctx context.Context, g network.Graph, all *federation.Models, s *selection,
) (network.Graph, error) {
	if !s.isSet() {
		return g, nil
	}
	result, err := s.applyToAll(ctx, a, all)
	if err != nil {
		return g, err
	}
	elements, err := result.Elements(ctx)
	return g.Only(all, elements, result.Ports), about(originOf(all), err)
}

func (a *app) warnIfMermaidRefuses(file string, g network.Graph) {
	if err := g.CheckMermaid(); err != nil {
		a.warnOfFile(file, codeMermaidLimit, err.Error()+"; DOT and GraphML have no limit")
	}
}
