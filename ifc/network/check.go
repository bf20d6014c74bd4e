package network

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"sync"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/federation"
	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/ifc/internal/guard"
	"github.com/ifcport/ifcport/ifc/query"
	"github.com/ifcport/ifcport/psets"
)

// DefaultTolerance is how far apart two ports may be and still touch: 10 mm.
const DefaultTolerance psets.Length = 0.01

// CheckOptions adjusts [Network.Inspect] and [Network.Check].
type CheckOptions struct {
	Tolerance psets.Optional[psets.Length] // unset for [DefaultTolerance]
	Ignore    []string                     // codes of rules
	// MaxVelocity has the limits for the rule [CodeVelocity], for ducts and for pipes.
	MaxVelocity map[ifc.Kind]psets.Velocity
	// Only keeps the findings that concern a selection; nil keeps all. The rules still
	// see the whole network, so the edge of the selection is no fault.
	Only *query.Result
	// PortsAreDerived says that package derive has added the ports that it can, so that no cure asks for that.
	// That is taken to be so anyway of a model that has a derived port.
	PortsAreDerived bool
}

// Inspection is what a check has found, and how much it could look at.
type Inspection struct {
	Model    *ifc.Model         // the first, if there are several
	Models   *federation.Models // nil unless there are several
	Findings []Finding          // grouped by rule, in the order of [Rules]
	Coverage Coverage
}

// Faults returns one finding for each fault: those that are no symptom of another.
func (i Inspection) Faults() []Finding {
	return slices.DeleteFunc(slices.Clone(i.Findings), func(f Finding) bool { return f.IsSymptom })
}

// Inspect applies the rules. It fails for an unknown code ([ifc.ErrNotFound]), a negative
// tolerance or limit ([ifc.ErrBadValue]), a selection from another model ([ifc.ErrWrongModel])
// or a closed model (step.ErrClosed). Once the context is done, it stops before the next rule.
func (n *Network) Inspect(ctx context.Context, options CheckOptions) (Inspection, error) {
	s, err := n.surveyForCheck(ctx, options)
	if err != nil {
		return Inspection{}, err
	}
	var shown []finding
	for _, rule := range rulesWithout(options.Ignore) {
		if err := guard.Context(ctx); err != nil {
			return Inspection{}, err
		}
		all := rule.apply(s)
		s.identify(all) // before selecting, so that an id does not depend on the selection
		shown = append(shown, s.inScope(all)...)
	}
	findings := mapParallel(shown, s.describe)
	markSymptoms(findings, shown)
	inspection := Inspection{Model: n.model, Findings: findings, Coverage: s.coverage(options.Ignore)}
	if n.models.AreSeveral() {
		inspection.Models = n.models
	}
	return inspection, nil
}

// Check is like [Network.Inspect], but gives the findings alone, without their places,
// and so takes less time. Of several models, only their messages name the files.
func (n *Network) Check(options CheckOptions) ([]ifc.Finding, error) {
	s, err := n.surveyForCheck(context.Background(), options)
	if err != nil {
		return nil, err
	}
	var findings []ifc.Finding
	for _, rule := range rulesWithout(options.Ignore) {
		findings = append(findings, mapParallel(s.inScope(rule.apply(s)), s.plain)...)
	}
	return findings, nil
}

func (n *Network) surveyForCheck(ctx context.Context, options CheckOptions) (*survey, error) {
	err := cmp.Or(guard.Context(ctx), checkCodes(options.Ignore), checkVelocityLimits(options.MaxVelocity))
	if err != nil {
		return nil, err
	}
	tolerance := cmp.Or(options.Tolerance, psets.Some(DefaultTolerance)).Value
	s, err := n.survey(tolerance, func(*port) bool { return true })
	if err != nil {
		return nil, err
	}
	s.scope, err = n.scopeOf(ctx, options.Only)
	if err != nil {
		return nil, err
	}
	s.hasDerivedPorts = map[*ifc.Model]func() bool{}
	for _, model := range n.models.All() {
		s.hasDerivedPorts[model] = sync.OnceValue(func() bool { return options.PortsAreDerived || hasDerivedPort(model) })
	}
	s.maxVelocity = options.MaxVelocity
	s.allJoints = n.joints()
	s.portless = s.portlessElements()
	s.missed = s.plan().Joins
	s.verdicts = s.judgeConflicts()
	return s, nil
}

func hasDerivedPort(model *ifc.Model) bool {
	for port := range model.Ports() {
		if port.IsDerived() {
			return true
		}
	}
	return false
}

func checkCodes(codes []string) error {
	var known []string
	for _, rule := range Rules() {
		known = append(known, rule.Code)
	}
	for _, code := range codes {
		if !slices.Contains(known, code) {
			return errkind.Errorf(ifc.ErrNotFound, "there is no rule %q; the rules are %s", code, strings.Join(known, ", "))
		}
	}
	return nil
}

func rulesWithout(codes []string) []Rule {
	return slices.DeleteFunc(Rules(), func(rule Rule) bool { return slices.Contains(codes, rule.Code) })
}

// A scope holds the selected ports, and the elements that are selected without a port. Nil stands for all.
type scope map[ifc.Entity]bool

func (s scope) has(e ifc.Entity) bool { return s == nil || s[e] }

func (s scope) hasPort(p *port) bool { return s.has(p.Entity) }

func (s scope) hasJoint(j joint) bool { return s.hasPort(j.a) || s.hasPort(j.b) }

func (s scope) hasElement(e *element) bool {
	return s.has(e.Entity) || slices.ContainsFunc(e.ports, s.hasPort)
}

func (n *Network) scopeOf(ctx context.Context, only *query.Result) (scope, error) {
	if only == nil {
		return nil, nil
	}
	if only.Model != n.model || n.models.AreSeveral() && only.Models() != n.models {
		return nil, errkind.Errorf(ifc.ErrWrongModel, "the selection is not from the model of the network")
	}
	portless, err := only.Portless(ctx)
	if err != nil {
		return nil, err
	}
	deadEnds, err := only.DeadEnds(ctx)
	if err != nil {
		return nil, err
	}
	selected := make(scope, len(only.Ports)+len(portless))
	for _, p := range only.Ports {
		selected[p.Entity] = true
	}
	for _, e := range slices.Concat(portless, deadEnds) {
		selected[e.Entity] = true
	}
	return selected, nil
}

// inScope drops the findings that concern nothing in the selection.
func (s *survey) inScope(findings []finding) []finding {
	return slices.DeleteFunc(findings, func(f finding) bool {
		return !slices.ContainsFunc(f.entities, s.scope.has) && !slices.ContainsFunc(f.members, s.scope.hasElement)
	})
}
