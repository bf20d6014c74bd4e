package shape

// SetBudget lets a test spend the budget without taking seconds over it.
func (r *Reader) SetBudget(work int64) { r.budget.Store(work) }

// SetMouthsLeft lowers the bound on the mouths that are kept.
func (r *Reader) SetMouthsLeft(count int64) { r.mouthsLeft.Store(count) }
