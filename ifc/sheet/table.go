package sheet

import (
	"cmp"
	"context"
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/guard"
	"github.com/ifcport/ifcport/ifc/internal/words"
	"github.com/ifcport/ifcport/ifc/query"
	"github.com/ifcport/ifcport/ifc/shape"
	"github.com/ifcport/ifcport/psets"
)

// A table is a sheet to be written, with rows from one model or several.
type table struct {
	title       string
	frozen      int  // how many columns stay in view
	isListing   bool // it is only read, and never applied
	dropsUnused bool
	objects     func(query.Selection) []ifc.Object // one for each row
	isStandard  func(set string) bool              // true of the standard sets for these objects
	allSets     bool                               // every set gets columns, and not only those of an owner
	blank       bool                               // standard sets get columns even without values

	fields   []field
	columns  []*column // the file, the fields, the baseline, and the properties in the order of their first use
	byName   map[string]*column
	setOrder map[string]int // the rank of each set, from 1
	rows     [][]placedCell
	baseline *column // nil in a listing
}

type column struct {
	index    int
	name     string
	setOrder int // 0 for a fixed column, and less for one that stays in view
	unit     psets.Unit
	readOnly bool
	isText   bool
	isQuoted bool // the header has the name in quotes
	isUnused bool // no model's schema has its values, as IFC2X3 has no system types
	choices  []string
}

func (c *column) header() string {
	name := c.name
	if c.isQuoted {
		name = strconv.Quote(name)
	}
	if symbol := c.unit.String(); symbol != "" {
		return name + " [" + symbol + "]"
	}
	return name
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
	t.isStandard = words.IsPortSet
	t.objects = func(selection query.Selection) (objects []ifc.Object) {
		for _, port := range selection.Ports {
			objects = append(objects, port.Object)
		}
		return objects
	}
	return t
}

// elementTable returns an empty table of the ports' owners, with their segment sets and quantities.
func elementTable(blank bool) *table {
	t := newTable("Elements", elementFields, blank)
	t.isStandard = isSegmentSet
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
	t := &table{title: title, blank: blank, byName: map[string]*column{}, setOrder: map[string]int{}}
	t.columns = []*column{{name: "file", readOnly: true}}
	for _, header := range headers {
		name, _ := cutUnit(header)
		f, _ := fieldNamed(name)
		editable := f.attribute != ""
		t.fields = append(t.fields, f)
		t.columns = append(t.columns, &column{
			index: len(t.columns), name: header, readOnly: !editable, isText: editable, isUnused: f.enumeration != "",
		})
	}
	t.baseline = &column{index: len(t.columns), name: baselineHeader, setOrder: math.MaxInt, readOnly: true}
	t.columns = append(t.columns, t.baseline)
	return t
}

// add appends the rows of one model. It fails only with the context's error.
func (t *table) add(ctx context.Context, selection query.Selection) error {
	model := selection.Model
	for i, f := range t.fields {
		if enumeration, ok := model.Schema().Type(f.enumeration); ok {
			t.columns[1+i].offer(enumeration.Enumeration)
			t.columns[1+i].isUnused = false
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
		t.addRow(model, o, shapes)
	}
	return nil
}

func (t *table) listsSet(name string) bool { return t.allSets || isSegmentSet(name) }

func (t *table) addRow(model *ifc.Model, o ifc.Object, shapes *shape.Reader) {
	row := make([]placedCell, 0, len(t.fields)+2) // with the file and the baseline
	row = append(row, placedCell{0, cell{text: model.File().Name()}})
	exported := baseline{object: objectKey(o), allSets: t.allSets}
	derived := o.DerivedAttributes()
	for i, f := range t.fields {
		in, c := t.columns[1+i], f.cell(o, shapes)
		row = append(row, placedCell{in.index, c})
		exported.add(in, c, slices.Contains(derived, f.attribute))
	}
	for _, e := range entries(o, t.listsSet) {
		in := t.columnFor(model, e)
		c := e.cell(in.unit)
		row = append(row, placedCell{in.index, c})
		exported.addEntry(in, c, e)
	}
	text, _ := exported.encode() // warnings reports a row that is left without
	t.rows = append(t.rows, append(row, placedCell{t.baseline.index, cell{text: text}}))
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
	if template, ok := templateOf(model, e.set, p.Name); ok {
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

// quoteHeaders marks the names that need quotes. It is called once all columns are there.
func (t *table) quoteHeaders() {
	isColumn := func(name string) bool { return t.byName[name] != nil }
	for name, c := range t.byName {
		c.isQuoted = needsQuotes(name, isColumn)
	}
}

// ordered returns the columns as they are written, with those of one set together.
func (t *table) ordered() []*column {
	bySet := func(a, b *column) int { return cmp.Compare(a.setOrder, b.setOrder) }
	columns := slices.SortedStableFunc(slices.Values(t.columns), bySet)
	return slices.DeleteFunc(columns, func(c *column) bool { return t.dropsUnused && c.isUnused })
}

// inView are the columns that tell a person which row they are in.
var inView = []string{"id", "owner_name", "name"}

// arrangeForWorkbook puts first the columns that stay in view, and drops those that cannot apply.
// CSV keeps its fixed columns in place, since scripts may count them.
func (t *table) arrangeForWorkbook() {
	t.frozen = 0
	for _, c := range t.columns {
		if i := slices.Index(inView, c.name); i >= 0 {
			c.setOrder = i - len(inView)
			t.frozen++
		}
	}
	t.dropsUnused = true
	t.putSetPointsFirst()
}

// putSetPointsFirst moves the set point of each range before its bounds, since a person who has
// one value means the set point, and types it into the first column of that name.
func (t *table) putSetPointsFirst() {
	for i, c := range t.columns {
		name := strings.TrimSuffix(c.name, ".set_point") // the set point of IFC2X3 has the bare name
		if i >= 2 && t.columns[i-2].name == name+".lower" && t.columns[i-1].name == name+".upper" {
			t.columns[i-2], t.columns[i-1], t.columns[i] = c, t.columns[i-2], t.columns[i-1]
		}
	}
}

// cells yields each row in the order of the columns. It reuses the slice.
func (t *table) cells() iter.Seq[[]cell] {
	return func(yield func([]cell) bool) {
		columns := t.ordered()
		byIndex, cells := make([]cell, len(t.columns)), make([]cell, len(columns))
		for _, row := range t.rows {
			clear(byIndex)
			for _, c := range row {
				byIndex[c.column] = c.cell
			}
			for i, c := range columns {
				cells[i] = byIndex[c.index]
			}
			if !yield(cells) {
				return
			}
		}
	}
}
