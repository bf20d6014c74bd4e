package network

import (
	"fmt"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/label"
)

// overConnected allows an assembly's outer port one more connection, to a part.
func overConnected(p *port) (message string, others []ifc.Entity) {
	inward := 0
	for _, l := range p.links {
		if l.inward {
			inward++
		}
	}
	if inward <= 1 && len(p.links)-inward <= 1 {
		return "", nil
	}
	for _, l := range p.links {
		others = append(others, l.peer.Entity)
	}
	peers := listed(p.links, func(l link) string { return l.peer.label() })
	return fmt.Sprintf("has %d peers: %s", len(p.links), peers), others
}

func unowned(p *port) (message string, others []ifc.Entity) {
	if p.element != nil {
		return "", nil
	}
	return "belongs to no element", nil
}

func multipleOwners(p *port) (message string, others []ifc.Entity) {
	owners := p.Owners()
	if len(owners) < 2 {
		return "", nil
	}
	for _, owner := range owners {
		others = append(others, owner.Entity)
	}
	return fmt.Sprintf("has %d owners: %s", len(owners), listed(others, p.models.Describe)), others
}

func openPort(p *port) (message string, others []ifc.Entity) {
	if !p.open {
		return "", nil
	}
	return "is open", nil
}

func missedConnections(s *survey) []finding {
	return mapParallel(s.missed, func(j Join) finding {
		a, b := s.byPort[j.A], s.byPort[j.B]
		distance := label.Millimetres(float64(j.Distance))
		return finding{
			message:  fmt.Sprintf("%s and %s are open but lie %s apart", a.label(), b.label(), distance),
			subject:  subject{a.Entity, b.Entity},
			entities: []ifc.Entity{a.Entity, b.Entity},
		}
	})
}
