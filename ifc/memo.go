package ifc

import (
	"maps"
	"sync"
	"sync/atomic"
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

// A smallMemo is a memo for few keys. It is faster to read, and copies its map to
// add a key.
type smallMemo[K comparable, V any] struct {
	results atomic.Pointer[map[K]V]
	rest    memo[K, V] // takes the keys beyond smallMemoSize, so that filling stays linear
}

const smallMemoSize = 256

func (m *smallMemo[K, V]) get(key K, compute func() V) V {
	var known map[K]V
	old := m.results.Load()
	if old != nil {
		known = *old
	}
	if value, ok := known[key]; ok {
		return value
	}
	if len(known) >= smallMemoSize {
		return m.rest.get(key, compute)
	}
	more := map[K]V{key: compute()}
	maps.Copy(more, known)
	m.results.CompareAndSwap(old, &more)
	return more[key]
}
