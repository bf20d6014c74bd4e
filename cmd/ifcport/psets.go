package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/view"
	"github.com/ifcport/ifcport/ifc/schema"
	"github.com/ifcport/ifcport/psets"
)

func (*app) psetsCommand() *cobra.Command {
	var out output
	var identifier string
	command := &cobra.Command{
		Use:   "psets [NAME]",
		Short: "List and explain the standard property and quantity sets",
		Long: `List the standard property sets, or those whose name contains NAME. For one set,
show its properties with their kinds, types and allowed values. A NAME that
starts with Qto finds the quantity sets.`,
		Example: `  ifcport psets port
  ifcport psets Pset_DistributionPortTypeDuct
  ifcport psets Qto_PipeSegmentBaseQuantities
  ifcport psets Pset_DistributionPortTypeCable --schema IFC4`,
		Args: arguments(0, 1),
		ValidArgsFunction: func(*cobra.Command, []string, string) (names []string, _ cobra.ShellCompDirective) {
			version, _ := schema.Nearest(identifier)
			for _, t := range psets.Standard(string(version)).Templates {
				names = append(names, t.Name)
			}
			return names, cobra.ShellCompDirectiveNoFileComp
		},
		RunE: func(command *cobra.Command, args []string) error {
			version, ok := schema.Nearest(identifier)
			if !ok {
				return usageError(command, fmt.Errorf("--schema takes IFC2X3, IFC4 or IFC4X3, not %q", identifier))
			}
			sets, err := findTemplates(psets.Standard(string(version)), strings.Join(args, ""))
			if err != nil {
				return err
			}
			return out.show(view.NewTemplates(string(version), sets))
		},
	}
	out.addFlags(command, formatText, formatJSON)
	command.Flags().StringVar(&identifier, "schema", "IFC4X3", "IFC2X3, IFC4 or IFC4X3")
	complete(command, "schema", "IFC2X3", "IFC4", "IFC4X3")
	return command
}

func findTemplates(catalog psets.Catalog, name string) ([]psets.Template, error) {
	if strings.HasPrefix(strings.ToLower(name), "qto") {
		catalog = catalog.Quantities()
	}
	template, err := catalog.Find(name)
	if err == nil {
		return []psets.Template{*template}, nil
	}
	containing := slices.DeleteFunc(slices.Clone(catalog.Templates), func(t psets.Template) bool {
		return !strings.Contains(strings.ToLower(t.Name), strings.ToLower(name))
	})
	if len(containing) == 0 {
		return nil, err
	}
	return containing, nil
}
