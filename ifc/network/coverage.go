package network

import (
	"slices"

	"github.com/ifcport/ifcport/ifc"
)

// Coverage says how much a check had to look at. A rule gives no finding where
// the model states nothing to compare.
type Coverage struct {
	Elements             int `json:"elements"`               // that have ports
	ElementsWithoutPorts int `json:"elements_without_ports"` // as [CodeElementWithoutPorts] counts them
	Pieces               int `json:"pieces"`                 // the unconnected parts that Elements lie in
	Connections          int `json:"connections"`
	Inferred             int `json:"inferred_connections,omitzero"` // those of Connections that [Unite] has made
	Ports                int `json:"ports"`

	WithDirection int `json:"with_direction"` // the ports that are a source or a sink
	WithSize      int `json:"with_size"`      // those with a nominal or outer size that is not just their peer's
	WithPosition  int `json:"with_position"`

	Idle    []string `json:"nothing_to_compare"` // the codes of the rules that had nothing to compare
	Ignored []string `json:"ignored"`            // the codes of those that were not applied
}

func (s *survey) coverage(ignored []string) Coverage {
	c := Coverage{Idle: []string{}, Ignored: []string{}}
	for _, p := range s.ports {
		if s.scope.hasPort(p) {
			c.addPort(p, s.of(p))
		}
	}
	for _, j := range s.allJoints {
		if !s.scope.hasJoint(j) {
			continue
		}
		c.Connections++
		if j.a.isInferred() {
			c.Inferred++
		}
	}
	pieceOf := s.pieces()
	pieces := map[int]bool{}
	for _, e := range s.elements {
		if s.scope.hasElement(e) {
			c.Elements++
			pieces[pieceOf[e.index]] = true
		}
	}
	c.Pieces = len(pieces)
	for _, e := range s.portless {
		if s.scope.has(e.Entity) {
			c.ElementsWithoutPorts++
		}
	}
	for _, rule := range Rules() {
		if slices.Contains(ignored, rule.Code) {
			c.Ignored = append(c.Ignored, rule.Code)
		} else if !rule.applies(s) {
			c.Idle = append(c.Idle, rule.Code)
		}
	}
	return c
}

func (c *Coverage) addPort(p *port, t *traits) {
	c.Ports++
	if p.flow() != 0 {
		c.WithDirection++
	}
	if t.size.Nominal.Width.Valid || t.size.Outer.Width.Valid {
		c.WithSize++
	}
	if t.position.Valid {
		c.WithPosition++
	}
}

// The functions below are the `applies` of the rules: they report whether the selection has
// anything that the rule can judge.

func someJoint(test func(*survey, joint) bool) func(*survey) bool {
	return func(s *survey) bool {
		return slices.ContainsFunc(s.allJoints, func(j joint) bool { return s.scope.hasJoint(j) && test(s, j) })
	}
}

func somePort(test func(*survey, *port) bool) func(*survey) bool {
	return func(s *survey) bool {
		return slices.ContainsFunc(s.ports, func(p *port) bool { return s.scope.hasPort(p) && test(s, p) })
	}
}

func someElement(test func(*survey, *element) bool) func(*survey) bool {
	return func(s *survey) bool {
		return slices.ContainsFunc(s.elements, func(e *element) bool { return s.scope.hasElement(e) && test(s, e) })
	}
}

// onBothSides finds a joint whose two ports pass a test.
func onBothSides(test func(*survey, *port) bool) func(*survey) bool {
	return someJoint(func(s *survey, j joint) bool { return test(s, j.a) && test(s, j.b) })
}

func anyPort(*survey, *port) bool { return true }

func hasDirection(_ *survey, p *port) bool { return p.flow() != 0 }

func hasKind(_ *survey, p *port) bool { return ifc.Defined(p.kind) }

func hasSystemType(_ *survey, p *port) bool { return ifc.Defined(p.systemType) }

func isInSystem(_ *survey, p *port) bool { return len(p.Systems()) > 0 }

func isPassive(_ *survey, e *element) bool { return e.isPassive() }

func hasElements(s *survey) bool {
	isSelected := func(e ifc.Element) bool { return s.scope.has(e.Entity) }
	return slices.ContainsFunc(s.portless, isSelected) || somePort(anyPort)(s)
}

// canFindMissed is false if there are open ports and none has a position. With no
// open port at all, the rule has its answer.
func canFindMissed(s *survey) bool {
	isOpen := func(_ *survey, p *port) bool { return p.open }
	return somePort((*survey).isJoinable)(s) || somePort(anyPort)(s) && !somePort(isOpen)(s)
}

func hasGapToMeasure(s *survey, j joint) bool {
	_, ok := s.distance(j.a, j.b)
	return ok && isRouted(j)
}

func hasSizesToCompare(s *survey, j joint) bool {
	a, b := s.of(j.a).size, s.of(j.b).size
	return a.Nominal.Width.Valid && b.Nominal.Width.Valid || a.Outer.Width.Valid && b.Outer.Width.Valid
}

func hasBodyAndStatedSize(s *survey, p *port) bool {
	size := s.of(p).size
	if !size.Outer.Width.Valid || size.Nominal.Width.Valid {
		return size.Outer.Width.Valid
	}
	onPort, _ := p.Pipe()
	onSegment, _ := p.element.PipeSegment()
	return onPort.OuterDiameter.Value > 0 || onSegment.OuterDiameter.Value > 0
}

func hasConnectorsToCompare(s *survey, j joint) bool {
	a, b := s.of(j.a).service, s.of(j.b).service
	if a == nil || b == nil {
		return false
	}
	return isKnown(a.connection) && isKnown(b.connection) || isKnown(a.subtype) && isKnown(b.subtype) ||
		a.hasGender() && b.hasGender()
}

func hasRangesToCompare(s *survey, p *port) bool {
	for q := range quantity(len(quantities)) {
		own := s.of(p).span(q)
		if own == (span{}) {
			continue
		}
		isRated := func(e *element) bool { return (q == pressure || q == temperature) && e != nil && e.rating(q) != span{} }
		isComparable := func(l link) bool {
			other := s.of(l.peer).span(q)
			if other == (span{}) {
				return isRated(l.peer.element)
			}
			return own.bounded() || other.bounded()
		}
		if isRated(p.element) || slices.ContainsFunc(p.links, isComparable) {
			return true
		}
	}
	return false
}

func hasFlowsToBalance(s *survey, e *element) bool {
	return (s.knowsFlows(e, volumeFlow) || s.knowsFlows(e, massFlow)) && e.isPassive()
}

func hasVelocityAndLimit(s *survey, p *port) bool {
	_, limit, _ := s.excess(p)
	return limit > 0
}

func hasDirectionsThrough(s *survey, e *element) bool {
	lacksDirection := func(p *port) bool { return !hasDirection(s, p) }
	return len(e.ports) > 1 && !slices.ContainsFunc(e.ports, lacksDirection) && e.isPassive()
}
