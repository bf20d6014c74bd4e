package main

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/report"
	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/network"
)

func (a *app) reportCommand() *cobra.Command {
	var out output
	var flags checkFlags
	command := &cobra.Command{
		Use:   "report MODEL",
		Short: "Draw the network and its findings in one HTML file",
		Long: `Draw the network in plan, in 3D and as a schematic, with the findings of check, in
one HTML file that works offline. Findings do not change the exit status.`,
		Example: "  ifcport report plant.ifc -o plant.html\n  ifcport report plant.ifc --ignore split-system -o plant.html",
		Args:    arguments(1, 1),
		RunE: func(_ *cobra.Command, args []string) error {
			return a.withModel(args[0], func(model *ifc.Model) error {
				a.warnIfPortless(model)
				n := network.Build(model)
				findings, err := flags.check(n)
				if err != nil {
					return err
				}
				r := report.New(model, n, findings)
				return out.write(map[string]func(io.Writer) error{"html": r.WriteHTML, formatJSON: r.WriteJSON}[out.format])
			})
		},
	}
	out.addFlags(command, "html", formatJSON)
	flags.add(command)
	return command
}
