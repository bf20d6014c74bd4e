package main

import (
	"github.com/spf13/cobra"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/step"
)

func (a *app) writeCommand() *cobra.Command {
	var to destination
	var canonical bool
	command := &cobra.Command{
		Use:   "write FILE",
		Short: "Write any STEP file back, as it is or in canonical form",
		Long: `Write any STEP file back byte for byte, to standard output or a file. That packs
and unpacks archives too.

With --canonical, print each instance from its parsed values: one to a line, in
conforming ASCII, without comments, each real in its shortest exact form.`,
		Example: `  ifcport write plant.ifc -o plant.ifczip
  ifcport write plant.ifc --canonical -o tidy.ifc`,
		Args: arguments(1, 1),
		RunE: func(command *cobra.Command, args []string) error {
			return a.withFile(command.Context(), args[0], func(file *step.File, _ *ifc.Model) error {
				_, err := a.save(&to, file, canonical)
				return err
			})
		},
	}
	to.addFlags(command)
	command.Flags().BoolVar(&canonical, "canonical", false, "print each instance from its parsed values")
	return command
}
