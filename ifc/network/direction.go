package network

import (
	"fmt"

	"github.com/ifcport/ifcport/ifc"
)

// A verdict says which side of a direction conflict is more likely to be wrong.
type verdict struct {
	text    string
	culprit *port   // nil if nothing tells
	farEnd  *port   // the other end of a reversed run
	sameAs  subject // at the second end of a reversed run, the conflict at its first
}

type verdicts struct {
	byJoint   map[subject]verdict
	byCulprit map[ifc.Entity]subject // for an element, a conflict for which its port is blamed
	blamedAt  map[*port]subject
}

func (s *survey) judgeConflicts() verdicts {
	all := verdicts{map[subject]verdict{}, map[ifc.Entity]subject{}, map[*port]subject{}}
	tallies := map[*element]flowTally{}
	for _, j := range s.allJoints {
		if directionConflict(s, j) == "" {
			continue
		}
		v := judge(j, tallies)
		all.byJoint[j.subject()] = v
		// A joint that should not be there is mended by parting it, which accounts for nothing elsewhere.
		if v.culprit != nil && selfConnection(s, j) == "" && kindMismatch(s, j) == "" {
			all.blamedAt[v.culprit] = j.subject()
			all.byCulprit[v.culprit.element.Entity] = j.subject()
		}
	}
	all.pairEndsOfRuns()
	return all
}

// pairEndsOfRuns takes the end with a source for the first of a reversed run, since that does
// not depend on how the file is numbered.
func (all verdicts) pairEndsOfRuns() {
	for culprit, at := range all.blamedAt {
		v := all.byJoint[at]
		other, isBlamed := all.blamedAt[v.farEnd]
		if isBlamed && (culprit.flow() < 0 || all.byJoint[other].farEnd == nil) {
			v.sameAs = other
			all.byJoint[at] = v
		}
	}
}

// mendedFlow is like [port.flow], with each culprit turned.
func (all verdicts) mendedFlow(p *port) int {
	if _, isBlamed := all.blamedAt[p]; isBlamed {
		return -p.flow()
	}
	return p.flow()
}

// judgedConflict is [directionConflict] with the verdict.
func judgedConflict(s *survey, j joint) string {
	conflict := directionConflict(s, j)
	if conflict == "" {
		return ""
	}
	return conflict + "; " + s.verdicts.byJoint[j.subject()].text
}

// A suspicion ranks what the rest of an element says about the direction of one of its ports.
type suspicion int

const (
	needed     suspicion = iota // turning the port would stop the flow through the element
	free                        // the element would be as sound either way
	inReversed                  // it starts a run that conflicts at its other end too
	blocksFlow                  // the element has no way through, and turning the port would make one
)

type suspect struct {
	port      *port
	suspicion suspicion
	farEnd    *port // of the reversed run
	length    int   // of the reversed run, in elements
}

// judge blames the side on which fewer changes would mend the network.
func judge(j joint, tallies map[*element]flowTally) verdict {
	undecided := verdict{text: "nothing tells which is wrong"}
	if j.a.element == nil || j.b.element == nil || j.link.inward || j.link.outward {
		return undecided
	}
	worse, other := examine(j.a, tallies), examine(j.b, tallies)
	if other.suspicion > worse.suspicion || other.suspicion == worse.suspicion && other.length < worse.length {
		worse, other = other, worse
	}
	if worse.suspicion == other.suspicion && worse.length == other.length {
		return undecided
	}
	p := worse.port
	var why string
	switch {
	case worse.suspicion == blocksFlow:
		why = "no flow can pass through " + p.element.number() + " as it is"
	case worse.suspicion == free:
		why = "turning the other would stop the flow through " + other.port.element.number()
	case worse.length == 1:
		why = fmt.Sprintf("%s is reversed: its port %s conflicts too", p.element.number(), worse.farEnd.number())
	default:
		why = fmt.Sprintf("a run of %d elements is reversed, up to %s", worse.length, worse.farEnd.label())
	}
	text := fmt.Sprintf("port %s is the likelier culprit, since %s", p.number(), why)
	return verdict{text: text, culprit: p, farEnd: worse.farEnd}
}

// A flowTally counts an element's ports by direction.
type flowTally struct{ in, out, unknown int }

func tallyOf(e *element) (tally flowTally) {
	for _, p := range e.ports {
		switch {
		case p.kind == ifc.Cable && e.ports[0].kind != ifc.Cable: // that of a motor
		case p.flow() > 0:
			tally.out++
		case p.flow() < 0:
			tally.in++
		default:
			tally.unknown++
		}
	}
	return tally
}

// examine remembers the tallies, since a manifold can have many conflicts.
func examine(p *port, tallies map[*element]flowTally) suspect {
	if !p.element.passesFlow() {
		return suspect{port: p, suspicion: free}
	}
	tally, known := tallies[p.element]
	if !known {
		tally = tallyOf(p.element)
		tallies[p.element] = tally
	}
	alike, opposite := tally.in, tally.out
	if p.flow() > 0 {
		alike, opposite = tally.out, tally.in
	}
	if alike > 1 && opposite+tally.unknown == 0 {
		return suspect{port: p, suspicion: blocksFlow}
	}
	if farEnd, length := reversedRun(p); farEnd != nil {
		return suspect{p, inReversed, farEnd, length}
	}
	if alike == 1 && opposite > 0 && tally.unknown == 0 {
		return suspect{port: p, suspicion: needed}
	}
	return suspect{port: p, suspicion: free}
}

// passesFlow is true of the classes that give out what they take in.
func (e *element) passesFlow() bool {
	return e.isPassive() || e.IsKindOf("IfcFlowController") || e.IsKindOf("IfcFlowMovingDevice") ||
		e.IsKindOf("IfcFlowTreatmentDevice") || e.IsKindOf("IfcSpaceHeater")
}

// reversedRun goes from a port through elements with one way in and one way out. If that ends
// in a conflict, it returns the last port and the number of elements; else nil.
func reversedRun(start *port) (farEnd *port, length int) {
	for entry := start; len(entry.links) == 1; {
		exit := exitFor(entry)
		if exit == nil || len(exit.links) != 1 {
			break
		}
		length++
		if _, conflict := exit.flowAlong(exit.links[0]); conflict {
			return exit, length
		}
		entry = exit.links[0].peer
	}
	return nil, 0
}

// exitFor returns the other port of an element with two, if it has the opposite direction; else nil.
func exitFor(entry *port) *port {
	if entry.element == nil || len(entry.element.ports) != 2 {
		return nil
	}
	for _, p := range entry.element.ports {
		if p.flow()*entry.flow() < 0 {
			return p
		}
	}
	return nil
}
