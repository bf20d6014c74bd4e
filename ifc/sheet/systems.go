package sheet

import (
	"context"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/label"
	"github.com/ifcport/ifcport/ifc/network"
)

// WriteSystems writes a row for each system, with a column for the length of each size.
// A workbook has a second worksheet, with a row for each size of each system, and a third
// for any notes, such as those on how several models fit together.
func WriteSystems(ctx context.Context, w io.Writer, format Format, systems []network.System, notes ...string) error {
	return writeListings(ctx, w, format, systemListing(systems), withNotes(lengthListing(systems), notes)...)
}

// fileHeader returns the header of the column of files, which only the systems of several models have.
func fileHeader(systems []network.System) []string {
	if len(systems) == 0 || systems[0].File == "" {
		return nil
	}
	return []string{"file"}
}

var amountHeaders = []string{"length [m]", "segments", "estimated", "unmeasured"}

func amountCells(a network.Amount) []cell {
	return []cell{lengthCell(a), countCell(a.Segments), countCell(a.Estimated), countCell(a.Unmeasured)}
}

// lengthCell is to the millimetre, and empty where no segment could be measured.
func lengthCell(a network.Amount) cell {
	if a.Segments > 0 && a.Unmeasured == a.Segments {
		return cell{}
	}
	return numberCell(math.Round(float64(a.Length)*1000) / 1000)
}

// systemCells gives the name and the number.
func systemCells(system ifc.Object) []cell {
	if !system.IsValid() {
		return []cell{{text: "(no system)"}, {}}
	}
	return []cell{{text: label.Of(system)}, {text: system.ID().String()[1:], isNumber: true}}
}

func systemListing(systems []network.System) listing {
	l := listing{title: "Systems", frozen: 1, headers: slices.Concat([]string{
		"name", "id", "global_id", "part_of", "system_type", "kind",
		"elements", "terminals", "without_ports", "pieces", "open_ends", "dead_ends",
	}, amountHeaders)}
	columns := map[string]int{}
	for _, size := range network.SizesIn(systems) {
		columns[sizeHeader(size)] = len(l.headers)
		l.headers = append(l.headers, sizeHeader(size))
	}
	l.headers = append(l.headers, fileHeader(systems)...)
	for _, s := range systems {
		row := make([]cell, len(l.headers))
		if fileHeader(systems) != nil {
			row[len(row)-1] = cell{text: s.File}
		}
		copy(row, systemRow(s))
		for _, size := range s.Sizes {
			row[columns[sizeHeader(size)]] = lengthCell(size.Amount)
		}
		l.rows = append(l.rows, row)
	}
	return l
}

func systemRow(s network.System) []cell {
	var parent string
	if s.Parent.IsValid() {
		parent = label.Of(s.Parent)
	}
	var kinds []string
	for _, kind := range s.Kinds {
		kinds = append(kinds, string(kind))
	}
	return slices.Concat(systemCells(s.Object), []cell{
		{text: s.Object.GlobalID()}, {text: parent},
		{text: s.Object.DistributionType()}, {text: strings.Join(kinds, listSeparator)},
		countCell(s.Elements), countCell(s.Terminals), countCell(s.Portless), countCell(s.Pieces),
		countCell(s.OpenEnds), countCell(s.DeadEnds),
	}, amountCells(s.Total))
}

func sizeHeader(size network.SizeAmount) string {
	return strings.TrimSpace(strings.ToLower(string(size.Kind)) + " " + size.Label() + " [m]")
}

func lengthListing(systems []network.System) listing {
	headers := slices.Concat([]string{"name", "id", "kind", "size"}, amountHeaders, fileHeader(systems))
	l := listing{title: "Lengths", frozen: 1, headers: headers}
	for _, s := range systems {
		for _, size := range s.Sizes {
			described := []cell{{text: string(size.Kind)}, {text: size.Label()}}
			row := slices.Concat(systemCells(s.Object), described, amountCells(size.Amount), []cell{{text: s.File}})
			l.rows = append(l.rows, row[:len(headers)])
		}
	}
	return l
}
