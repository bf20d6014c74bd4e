// Package idmap has a map by instance number that many goroutines can use at once.
package idmap

import (
	"sync"
	"sync/atomic"

	"github.com/ifcport/ifcport/step"
)

// Map is for values that most elements of a model have. It is faster than a sync.Map, and
// holds its values unboxed, so those without pointers cost the garbage collector nothing.
// The zero Map is empty.
type Map[V any] struct {
	shards atomic.Pointer[[shardCount]shard[V]] // nil while it is empty, so that clearing is quick
}

// Neighbouring numbers share a shard, since one goroutine mostly reads them all. It then
// seldom waits for a lock, and works on a map that is small enough for the processor's cache.
const (
	shardCount = 256
	neighbours = 4096
)

type shard[V any] struct {
	sync.Mutex
	values map[step.ID]V
}

func (s *shard[V]) store(id step.ID, value V) {
	if s.values == nil {
		s.values = map[step.ID]V{}
	}
	s.values[id] = value
}

// lock returns the shard of a number, which the caller must unlock.
func (m *Map[V]) lock(id step.ID) *shard[V] {
	if m.shards.Load() == nil {
		m.shards.CompareAndSwap(nil, new([shardCount]shard[V]))
	}
	s := &m.shards.Load()[id/neighbours%shardCount]
	s.Lock()
	return s
}

// Load returns the value for a number, if there is one.
func (m *Map[V]) Load(id step.ID) (value V, ok bool) {
	if m.shards.Load() == nil {
		return value, false
	}
	s := m.lock(id)
	defer s.Unlock()
	value, ok = s.values[id]
	return value, ok
}

// Store sets the value for a number.
func (m *Map[V]) Store(id step.ID, value V) {
	s := m.lock(id)
	defer s.Unlock()
	s.store(id, value)
}

// keep stores a value unless the number has one already. It returns the one that is then stored.
func (m *Map[V]) keep(id step.ID, value V) V {
	s := m.lock(id)
	defer s.Unlock()
	if earlier, ok := s.values[id]; ok {
		return earlier
	}
	s.store(id, value)
	return value
}

// Get returns the value for a number, and computes it if there is none. Two goroutines
// may compute it at once; both then get the first result.
func (m *Map[V]) Get(id step.ID, compute func() V) V {
	if value, ok := m.Load(id); ok {
		return value
	}
	return m.keep(id, compute())
}

// Delete forgets the value for a number.
func (m *Map[V]) Delete(id step.ID) {
	if m.shards.Load() == nil {
		return
	}
	s := m.lock(id)
	defer s.Unlock()
	delete(s.values, id)
}

// Clear forgets all values. No other goroutine may use the map meanwhile.
func (m *Map[V]) Clear() { m.shards.Store(nil) }
