package main

import (
	"errors"
	"io"

	"github.com/spf13/cobra"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/listing"
	"github.com/ifcport/ifcport/cmd/ifcport/internal/sheet"
	"github.com/ifcport/ifcport/ifc"
)

type dump struct {
	*app
	out             output
	filter          listing.Filter
	elements, blank bool
}

func (a *app) dumpCommand() *cobra.Command {
	d := &dump{app: a}
	command := &cobra.Command{
		Use:   "dump MODEL...",
		Short: "List the ports with their connections and properties",
		Long: `List the ports with their owners, systems, connections and properties: as text
grouped by element, as one JSON document per model, or as a sheet for apply.

A filter may be given several times; a port then has to match one of its values.`,
		Example: `  ifcport dump plant.ifc
  ifcport dump plant.ifc --kind pipe --open
  ifcport dump plant.ifc --format json --elements
  ifcport dump plant.ifc --blank -o ports.xlsx`,
		Args: arguments(1, anyNumber),
		RunE: func(_ *cobra.Command, paths []string) error { return d.run(paths) },
	}
	d.out.addFlags(command, formatText, formatJSON, "csv", "xlsx")
	flags := command.Flags()
	flags.StringArrayVar(&d.filter.Systems, "system", nil, "only ports in this `system`: its name or OBJECT, or a system type")
	flags.StringSliceVar(&d.filter.Kinds, "kind", nil, "only ports of this `kind`: duct, pipe, cable, cablecarrier or wireless")
	flags.StringArrayVar(&d.filter.Elements, "element", nil, "only ports of this `element`: its OBJECT, name or class")
	flags.BoolVar(&d.filter.Open, "open", false, "only ports without a connection")
	flags.BoolVar(&d.elements, "elements", false, "add the owners with their own sets; in CSV, list them instead")
	flags.BoolVar(&d.blank, "blank", false, "in a sheet, add empty columns for the standard sets that apply")
	complete(command, "kind", "duct", "pipe", "cable", "cablecarrier", "wireless")
	return command
}

func (d *dump) run(paths []string) error {
	if err := d.filter.Check(); err != nil {
		return err
	}
	isSheet := d.out.format == "csv" || d.out.format == "xlsx"
	if d.blank && !isSheet {
		return errors.New("--blank is for sheets; add -o ports.xlsx or -o ports.csv")
	}
	return d.out.write(func(w io.Writer) error {
		if isSheet {
			return d.writeSheet(w, paths)
		}
		return d.each(paths, func(l listing.Listing) error {
			if d.out.format == formatJSON {
				return l.WriteJSON(w, d.elements)
			}
			return l.WriteText(w, d.out.colour(), d.elements)
		})
	})
}

// each goes on after a model that cannot be read, and fails only if none can.
func (d *dump) each(paths []string, use func(listing.Listing) error) error {
	outcome := errReported
	for _, path := range paths {
		read := false
		err := d.withModel(path, func(model *ifc.Model) error {
			read = true
			return use(listing.Select(model, d.filter))
		})
		switch {
		case err == nil:
			outcome = nil
		case read:
			return err
		default:
			d.printError(err)
			d.status = exitFaulty
		}
	}
	return outcome
}

func (d *dump) writeSheet(w io.Writer, paths []string) error {
	ports, elements := sheet.Ports(d.blank), sheet.Elements(d.blank)
	err := d.each(paths, func(l listing.Listing) error {
		ports.Add(l)
		if d.out.format == "xlsx" || d.elements {
			elements.Add(l)
		}
		return nil
	})
	switch {
	case err != nil:
		return err
	case d.out.format == "xlsx":
		return sheet.WriteWorkbook(w, ports, elements)
	case d.elements:
		return elements.WriteCSV(w)
	}
	return ports.WriteCSV(w)
}
