package federation

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/internal/guard"
)

// Models is one or more models, seen as one. Make a new one after an edit to any of them,
// except after a plan of package derive that was made for these Models.
// With one model, and on a nil Models, each method about an object gives what package ifc gives.
// It is safe for concurrent use, but for [Models.Infer] and [Models.Warn].
type Models struct {
	all   []*ifc.Model
	parts map[*ifc.Model]*part // nil for one model

	leads    map[ifc.Entity]ifc.Entity   // of the copies that are no lead
	copies   map[ifc.Entity][]ifc.Entity // by lead, which comes first; only where there are several
	inferred map[ifc.Port]ifc.Port       // each joint from both of its ends
	notes    []note
}

type part struct {
	number int    // from 1
	name   string // short, and different from that of any other part

	toWorld *geom.Transform // nil if its world is the common one
}

// Of returns one model as a Models, for the functions that take any number.
func Of(model *ifc.Model) *Models {
	if model == nil {
		return &Models{}
	}
	return &Models{all: []*ifc.Model{model}}
}

// New returns several models as one. A model that is given twice counts once. It fails if there
// is none, if one is nil or closed, and with the context's error once that is done.
func New(ctx context.Context, models ...*ifc.Model) (*Models, error) {
	m := &Models{}
	for _, model := range models {
		if err := guard.Model(model); err != nil {
			return nil, err
		}
		if !slices.Contains(m.all, model) {
			m.all = append(m.all, model)
		}
	}
	switch len(m.all) {
	case 0:
		return nil, errors.New("there is no model")
	case 1:
		return m, nil
	}
	m.parts = map[*ifc.Model]*part{}
	for i, name := range shortNames(m.all) {
		m.parts[m.all[i]] = &part{number: i + 1, name: name}
	}
	m.inferred = map[ifc.Port]ifc.Port{}
	m.alignWorlds()
	m.findCopies(ctx)
	if err := guard.Context(ctx); err != nil {
		return nil, err
	}
	return m, nil
}

// shortNames leaves out the folder where that is not needed, and numbers the names that are equal even with it.
func shortNames(models []*ifc.Model) []string {
	bases, paths := map[string]int{}, map[string]int{}
	for _, model := range models {
		bases[filepath.Base(model.File().Name())]++
		paths[model.File().Name()]++
	}
	names := make([]string, len(models))
	for i, model := range models {
		path := model.File().Name()
		switch {
		case path == "" || paths[path] > 1:
			names[i] = path + "(" + strconv.Itoa(i+1) + ")"
		case bases[filepath.Base(path)] > 1:
			names[i] = path
		default:
			names[i] = filepath.Base(path)
		}
	}
	return names
}

// All returns the models in the order in which they were given. The caller must not change the slice.
func (m *Models) All() []*ifc.Model {
	if m == nil {
		return nil
	}
	return m.all
}

// First returns the model whose world is the common one, or nil if there is none.
func (m *Models) First() *ifc.Model {
	if len(m.All()) == 0 {
		return nil
	}
	return m.all[0]
}

// AreSeveral reports whether there is more than one model.
func (m *Models) AreSeveral() bool { return m != nil && m.parts != nil }

// partOf gives the zero part unless the model is one of several.
func (m *Models) partOf(model *ifc.Model) part {
	if !m.AreSeveral() || m.parts[model] == nil {
		return part{}
	}
	return *m.parts[model]
}

// Name returns the short name by which labels tell a model from the others. It is "" if there is only one
// model.
func (m *Models) Name(model *ifc.Model) string { return m.partOf(model).name }

// Paths returns the names that the files were opened by. It is nil if there is only one model.
func (m *Models) Paths() (paths []string) {
	if m.AreSeveral() {
		for _, model := range m.all {
			paths = append(paths, model.File().Name())
		}
	}
	return paths
}

// Path returns the name that an entity's file was opened by. It is "" if there is only one model.
func (m *Models) Path(e ifc.Entity) string {
	if m.partOf(e.Model()).number == 0 {
		return ""
	}
	return e.Model().File().Name()
}

// Label returns such as "heating.ifc:#12", which [Models.FindObject] takes, or "#12" if there is only one model.
func (m *Models) Label(e ifc.Entity) string {
	if name := m.Name(e.Model()); name != "" {
		return name + ":" + e.ID().String()
	}
	return e.ID().String()
}

// Describe is [ifc.Entity.String] with the entity's label in the place of its number.
func (m *Models) Describe(e ifc.Entity) string {
	if !m.AreSeveral() {
		return e.String()
	}
	return strings.Replace(e.String(), e.ID().String(), m.Label(e), 1)
}

// Compare orders entities by model, and then by number.
func (m *Models) Compare(a, b ifc.Entity) int {
	if a.Model() != b.Model() && m.AreSeveral() {
		return cmp.Compare(m.partOf(a.Model()).number, m.partOf(b.Model()).number)
	}
	return cmp.Compare(a.ID(), b.ID())
}

// Entities yields the entities of a class and its subtypes, model by model, and of each object only the lead.
func (m *Models) Entities(class string) iter.Seq[ifc.Entity] {
	return func(yield func(ifc.Entity) bool) {
		for _, model := range m.All() {
			for e := range model.Entities(class) {
				if m.Lead(e) == e && !yield(e) {
					return
				}
			}
		}
	}
}

// Ports yields the distribution ports in the order of [Models.Compare], and of each only the lead.
func (m *Models) Ports() iter.Seq[ifc.Port] {
	return func(yield func(ifc.Port) bool) {
		for _, model := range m.All() {
			for p := range model.Ports() {
				if m.Lead(p.Entity) == p.Entity && !yield(p) {
					return
				}
			}
		}
	}
}
