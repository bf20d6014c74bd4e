package diff

import (
	"slices"
	"strconv"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/label"
	"github.com/ifcport/ifcport/step"
)

// visible keeps an empty text apart from an unset one, and from one of two quotes.
func visible(text string) string {
	if text == "" || text == label.EmptyText {
		return strconv.Quote(text)
	}
	return text
}

// attributeChanges compares the attributes that both classes have, but for the excepted ones.
// References are left out: those that matter are compared by what they lead to.
func attributeChanges(before, after ifc.Entity, except ...string) (changes []Change) {
	for _, name := range after.AttrNames() {
		_, hasPlace := before.AttrPosition(name)
		if !hasPlace || name == "GlobalId" || slices.Contains(except, name) {
			continue
		}
		oldText, newText := attributeText(before, name), attributeText(after, name)
		if oldText != newText && !standsInFor(before, after, name) && !standsInFor(after, before, name) {
			changes = append(changes, edit(name, oldText, newText)...)
		}
	}
	return changes
}

// standsInFor reports whether an enumeration is unset or USERDEFINED because its schema lacks the other's value.
func standsInFor(e, other ifc.Entity, attribute string) bool {
	value, _ := other.Attr(attribute) // both have the attribute
	own := attributeText(e, attribute)
	isVague := own == "" || own == "USERDEFINED"
	return isVague && value.Kind() == step.KindEnum && e.Model().Schema() != other.Model().Schema() &&
		!canHold(e, attribute, attributeText(other, attribute))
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
		return visible(text)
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
