package shape

// SetBudget lets a test spend the budget without taking seconds over it.
func (r *Reader) SetBudget(work int64) { r.budget.Store(work) }
