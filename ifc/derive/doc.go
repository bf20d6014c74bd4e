// Package derive works out what a model implies and does not state: the ports that
// its bodies call for, and which of them are joined.
//
// [NewPlan] changes nothing. Its [Plan] lists each change with its evidence, and
// each doubt as a finding. [Plan.Apply] then makes the changes, all or none. A plan
// is the same on every run, and that of a derived model is empty.
//
// A member is an element that can have ports. A site is a place on a member where
// a port belongs. Sites and joints are found from the bodies alone, and only then
// fitted to the ports and connections that the model has.
//
// The files, in the order of the work:
//
//   - plan.go: the options, the plan, and the order of the steps.
//   - member.go, port.go: the elements and the ports that the model has.
//   - ends.go: which way a solid block runs.
//   - site.go, match.go: joints where two mouths meet.
//   - loose.go: the mouths of fittings that nothing meets.
//   - touch.go, overlap.go: joints where a mouth ends in a body.
//   - reconcile.go: which ports and connections are missing.
//   - describe.go: findings and evidence.
//   - apply.go: writing the plan into the model.
package derive
