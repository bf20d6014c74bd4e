// Package derive works out what a model implies and does not state: the ports that
// its bodies call for, which of them are joined, and their kinds, directions, systems,
// sizes and flows.
//
// [NewPlan] changes nothing. Its [Plan] lists each change with its evidence, and
// each doubt as a finding. [Plan.Apply] then makes the changes, all or none. A plan
// is the same on every run, and that of a derived model is empty.
//
// [NewPlanForAll] does the same for several models that make one network.
//
// A member is an element that can have ports. A site is a place on a member where
// a port belongs. Sites and joints are found from the bodies alone, and only then
// fitted to the ports and connections that the model has.
//
// The later steps work on all ports, old and new. A value is stated if the model's
// author has given it, and derived if it has [ifc.DerivedMark]. Only stated values are
// given to a step, so each run works everything out afresh.
//
// The files, in the order of the work:
//
//   - options.go, plan.go: the options, the plan, and the order of the steps.
//   - models.go: how several models are seen as one, and written to one by one.
//   - member.go, port.go: the elements and the ports that the model has.
//   - ends.go: which way a solid block runs.
//   - site.go, match.go: joints where two mouths meet.
//   - loose.go: the mouths of fittings that nothing meets.
//   - touch.go, overlap.go: joints where a mouth ends in a body.
//   - reconcile.go: which ports and connections are missing.
//   - holder.go, field.go, source.go, changes.go: reading values, and planning attributes and numbers.
//   - missing.go: refusing a named property that nothing has.
//   - runs.go, kinds.go, systems.go: values that are handed on along a run.
//   - passage.go, graph.go: where flow is conserved, and what that decides.
//   - directions.go, starts.go, terminals.go, heads.go: directions.
//   - measure.go: sizes as measured; nominal.go, nominalports.go: as stated.
//   - sizes.go, sizesets.go: which of those hold at each joint, and writing them.
//   - flows.go: flows and velocities.
//   - describe.go: findings, evidence, and what is left undecided.
//   - apply.go, applyvalues.go: writing the plan into the model.
//   - outdated.go: whether later edits call for a new plan.
package derive
