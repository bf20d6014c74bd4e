package ifc

import (
	"crypto/rand"
	"encoding/base64"
	"slices"

	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/ifc/internal/uuid"
	"github.com/ifcport/ifcport/step/parallel"
)

const (
	globalIDDigits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"
	globalIDLength = 22
	globalIDForm   = "22 of the digits 0-9, A-Z, a-z, _ and $, the first from 0 to 3"
)

var globalIDEncoding = base64.NewEncoding(globalIDDigits)

var isGlobalIDDigit = func() (table [256]bool) {
	for i := range len(globalIDDigits) {
		table[globalIDDigits[i]] = true
	}
	return table
}()

func isGlobalID(text string) bool {
	if len(text) != globalIDLength || text[0] < '0' || text[0] > '3' {
		return false
	}
	for i := range len(text) {
		if !isGlobalIDDigit[text[i]] {
			return false
		}
	}
	return true
}

// checkNewGlobalID accepts "", which asks for a random one.
func checkNewGlobalID(id string) error {
	if id == "" || isGlobalID(id) {
		return nil
	}
	return &targetError{"GlobalId", errkind.Errorf(ErrBadValue, "found %q, expected %s", id, globalIDForm)}
}

// newGlobalID encodes a random UUID.
func newGlobalID() string {
	var random uuid.UUID
	_, _ = rand.Read(random[:]) // it never fails
	return encodeUUID(random.WithVersion(4))
}

// GlobalIDFor returns the GlobalId that follows from a text, the same in every run
// and release. It encodes the version 5 UUID of the name "ifcport:" + seed in the
// URL namespace.
func GlobalIDFor(seed string) string {
	return encodeUUID(uuid.For(seed))
}

// encodeUUID writes a UUID as a GlobalId.
func encodeUUID(id uuid.UUID) string {
	// 22 digits hold 132 bits. IFC has the four spare ones first and base64 has them
	// last, so pad in front to whole digits and cut the two leading zeros.
	return globalIDEncoding.EncodeToString(append([]byte{0, 0}, id[:]...))[2:]
}

// peekGlobalID is [Entity.GlobalID] for the index, which must not parse every object of a model.
func (e Entity) peekGlobalID() string {
	if e.class.isUnknown() {
		return e.GlobalID()
	}
	return e.peekText("GlobalId")
}

// indexedClasses are the classes that have a globalIDIndex, in the order of search.
// Most searches end in the first, which is much smaller.
var indexedClasses = [...]string{"IfcObjectDefinition", "IfcRoot"}

// A globalIDIndex lists the entities of one class by GlobalId. It may also hold
// some whose addition was rolled back.
type globalIDIndex map[string][]Entity

func (m *Model) buildGlobalIDIndex(class string) globalIDIndex {
	type readBatch struct {
		entities []Entity
		ids      []string
	}
	readIDs := func(batch []Entity) readBatch {
		ids := make([]string, len(batch))
		for i, e := range batch {
			ids[i] = e.peekGlobalID()
		}
		return readBatch{batch, ids}
	}
	index := globalIDIndex{}
	for batch := range parallel.Map(parallel.Batches(m.Entities(class), 1024), readIDs) {
		for i, id := range batch.ids {
			if earlier, ok := index[id]; ok {
				index[id] = append(earlier, batch.entities[i])
			} else if id != "" {
				index[id] = batch.entities[i : i+1 : i+1] // saves an allocation
			}
		}
	}
	return index
}

// indexGlobalID adds an entity to those indexes that have been built.
func (c *cache) indexGlobalID(e Entity) {
	for _, class := range indexedClasses {
		if !e.Is(class) {
			continue
		}
		index, built := c.globalIDs.load(class)
		if !built {
			continue
		}
		if id := e.peekGlobalID(); id != "" {
			index[id] = append(index[id], e)
		}
	}
}

// unindexGlobalID takes an entity out from under its former GlobalId.
func (c *cache) unindexGlobalID(e Entity, id string) {
	c.unindexed++
	for _, class := range indexedClasses {
		index, _ := c.globalIDs.load(class)
		if i := slices.Index(index[id], e); i >= 0 {
			index[id] = slices.Delete(index[id], i, i+1)
		}
	}
}

// ByGlobalID returns the entities with a GlobalId: one, in a sound model. Objects
// and types are searched first, and relationships and sets only if none has it.
func (m *Model) ByGlobalID(id string) []Entity {
	for _, class := range indexedClasses {
		index := m.cache().globalIDs.get(class, func() globalIDIndex { return m.buildGlobalIDIndex(class) })
		found := slices.DeleteFunc(slices.Clone(index[id]), func(e Entity) bool { return !e.IsValid() })
		if len(found) > 0 {
			return found
		}
	}
	return nil
}
