package diff

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/label"
	"github.com/ifcport/ifcport/ifc/query"
	"github.com/ifcport/ifcport/step"
)

// Result holds the differences between two revisions. Its handles need both models to stay open.
type Result struct {
	Old, New    *ifc.Model
	Elements    Differences
	Ports       Differences // also those that came or went with their elements
	Connections Connections
	Totals      Totals          // of the whole models, whatever is selected
	Selected    Totals          // of what is selected, which without a filter is all
	IsSelection bool            // a filter has narrowed the differences
	Unknown     []query.Unknown // the filter's names that both revisions lack
	// UnknownTargets are those of [Options.Ignore] that match nothing in either revision.
	UnknownTargets []query.Unknown
	// Uncompared are the elements and ports of the new revision that may have moved or changed
	// shape unnoticed, since a placement or a body could not be read in full.
	Uncompared []ifc.Object

	successors map[ifc.Object]ifc.Object // the counterpart of each old element that has ports
}

// Differences lists elements or ports, in order of number.
type Differences struct{ Added, Removed, Changed []Difference }

// Difference is an element or port that was added, removed or changed.
type Difference struct {
	Old, New ifc.Object // the zero Object in the revision that lacks it
	// MatchedBy names what showed a changed object to be the same in both revisions:
	// "GlobalId", or a list such as "owner, place, direction".
	MatchedBy string
	// IsWeakMatch is set if neither a GlobalId nor a place showed it, so that it may be another object.
	IsWeakMatch bool
	Changes     []Change
}

// Kind is the sort of a difference.
type Kind string

// The kinds of difference. A [Change] is Moved, Resized or Edited.
const (
	Added   Kind = "added"
	Removed Kind = "removed"
	Moved   Kind = "moved"
	Resized Kind = "resized"
	Edited  Kind = "edited"
)

// Change is one value that differs.
type Change struct {
	Kind     Kind
	Target   string // an attribute, a Set.Property, or such as "Position", "Size" or "Storey"
	Old, New string // formatted for people; empty if unset, and `""` for an empty text
	Note     string // what else there is to know, such as how far it moved; mostly ""
}

// Connections lists the connections that were made and broken, in order of the ports' numbers.
type Connections struct{ Added, Removed []Connection }

// Connection is two joined ports: of the new revision if it was added, and else of the old.
type Connection [2]ifc.Port

// Totals says how much was compared.
type Totals struct {
	Elements Total `json:"elements"`
	Ports    Total `json:"ports"`
}

// Total counts elements or ports.
type Total struct {
	Old        int `json:"old"`
	New        int `json:"new"`
	ByGlobalID int `json:"matched_by_global_id"`
	Otherwise  int `json:"matched_otherwise"`
}

// IsEmpty reports whether there is no difference.
func (r *Result) IsEmpty() bool {
	return len(r.Elements.All())+len(r.Ports.All())+len(r.Connections.Added)+len(r.Connections.Removed) == 0
}

// Notes returns what a reader must know so as not to misread the result, as sentences without a full stop.
func (r *Result) Notes() (notes []string) {
	elements, ports := r.Totals.Elements, r.Totals.Ports
	shared := elements.ByGlobalID + elements.Otherwise
	if 10*shared < min(elements.Old, elements.New) {
		notes = append(notes, fmt.Sprintf("the files share %d of their %d and %d elements by GlobalId: either they are "+
			"not revisions of one model, or the exporter gave out new GlobalIds", shared, elements.Old, elements.New))
	}
	if (ports.Old == 0) != (ports.New == 0) {
		notes = append(notes, "only one of the files has ports; deriving them for both makes the connections comparable")
	}
	if len(r.Uncompared) > 0 {
		notes = append(notes, r.uncomparedNote())
	}
	isError := func(d step.Diagnostic) bool { return d.Severity == step.Error }
	for _, model := range slices.Compact([]*ifc.Model{r.Old, r.New}) {
		if model != nil && slices.ContainsFunc(model.File().Diagnostics(), isError) {
			notes = append(notes, "part of "+model.File().Name()+" could not be read, and what it held shows as a difference")
		}
	}
	return notes
}

func (r *Result) uncomparedNote() string {
	const mostNamed = 3
	var named []string
	for _, o := range r.Uncompared[:min(len(r.Uncompared), mostNamed)] {
		named = append(named, label.Of(o)+" "+o.ID().String())
	}
	if len(r.Uncompared) > mostNamed {
		named = append(named, "…")
	}
	return fmt.Sprintf("the place or shape of %d of the elements and ports could not be read in full, "+
		"and may differ unnoticed: %s", len(r.Uncompared), strings.Join(named, ", "))
}

// All returns the added objects, the removed and then the changed.
func (d Differences) All() []Difference { return slices.Concat(d.Added, d.Removed, d.Changed) }

// Object returns the object in the new revision or, if it was removed, in the old.
func (d Difference) Object() ifc.Object { return cmp.Or(d.New, d.Old) }

// Element returns [Difference.Object] or, for a port, its element. A port may have none.
func (d Difference) Element() (ifc.Element, bool) {
	if port, ok := d.Object().AsPort(); ok {
		return port.Element()
	}
	return d.Object().AsElement()
}

// Kinds returns Added, or Removed, or those of Moved, Resized and Edited that apply, in that order.
func (d Difference) Kinds() (kinds []Kind) {
	switch {
	case d.Old == ifc.Object{}:
		return []Kind{Added}
	case d.New == ifc.Object{}:
		return []Kind{Removed}
	}
	for _, kind := range [...]Kind{Moved, Resized, Edited} {
		if slices.ContainsFunc(d.Changes, func(c Change) bool { return c.Kind == kind }) {
			kinds = append(kinds, kind)
		}
	}
	return kinds
}

// String gives such as "Name: Pump 1 → Pump 2".
func (c Change) String() string {
	before, after := label.Contrast(c.Old, c.New)
	text := c.Target + ": " + cmp.Or(before, "unset") + " → " + cmp.Or(after, "unset")
	if c.Note != "" {
		text += " (" + c.Note + ")"
	}
	return text
}

// Elements returns the elements of the two ports. A port without one gives the zero Element.
func (c Connection) Elements() (elements [2]ifc.Element) {
	for i, port := range c {
		if element, ok := port.Element(); ok {
			elements[i] = element
		}
	}
	return elements
}

// Position returns where the connection is: at the first of its ports that has a position.
func (c Connection) Position() (ifc.Vector, bool) {
	if position, ok := c[0].Position(); ok {
		return position, true
	}
	return c[1].Position()
}

// String names the two ends, such as "Pump (Outlet) and Pipe 3 (Inlet)".
func (c Connection) String() string {
	var ends [2]string
	for i, element := range c.Elements() {
		ends[i] = label.Of(c[i].Object)
		if element.IsValid() {
			ends[i] = label.Of(element.Object) + " (" + ends[i] + ")"
		}
	}
	return ends[0] + " and " + ends[1]
}
