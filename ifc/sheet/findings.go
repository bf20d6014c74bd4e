package sheet

import (
	"cmp"
	"context"
	"io"
	"slices"
	"strconv"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/guard"
	"github.com/ifcport/ifcport/ifc/internal/label"
	"github.com/ifcport/ifcport/ifc/network"
)

// WriteFindings writes a row for each fault that a check has found, with its place and its
// first two elements. A workbook has a second worksheet, with the coverage, and a third if there
// are notes on how several models fit together.
func WriteFindings(ctx context.Context, w io.Writer, inspection network.Inspection, format Format) error {
	if err := cmp.Or(guard.Context(ctx), guard.Inspected(inspection.Model, inspection.Models.All())); err != nil {
		return err
	}
	others := withNotes(coverageListing(inspection), inspection.Models.NoteTexts())
	return writeListings(ctx, w, format, faultListing(inspection), others...)
}

// withNotes returns a listing, and after it one of the notes if there are any.
func withNotes(before listing, notes []string) []listing {
	if len(notes) == 0 {
		return []listing{before}
	}
	l := listing{title: "Notes", headers: []string{"note"}}
	for _, note := range notes {
		l.rows = append(l.rows, []cell{{text: note}})
	}
	return []listing{before, l}
}

var elementHeaders = []string{"name", "class", "id", "global_id", "tag", "storey"}

func faultListing(inspection network.Inspection) listing {
	l := listing{title: "Findings", frozen: 3}
	l.headers = slices.Concat([]string{"severity", "code"}, elementHeaders, []string{"x [m]", "y [m]", "z [m]"})
	l.headers = append(l.headers, "message", "cure")
	for _, header := range elementHeaders {
		l.headers = append(l.headers, "other_"+header)
	}
	l.headers = append(l.headers, "file", "fault")
	if inspection.Models.AreSeveral() {
		l.headers = append(l.headers, "other_file")
	}
	for _, f := range inspection.Faults() {
		l.rows = append(l.rows, slices.Concat(
			[]cell{{text: string(f.Severity)}, {text: f.Code}},
			elementCells(f.Objects, 0),
			positionCells(f),
			[]cell{{text: f.Problem}, {text: f.Cure}},
			elementCells(f.Objects, 1),
			lastCells(inspection, f),
		))
	}
	return l
}

// lastCells gives the file and the fault and, of several models, the file of the second element.
func lastCells(inspection network.Inspection, f network.Finding) []cell {
	if !inspection.Models.AreSeveral() {
		model := cmp.Or(inspection.Model, inspection.Models.First())
		return []cell{{text: model.File().Name()}, {text: f.FaultID}}
	}
	var files [2]string
	for i, e := range f.Objects[:min(len(f.Objects), len(files))] {
		files[i] = inspection.Models.Path(e.Entity)
	}
	return []cell{{text: files[0]}, {text: f.FaultID}, {text: files[1]}}
}

// elementCells gives empty cells if there is no element at the index.
func elementCells(elements []ifc.Element, index int) []cell {
	if index >= len(elements) {
		return make([]cell, len(elementHeaders))
	}
	e := elements[index]
	name, _ := e.Name()
	var storeyName string
	if storey, ok := e.Storey(); ok {
		storeyName = label.Of(storey)
	}
	return []cell{
		{text: name}, {text: e.Class()}, {text: strconv.FormatUint(uint64(e.ID()), 10)},
		{text: e.GlobalID()}, {text: e.Tag()}, {text: storeyName},
	}
}

func positionCells(f network.Finding) []cell {
	position, ok := f.Position.Get()
	if !ok {
		return make([]cell, len(position))
	}
	return []cell{numberCell(position[0]), numberCell(position[1]), numberCell(position[2])}
}

func coverageListing(inspection network.Inspection) listing {
	c := inspection.Coverage
	l := listing{title: "Coverage", headers: []string{"what", "count", "rule"}}
	addCount := func(what string, count int) { l.rows = append(l.rows, []cell{{text: what}, countCell(count)}) }
	addRules := func(what string, codes []string) {
		for _, code := range codes {
			l.rows = append(l.rows, []cell{{text: what}, {}, {text: code}})
		}
	}
	addCount("elements with ports", c.Elements)
	addCount("elements without ports", c.ElementsWithoutPorts)
	addCount("pieces", c.Pieces)
	addCount("connections", c.Connections)
	if inspection.Models.AreSeveral() {
		addCount("connections inferred between files", c.Inferred)
	}
	addCount("ports", c.Ports)
	addCount("ports with a direction", c.WithDirection)
	addCount("ports with a size", c.WithSize)
	addCount("ports with a position", c.WithPosition)
	addRules("nothing to compare", c.Idle)
	addRules("ignored", c.Ignored)
	return l
}
