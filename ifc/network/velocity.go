package network

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/geom"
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
func (s *survey) isTap(p *port) bool { return s.shapes.For(p.Entity).IsTap(p.Port) }

func (s *survey) pointOf(p *port) geom.Vector { return geom.Vector(s.of(p).position.Value) }

func freeArea(duct psets.DuctPort, pipe psets.PipePort) float64 {
	wall := 2 * duct.NominalThickness.Value
	width, height := float64(duct.NominalWidth.Value-wall), float64(duct.NominalHeight.Value-wall)
	if duct.NominalHeight.Valid {
		return max(width*height, 0)
	}
	diameter := max(width, float64(pipe.InnerDiameter.Value))
	return math.Pi / 4 * diameter * diameter
}

// A stretch is the part of a main between two ports that follow each other.
type stretch struct {
	from, to     *port
	speed, limit float64
}

// fastestStretch returns where a straight main is fastest, or the zero stretch if that is not known.
// A main that is fed through its side can be faster between its taps than at either end.
func (s *survey) fastestStretch(e *element) (fastest stretch) {
	if len(e.ports) < 3 || len(s.maxVelocity) == 0 {
		return stretch{}
	}
	ends := slices.DeleteFunc(slices.Clone(e.ports), s.isTap)
	isUnknown := func(p *port) bool { return !s.knowsFlow(p, volumeFlow) || !s.of(p).position.Valid }
	if len(ends) != 2 || slices.ContainsFunc(e.ports, isUnknown) {
		return stretch{}
	}
	end := s.of(ends[0]).service
	limit := float64(s.maxVelocity[end.velocityKind])
	if limit == 0 || end.freeArea == 0 {
		return stretch{}
	}
	first, last := s.pointOf(ends[0]), s.pointOf(ends[1])
	axis, _ := last.Minus(first).Unit()
	along := func(p *port) float64 { return s.pointOf(p).Minus(first).Dot(axis) }
	ports := slices.SortedFunc(slices.Values(e.ports), func(a, b *port) int { return cmp.Compare(along(a), along(b)) })
	flow := 0.0
	for i, p := range ports[:len(ports)-1] {
		flow += float64(p.flow()) * math.Abs(s.of(p).span(volumeFlow).SetPoint.Value)
		speed := math.Abs(flow) / end.freeArea
		hasLength := along(ports[i+1])-along(p) > s.tolerance // two taps at one place have no main between them
		if hasLength && speed > fastest.speed {
			fastest = stretch{p, ports[i+1], speed, limit}
		}
	}
	return fastest
}

func velocitiesOverLimit(s *survey) []finding { return collect(s.elements, s.tooFast) }

// tooFast gives one finding for an element, at the place where it is fastest.
func (s *survey) tooFast(e *element) *finding {
	fastest, highest, limit := s.fastestPortOverLimit(e)
	if between := s.fastestStretch(e); above(between.speed, between.limit) && between.speed > 1.01*highest {
		message := fmt.Sprintf("has %.4g m/s between two of its branches, over the limit of %.4g m/s",
			between.speed, between.limit)
		f := findingAt(e, message, between.from, between.to)
		f.place = psets.Some(middleOf([]geom.Vector{s.pointOf(between.from), s.pointOf(between.to)}))
		return f
	}
	if fastest == nil {
		return nil
	}
	message := fmt.Sprintf("has %.4g m/s at port %s, over the limit of %.4g m/s", highest, fastest.number(), limit)
	return findingAt(e, message, fastest)
}

// fastestPortOverLimit returns nil if there is none. It passes over the port of a fitting or of
// equipment that meets a segment which is too fast itself, since that is the same fault.
func (s *survey) fastestPortOverLimit(e *element) (fastest *port, highest, itsLimit float64) {
	isFastSegment := func(l link) bool {
		_, _, isOver := s.excess(l.peer)
		return isOver && l.peer.element != nil && l.peer.element.IsKindOf("IfcFlowSegment") && !s.isTap(l.peer)
	}
	for _, p := range e.ports {
		speed, limit, isOver := s.excess(p)
		if !isOver || speed <= highest || s.isTap(p) && len(p.links) > 0 {
			continue
		}
		if e.IsKindOf("IfcFlowSegment") || !slices.ContainsFunc(p.links, isFastSegment) {
			fastest, highest, itsLimit = p, speed, limit
		}
	}
	return fastest, highest, itsLimit
}
