package diff

import (
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/step"
)

// emptyText stands for a text that is set, but empty.
const emptyText = `""`

// attributeChanges compares the attributes that both classes have, but for the excepted ones.
// References are left out: those that matter are compared by what they lead to.
func attributeChanges(before, after *node, except ...string) (changes []Change) {
	for _, name := range after.AttrNames() {
		_, hasPlace := before.AttrPosition(name)
		if hasPlace && name != "GlobalId" && !slices.Contains(except, name) {
			changes = append(changes, edit(name, attributeText(before.Entity, name), attributeText(after.Entity, name))...)
		}
	}
	return changes
}

// attributeText gives "" for what says nothing of the object: an attribute that is unset or
// missing, NOTDEFINED, a derived mark, and a reference.
func attributeText(e ifc.Entity, name string) string {
	value, _ := e.Attr(name) // unset if there is none
	switch value.Kind() {
	case step.KindString:
		text, _ := value.AsString()
		if name == "Description" && strings.HasPrefix(text, ifc.DerivedMark) {
			return ""
		}
		if text == "" {
			return emptyText
		}
		return text
	case step.KindEnum:
		text, _ := value.AsEnum()
		if text == "NOTDEFINED" {
			return ""
		}
		return text
	default:
		return ""
	}
}
