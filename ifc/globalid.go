package ifc

import (
	"crypto/rand"
	"encoding/base64"
	"fmt"
	"strconv"
	"strings"

	"github.com/ifcport/ifcport/step"
	"github.com/ifcport/ifcport/step/parallel"
)

const (
	globalIDDigits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"
	globalIDLength = 22
)

var globalIDEncoding = base64.NewEncoding(globalIDDigits)

func isGlobalID(text string) bool {
	return len(text) == globalIDLength && '0' <= text[0] && text[0] <= '3' && strings.Trim(text, globalIDDigits) == ""
}

// newGlobalID encodes a random UUID of version 4.
func newGlobalID() string {
	var uuid [16]byte
	_, _ = rand.Read(uuid[:]) // it never fails
	uuid[6], uuid[8] = uuid[6]&0x0F|0x40, uuid[8]&0x3F|0x80
	return encodeGlobalID(uuid)
}

// encodeGlobalID puts the spare bits first, where base64 puts them last.
func encodeGlobalID(uuid [16]byte) string {
	return globalIDEncoding.EncodeToString(append([]byte{0, 0}, uuid[:]...))[2:]
}

// A guidIndex lists the entities of one class by GlobalId.
type guidIndex map[string][]Entity

func (m *Model) indexGlobalIDs(class string) guidIndex {
	type identified struct {
		entities []Entity
		ids      []string
	}
	identify := func(batch []Entity) identified {
		ids := make([]string, len(batch))
		for i, e := range batch {
			ids[i] = e.GlobalID()
		}
		return identified{batch, ids}
	}
	index := guidIndex{}
	for batch := range parallel.Map(parallel.Batches(m.Entities(class), 1024), identify) {
		for i, id := range batch.ids {
			if earlier, ok := index[id]; ok {
				index[id] = append(earlier, batch.entities[i])
			} else if id != "" {
				index[id] = batch.entities[i : i+1 : i+1]
			}
		}
	}
	return index
}

// ByGlobalID returns the entities with a GlobalId: one, in a sound model. Objects
// and types are searched first, and relationships and sets only if none has it.
func (m *Model) ByGlobalID(id string) []Entity {
	for _, class := range [...]string{"IfcObjectDefinition", "IfcRoot"} {
		if found := m.cache().guids.get(class, func() guidIndex { return m.indexGlobalIDs(class) })[id]; found != nil {
			return append([]Entity(nil), found...)
		}
	}
	return nil
}

// Find returns the entity that a user names as 123, #123 or a GlobalId.
func (m *Model) Find(name string) (Entity, error) {
	name = strings.TrimSpace(name)
	if number, err := strconv.ParseUint(strings.TrimPrefix(name, "#"), 10, 64); err == nil && len(name) != globalIDLength {
		if e, ok := m.Entity(step.ID(number)); ok {
			return e, nil
		}
		return Entity{}, fmt.Errorf("the model has no %s", step.ID(number))
	}
	switch found := m.ByGlobalID(name); {
	case len(found) == 1:
		return found[0], nil
	case len(found) > 1:
		return Entity{}, fmt.Errorf("%s and %s both have the GlobalId %q; name one by its number", found[0].ID(), found[1].ID(), name)
	case isGlobalID(name):
		return Entity{}, fmt.Errorf("the model has nothing with the GlobalId %q", name)
	}
	return Entity{}, fmt.Errorf("%q is neither an instance number, such as 123 or #123, nor a GlobalId", name)
}
