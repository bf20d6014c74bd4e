package network

import (
	"fmt"
	"slices"

	"github.com/ifcport/ifcport/ifc"
)

// mostCompared is how many joints between two elements, or ports of one, are compared
// with each other. It keeps the work linear.
const mostCompared = 32

// An elementPair has the element with the lower number first.
type elementPair [2]*element

// facing returns the joint with its ends in the order of their elements, and those.
// It fails unless they are two.
func (j joint) facing() (joint, elementPair, bool) {
	if j.a.element == nil || j.b.element == nil || j.a.element == j.b.element {
		return joint{}, elementPair{}, false
	}
	if j.a.element.index > j.b.element.index {
		j = joint{j.b, j.a, newLink(j.b, j.a)}
	}
	return j, elementPair{j.a.element, j.b.element}, true
}

// A jointsByPair holds joints as [joint.facing] gives them.
type jointsByPair map[elementPair][]joint

// doubledBy returns a joint that the given one would repeat.
func (known jointsByPair) doubledBy(j joint, s *survey) (joint, bool) {
	j, pair, _ := j.facing()
	for _, earlier := range known[pair] {
		if s.areDouble(earlier, j) {
			return earlier, true
		}
	}
	return joint{}, false
}

func (known jointsByPair) add(j joint) {
	j, pair, ok := j.facing()
	if ok && len(known[pair]) < mostCompared {
		known[pair] = append(known[pair], j)
	}
}

// doubleJoints gives one finding for two elements, however often they are joined.
func doubleJoints(s *survey) (findings []finding) {
	known := jointsByPair{}
	reported := map[elementPair]bool{}
	for _, j := range s.allJoints {
		second, pair, ok := j.facing()
		if !ok || reported[pair] {
			continue
		}
		first, isDouble := known.doubledBy(j, s)
		known.add(j)
		if !isDouble {
			continue
		}
		reported[pair] = true
		findings = append(findings, finding{
			message: fmt.Sprintf("%s and %s are joined twice, by the ports %s and %s and again by %s and %s",
				pair[0], pair[1], first.a.number(), first.b.number(), second.a.number(), second.b.number()),
			subject:  subject{pair[0].Entity, pair[1].Entity},
			entities: []ifc.Entity{second.a.Entity, second.b.Entity, first.a.Entity, first.b.Entity},
		})
	}
	return findings
}

// areDouble reports whether two joints between the same two elements are one too many. Equipment
// is rightly joined twice to a valve block, a manifold or the two ends of a loop. It is wrong
// for a segment or fitting to be joined twice in one place, or twice to another simple one.
func (s *survey) areDouble(x, y joint) bool {
	a, b := x.a.element, x.b.element
	sharePort := x.a == y.a || x.b == y.b // then that port is over-connected
	if sharePort || !a.isPassive() && !b.isPassive() || !carryTheSame(x, y) {
		return false
	}
	const portsOfATee = 3
	if a.isPassive() && b.isPassive() && max(len(a.ports), len(b.ports)) <= portsOfATee {
		return true
	}
	return s.coincide(x.a, y.a) && s.coincide(x.b, y.b) && !s.areAllInOnePlace(a, b)
}

// carryTheSame is false for a flow and a return, for the conductors of a cable, and within an assembly.
func carryTheSame(x, y joint) bool {
	for _, j := range [...]joint{x, y} {
		if j.link.inward || j.link.outward || j.a.Kind() == ifc.Cable || j.b.Kind() == ifc.Cable {
			return false
		}
	}
	return agree(x.a.kind, y.a.kind) && agree(x.b.kind, y.b.kind) &&
		mayShareSystem(x.a, y.a) && mayShareSystem(x.b, y.b)
}

func mayShareSystem(a, b *port) bool {
	if !agree(a.systemType, b.systemType) {
		return false
	}
	ofA, ofB := a.Systems(), b.Systems()
	isShared := func(system ifc.Object) bool { return slices.Contains(ofB, system) }
	return len(ofA) == 0 || len(ofB) == 0 || slices.ContainsFunc(ofA, isShared)
}

// coincide reads the positions afresh, since a plan has no traits of connected ports.
func (s *survey) coincide(a, b *port) bool {
	distance, ok := distanceBetween(a, b)
	return ok && s.touching(distance)
}

func distanceBetween(a, b *port) (metres float64, ok bool) {
	from, isPlacedA := a.Position()
	to, isPlacedB := b.Position()
	return from.Distance(to), isPlacedA && isPlacedB
}

// areAllInOnePlace is true where an exporter has put every port at one point, which then says nothing.
func (s *survey) areAllInOnePlace(elements ...*element) bool {
	for _, e := range elements {
		isElsewhere := func(p *port) bool { return !s.coincide(p, e.ports[0]) }
		if slices.ContainsFunc(e.ports[:min(len(e.ports), mostCompared)], isElsewhere) {
			return false
		}
	}
	return true
}

// areCopies reports whether two ports that touch belong to segments or fittings that lie in each
// other: ports at another end touch too. Two short pieces in a row are no copies, though all
// their ports may lie within the tolerance.
func (s *survey) areCopies(a, b *port) bool {
	ofA, ofB := a.element.ports, b.element.ports
	if len(ofA) != len(ofB) || len(ofA) > mostCompared || !a.element.isPassive() || !b.element.isPassive() {
		return false
	}
	for _, otherA := range ofA {
		length, _ := distanceBetween(a, otherA)
		for _, otherB := range ofB {
			apart, ok := distanceBetween(otherA, otherB)
			isOtherEnd := ok && otherA != a && otherB != b && s.touching(apart) && apart < length/2
			if isOtherEnd && s.areDouble(joint{a: a, b: b}, joint{a: otherA, b: otherB}) {
				return true
			}
		}
	}
	return false
}
