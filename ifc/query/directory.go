package query

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/federation"
	"github.com/ifcport/ifcport/ifc/internal/label"
	"github.com/ifcport/ifcport/ifc/internal/names"
	"github.com/ifcport/ifcport/step"
	"github.com/ifcport/ifcport/step/parallel"
)

type objectSet map[ifc.Object]bool

func (s objectSet) add(objects ...ifc.Object) {
	for _, o := range objects {
		s[o] = true
	}
}

func objectsOf(models *federation.Models, class string) (objects []ifc.Object) {
	for e := range models.Entities(class) {
		objects = append(objects, ifc.Object{Entity: e})
	}
	return objects
}

// A directory finds objects of one sort, such as the storeys, by what a user calls them.
type directory struct {
	attributes []string // those that hold names, besides Name and Tag
	entries    []entry
}

type entry struct {
	object   ifc.Object
	globalID string
	tag      string   // folded
	names    []string // folded, and none is empty
}

func newDirectory(objects []ifc.Object, attributes ...string) directory {
	d := directory{attributes: attributes}
	for entries := range parallel.Map(slices.Chunk(objects, batchSize), d.read) {
		d.entries = append(d.entries, entries...)
	}
	return d
}

func (d directory) read(objects []ifc.Object) []entry {
	entries := make([]entry, len(objects))
	for i, o := range objects {
		entries[i] = entry{object: o, globalID: o.GlobalID(), tag: names.Fold(o.Tag())}
		for _, name := range d.namesOf(o) {
			entries[i].names = append(entries[i].names, names.Fold(name))
		}
	}
	return entries
}

// namesOf returns the object's names and its tag, as the model spells them.
func (d directory) namesOf(o ifc.Object) []string {
	name, _ := o.Name() // unlike Attr, it reads an unknown class too
	all := []string{name, o.Tag()}
	for _, attribute := range d.attributes {
		text, _ := attributeOf(o, attribute).Text()
		all = append(all, text)
	}
	return slices.DeleteFunc(all, func(name string) bool { return strings.TrimSpace(name) == "" })
}

// lookUp returns the object that a name is the number of. Failing that, it returns those with
// that GlobalId, name or tag, and failing that, those that the name fits as a pattern.
func (m *matcher) lookUp(d directory, name string) []ifc.Object {
	only, name := m.cutFile(name)
	name = strings.TrimSpace(name)
	if name == "" {
		return nil
	}
	return m.leadsOf(m.lookUpCopies(d.withCopies(m.models, only), name))
}

// cutFile splits off the "FILE:" that a name may start with, and notes one that fits several models.
func (m *matcher) cutFile(name string) (only *ifc.Model, rest string) {
	only, rest, err := label.CutFile(name, m.models.All(), m.models.Name)
	if err != nil {
		m.unclear = err
	}
	return only, rest
}

func (m *matcher) leadsOf(objects []ifc.Object) (leads []ifc.Object) {
	for _, o := range objects {
		leads = append(leads, ifc.Object{Entity: m.models.Lead(o.Entity)})
	}
	return leads
}

// withCopies returns a directory that has each copy of the objects, or only those in one model.
func (d directory) withCopies(models *federation.Models, only *ifc.Model) directory {
	if !models.AreSeveral() {
		return d
	}
	all := directory{attributes: d.attributes}
	for _, e := range d.entries {
		for _, c := range models.Copies(e.object.Entity) {
			switch {
			case only != nil && c.Model() != only:
			case c == e.object.Entity:
				all.entries = append(all.entries, e)
			default:
				all.entries = append(all.entries, d.read([]ifc.Object{{Entity: c}})...)
			}
		}
	}
	return all
}

func (m *matcher) lookUpCopies(d directory, name string) []ifc.Object {
	folded := names.Fold(name)
	called := d.where(func(e entry) bool { return e.globalID == name || slices.Contains(e.names, folded) })
	if numbered := d.numbered(name); len(numbered) > 0 {
		m.noteRivals(numbered[0], name, called)
		m.refuseSeveral(numbered, name)
		return numbered
	}
	tag, isTag := names.CutTag(folded)
	switch {
	case len(called) > 0:
		return called
	case isTag:
		return d.where(func(e entry) bool { return e.tag != "" && names.Match(tag, e.tag) })
	case names.HasWildcards(folded):
		fits := func(other string) bool { return names.Match(folded, other) }
		return d.where(func(e entry) bool { return slices.ContainsFunc(e.names, fits) })
	}
	return nil
}

func (d directory) numbered(name string) []ifc.Object {
	number, err := strconv.ParseUint(strings.TrimPrefix(name, "#"), 10, 64)
	if err != nil {
		return nil
	}
	return d.where(func(e entry) bool { return e.object.ID() == step.ID(number) })
}

// refuseSeveral records an error if a number is that of different objects in different models.
func (m *matcher) refuseSeveral(numbered []ifc.Object, name string) {
	var leads []ifc.Entity
	for _, o := range numbered {
		if lead := m.models.Lead(o.Entity); !slices.Contains(leads, lead) {
			leads = append(leads, lead)
		}
	}
	if len(leads) > 1 {
		m.unclear = m.models.Ambiguity(name, leads)
	}
}

// noteRivals warns if a bare number, taken for an instance, is also what others are called.
func (m *matcher) noteRivals(numbered ifc.Object, name string, called []ifc.Object) {
	i := slices.IndexFunc(called, func(o ifc.Object) bool { return o != numbered })
	if i >= 0 && !strings.HasPrefix(name, "#") {
		numbered.Warn(ifc.CodeAmbiguousNumber, fmt.Sprintf(
			"%s is taken for this instance, but is also the tag or name of %s; "+
				"write # before the number of the one that you mean", name, called[i]))
		m.ambiguous = append(m.ambiguous, fmt.Sprintf(
			"%s may mean %s or %s; write #%[1]s or #%[4]d", name, numbered, called[i], uint64(called[i].ID())))
	}
}

func (d directory) where(wanted func(entry) bool) (objects []ifc.Object) {
	for _, e := range d.entries {
		if wanted(e) {
			objects = append(objects, e.object)
		}
	}
	return objects
}

// spellings returns all the names and tags, with repeats.
func (d directory) spellings() (all []string) {
	for _, e := range d.entries {
		all = append(all, d.namesOf(e.object)...)
	}
	return all
}
