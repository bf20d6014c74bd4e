package extract

import (
	"context"
	"math/bits"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/guard"
	"github.com/ifcport/ifcport/step"
)

// A marker finds the instances of an extract. It works from the index of references,
// and looks at each reference of a kept instance once.
type marker struct {
	*products
	file    *step.File
	kept    *step.Subset
	pending []dependant // kept, but not followed yet

	dependants  []dependant
	watches     []watch
	watched     *step.Subset      // spares most instances the search in latestWatch
	latestWatch map[step.ID]int32 // one more than an index into watches

	toCut      []dependant
	newMembers map[step.Instance]members // by relationship
	uncuttable []ifc.Entity              // relationships of unknown classes
}

// members are objects that one list of a relationship gains.
type members struct {
	position int
	ids      []step.ID
}

func newMarker(p *products) *marker {
	file := p.model.File()
	m := &marker{
		products: p, file: file, kept: file.NewSubset(), watched: file.NewSubset(),
		latestWatch: map[step.ID]int32{}, newMembers: map[step.Instance]members{},
	}
	m.watchAll()
	return m
}

// keep marks an instance with all of its parameters.
func (m *marker) keep(in step.Instance) { m.keepDependant(dependant{Instance: in}) }

func (m *marker) keepDependant(d dependant) {
	if m.kept.Include(d.Instance) {
		m.pending = append(m.pending, d)
	}
}

func (m *marker) keepID(id step.ID) {
	if in, ok := m.file.Instance(id); ok {
		m.keep(in)
	}
}

func (m *marker) has(e ifc.Entity) bool { return m.kept.Has(e.Instance()) }

func (m *marker) hasID(id step.ID) bool {
	in, _ := m.file.Instance(id)
	return m.kept.Has(in)
}

// complete marks all that the marked instances need, and cuts the lists.
func (m *marker) complete(ctx context.Context) error {
	if err := m.spread(ctx); err != nil {
		return err
	}
	if err := m.repair(ctx); err != nil {
		return err
	}
	m.keepUncuttable()
	if err := m.spread(ctx); err != nil {
		return err
	}
	for _, d := range m.toCut {
		if err := m.cut(d); err != nil {
			return err
		}
	}
	return nil
}

// checkEvery is how many instances are followed between two looks at the context.
const checkEvery = 1 << 14

// spread follows the pending instances until none is left.
func (m *marker) spread(ctx context.Context) error {
	for count := 0; len(m.pending) > 0; count++ {
		if count%checkEvery == 0 {
			if err := guard.Context(ctx); err != nil {
				return err
			}
		}
		last := len(m.pending) - 1
		d := m.pending[last]
		m.pending = m.pending[:last]
		m.follow(d)
		if m.watched.Has(d.Instance) {
			m.wake(d.ID())
		}
	}
	return nil
}

// follow keeps what an instance refers to, but for the parameters that are cut.
func (m *marker) follow(d dependant) {
	unfollowed := d.cut | d.spare
	seen := 0 // how many references the parameters up to the last unfollowed one have
	for position := range bits.Len32(uint32(unfollowed)) {
		for id := range d.RefsAt(position) {
			seen++
			if !unfollowed.has(position) {
				m.keepID(id)
			}
		}
	}
	for id := range d.Refs() {
		if seen > 0 {
			seen--
		} else {
			m.keepID(id)
		}
	}
	if unfollowed != 0 {
		m.toCut = append(m.toCut, d)
	}
}

// wake keeps the dependants whose last condition an instance meets.
func (m *marker) wake(id step.ID) {
	for next := m.latestWatch[id]; next != 0; {
		w := m.watches[next-1]
		d := &m.dependants[w.dependant]
		d.missing &^= w.condition
		if d.missing == 0 {
			m.keepDependant(*d)
		}
		next = w.earlier
	}
}

// cut takes what is left out from the parameters of a dependant.
func (m *marker) cut(d dependant) error {
	gained := m.newMembers[d.Instance]
	var ids []step.ID
	for position := range (d.cut | d.spare).all {
		ids = slices.AppendSeq(ids[:0], d.RefsAt(position))
		before := len(ids)
		ids = slices.DeleteFunc(ids, func(id step.ID) bool { return !m.hasID(id) })
		changed := len(ids) < before
		if position == gained.position && len(gained.ids) > 0 {
			ids = append(ids, gained.ids...)
			changed = true
		}
		if !changed {
			continue
		}
		if err := m.kept.SetParam(d.Instance, position, listOrUnset(ids)); err != nil {
			return err
		}
	}
	return nil
}

func listOrUnset(ids []step.ID) step.Value {
	if len(ids) == 0 {
		return step.Value{}
	}
	refs := make([]step.Value, len(ids))
	for i, id := range ids {
		refs[i] = step.Ref(id)
	}
	return step.List(refs...)
}
