package view

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/term"
	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/extract"
)

// Extract is the result of extract.
type Extract struct {
	Outcome
	Elements  int             `json:"elements"`
	Ports     int             `json:"ports"`
	Instances int             `json:"instances"`
	Classes   map[string]int  `json:"classes"` // of the elements
	Systems   []Object        `json:"systems"`
	Storeys   []Object        `json:"storeys"`
	Cut       []disconnection `json:"cut"` // the kept end first
	Unknown   map[string]int  `json:"unknown_left_out"`

	cuts []extract.Cut
}

// mostListed is how many classes, systems, storeys and cuts the text names.
const mostListed = 10

// NewExtract describes an extract.
func NewExtract(outcome Outcome, part *extract.Extract) Extract {
	v := Extract{
		Outcome: outcome, Elements: len(part.Elements), Ports: len(part.Ports), Instances: part.Instances,
		Classes: map[string]int{}, Unknown: map[string]int{},
		Systems: identified(part.Systems), Storeys: identified(part.Storeys), cuts: part.Cuts,
	}
	for _, element := range part.Elements {
		v.Classes[element.Class()]++
	}
	for _, k := range part.Unknown {
		v.Unknown[k.Keyword] = k.Count
	}
	parted := make([][2]ifc.Port, len(part.Cuts))
	for i, cut := range part.Cuts {
		parted[i] = [2]ifc.Port{cut.Kept, cut.Dropped}
	}
	v.Cut = NewDisconnections(outcome, parted).Removed
	return v
}

func identified(objects []ifc.Object) []Object {
	listed := make([]Object, len(objects))
	for i, o := range objects {
		listed[i] = objectOf(o.Entity)
	}
	return listed
}

// Print implements [View].
func (v Extract) Print(page *term.Page) {
	var rows [][]term.Span
	addRow := func(title string, items []string) {
		if len(items) > mostListed {
			items = append(items[:mostListed], "and "+term.Number(len(items)-mostListed)+" more")
		}
		if len(items) > 0 {
			rows = append(rows, []term.Span{term.Dim.Of(title), term.Plain.Of(strings.Join(items, ", "))})
		}
	}
	addRow("elements", byCount(v.Classes))
	addRow("systems", namesOrNumbers(v.Systems))
	addRow("storeys", namesOrNumbers(v.Storeys))
	addRow("unknown, left out", byCount(v.Unknown))
	page.Table(0, rows)
	for _, cut := range v.cuts[:min(len(v.cuts), mostListed)] {
		page.Line(term.Yellow.Of("cut  "), term.Plain.Of(portLabel(cut.Kept)))
		page.Line(term.Dim.Of("from "), term.Plain.Of(portLabel(cut.Dropped)))
	}
	if len(v.cuts) > mostListed {
		page.Line(term.Dim.Of("and " + term.Number(len(v.cuts)-mostListed) + " more; --format json lists all"))
	}
	kept := term.Count(v.Elements, "element") + " and " + term.Count(v.Ports, "port") + " kept"
	v.print(page, kept+", "+term.Count(len(v.cuts), "connection")+" cut")
}

// byCount gives texts such as "3 IfcValve", the largest count first.
func byCount(counts map[string]int) []string {
	texts := slices.SortedFunc(maps.Keys(counts), func(a, b string) int {
		return cmp.Or(cmp.Compare(counts[b], counts[a]), cmp.Compare(a, b))
	})
	for i, class := range texts {
		texts[i] = term.Number(counts[class]) + " " + class
	}
	return texts
}

func namesOrNumbers(objects []Object) []string {
	names := make([]string, len(objects))
	for i, o := range objects {
		names[i] = cmp.Or(orElse(o.Name, ""), o.ID.String())
	}
	return names
}
