package query

import (
	"fmt"
	"slices"

	"github.com/ifcport/ifcport/ifc/internal/names"
	"github.com/ifcport/ifcport/psets"
)

// Unknown is a name in a filter that the model lacks. It matches nothing, which can
// look like good news, so show it to the user, and make no edit with such a filter.
type Unknown struct {
	What    string // "system", "storey", "element", "class", "set", "property", "SystemType value" and the like
	Name    string
	Nearest []string // the model's names that are most like it; there may be none

	InSeveral bool // several models were searched, and all lack it
}

// unselectableClass is the What of a class that the model has, but not among its elements.
const unselectableClass = "selectable class"

// String gives such as `the model has no system "Suply"; did you mean "Supply"?`.
func (u Unknown) String() string {
	if u.What == unselectableClass {
		return fmt.Sprintf("only distribution elements and owners of ports can be selected, and no %s is one", u.Name)
	}
	what := u.What
	if what == "class" {
		what = "element of the class"
	}
	lack := "the model has no"
	if u.InSeveral {
		lack = "the models have no"
	}
	return fmt.Sprintf("%s %s %q%s", lack, what, u.Name, names.Suggest(u.Nearest))
}

// fewNames is how many names are all worth listing, if none of them is near.
const fewNames = 8

// lacks records an unknown name. It may reorder the names that the model has.
func (m *matcher) lacks(what, name string, known []string) {
	slices.Sort(known)
	known = slices.Compact(known)
	// A class is known by its types too, of which the model may have no occurrence.
	known = slices.DeleteFunc(known, func(other string) bool { return other == name })
	nearest := psets.Nearest(name, known)
	if len(nearest) == 0 && len(known) <= fewNames {
		nearest = known
	}
	m.unknown = append(m.unknown, Unknown{What: what, Name: name, Nearest: nearest, InSeveral: m.models.AreSeveral()})
}
