package extract

import (
	"math/bits"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/step"
)

// positions is a set of the positions of parameters, a bit for each.
type positions uint32

// maxPositions is more than any class has attributes.
const maxPositions = 32

func only(position int) positions { return 1 << position }

func (p positions) has(position int) bool { return p&only(position) != 0 }

// all yields the positions in order.
func (p positions) all(yield func(int) bool) {
	for ; p != 0; p &= p - 1 {
		if !yield(bits.TrailingZeros32(uint32(p))) {
			return
		}
	}
}

// positionsOf finds those of the attributes that an entity's class has.
func positionsOf(e ifc.Entity, attributes ...string) (found positions) {
	for _, attribute := range attributes {
		if position, ok := e.AttrPosition(attribute); ok {
			found |= only(position)
		}
	}
	return found
}

// A dependant is an instance that waits for others to be kept.
type dependant struct {
	step.Instance
	missing positions // the conditions that are not met yet
	cut     positions // the lists that are cut down, and are not followed
	spare   positions // the references that are unset if their target is left out
}

// A watch says that keeping some instance meets one condition of a dependant.
type watch struct {
	dependant int32
	condition positions
	earlier   int32 // one more than the index of another watch of that instance, or 0
}

// watchAll makes the model's dependants wait.
func (m *marker) watchAll() {
	for _, k := range m.model.File().Keywords() {
		sample := m.samples[k.Keyword]
		index := slices.IndexFunc(rules, func(r rule) bool { return sample.Is(r.class) })
		switch {
		case sample.Is(groups.class): // left to watchGroups
		case index >= 0:
			m.watchClass(sample, rules[index])
		case isRelationshipKeyword(k.Keyword) && slices.Contains(m.unknown, k.Keyword):
			m.watchUnknown(k.Keyword)
		}
	}
	m.watchGroups()
	for elementType := range m.model.Entities("IfcTypeObject") {
		for _, part := range m.partsBelow(elementType) {
			m.keepWith(part, elementType)
		}
	}
	for alignment := range m.model.Entities("IfcLinearPositioningElement") {
		m.watchAlignment(alignment)
	}
}

func (m *marker) watchClass(sample ifc.Entity, r rule) {
	each, either := positionsOf(sample, r.each...), positionsOf(sample, r.either...)
	spare := positionsOf(sample, r.spare...)
	isRelationship := sample.Is("IfcRelationship")
	attributes := len(sample.AttrNames())
	for e := range m.withKeyword(sample.Instance().Keyword()) {
		d := dependant{Instance: e.Instance(), missing: each, cut: each, spare: spare}
		switch {
		case isRelationship:
			m.watchRelationship(d, attributes)
		case either != 0:
			d.missing = only(0)
			m.dependants = append(m.dependants, d)
			for position := range either.all {
				m.watchParameter(position, d.missing)
			}
		default:
			m.watchEach(d)
		}
	}
}

// watchRelationship adds conditions so that a relationship never brings an element. One
// that has no condition from its rule brings no object at all.
func (m *marker) watchRelationship(d dependant, attributes int) {
	bringsObjects := d.missing != 0
	for position := range min(attributes, maxPositions) {
		if (d.missing | d.spare).has(position) {
			continue
		}
		for id := range d.RefsAt(position) {
			n := m.natureOf(m.entity(id))
			if n == element || n == planning || n != resource && !bringsObjects {
				d.missing |= only(position)
				break
			}
		}
	}
	d.cut = d.missing
	m.watchEach(d)
}

// watchAlignment keeps an alignment with the curves that placements measure along, and its
// layouts with the alignment.
func (m *marker) watchAlignment(alignment ifc.Entity) {
	for shape := range m.targets(alignment, "Representation") {
		for representation := range m.targets(shape, "Representations") {
			for curve := range m.targets(representation, "Items") {
				m.keepWith(alignment, curve)
			}
		}
	}
	for _, part := range m.partsBelow(alignment) {
		if part.Is("IfcLinearElement") {
			m.keepWith(part, alignment)
		}
	}
}

// keepWith makes an entity wait for another, which it need not refer to.
func (m *marker) keepWith(e, other ifc.Entity) {
	m.dependants = append(m.dependants, dependant{Instance: e.Instance(), missing: only(0)})
	m.watchInstance(other.Instance(), only(0))
}

// watchEach makes a dependant wait for something in each of its missing parameters.
func (m *marker) watchEach(d dependant) {
	m.dependants = append(m.dependants, d)
	for position := range d.missing.all {
		m.watchParameter(position, only(position))
	}
}

// watchParameter lets any target of a parameter meet a condition of the latest dependant.
func (m *marker) watchParameter(position int, condition positions) {
	for id := range m.dependants[len(m.dependants)-1].RefsAt(position) {
		if target, ok := m.file.Instance(id); ok {
			m.watchInstance(target, condition)
		}
	}
}

// watchInstance lets an instance meet a condition of the latest dependant.
func (m *marker) watchInstance(in step.Instance, condition positions) {
	m.watched.Include(in)
	m.watches = append(m.watches, watch{int32(len(m.dependants) - 1), condition, m.latestWatch[in.ID()]})
	m.latestWatch[in.ID()] = int32(len(m.watches))
}
