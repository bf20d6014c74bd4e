package network

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/federation"
	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/ifc/internal/guard"
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

// A survey is a network with the traits of its ports.
type survey struct {
	*Network
	traits    []traits // by port
	shapes    *federation.Shapes
	tolerance float64 // in metres
	// mayJoin says which ports that touch a plan may join. It is nil for those that fit.
	mayJoin func(a, b *port) bool

	// The rest is filled only for a check.
	scope           scope
	maxVelocity     map[ifc.Kind]psets.Velocity
	hasDerivedPorts map[*ifc.Model]func() bool // it reads the ports only when a cure depends on them
	allJoints       []joint
	portless        []ifc.Element // the elements that should have ports, and have none
	missed          []Join        // what connect would join
	verdicts        verdicts
	places          sync.Map // from ifc.Element to psets.Optional[geom.Vector]
}

// survey reads the traits of the wanted ports. Those of the others stay zero.
func (n *Network) survey(tolerance psets.Length, wanted func(*port) bool) (*survey, error) {
	if err := guard.Models(n.models.All()...); errors.Is(err, step.ErrClosed) {
		return nil, err
	}
	if !(tolerance >= 0 && tolerance <= 1e6) {
		return nil, errkind.Errorf(ifc.ErrBadValue,
			"the tolerance of %v m is negative or beyond reason", float64(tolerance))
	}
	shapes := n.models.NewShapes()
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
			meeting := j.a.label() + " meets " + j.b.label()
			if j.a.isInferred() {
				meeting += " (inferred joint)"
			}
			return &finding{
				message:  meeting + ": " + message,
				subject:  j.subject(),
				entities: []ifc.Entity{j.a.Entity, j.b.Entity},
			}
		})
	}
}

func eachPort(rule func(*port) (message string, others []ifc.Entity)) func(*survey) []finding {
	return func(s *survey) []finding {
		return collect(s.ports, func(p *port) *finding {
			message, others := rule(p)
			if message == "" {
				return nil
			}
			return &finding{
				message:  p.label() + " " + message,
				subject:  subject{p.Entity},
				entities: append([]ifc.Entity{p.Entity}, others...),
			}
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
			return findingAt(e, message)
		})
	}
}

// findingAt returns a finding about an element. It lists the ports at which the fault
// lies, if there are such, then the element, and then its other ports.
func findingAt(e *element, message string, at ...*port) *finding {
	f := &finding{message: e.String() + " " + message, subject: subject{e.Entity}}
	for _, p := range at {
		f.entities = append(f.entities, p.Entity)
	}
	f.entities = append(f.entities, e.Entity)
	for _, p := range e.ports {
		if !slices.Contains(at, p) {
			f.entities = append(f.entities, p.Entity)
		}
	}
	return f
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
