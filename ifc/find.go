package ifc

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/ifc/internal/names"
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
	"github.com/ifcport/ifcport/step/parallel"
)

// CodeAmbiguousNumber is the code of the warning that a number, taken for an
// instance number, is also the tag or name of another object.
const CodeAmbiguousNumber = "ambiguous-number"

// Tag returns the authoring tool's identifier of an object: its Tag attribute or,
// without one, the number at the end of a name such as "Boiler:24 kW:912448", where
// Revit writes its element id. It is "" if there is neither.
func (o Object) Tag() string {
	if _, hasTag := o.AttrPosition("Tag"); hasTag {
		tag, _ := o.text("Tag")
		if strings.TrimSpace(tag) != "" {
			return tag
		}
	}
	return idInName(o.peekName())
}

// leastIDDigits keeps a name such as "Slope 1:50" from passing for one with an id.
const leastIDDigits = 4

func idInName(name string) string {
	rest := strings.TrimRight(name, "0123456789")
	id := name[len(rest):]
	if len(id) < leastIDDigits || !strings.HasSuffix(rest, ":") {
		return ""
	}
	return id
}

// Find returns the entity that a user names: as #123, as 123, by its GlobalId, or by
// a name or [Object.Tag] that only one object has. Case and runs of spaces do not
// matter in names and tags.
//
// A bare number is the instance if the model has one of that number, and else a tag
// or name; "tag:123" is always the tag. Where only an object will do, use
// [Model.FindObjects], which warns of a number that could be either.
//
// The error matches [ErrNotFound], [ErrAmbiguous] or [step.ErrClosed].
func (m *Model) Find(name string) (Entity, error) {
	if m.file.Closed() {
		return Entity{}, step.ErrClosed
	}
	f := &finder{model: m}
	return f.find(name)
}

// FindObjects is like [Model.Find] for the names of objects, and reads the model's names
// only once. A bare number is also taken for a tag or name if its instance is no object,
// such as a point. If its instance is an object and another has it as its tag or
// name, it is the instance, and [Model.Diagnostics] gains a warning that names the other.
func (m *Model) FindObjects(given ...string) ([]Object, error) {
	if m.file.Closed() {
		return nil, step.ErrClosed
	}
	f := &finder{model: m}
	objects := make([]Object, len(given))
	for i, name := range given {
		object, err := f.findObject(strings.TrimSpace(name))
		if err != nil {
			return nil, err
		}
		objects[i] = object
	}
	return objects, nil
}

// A finder looks up names in a model that does not change meanwhile.
type finder struct {
	model         *Model
	byName, byTag map[string][]Object // by folded text; nil until needed
}

func (f *finder) find(name string) (Entity, error) {
	name = strings.TrimSpace(name)
	number, isNumber := instanceNumber(name)
	if !isNumber {
		return f.findByText(name)
	}
	if e, ok := f.model.Entity(number); ok {
		return e, nil
	}
	var called []Object
	if !strings.HasPrefix(name, "#") {
		called = f.called(name)
	}
	if len(called) == 0 {
		return Entity{}, errkind.Errorf(ErrNotFound, "the model has no %s", number)
	}
	return onlyOne(name, called)
}

func instanceNumber(name string) (step.ID, bool) {
	number, err := strconv.ParseUint(strings.TrimPrefix(name, "#"), 10, 64)
	return step.ID(number), err == nil && len(name) != globalIDLength
}

func (f *finder) findByText(name string) (Entity, error) {
	switch found := f.model.ByGlobalID(name); {
	case len(found) == 1:
		return found[0], nil
	case len(found) > 1:
		return Entity{}, errkind.Errorf(ErrAmbiguous,
			"%s and %s both have the GlobalId %q; name one by its number", found[0].ID(), found[1].ID(), name)
	}
	called := f.called(name)
	switch {
	case len(called) > 0:
		return onlyOne(name, called)
	case isGlobalID(name):
		return Entity{}, errkind.Errorf(ErrNotFound, "the model has nothing with the GlobalId %q", name)
	}
	return Entity{}, errkind.Errorf(ErrNotFound,
		"the model has nothing with the name, tag or GlobalId %q%s", name, names.Suggest(f.nearest(name)))
}

func (f *finder) findObject(name string) (Object, error) {
	e, err := f.find(name)
	if err != nil {
		return Object{}, err
	}
	var rivals []Object // those that a bare number could also mean
	if "#"+name == e.ID().String() {
		rivals = slices.DeleteFunc(f.called(name), func(o Object) bool { return o.Entity == e })
	}
	object, isObject := e.AsObject()
	switch {
	case isObject && len(rivals) > 0:
		e.warnf(CodeAmbiguousNumber, "%s is taken for this instance, but is also the tag or name of %s; "+
			"write # before the number of the one that you mean", name, listObjects(rivals))
	case len(rivals) > 0:
		rival, err := onlyOne(name, rivals)
		return Object{rival}, err
	case !isObject:
		return Object{}, errkind.Errorf(ErrNotApplicable, "%s is not an object such as a port, an element or a type", e)
	}
	return object, nil
}

// called returns the objects with a name or tag, in order of number.
func (f *finder) called(name string) []Object {
	if f.byName == nil {
		f.index()
	}
	folded := names.Fold(name)
	if tag, isTag := names.CutTag(folded); isTag && len(f.byName[folded]) == 0 {
		return sortedByID(slices.Clone(f.byTag[tag]))
	}
	return sortedByID(slices.Concat(f.byName[folded], f.byTag[folded]))
}

func (f *finder) index() {
	type entry struct {
		object    Object
		name, tag string
	}
	readBatch := func(batch []Entity) []entry {
		entries := make([]entry, len(batch))
		for i, e := range batch {
			entries[i] = entry{Object{e}, names.Fold(e.peekName()), names.Fold(Object{e}.Tag())}
		}
		return entries
	}
	f.byName, f.byTag = map[string][]Object{}, map[string][]Object{}
	for entries := range parallel.Map(parallel.Batches(f.model.Entities("IfcObjectDefinition"), 1024), readBatch) {
		for _, e := range entries {
			if e.name != "" {
				f.byName[e.name] = append(f.byName[e.name], e.object)
			}
			if e.tag != "" {
				f.byTag[e.tag] = append(f.byTag[e.tag], e.object)
			}
		}
	}
}

// nearest returns the names and tags that are most like one that nothing has.
func (f *finder) nearest(name string) []string {
	spellings := map[string]bool{}
	for _, objects := range f.byName {
		spellings[objects[0].peekName()] = true
	}
	for _, objects := range f.byTag {
		spellings[objects[0].Tag()] = true
	}
	return psets.Nearest(name, slices.Sorted(maps.Keys(spellings)))
}

func onlyOne(name string, candidates []Object) (Entity, error) {
	if len(candidates) > 1 {
		return Entity{}, errkind.Errorf(ErrAmbiguous, "%d objects have the name or tag %q: %s; name one by its number",
			len(candidates), name, listObjects(candidates))
	}
	return candidates[0].Entity, nil
}

// mostCandidates is how many objects a message lists.
const mostCandidates = 8

// listObjects gives each object's storey too, since their names are alike.
func listObjects(objects []Object) string {
	var texts []string
	for _, o := range objects[:min(len(objects), mostCandidates)] {
		text := o.Class() + " " + o.ID().String()
		storey, _ := Element{o}.Storey()
		if name, _ := storey.Name(); name != "" {
			text += " (" + name + ")"
		}
		texts = append(texts, text)
	}
	if rest := len(objects) - len(texts); rest > 0 {
		texts = append(texts, fmt.Sprintf("and %d more", rest))
	}
	return strings.Join(texts, ", ")
}
