package shape

import (
	"sync"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/idmap"
	"github.com/ifcport/ifcport/step"
)

// A memo remembers results by instance number. A goroutine waits for one that another
// is working out, so the work on a result must never lead back to it.
type memo[T any] struct{ results idmap.Map[*result[T]] }

type result[T any] struct {
	once  sync.Once
	value T
	err   error
	work  int
}

func (m *memo[T]) entry(id step.ID) *result[T] {
	return m.results.Get(id, func() *result[T] { return new(result[T]) })
}

func (m *memo[T]) get(id step.ID, compute func() (T, error)) (T, error) {
	entry := m.entry(id)
	entry.once.Do(func() { entry.value, entry.err = compute() })
	return entry.value, entry.err
}

// read reads an entity once, at the cost of the budget.
func (m *memo[T]) read(w *walk, e ifc.Entity, read func(*walk, ifc.Entity) (T, error)) (T, error) {
	return m.get(e.ID(), func() (T, error) { return read(w.branch(0), e) })
}

// readAgainIfLight is for entities that are too many to remember them all. The work
// on one that is forgotten counts for each caller.
func (m *memo[T]) readAgainIfLight(w *walk, e ifc.Entity, read func(*walk, ifc.Entity) (T, error)) (T, error) {
	entry := m.entry(e.ID())
	entry.once.Do(func() {
		own := w.branch(lightWork)
		entry.value, entry.err = read(own, e)
		entry.work = own.work
	})
	if entry.err != nil || entry.work > lightWork {
		return entry.value, entry.err
	}
	m.results.Delete(e.ID())
	return entry.value, w.spend(e, entry.work)
}
