package sheet

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/listing"
	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/schema"
	"github.com/ifcport/ifcport/psets"
)

// Table is a sheet to be written, with rows from one model or several.
type Table struct {
	title   string
	objects func(listing.Listing) []ifc.Object
	// standard tells the standard sets that this table is about.
	standard func(set string) bool
	allSets  bool
	blank    bool

	fields   []field
	columns  []*column // the file, the fields, and the properties as they were met
	byName   map[string]*column
	setOrder map[string]int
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

type placedCell struct {
	column int
	cell
}

// Ports returns an empty table of ports. With blank, it gets columns for the
// standard sets that apply, whether they have values or not.
func Ports(blank bool) *Table {
	t := newTable("Ports", portFields, blank)
	t.allSets, t.standard = true, func(set string) bool { return strings.HasPrefix(set, "Pset_DistributionPort") }
	t.objects = func(l listing.Listing) (objects []ifc.Object) {
		for _, port := range l.Ports {
			objects = append(objects, port.Object)
		}
		return objects
	}
	return t
}

// Elements is like [Ports] for their owners and the segment sets.
func Elements(blank bool) *Table {
	t := newTable("Elements", elementFields, blank)
	t.standard = func(set string) bool { return strings.HasSuffix(set, "SegmentTypeCommon") }
	t.objects = func(l listing.Listing) (objects []ifc.Object) {
		groups, _ := l.Groups()
		for _, g := range groups {
			objects = append(objects, g.Owner.Object)
		}
		return objects
	}
	return t
}

func newTable(title string, headers []string, blank bool) *Table {
	t := &Table{title: title, blank: blank, byName: map[string]*column{}, setOrder: map[string]int{}}
	t.columns = []*column{{name: "file", readOnly: true}}
	for _, header := range headers {
		name, _ := cutUnit(header)
		f, _ := fieldNamed(name)
		t.fields = append(t.fields, f)
		t.columns = append(t.columns, &column{index: len(t.columns), name: header, readOnly: f.attribute == "", isText: f.attribute != ""})
	}
	return t
}

// Add appends the rows of one model.
func (t *Table) Add(l listing.Listing) {
	model := l.Model
	for i, f := range t.fields {
		if enumeration, ok := model.Schema().Type(f.enumeration); ok {
			t.columns[1+i].offer(enumeration.Enumeration)
		}
	}
	objects := t.objects(l)
	if t.blank {
		t.addBlankColumns(model, objects)
	}
	for _, o := range objects {
		row := []placedCell{{0, cell{text: model.File().Name()}}}
		for i, f := range t.fields {
			row = append(row, placedCell{1 + i, f.read(o)})
		}
		for _, e := range entries(o) {
			if t.allSets || t.standard(e.set) {
				c := t.columnFor(model, e)
				row = append(row, placedCell{c.index, e.cell(c.unit)})
			}
		}
		t.rows = append(t.rows, row)
	}
}

func (c *column) offer(choices []string) {
	for _, choice := range choices {
		if !slices.Contains(c.choices, choice) {
			c.choices = append(c.choices, choice)
		}
	}
}

func (t *Table) columnFor(model *ifc.Model, e entry) *column {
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
			c.unit = si // new values are not to be in a broken unit
		}
	}
	switch model.Schema().Underlying(measure) {
	case "STRING":
		c.isText = true
	case "BOOLEAN", "LOGICAL":
		c.isText = true
		c.offer([]string{"true", "false"})
	}
	t.byName[c.name], t.columns = c, append(t.columns, c)
	return c
}

func (t *Table) addBlankColumns(model *ifc.Model, objects []ifc.Object) {
	for _, set := range model.Catalog().Templates {
		if !t.standard(set.Name) || !slices.ContainsFunc(objects, func(o ifc.Object) bool { return suits(o, &set) }) {
			continue
		}
		for _, p := range set.Properties {
			if isWritable(p.Kind) {
				for _, e := range entriesOf(set.Name, psets.Property{Name: p.Name, Kind: p.Kind}) {
					if e.part != ".set_point" || model.Schema().Version() != schema.IFC2X3 {
						t.columnFor(model, e)
					}
				}
			}
		}
	}
}

// suits is narrower than the standard, which allows a duct set on a pipe's port
// that does not declare its kind.
func suits(o ifc.Object, set *psets.Template) bool {
	if port, ok := o.AsPort(); ok && port.Kind() != "" && !strings.HasSuffix(set.Name, "Common") &&
		!strings.HasSuffix(strings.ToUpper(set.Name), string(port.Kind())) {
		return false
	}
	return o.Accepts(set)
}

// ordered keeps the columns of a set together.
func (t *Table) ordered() []*column {
	return slices.SortedStableFunc(slices.Values(t.columns), func(a, b *column) int { return a.setOrder - b.setOrder })
}

// cells yields each row in the order of the columns. It reuses the slice.
func (t *Table) cells() iter.Seq[[]cell] {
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
