package main

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/sheet"
	"github.com/ifcport/ifcport/cmd/ifcport/internal/term"
	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/step"
)

func (a *app) applyCommand() *cobra.Command {
	var to destination
	var options sheet.Options
	var decimal string
	command := &cobra.Command{
		Use:   "apply MODEL SHEET",
		Short: "Write the changed cells of a sheet into the model",
		Long: `Write the cells of a CSV or xlsx sheet that differ from the model into it. Make the
sheet with dump. Rows are matched by global_id, or else by id.

An empty cell changes nothing, and ` + sheet.UnsetMarker + ` removes a value. If any cell is bad, all
bad cells are listed and nothing is written.`,
		Example: `  ifcport dump plant.ifc --blank -o ports.xlsx
  ifcport apply plant.ifc ports.xlsx --dry-run
  ifcport apply plant.ifc ports.xlsx -o filled.ifc`,
		Args: arguments(2, 2),
		RunE: func(command *cobra.Command, args []string) error {
			var known bool
			if options.Decimal, known = map[string]byte{"": 0, "comma": ',', ",": ',', "point": '.', ".": '.'}[decimal]; !known {
				return usageError(command, fmt.Errorf("--decimal takes comma or point, not %q", decimal))
			}
			if args[0] == standardStream && args[1] == standardStream {
				return usageError(command, errors.New("only one of MODEL and SHEET can be standard input"))
			}
			book, err := readSheet(args[1])
			if err != nil {
				return about(args[1], err)
			}
			return a.withModel(args[0], func(model *ifc.Model) error {
				changes, remarks, err := book.Apply(model, options)
				if bad := a.printRemarks(args[1], remarks); bad > 0 {
					return about(args[1], errors.New(term.Count(bad, "bad cell")+"; nothing was written"))
				} else if err != nil {
					return about(args[1], err)
				}
				return a.saveChanges(&to, model, changes)
			})
		},
	}
	to.addEditFlags(command)
	command.Flags().StringVar(&decimal, "decimal", "", "the sheet's decimal `mark`, comma or point, where its numbers do not show it")
	command.Flags().StringVar(&options.File, "rows-of", "", "in a sheet of several models, take the rows of this `file`")
	complete(command, "decimal", "comma", "point")
	return command
}

func readSheet(path string) (*sheet.Book, error) {
	read := func() ([]byte, error) { return os.ReadFile(path) }
	if path == standardStream {
		read = func() ([]byte, error) { return io.ReadAll(os.Stdin) }
	}
	data, err := read()
	if err != nil {
		return nil, err
	}
	return sheet.Read(data)
}

// printRemarks returns how many are errors.
func (a *app) printRemarks(path string, remarks []sheet.Remark) (bad int) {
	diagnostics := make([]step.Diagnostic, len(remarks))
	for i, r := range remarks {
		diagnostics[i] = step.Diagnostic{File: path, Line: r.Row, Column: r.Column, Severity: r.Severity, Message: r.Message}
		if r.Severity == step.Error {
			bad++
		}
	}
	a.print(diagnostics...)
	return bad
}
