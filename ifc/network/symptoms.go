package network

import "github.com/ifcport/ifcport/ifc"

// One fault can trip several rules. Each function here is the `causes` of a rule: it notes,
// for the rule's findings, which other finding would account for them. A cause is never less
// severe than its symptom, and causes never form a circle.

// markSymptoms passes over a cause that is not shown, so that ignoring a rule hides no other finding.
func markSymptoms(described []Finding, shown []finding) {
	places := make(map[key]int, len(shown))
	for i, f := range shown {
		places[key{f.rule.Code, f.subject}] = i
	}
	const longestChain = 64 // ends a circle of ports that hold each other
	for i := range shown {
		root := i
		for range longestChain {
			next, isShown := places[shown[root].cause]
			if !isShown {
				described[i].FaultID = shown[root].id
				described[i].IsSymptom = root != i
				break
			}
			root = next
		}
	}
}

func (s *survey) portOf(e ifc.Entity) *port {
	p, _ := e.AsPort()
	return s.byPort[p]
}

// causesOfOpenPorts knows a missed connection, a port without an owner, and the open
// port of a cable, which accounts for those of its conductors.
func causesOfOpenPorts(s *survey, findings []finding) {
	missed := map[*port]key{}
	for _, join := range s.missed {
		cause := key{CodeMissedConnection, subject{join.A.Entity, join.B.Entity}}
		missed[s.byPort[join.A]] = cause
		missed[s.byPort[join.B]] = cause
	}
	for i, f := range findings {
		p := s.portOf(f.subject[0])
		holder, isHeld := holderOf(p)
		switch {
		case missed[p] != key{}:
			findings[i].cause = missed[p]
		case p.element == nil:
			findings[i].cause = key{CodeUnownedPort, f.subject}
		case isHeld:
			findings[i].cause = key{CodeOpenPort, subject{holder.Entity}}
		}
	}
}

// holderOf returns the port that holds this one, as a cable's holds those of its conductors.
func holderOf(p *port) (ifc.Port, bool) {
	owner, _ := p.Owner()
	return p.models.Lead(owner.Entity).AsPort()
}

// causesAtJoints knows the joints that should not be there at all. Whatever else
// differs between their two ports follows from that.
func causesAtJoints(s *survey, findings []finding) {
	for i, f := range findings {
		j := joint{a: s.portOf(f.subject[0]), b: s.portOf(f.subject[1])}
		switch {
		case j.b == nil: // the finding is about one port
		case selfConnection(s, j) != "":
			findings[i].cause = key{CodeSelfConnection, f.subject}
		case kindMismatch(s, j) != "" && f.rule.Code != CodeKindMismatch:
			findings[i].cause = key{CodeKindMismatch, f.subject}
		}
	}
}

// causesOfConflicts also knows that a reversed run conflicts at both of its ends.
func causesOfConflicts(s *survey, findings []finding) {
	for i, f := range findings {
		verdict := s.verdicts.byJoint[f.subject]
		if verdict.sameAs != (subject{}) {
			findings[i].cause = key{CodeDirectionConflict, verdict.sameAs}
		}
	}
	causesAtJoints(s, findings)
}

// causesInElements knows that a port with the wrong direction upsets the flow through its element.
func causesInElements(s *survey, findings []finding) {
	for i, f := range findings {
		conflict, isBlamed := s.verdicts.byCulprit[f.subject[0]]
		if isBlamed {
			findings[i].cause = key{CodeDirectionConflict, conflict}
		}
	}
}

// causesOfImbalances leaves a finding alone if turning the culprit would not balance the flows.
func causesOfImbalances(s *survey, findings []finding) {
	causesInElements(s, findings)
	for i, f := range findings {
		owner, _ := f.subject[0].AsElement()
		if s.imbalance(s.byOwner[owner], s.verdicts.mendedFlow) != "" {
			findings[i].cause = key{}
		}
	}
}

// causesOfSplits knows a system that would be whole but for missed connections.
func causesOfSplits(s *survey, findings []finding) {
	if len(findings) == 0 || len(s.missed) == 0 {
		return
	}
	now := s.pieces()
	bridges := map[*port]*port{}
	wayOut := map[int]key{} // for a piece, a missed connection to another
	for _, join := range s.missed {
		a, b := s.byPort[join.A], s.byPort[join.B]
		bridges[a], bridges[b] = b, a
		if now[a.element.index] != now[b.element.index] {
			cause := key{CodeMissedConnection, subject{a.Entity, b.Entity}}
			wayOut[now[a.element.index]] = cause
			wayOut[now[b.element.index]] = cause
		}
	}
	mended := s.piecesWith(bridges)
	for i, f := range findings {
		if len(firstInEachPiece(f.members, mended)) == 1 {
			findings[i].cause = wayOut[now[f.members[0].index]]
		}
	}
}
