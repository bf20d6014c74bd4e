package network

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/psets"
)

// DefaultTolerance is how far apart two ports may be and still touch: 10 mm.
const DefaultTolerance psets.Length = 0.01

// A fault is a finding before its rule is known.
type fault struct {
	message  string
	entities []ifc.Entity
}

// CheckOptions adjusts [Network.Check].
type CheckOptions struct {
	Tolerance psets.Optional[psets.Length] // unset for [DefaultTolerance]
	Ignore    []string                     // codes of rules
}

// Check returns every finding, grouped by rule in the order of [Rules]. It fails
// only for an unknown code or a negative tolerance.
func (n *Network) Check(options CheckOptions) ([]ifc.Finding, error) {
	rules := Rules()
	var codes []string
	for _, rule := range rules {
		codes = append(codes, rule.Code)
	}
	for _, code := range options.Ignore {
		if !slices.Contains(codes, code) {
			return nil, fmt.Errorf("there is no rule %q; the rules are %s", code, strings.Join(codes, ", "))
		}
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
	var findings []ifc.Finding
	for _, rule := range rules {
		if !slices.Contains(options.Ignore, rule.Code) {
			findings = append(findings, each(rule.find(s), rule.finding)...)
		}
	}
	return findings, nil
}

func (r Rule) finding(f fault) ifc.Finding {
	return ifc.NewFinding(r.Severity, r.Code, f.message+"; "+r.Cure, f.entities...)
}

// A survey is a network with the traits of its ports.
type survey struct {
	*Network
	traits    []traits // by port
	allJoints []joint
	tolerance float64 // in metres
}

func (n *Network) survey(tolerance psets.Length, wanted func(*port) bool) (*survey, error) {
	if !(tolerance >= 0 && tolerance <= 1e6) {
		return nil, fmt.Errorf("the tolerance of %v m is negative or beyond reason", float64(tolerance))
	}
	all := each(n.ports, func(p *port) traits {
		if !wanted(p) {
			return traits{}
		}
		return traitsOf(p)
	})
	return &survey{Network: n, traits: all, tolerance: float64(tolerance)}, nil
}

func (s *survey) of(p *port) *traits { return &s.traits[p.index] }

// The rules are small functions that say what is wrong, or return "".

func collect[T any](items []T, rule func(T) *fault) (faults []fault) {
	for _, f := range each(items, rule) {
		if f != nil {
			faults = append(faults, *f)
		}
	}
	return faults
}

func eachJoint(rule func(*survey, joint) string) func(*survey) []fault {
	return func(s *survey) []fault {
		return collect(s.allJoints, func(j joint) *fault {
			if wrong := rule(s, j); wrong != "" {
				return &fault{j.a.label() + " meets " + j.b.label() + ": " + wrong, []ifc.Entity{j.a.Entity, j.b.Entity}}
			}
			return nil
		})
	}
}

func eachPort(rule func(*port) (wrong string, others []ifc.Entity)) func(*survey) []fault {
	return func(s *survey) []fault {
		return collect(s.ports, func(p *port) *fault {
			if wrong, others := rule(p); wrong != "" {
				return &fault{p.label() + " " + wrong, append([]ifc.Entity{p.Entity}, others...)}
			}
			return nil
		})
	}
}

func eachElement(rule func(*survey, *element) string) func(*survey) []fault {
	return func(s *survey) []fault {
		return collect(s.elements, func(e *element) *fault {
			wrong := rule(s, e)
			if wrong == "" {
				return nil
			}
			f := &fault{e.String() + " " + wrong, []ifc.Entity{e.Entity}}
			for _, p := range e.ports {
				f.entities = append(f.entities, p.Entity)
			}
			return f
		})
	}
}

// listed names the first few of some things.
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
