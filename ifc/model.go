package ifc

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/schema"
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

// Model is a STEP file seen through an IFC schema.
type Model struct {
	file       *step.File
	schema     *schema.Schema
	declared   string
	schemaNote *step.Diagnostic // why the schema is not the declared one

	classes  map[string]*class    // by keyword, for those in the file when it was opened
	added    memo[string, *class] // for the rest; entities compare equal only with the same one
	roles    smallMemo[roleKey, *role]
	rules    memo[string, *rule]
	misnamed memo[string, []psets.Problem]
	resolved atomic.Pointer[resolved]
	remarks  remarks
	history  step.ID // the owner history for new entities, once found
	editor   *editor // not nil during an edit
}

// resolved holds what has been worked out at one revision of the file.
type resolved struct {
	revision uint64
	frames   memo[step.ID, *geom.Transform]
	sets     memo[step.ID, psets.Set]
	sizes    memo[step.ID, Size] // of segments
	units    memo[step.ID, psets.Unit]
	measures smallMemo[string, psets.Unit]
	guids    memo[string, guidIndex]
}

func (m *Model) cache() *resolved {
	r := m.resolved.Load()
	if revision := m.file.Revision(); r == nil || r.revision != revision && m.editor == nil {
		m.resolved.CompareAndSwap(r, &resolved{revision: revision})
		return m.resolved.Load()
	}
	return r
}

// ErrNotIFC matches the error for a STEP file of another schema.
var ErrNotIFC = errors.New("not an IFC model")

// Open reads the model at path, as [step.Open] does. If part of the file is
// damaged, it returns the rest with an error that matches [step.ErrPartial].
func Open(path string, opts ...step.Option) (*Model, error) { return over(step.Open(path, opts...)) }

// Read is like [Open] for a stream.
func Read(r io.Reader, opts ...step.Option) (*Model, error) { return over(step.Read(r, opts...)) }

func over(file *step.File, readErr error) (*Model, error) {
	if file == nil {
		return nil, readErr
	}
	m, err := FromFile(file)
	if err != nil {
		return nil, err
	}
	return m, readErr
}

// New returns a model without entities.
func New(version schema.Version) (*Model, error) {
	file, err := step.New(step.Header{Schemas: []string{string(version)}, PreprocessorVersion: "ifcport"})
	return over(file, err)
}

// FromFile returns the model in a file. It uses the nearest of the three schemas,
// with a warning if that is not the one declared.
func FromFile(file *step.File) (*Model, error) {
	m := &Model{file: file, classes: map[string]*class{}}
	keywords := file.Keywords()
	if err := m.chooseSchema(keywords); err != nil {
		return nil, err
	}
	for _, k := range keywords {
		m.classes[k.Keyword] = m.describe(k.Keyword)
	}
	return m, nil
}

func (m *Model) chooseSchema(keywords []step.KeywordCount) error {
	note := func(message string) {
		m.schemaNote = &step.Diagnostic{File: m.file.Name(), Severity: step.Warning, Code: "schema-version", Message: message}
	}
	declared := m.file.Header().Schemas
	for _, identifier := range declared {
		if version, ok := schema.Nearest(identifier); ok {
			m.schema, m.declared = version.Schema(), identifier
			if !strings.EqualFold(identifier, string(version)) {
				note(fmt.Sprintf("the schema %q is read as %s, the nearest that is known", identifier, version))
			}
			return nil
		}
	}
	if names := strings.Join(declared, ", "); strings.TrimSpace(names) != "" {
		return fmt.Errorf("%w: its schema is %q", ErrNotIFC, names)
	}
	version := slices.MaxFunc([]schema.Version{schema.IFC4, schema.IFC2X3, schema.IFC4X3}, func(a, b schema.Version) int {
		return cmp.Compare(m.fit(a, keywords), m.fit(b, keywords))
	})
	if m.fit(version, keywords) == 0 {
		return fmt.Errorf("%w: it names no schema and has no IFC entities", ErrNotIFC)
	}
	m.schema = version.Schema()
	note(fmt.Sprintf("the header names no schema; read as %s, which fits the content best", version))
	return nil
}

// fit counts the keywords whose first instance has the shape that a schema gives it.
func (m *Model) fit(version schema.Version, keywords []step.KeywordCount) (count int) {
	for _, k := range keywords {
		if class, ok := version.Schema().Class(k.Keyword); ok {
			for in := range m.file.Instances(k.Keyword) {
				if params, err := in.Params(); err == nil && len(params) == len(class.Attributes()) {
					count++
				}
				break
			}
		}
	}
	return count
}

// File returns the STEP file beneath. The model follows edits that are made there.
func (m *Model) File() *step.File { return m.file }

// Schema returns the schema that the model is read with.
func (m *Model) Schema() *schema.Schema { return m.schema }

// DeclaredSchema returns the schema as the file spells it, or "" if it names none.
func (m *Model) DeclaredSchema() string { return m.declared }

// Catalog returns the standard property sets of the model's schema.
func (m *Model) Catalog() psets.Catalog { return psets.Standard(string(m.schema.Version())) }

// Save writes the model atomically, as [step.File.Save] does.
func (m *Model) Save(path string) error { return m.file.Save(path) }

// Entity finds an entity by its instance number.
func (m *Model) Entity(id step.ID) (Entity, bool) {
	in, ok := m.file.Instance(id)
	if !ok {
		return Entity{}, false
	}
	return m.entity(in), true
}

// Entities yields the entities of a class and its subtypes, in file order.
func (m *Model) Entities(class string) iter.Seq[Entity] {
	return func(yield func(Entity) bool) {
		keywords := m.keywordsOf(class)
		if len(keywords) == 0 {
			return
		}
		for in := range m.file.Instances(keywords...) {
			if e := m.entity(in); e.Is(class) && !yield(e) {
				return
			}
		}
	}
}

// Ports yields the distribution ports in order of their numbers.
func (m *Model) Ports() iter.Seq[Port] {
	return func(yield func(Port) bool) {
		var numbers []step.ID
		for e := range m.Entities(portClass) {
			numbers = append(numbers, e.ID())
		}
		slices.Sort(numbers)
		for _, id := range numbers {
			if e, ok := m.Entity(id); ok && !yield(Port{Object{e}}) {
				return
			}
		}
	}
}

// identified is an [Entity] or one of the types that embed it.
type identified interface {
	comparable
	ID() step.ID
}

// sortedByID sorts in place and drops repeats.
func sortedByID[E identified](entities []E) []E {
	slices.SortFunc(entities, func(a, b E) int { return cmp.Compare(a.ID(), b.ID()) })
	return slices.Compact(entities)
}
