package ifc

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
	"github.com/ifcport/ifcport/step/parallel"
)

// DerivedValues is a change to one set of one occurrence.
type DerivedValues struct {
	Object Object
	Set    string
	// Properties are written as [Object.SetProperty] does, with [DerivedMark]. One
	// without a value is removed. Objects that are given the same pointer share the work.
	// Where several have one name, only the last is checked and written.
	Properties []*psets.Property
}

// SetDerived makes all of the changes, or none. Objects share equal properties and
// sets, so that the file stays small. The same changes to the same file give the same bytes.
func (m *Model) SetDerived(changes []DerivedValues) error {
	if m.file.Closed() {
		return step.ErrClosed
	}
	if len(changes) == 0 {
		return nil
	}
	for _, change := range changes {
		if err := change.Object.checkIn(m); err != nil {
			return err
		}
	}
	return m.edit(func(ed *editor) error {
		ed.isRepeatable = true
		s := newSharer(ed)
		for round := range slices.Chunk(merged(changes), changesPerRound) {
			if err := s.changeAll(round); err != nil {
				return err
			}
		}
		return s.relate()
	})
}

// merged makes one change of those to the same set of the same object.
func merged(changes []DerivedValues) []DerivedValues {
	type key struct {
		object step.ID
		set    string
	}
	places := make(map[key]int, len(changes))
	all := make([]DerivedValues, 0, len(changes))
	for _, change := range changes {
		k := key{change.Object.ID(), psets.KeyOf(change.Set, "").Set}
		if i, seen := places[k]; seen {
			all[i].Properties = slices.Concat(all[i].Properties, change.Properties)
		} else {
			places[k] = len(all)
			all = append(all, change)
		}
	}
	return all
}

// A sharer writes derived properties, and uses an equal property or set where there is one.
type sharer struct {
	*editor
	written    map[writtenKey]Entity
	properties map[string]Entity // by their parameters
	sets       map[string]Entity // by name and properties
	usedIDs    map[string]bool   // the GlobalIds of those, and of sets that have been edited since
	joining    map[Entity][]Entity
	joined     []Entity // the keys of joining, in order
}

type writtenKey struct {
	set, name string
	property  *psets.Property
	units     *unitContext
}

// newSharer knows of the sets that an earlier run has written.
func newSharer(ed *editor) *sharer {
	s := &sharer{
		editor: ed, written: map[writtenKey]Entity{}, properties: map[string]Entity{},
		sets: map[string]Entity{}, usedIDs: map[string]bool{}, joining: map[Entity][]Entity{},
	}
	for found := range parallel.Map(parallel.Batches(ed.model.Entities("IfcPropertySet"), 1024), readEarlierSets) {
		for _, set := range found {
			s.usedIDs[set.globalID] = true
			maps.Copy(s.properties, set.derived)
			if set.key != "" {
				s.sets[set.key] = set.Entity
			}
		}
	}
	return s
}

// An earlierSet is one of the sort that derived values are written to.
type earlierSet struct {
	Entity
	globalID string
	derived  map[string]Entity // its derived properties, by their parameters
	key      string            // "" unless more objects can be given it
}

func readEarlierSets(sets []Entity) (found []earlierSet) {
	for _, set := range sets {
		name := set.peekName()
		if !isTypedSet(name) && name != DerivedSet {
			continue
		}
		earlier := earlierSet{Entity: set, globalID: set.peekGlobalID(), derived: map[string]Entity{}}
		members := slices.Collect(set.refs("HasProperties"))
		for _, property := range members {
			if property.IsDerived() {
				params, _ := property.instance.Params() // it fails only for a closed file, which SetDerived refuses
				earlier.derived[propertyKey(property.Class(), params)] = property
			}
		}
		if len(earlier.derived) > 0 && len(set.Referrers("IfcTypeObject", "HasPropertySets")) == 0 {
			earlier.key = setKey(name, members)
		}
		found = append(found, earlier)
	}
	return found
}

func propertyKey(class string, params []step.Value) string {
	return class + step.List(params...).String()
}

// setKey gives such as "Name(#1,#2)". The GlobalId of a new set follows from it.
func setKey(name string, members []Entity) string {
	var room [8]step.ID
	ids := room[:0]
	for _, member := range members {
		ids = append(ids, member.ID())
	}
	slices.Sort(ids)
	key := append(make([]byte, 0, 128), name...)
	key = append(key, '(')
	for i, id := range slices.Compact(ids) {
		if i > 0 {
			key = append(key, ',')
		}
		key = strconv.AppendUint(append(key, '#'), uint64(id), 10)
	}
	return string(append(key, ')'))
}

func (s *sharer) property(to destination, p *psets.Property) (Entity, error) {
	key := writtenKey{to.set, to.name, p, to.units}
	if known, ok := s.written[key]; ok {
		return known, nil
	}
	className, attrs, err := s.encode(*p, to)
	if err != nil {
		return Entity{}, err
	}
	attrs[s.model.propertyDescription()] = step.String(DerivedMark)
	_, params, err := s.model.parametersFor(className, attrs)
	if err != nil {
		return Entity{}, err
	}
	content := propertyKey(className, params)
	if _, known := s.properties[content]; !known {
		s.properties[content], err = s.model.create(className, attrs)
	}
	s.written[key] = s.properties[content]
	return s.properties[content], err
}

// publish gives the object a set with the content of an edition.
func (s *sharer) publish(o Object, e *edition) error {
	if !e.changed {
		return nil
	}
	if e.old != (Entity{}) {
		// A set that the model states, and that only this object has, keeps its GlobalId.
		if e.keepsStated && !s.isShared(e.old) && s.joining[e.old] == nil {
			delete(s.sets, setKey(e.name, slices.Collect(e.old.refs("HasProperties"))))
			return e.old.put("HasProperties", refList(e.members...))
		}
		if err := s.replaceSet(o, e.old, 0); err != nil {
			return err
		}
	}
	if len(e.members) == 0 {
		return nil
	}
	set, err := s.set(o, e)
	earlier := s.joining[set]
	if earlier == nil {
		s.joined = append(s.joined, set)
	}
	s.joining[set] = append(earlier, o.Entity)
	return err
}

func (s *sharer) set(first Object, e *edition) (Entity, error) {
	key := setKey(e.name, e.members)
	if known, ok := s.sets[key]; ok {
		return known, nil
	}
	id := GlobalIDFor("set " + first.GlobalID() + " " + key)
	for s.usedIDs[id] {
		id = GlobalIDFor(id)
	}
	s.usedIDs[id] = true
	set, err := s.model.createUnchecked("IfcPropertySet", Attrs{
		"GlobalId":      step.String(id),
		"Name":          step.String(e.name),
		"Description":   e.old.value("Description"),
		"HasProperties": refList(e.members...),
	})
	s.sets[key] = set
	return set, err
}

// relate gives each set to those who are to have it. IFC2X3 allows a set only one relationship.
func (s *sharer) relate() error {
	for _, set := range s.joined {
		objects := s.joining[set]
		relationships := slices.DeleteFunc(set.Referrers(DefinedBy.Class, DefinedBy.To), func(r Entity) bool {
			return s.departureFrom(r).definition.Kind() != step.KindRef
		})
		if len(relationships) > 0 {
			if err := s.rejoin(relationships[0], objects); err != nil {
				return err
			}
			continue
		}
		_, err := s.model.createUnchecked(DefinedBy.Class, Attrs{
			"GlobalId":     step.String(GlobalIDFor(strings.Join([]string{"defines", set.GlobalID(), set.ID().String()}, " "))),
			DefinedBy.From: refList(objects...),
			DefinedBy.To:   step.Ref(set.ID()),
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// rejoin adds objects to a relationship, which some of them may be recorded as leaving.
func (s *sharer) rejoin(relationship Entity, objects []Entity) error {
	d := s.departureFrom(relationship)
	var added []Entity
	for _, o := range objects {
		if !d.objects[o.ID()] {
			added = append(added, o)
		}
		delete(d.objects, o.ID())
		d.remaining++
	}
	return relationship.appendRefs(DefinedBy.From, refsTo(added...)...)
}
