package main

import (
	"github.com/spf13/cobra"

	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/ifc/report"
)

func (a *app) reportCommand() *cobra.Command {
	var out output
	var flags checkFlags
	command := &cobra.Command{
		Use:   "report MODEL...",
		Short: "Draw the network and its findings in one HTML file",
		Long: `Draw the network in plan, in 3D and as a schematic, with the findings of check, in
one HTML file that works offline. Findings do not change the exit status. A selection
narrows the findings; the whole network is still drawn.

` + modelsHelp,
		Example: `  ifcport report plant.ifc -o plant.html
  ifcport report plant.ifc --ignore split-system -o plant.html`,
		Args: arguments(1, anyNumber),
		RunE: func(command *cobra.Command, args []string) error {
			return a.withNetwork(command.Context(), args, &flags.deriving, func(n *network.Network) error {
				checking, err := flags.options(command.Context(), a, n.Models())
				if err != nil {
					return err
				}
				options := report.Options{
					Check: checking, Doubts: flags.deriving.doubts, DoubtsByModel: flags.deriving.doubtsByModel,
				}
				r, err := report.OfNetwork(command.Context(), n, options)
				if err != nil {
					return err
				}
				if out.format == formatJSON {
					return out.write(r.WriteJSON)
				}
				return out.write(r.WriteHTML)
			})
		},
	}
	out.addFlags(command, formatHTML, formatJSON)
	flags.add(command)
	return command
}
