package federation

import (
	"context"
	"fmt"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/across"
	"github.com/ifcport/ifcport/ifc/internal/batch"
	"github.com/ifcport/ifcport/ifc/internal/names"
	"github.com/ifcport/ifcport/step"
)

// The codes of the notes about copies.
const (
	CodeSharedElements = "shared-elements" // elements of a model are in an earlier one too
	CodeSharedSystems  = "shared-systems"  // systems are taken for one by their name alone
	CodeCopiesDiffer   = "copies-differ"   // the copies of a port or an element contradict each other
)

// Lead returns the first copy of an object. Any other entity is its own lead.
func (m *Models) Lead(e ifc.Entity) ifc.Entity {
	if m.AreSeveral() {
		if lead, isCopy := m.leads[e]; isCopy {
			return lead
		}
	}
	return e
}

// Copies returns the entities that stand for an object, one at most from each model, and the lead
// first. The caller must not change the slice.
func (m *Models) Copies(e ifc.Entity) []ifc.Entity {
	if m.isShared(e) {
		return m.copies[m.Lead(e)]
	}
	return []ifc.Entity{e}
}

func (m *Models) isShared(e ifc.Entity) bool { return m.AreSeveral() && m.copies[m.Lead(e)] != nil }

func (m *Models) addCopy(lead, other ifc.Entity) {
	m.copies[lead] = append(m.Copies(lead), other)
	m.leads[other] = lead
}

// An identity is what the copies of an object have in common.
type identity struct {
	globalID string
	sort     string // so that a clash of GlobalIds does not make a port of a system
	// repeat counts the earlier objects of the same file with that GlobalId. They stay apart, as in one model.
	repeat int
}

// identityOf gives a derived port none, since its GlobalId follows from what else its file has.
func identityOf(e ifc.Entity) identity {
	if e.Is("IfcPort") && e.IsDerived() {
		return identity{}
	}
	for _, sort := range [...]string{"IfcPort", "IfcTypeObject", "IfcGroup", "IfcElement"} {
		if e.Is(sort) {
			return identity{globalID: e.GlobalID(), sort: sort}
		}
	}
	return identity{globalID: e.GlobalID()}
}

const batchSize = 1024

func (m *Models) findCopies(ctx context.Context) {
	m.leads = map[ifc.Entity]ifc.Entity{}
	m.copies = map[ifc.Entity][]ifc.Entity{}
	leads := map[identity]ifc.Entity{}
	systems := map[string][]ifc.Entity{}
	for _, model := range m.all {
		objects := slices.Collect(model.Entities("IfcObjectDefinition"))
		repeats := map[identity]int{}
		var shared []ifc.Element
		for i, first := range batch.Map(ctx, batchSize, objects, identityOf) {
			id := first
			id.repeat = repeats[first]
			repeats[first]++
			lead, isKnown := leads[id]
			switch {
			case id.globalID == "":
			case !isKnown:
				leads[id] = objects[i]
			case !across.IsIn(m, model, lead):
				m.addCopy(m.Lead(lead), objects[i]) // the first with that GlobalId may be a copy by its name or place
				if id.sort == "IfcElement" {
					shared = append(shared, elementOf(objects[i]))
				}
			}
		}
		m.uniteSystemsByName(model, systems)
		var unmatched []ifc.Entity
		for _, e := range shared {
			unmatched = append(unmatched, m.unitePorts(e)...)
		}
		m.noteShared(model, shared)
		m.noteUnmatched(model, unmatched)
		m.noteDifferences(ctx, model)
	}
}

func elementOf(e ifc.Entity) ifc.Element { return ifc.Element{Object: ifc.Object{Entity: e}} }

func portOf(e ifc.Entity) ifc.Port { return ifc.Port{Object: ifc.Object{Entity: e}} }

// uniteSystemsByName leaves a name alone that several systems have in this file, or that fits several earlier ones.
// It adds the model's other systems to earlier.
func (m *Models) uniteSystemsByName(model *ifc.Model, earlier map[string][]ifc.Entity) {
	own := map[string][]ifc.Entity{}
	var order []string
	for system := range model.Entities("IfcSystem") {
		name, _ := system.Name()
		name = names.Fold(name)
		if own[name] == nil && name != "" {
			order = append(order, name)
		}
		own[name] = append(own[name], system)
	}
	var united []ifc.Entity
	for _, name := range order {
		isOther := func(lead ifc.Entity) bool { return !m.mayBeOneSystem(lead, own[name][0]) }
		fitting := slices.DeleteFunc(slices.Clone(earlier[name]), isOther)
		if len(own[name]) == 1 && len(fitting) == 1 {
			m.addCopy(fitting[0], own[name][0])
			united = append(united, own[name][0])
		}
		for _, system := range own[name] {
			if m.Lead(system) == system {
				earlier[name] = append(earlier[name], system)
			}
		}
	}
	if len(united) > 0 {
		m.note(model, step.Info, CodeSharedSystems, fmt.Sprintf(
			"systems that count as one with the system of their name in an earlier file: %d, such as %s",
			len(united), m.Describe(united[0])))
	}
}

// mayBeOneSystem asks each copy, since a lead without a system type may stand for one that has it.
func (m *Models) mayBeOneSystem(lead, other ifc.Entity) bool {
	own := ifc.Object{Entity: other}.DistributionType()
	differs := func(c ifc.Entity) bool { return !agree(own, ifc.Object{Entity: c}.DistributionType()) }
	return !m.isShared(other) && !across.IsIn(m, other.Model(), lead) && !slices.ContainsFunc(m.Copies(lead), differs)
}

// agree reports whether two values are equal, or either is not stated.
func agree[T ~string](a, b T) bool { return a == b || a == "" || b == "" }

func (m *Models) noteShared(model *ifc.Model, shared []ifc.Element) {
	if len(shared) == 0 {
		return
	}
	first := shared[0].Entity
	m.note(model, step.Info, CodeSharedElements, fmt.Sprintf(
		"elements that have the GlobalId of one in an earlier file, and count as one with it: %d, such as %s and %s",
		len(shared), m.Label(first), m.Describe(m.Lead(first))))
}
