package network

import (
	"fmt"
	"math"
	"slices"
)

// flowSlack is the relative difference that rounding of the set points can cause.
const flowSlack = 0.01

// knowsFlow reports whether a port has a set point and a direction. A flow of zero needs no direction.
func (s *survey) knowsFlow(p *port, q quantity) bool {
	rate, known := s.of(p).span(q).SetPoint.Get()
	return known && (p.flow() != 0 || rate == 0)
}

// knowsFlows reports whether the flow is known at each port, and has both a way in and a way out.
func (s *survey) knowsFlows(e *element, q quantity) bool {
	isUnknown := func(p *port) bool { return !s.knowsFlow(p, q) }
	return !slices.ContainsFunc(e.ports, isUnknown) && !isOneWay(e)
}

func flowImbalance(s *survey, e *element) string { return s.imbalance(e, (*port).flow) }

func (s *survey) imbalance(e *element, flowAt func(*port) int) string {
	for _, q := range [...]quantity{volumeFlow, massFlow} {
		if !s.knowsFlows(e, q) {
			continue
		}
		var in, out float64
		for _, p := range e.ports {
			if rate := math.Abs(s.of(p).span(q).SetPoint.Value); flowAt(p) > 0 {
				out += rate
			} else {
				in += rate
			}
		}
		if math.Abs(in-out) > flowSlack*max(in, out) && e.isPassive() {
			return fmt.Sprintf("takes in %.6g %s and gives out %.6g %[2]s", in, quantities[q].unit, out)
		}
	}
	return ""
}

// isOneWay reports whether the ports are all sources or all sinks.
func isOneWay(e *element) bool {
	first := e.ports[0].flow()
	return first != 0 && !slices.ContainsFunc(e.ports, func(p *port) bool { return p.flow() != first })
}

func noThroughFlow(_ *survey, e *element) string {
	if len(e.ports) < 2 || !isOneWay(e) || !e.isPassive() || e.isClosingCap() {
		return ""
	}
	return fmt.Sprintf("has %d ports, and all are %s", len(e.ports), e.ports[0].direction)
}

// isClosingCap is false of an element that is called a cap and is connected on both sides.
func (e *element) isClosingCap() bool {
	return len(e.ports) == 2 && (len(e.ports[0].links) == 0 || len(e.ports[1].links) == 0) && e.IsCap()
}
