package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/term"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/ifc/report"
)

func (a *app) reportCommand() *cobra.Command {
	var out output
	var flags checkFlags
	var page pageFlags
	command := &cobra.Command{
		Use:   "report MODEL...",
		Short: "Draw the network and its findings in one HTML file",
		Long: `Draw the network in plan, in 3D and as a schematic, with the findings of check and
the table of systems, in one HTML file that works offline and prints. Findings do not
change the exit status. A selection narrows the findings; the whole network is still
drawn. With --derive, its doubts are listed too, and --ignore takes their codes.

The page holds the properties of the ports and their elements. --no-properties leaves
them out, and each name that seems to hold a path. No rule finds every path, so
read the page before you hand it on. Without --date it bears the day of
SOURCE_DATE_EPOCH, or today.

` + modelsHelp,
		Example: `  ifcport report plant.ifc -o plant.html
  ifcport report plant.ifc --ignore split-system -o plant.html
  ifcport report plant.ifc --title 'Block A, services' --no-properties -o client.html
  ifcport report bodies.ifc --derive --flow-from Design.Air -o flows.html`,
		Args: arguments(1, anyNumber),
		RunE: func(command *cobra.Command, args []string) error {
			if err := page.settleDate(); err != nil {
				return err
			}
			return a.withNetwork(command.Context(), args, &flags.deriving, func(n *network.Network) error {
				checking, err := flags.options(command.Context(), a, n.Models())
				if err != nil {
					return err
				}
				options := page.options
				options.Filter = flags.selection.filter
				options.Check = checking
				options.Doubts = flags.deriving.doubts
				options.DoubtsAreKnown = flags.deriving.enabled
				r, err := report.OfNetwork(command.Context(), n, options)
				if err != nil {
					return err
				}
				a.warnOfReplacedNames(originOf(n.Models()), r)
				if out.format == formatJSON {
					return out.write(r.WriteJSON)
				}
				return out.write(r.WriteHTML)
			})
		},
	}
	out.addFlags(command, formatHTML, formatJSON)
	flags.add(command)
	page.add(command)
	return command
}

// warnOfReplacedNames quotes a name, so that the user can judge whether it is a path.
func (a *app) warnOfReplacedNames(origin string, r *report.Report) {
	names := r.ReplacedNames()
	if len(names) == 0 {
		return
	}
	const format = `the page has "(path)" in the place of %s, such as %q`
	a.warnOfFile(origin, "replaced-names", fmt.Sprintf(format, term.Count(len(names), "name"), names[0]))
}
