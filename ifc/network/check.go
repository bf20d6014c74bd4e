package network

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/ifc/shape"
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

// DefaultTolerance is how far apart two ports may be and still touch: 10 mm.
const DefaultTolerance psets.Length = 0.01

// A finding is the part of an [ifc.Finding] that a rule's function supplies.
type finding struct {
	message  string
	entities []ifc.Entity
}

// CheckOptions adjusts [Network.Check].
type CheckOptions struct {
	Tolerance psets.Optional[psets.Length] // unset for [DefaultTolerance]
	Ignore    []string                     // codes of rules
	// MaxVelocity has the limits for the rule [CodeVelocity], for ducts and for pipes.
	MaxVelocity map[ifc.Kind]psets.Velocity
}

// Check returns every finding, grouped by rule in the order of [Rules]. It fails
// only for an unknown code ([ifc.ErrNotFound]), a negative tolerance or limit
// ([ifc.ErrBadValue]), or a closed model ([step.ErrClosed]).
func (n *Network) Check(options CheckOptions) ([]ifc.Finding, error) {
	rules := Rules()
	var codes []string
	for _, rule := range rules {
		codes = append(codes, rule.Code)
	}
	for _, code := range options.Ignore {
		if !slices.Contains(codes, code) {
			return nil, errkind.Errorf(ifc.ErrNotFound,
				"there is no rule %q; the rules are %s", code, strings.Join(codes, ", "))
		}
	}
	if err := checkVelocityLimits(options.MaxVelocity); err != nil {
		return nil, err
	}
	tolerance, given := options.Tolerance.Get()
	if !given {
		tolerance = DefaultTolerance
	}
	s, err := n.survey(tolerance, func(*port) bool { return true })
	if err != nil {
		return nil, err
	}
	s.allJoints = n.joints()
	s.maxVelocity = options.MaxVelocity
	var findings []ifc.Finding
	for _, rule := range rules {
		if !slices.Contains(options.Ignore, rule.Code) {
			findings = append(findings, mapParallel(rule.find(s), rule.complete)...)
		}
	}
	return findings, nil
}

// complete adds the rule's severity, code and cure to a finding.
func (r Rule) complete(f finding) ifc.Finding {
	return ifc.NewFinding(r.Severity, r.Code, f.message+"; "+r.Cure, f.entities...)
}

// A survey is a network with the traits of its ports.
type survey struct {
	*Network
	traits    []traits // by port
	shapes    *shape.Reader
	allJoints []joint
	tolerance float64 // in metres

	maxVelocity map[ifc.Kind]psets.Velocity
}

// survey reads the traits of the wanted ports. Those of the others stay zero.
func (n *Network) survey(tolerance psets.Length, wanted func(*port) bool) (*survey, error) {
	if n.model != nil && n.model.File().Closed() {
		return nil, step.ErrClosed
	}
	if !(tolerance >= 0 && tolerance <= 1e6) {
		return nil, errkind.Errorf(ifc.ErrBadValue,
			"the tolerance of %v m is negative or beyond reason", float64(tolerance))
	}
	shapes := shape.NewReader(n.model)
	all := mapParallel(n.ports, func(p *port) traits {
		if !wanted(p) {
			return traits{}
		}
		return traitsOf(p, shapes)
	})
	return &survey{Network: n, traits: all, shapes: shapes, tolerance: float64(tolerance)}, nil
}

func (s *survey) of(p *port) *traits { return &s.traits[p.index] }

// collect applies a rule to all items in parallel, and drops the nil results.
func collect[T any](items []T, rule func(T) *finding) (findings []finding) {
	for _, f := range mapParallel(items, rule) {
		if f != nil {
			findings = append(findings, *f)
		}
	}
	return findings
}

// eachJoint, eachPort and eachElement apply a rule to the whole network. The rule
// returns a message that says what is wrong, or "".
func eachJoint(rule func(*survey, joint) string) func(*survey) []finding {
	return func(s *survey) []finding {
		return collect(s.allJoints, func(j joint) *finding {
			message := rule(s, j)
			if message == "" {
				return nil
			}
			message = j.a.label() + " meets " + j.b.label() + ": " + message
			return &finding{message, []ifc.Entity{j.a.Entity, j.b.Entity}}
		})
	}
}

func eachPort(rule func(*port) (message string, others []ifc.Entity)) func(*survey) []finding {
	return func(s *survey) []finding {
		return collect(s.ports, func(p *port) *finding {
			if message, others := rule(p); message != "" {
				return &finding{p.label() + " " + message, append([]ifc.Entity{p.Entity}, others...)}
			}
			return nil
		})
	}
}

func eachElement(rule func(*survey, *element) string) func(*survey) []finding {
	return func(s *survey) []finding {
		return collect(s.elements, func(e *element) *finding {
			message := rule(s, e)
			if message == "" {
				return nil
			}
			f := &finding{e.String() + " " + message, []ifc.Entity{e.Entity}}
			for _, p := range e.ports {
				f.entities = append(f.entities, p.Entity)
			}
			return f
		})
	}
}

// listed names the first five items, and counts the rest.
func listed[T any](items []T, name func(T) string) string {
	const most = 5
	var names []string
	for _, item := range items[:min(len(items), most)] {
		names = append(names, name(item))
	}
	if len(items) > most {
		names = append(names, fmt.Sprintf("and %d more", len(items)-most))
	}
	return strings.Join(names, ", ")
}
