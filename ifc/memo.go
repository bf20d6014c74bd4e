package ifc

import (
	"sync"
)

// A memo remembers results for concurrent readers. Two of them may compute a
// result at once; both then get the first.
type memo[K comparable, V any] struct{ results sync.Map }

func (m *memo[K, V]) load(key K) (value V, ok bool) {
	stored, _ := m.results.Load(key)
	value, ok = stored.(V)
	return value, ok
}

func (m *memo[K, V]) store(key K, value V) { m.results.Store(key, value) }

func (m *memo[K, V]) clear() { m.results.Clear() }

func (m *memo[K, V]) get(key K, compute func() V) V {
	value, ok := m.load(key)
	if !ok {
		first, _ := m.results.LoadOrStore(key, compute())
		value, _ = first.(V)
	}
	return value
}
