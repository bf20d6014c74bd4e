package network

import (
	"fmt"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/psets"
)

func checkVelocityLimits(limits map[ifc.Kind]psets.Velocity) error {
	for kind, limit := range limits {
		if kind != ifc.Duct && kind != ifc.Pipe || !(limit > 0) {
			return errkind.Errorf(ifc.ErrBadValue, "a limit of velocity must be positive, and for ducts or pipes")
		}
	}
	return nil
}

// excess returns a port's velocity and its limit, and whether the one is over the other.
func (s *survey) excess(p *port) (speed, limit float64, isOver bool) {
	service := s.of(p).service
	if service == nil || s.maxVelocity[service.velocityKind] == 0 {
		return 0, 0, false
	}
	speed, limit = service.velocity, float64(s.maxVelocity[service.velocityKind])
	return speed, limit, above(speed, limit)
}

// isTap is true of a port on the side of a segment, which has the velocity of its branch.
func (s *survey) isTap(p *port) bool {
	hasOuterSize := func(other *port) bool { return s.of(other).size.Outer.Width.Valid }
	return len(p.element.ports) > 2 && !hasOuterSize(p) && slices.ContainsFunc(p.element.ports, hasOuterSize)
}

// tooFast gives one finding for an element. It passes over the port of a fitting or of
// equipment that meets a segment which is too fast itself, since that is the same fault.
func tooFast(s *survey, e *element) string {
	isFastSegment := func(l link) bool {
		_, _, isOver := s.excess(l.peer)
		return isOver && l.peer.element != nil && l.peer.element.IsKindOf("IfcFlowSegment") && !s.isTap(l.peer)
	}
	var fastest *port
	var highest, itsLimit float64
	for _, p := range e.ports {
		speed, limit, isOver := s.excess(p)
		if !isOver || speed <= highest || s.isTap(p) && len(p.links) > 0 {
			continue
		}
		if e.IsKindOf("IfcFlowSegment") || !slices.ContainsFunc(p.links, isFastSegment) {
			fastest, highest, itsLimit = p, speed, limit
		}
	}
	if fastest == nil {
		return ""
	}
	return fmt.Sprintf("has %.4g m/s at port %s, over the limit of %.4g m/s", highest, fastest.ID(), itsLimit)
}
