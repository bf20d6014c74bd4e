package sheet

import (
	"cmp"
	"context"
	"iter"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/guard"
	"github.com/ifcport/ifcport/ifc/query"
	"github.com/ifcport/ifcport/ifc/schema"
	"github.com/ifcport/ifcport/ifc/shape"
	"github.com/ifcport/ifcport/psets"
)

// A table is a sheet to be written, with rows from one model or several.
type table struct {
	title      string
	frozen     int                                // how many columns stay in view
	isListing  bool                               // it is only read, and never applied
	objects    func(query.Selection) []ifc.Object // one for each row
	isStandard func(set string) bool              // true of the standard sets for these objects
	allSets    bool                               // the other sets get columns too
	blank      bool                               // standard sets get columns even without values

	fields   []field
	columns  []*column // the file, the fields, and the properties in the order of their first use
	byName   map[string]*column
	setOrder map[string]int // the rank of each set, from 1
	rows     [][]placedCell
}

type column struct {
	index    int
	name     string
	setOrder int // 0 for a fixed column
	unit     psets.Unit
	readOnly bool
	isText   bool
	choices  []string
}

func (c *column) header() string {
	if symbol := c.unit.String(); symbol != "" {
		return c.name + " [" + symbol + "]"
	}
	return c.name
}

// A placedCell is a cell with the index of its column.
type placedCell struct {
	column int
	cell
}

// portTable returns an empty table of ports, with all their sets.
func portTable(blank bool) *table {
	t := newTable("Ports", portFields, blank)
	t.allSets = true
	t.isStandard = func(set string) bool { return strings.Contains(set, "Pset_DistributionPort") }
	t.objects = func(selection query.Selection) (objects []ifc.Object) {
		for _, port := range selection.Ports {
			objects = append(objects, port.Object)
		}
		return objects
	}
	return t
}

// elementTable returns an empty table of the ports' owners, with their segment sets.
func elementTable(blank bool) *table {
	t := newTable("Elements", elementFields, blank)
	t.isStandard = func(set string) bool { return strings.HasSuffix(set, "SegmentTypeCommon") }
	t.objects = func(selection query.Selection) (objects []ifc.Object) {
		groups, _ := selection.Groups()
		for _, g := range groups {
			objects = append(objects, g.Owner.Object)
		}
		return objects
	}
	return t
}

func newTable(title string, headers []string, blank bool) *table {
	t := &table{title: title, frozen: frozenColumns, blank: blank, byName: map[string]*column{}, setOrder: map[string]int{}}
	t.columns = []*column{{name: "file", readOnly: true}}
	for _, header := range headers {
		name, _ := cutUnit(header)
		f, _ := fieldNamed(name)
		editable := f.attribute != ""
		t.fields = append(t.fields, f)
		t.columns = append(t.columns, &column{index: len(t.columns), name: header, readOnly: !editable, isText: editable})
	}
	return t
}

// add appends the rows of one model. It fails only with the context's error.
func (t *table) add(ctx context.Context, selection query.Selection) error {
	model := selection.Model
	for i, f := range t.fields {
		if enumeration, ok := model.Schema().Type(f.enumeration); ok {
			t.columns[1+i].offer(enumeration.Enumeration)
		}
	}
	objects := t.objects(selection)
	if t.blank {
		t.addBlankColumns(model, objects)
	}
	shapes := shape.NewReader(model)
	for _, o := range objects {
		if err := guard.Context(ctx); err != nil {
			return err
		}
		row := []placedCell{{0, cell{text: model.File().Name()}}}
		for i, f := range t.fields {
			row = append(row, placedCell{1 + i, f.cell(o, shapes)})
		}
		for _, e := range entries(o) {
			if t.allSets || t.isStandard(e.set) {
				c := t.columnFor(model, e)
				row = append(row, placedCell{c.index, e.cell(c.unit)})
			}
		}
		t.rows = append(t.rows, row)
	}
	return nil
}

// offer adds values to the column's drop-down list.
func (c *column) offer(choices []string) {
	for _, choice := range choices {
		if !slices.Contains(c.choices, choice) {
			c.choices = append(c.choices, choice)
		}
	}
}

// columnFor returns the column of an entry, and adds it if there is none yet.
func (t *table) columnFor(model *ifc.Model, e entry) *column {
	if c, ok := t.byName[e.name()]; ok {
		return c
	}
	if t.setOrder[e.set] == 0 {
		t.setOrder[e.set] = len(t.setOrder) + 1
	}
	p := e.property
	c := &column{index: len(t.columns), name: e.name(), setOrder: t.setOrder[e.set], readOnly: !isWritable(p.Kind)}
	measure := p.Type()
	if _, template, err := model.Catalog().Place(e.set, p.Name); err == nil {
		measure = cmp.Or(measure, template.Type)
		c.offer(template.Enumeration)
	}
	if !c.readOnly {
		c.unit = cmp.Or(p.Unit, model.Unit(measure))
		if si, ok := psets.SIUnit(measure); ok && p.Type() == "" && !c.unit.Resolved() {
			c.unit = si // the model's unit cannot be resolved, so new values are entered in SI
		}
	}
	switch model.Schema().Underlying(measure) {
	case "STRING":
		c.isText = true
	case "BOOLEAN", "LOGICAL":
		c.isText = true
		c.offer([]string{"true", "false"})
	}
	t.byName[c.name] = c
	t.columns = append(t.columns, c)
	return c
}

func (t *table) addBlankColumns(model *ifc.Model, objects []ifc.Object) {
	hasSetPoints := model.Schema().Version() != schema.IFC2X3
	for _, set := range slices.Concat(model.Catalog().Templates, model.Catalog().Extensions()) {
		isSuited := func(o ifc.Object) bool { return suits(o, &set) }
		if !t.isStandard(set.Name) || !slices.ContainsFunc(objects, isSuited) {
			continue
		}
		for _, p := range set.Properties {
			if !isWritable(p.Kind) {
				continue
			}
			for _, e := range entriesOf(set.Name, psets.Property{Name: p.Name, Kind: p.Kind}) {
				if e.part != ".set_point" || hasSetPoints {
					t.columnFor(model, e)
				} else if psets.IsExtension(set.Name) {
					t.columnFor(model, entry{set: e.set, property: e.property}) // a single value stands for the set point
				}
			}
		}
	}
}

// suits reports whether a standard set is meant for an object. It is stricter than
// the standard, which allows a duct set on a pipe's port that does not declare its kind.
func suits(o ifc.Object, set *psets.Template) bool {
	if port, ok := o.AsPort(); ok && !strings.HasSuffix(set.Name, "Common") {
		// A port without a kind has "", which ends every name.
		if !strings.HasSuffix(strings.ToUpper(set.Name), string(port.Kind())) {
			return false
		}
	}
	return o.Accepts(set)
}

// ordered returns the columns as they are written, with those of one set together.
func (t *table) ordered() []*column {
	return slices.SortedStableFunc(slices.Values(t.columns), func(a, b *column) int { return a.setOrder - b.setOrder })
}

// cells yields each row in the order of the columns. It reuses the slice.
func (t *table) cells() iter.Seq[[]cell] {
	return func(yield func([]cell) bool) {
		places := make([]int, len(t.columns))
		for place, c := range t.ordered() {
			places[c.index] = place
		}
		cells := make([]cell, len(t.columns))
		for _, row := range t.rows {
			clear(cells)
			for _, c := range row {
				cells[places[c.column]] = c.cell
			}
			if !yield(cells) {
				return
			}
		}
	}
}
