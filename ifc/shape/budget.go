package shape

import (
	"fmt"
	"sync/atomic"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/step"
)

// A small file can ask for any amount of work, by using one large figure over and
// over. So all the bodies of a model draw on one budget, which grows with its size.
//
// What is shared is paid for once, whichever goroutine comes first. So whether the budget
// lasts does not depend on their order. Which bodies are lost once it is spent does.

// Work is counted in units of about a tenth of a microsecond, or of 30 bytes that are kept.
const (
	leastBudget       = 10_000_000
	budgetPerInstance = 200
	// lightWork is free for each body and each question about one, so that a Reader does not wear out.
	lightWork = 1000

	workPerItem   = 20
	workPerMouth  = 4
	workPerCorner = 4 // of a face or an outline that is built
	pointsPerWork = 8 // that are only looked at
)

// Mouths take most of the memory that is kept, so they have a tighter bound of their own.
const (
	leastMouths       = 3_000_000
	mouthsPerInstance = 2
	fewMouths         = 16 // are not counted, since they take little more than the instances that define them
)

// A meter counts the work of one goroutine on one task.
type meter struct {
	budget  *atomic.Int64
	free    int // the work that the budget is not charged for
	work    int
	isSpent bool
}

// add reports whether the task may go on.
func (m *meter) add(work int) bool {
	m.work += work
	if m.work > m.free && m.budget.Add(-int64(min(work, m.work-m.free))) < 0 {
		m.isSpent = true
	}
	return !m.isSpent
}

// fresh returns the meter for another task.
func (m *meter) fresh() *meter { return &meter{budget: m.budget, free: lightWork} }

const repeatsItself = "the model's geometry repeats itself far beyond the size of the file"

func (w *walk) spend(e ifc.Entity, work int) error {
	if !w.add(work) {
		return beyondLimit(e, "is left out, since "+repeatsItself)
	}
	return nil
}

// keep pays for the mouths that a part keeps. Those of one entity count against their bound
// once, however often it is read. If it fails it returns no part, since a memo would hold on to that.
func (w *walk) keep(e ifc.Entity, p *part, mouths int) (*part, error) {
	if mouths > fewMouths {
		_, isCounted := w.keepsMouths.LoadOrStore(e.ID(), true)
		if !isCounted && w.mouthsLeft.Add(-int64(mouths)) < 0 {
			w.keepsMouths.Delete(e.ID()) // so that it fails when it is read again too
			return nil, beyondLimit(e, "is left out, since "+repeatsItself)
		}
	}
	if err := w.spend(e, workPerMouth*mouths); err != nil {
		return nil, err
	}
	return p, nil
}

// listIn returns the targets of a list, which may be long, and shared by many. It fails
// for a dangling reference, since a shape with a piece left out is another shape.
func (w *walk) listIn(a *attributes, name string) []ifc.Entity {
	var targets []ifc.Entity
	for _, id := range w.appendRefs(nil, a, name) {
		targets = append(targets, a.target(id))
	}
	return targets
}

// appendRefs is like listIn, and appends the numbers of the targets. It appends none if it fails.
func (w *walk) appendRefs(ids []step.ID, a *attributes, name string) []step.ID {
	position, ok := a.AttrPosition(name)
	if !ok {
		a.fail(name, "references")
	}
	if a.err != nil {
		return ids
	}
	// Paying for each reference alone would make the cores contend for the budget.
	const mostUnpaid = 256
	before, unpaid := len(ids), 0
	for id := range a.Instance().RefsAt(position) {
		if _, isDefined := a.Instance().File().Instance(id); !isDefined {
			a.keep(broken(a.Entity, fmt.Sprintf("refers to %s in %s, which is not defined", id, name)))
		}
		if unpaid == mostUnpaid {
			a.keep(w.spend(a.Entity, unpaid))
			unpaid = 0
		}
		if a.err != nil {
			break
		}
		ids = append(ids, id)
		unpaid++
	}
	a.keep(w.spend(a.Entity, unpaid))
	if a.err != nil {
		return ids[:before]
	}
	return ids
}
