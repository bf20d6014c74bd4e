package sheet

import (
	"cmp"
	"context"
	"io"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/diff"
	"github.com/ifcport/ifcport/ifc/internal/compared"
	"github.com/ifcport/ifcport/ifc/internal/guard"
	"github.com/ifcport/ifcport/ifc/internal/label"
)

// WriteDiff writes a row for each element, port and connection that was added or removed, and for
// each value that changed. A workbook has a second worksheet, with the totals and the notes.
func WriteDiff(ctx context.Context, w io.Writer, result *diff.Result, format Format) error {
	if err := cmp.Or(guard.Context(ctx), compared.Check(result)); err != nil {
		return err
	}
	return writeListings(ctx, w, format, changeListing(result), summaryListing(result))
}

func changeListing(r *diff.Result) listing {
	l := listing{title: "Changes", frozen: 4}
	l.headers = slices.Concat(
		[]string{"system", "object", "change"}, elementHeaders,
		[]string{"port", "target", "old", "new", "note", "other_name", "other_global_id", "other_port"},
	)
	for _, d := range r.Elements.All() {
		l.rows = append(l.rows, differenceRows("element", d)...)
	}
	for _, d := range r.Ports.All() {
		l.rows = append(l.rows, differenceRows("port", d)...)
	}
	for _, c := range r.Connections.Added {
		l.rows = append(l.rows, connectionRow(diff.Added, c))
	}
	for _, c := range r.Connections.Removed {
		l.rows = append(l.rows, connectionRow(diff.Removed, c))
	}
	slices.SortStableFunc(l.rows, func(a, b []cell) int { return cmp.Compare(a[0].text, b[0].text) })
	return l
}

// subjectCells gives the columns from system to port.
func subjectCells(what string, kind diff.Kind, o ifc.Object) []cell {
	element, hasElement := o.AsElement()
	var portName string
	if port, ok := o.AsPort(); ok {
		element, hasElement = port.Element()
		portName = label.Of(o)
	}
	var elements []ifc.Element
	if hasElement {
		elements = append(elements, element)
	}
	return slices.Concat(
		[]cell{{text: diff.SystemOf(o)}, {text: what}, {text: string(kind)}},
		elementCells(elements, 0),
		[]cell{{text: portName}},
	)
}

func differenceRows(what string, d diff.Difference) (rows [][]cell) {
	if len(d.Changes) == 0 {
		return [][]cell{subjectCells(what, d.Kinds()[0], d.Object())}
	}
	caveat := ""
	if d.IsWeakMatch {
		caveat = label.WeakMatch(d.MatchedBy)
	}
	for _, c := range d.Changes {
		before, after := label.Contrast(c.Old, c.New)
		note := strings.Trim(c.Note+"; "+caveat, "; ")
		values := []cell{{text: c.Target}, {text: before}, {text: after}, {text: note}}
		rows = append(rows, append(subjectCells(what, c.Kind, d.Object()), values...))
	}
	return rows
}

func connectionRow(kind diff.Kind, c diff.Connection) []cell {
	const valueColumns = 4
	other := c.Elements()[1]
	return slices.Concat(
		subjectCells("connection", kind, c[0].Object),
		make([]cell, valueColumns),
		[]cell{{text: label.Of(other.Object)}, {text: other.GlobalID()}, {text: label.Of(c[1].Object)}},
	)
}

func summaryListing(r *diff.Result) listing {
	l := listing{title: "Summary", headers: []string{"what", "old", "new", "added", "removed", "changed"}}
	countsOf := func(what string, total diff.Total, d diff.Differences) []cell {
		return []cell{
			{text: what}, countCell(total.Old), countCell(total.New),
			countCell(len(d.Added)), countCell(len(d.Removed)), countCell(len(d.Changed)),
		}
	}
	l.rows = [][]cell{
		{{text: "file"}, {text: r.Old.File().Name()}, {text: r.New.File().Name()}},
		countsOf("elements", r.Selected.Elements, r.Elements),
		countsOf("ports", r.Selected.Ports, r.Ports),
		{{text: "connections"}, {}, {}, countCell(len(r.Connections.Added)), countCell(len(r.Connections.Removed))},
	}
	if r.IsSelection {
		l.rows = append(l.rows, []cell{{text: "note"}, {text: "the counts and the changes are those of a selection"}})
	}
	for _, note := range r.Notes() {
		l.rows = append(l.rows, []cell{{text: "note"}, {text: note}})
	}
	return l
}
