package derive

import (
	"iter"

	"github.com/ifcport/ifcport/ifc"
)

// Change is a value to write, or a derived one to take away because nothing gives it any more.
type Change struct {
	Step    Step
	Element ifc.Element
	Port    *Port // of the element; nil if the value is the element's own
	// Target is an attribute, "Set.Property", or "System" for the system that an element joins.
	Target   string
	Old, New string // formatted for people; empty if unset
	Evidence string
}

// Changes yields the planned changes to attributes, systems and properties, in the order of the steps.
func (p *Plan) Changes() iter.Seq[Change] {
	return func(yield func(Change) bool) {
		if p == nil {
			return
		}
		for _, step := range Steps() {
			if list := p.changes[step]; list != nil && !list.each(yield) {
				return
			}
		}
	}
}

func (d *deriver) record(change Change) {
	if change.New == "" {
		change.Evidence = "nothing gives it any more"
	}
	if d.plan.changes[change.Step] == nil {
		d.plan.changes[change.Step] = &changeList{}
	}
	d.plan.changes[change.Step].add(change)
}

// A changeList holds the changes of one step. There are several for each port, so the
// list is kept in pages, which are never copied.
type changeList struct{ pages [][]Change }

func (l *changeList) add(change Change) {
	const pageSize = 256
	if len(l.pages) == 0 || len(l.pages[len(l.pages)-1]) == pageSize {
		l.pages = append(l.pages, make([]Change, 0, pageSize))
	}
	last := &l.pages[len(l.pages)-1]
	*last = append(*last, change)
}

// each reports whether yield took all the changes.
func (l *changeList) each(yield func(Change) bool) bool {
	for _, page := range l.pages {
		for _, change := range page {
			if !yield(change) {
				return false
			}
		}
	}
	return true
}
