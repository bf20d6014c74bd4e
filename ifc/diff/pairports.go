package diff

import (
	"context"
	"slices"
	"strconv"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/internal/batch"
)

// firmRules come before a GlobalId is looked for on other elements. An exporter that makes up
// GlobalIds from the order of an element's ports can hand one on to another port. So a port
// that is where another was, and is joined or open as that was, is that port whatever its GlobalId.
var firmRules = []rule{
	{needed: byGlobalID, alike: byPlace},
	{needed: byPlace | byPeers, alike: byDirection},
	{needed: byPlace | byPlaceOnOwner, alike: byDirection | byPeers},
	{needed: byGlobalID},
}

// fallbackRules pair the ports that are left, by the strongest evidence first.
var fallbackRules = []rule{
	{alike: byPlace | byDirection | byPeers | byName | byContent, pairsTwins: true},
	{needed: byContent | byPlace},
	{alike: byPlace | byDirection | byPeers | byName, pairsTwins: true},
	{needed: byPlace, alike: byDirection | byPeers},
	{needed: byPlace, alike: byPeers},
	{needed: byPlace | byPlaceOnOwner, alike: byDirection},
	{needed: byPlace | byPlaceOnOwner},
	// Peers alone come late, since ports that are paired by them can show no rewiring.
	{needed: byPlaceOnOwner, alike: byDirection | byPeers},
	{needed: byPlaceOnOwner, alike: byDirection | byName},
	{needed: byName | byPeers, alike: byDirection},
	{needed: byPlaceOnOwner, alike: byDirection},
	{needed: byName, alike: byDirection | byContent},
	{needed: byName, alike: byDirection},
	{needed: byPeers, alike: byDirection},
	{needed: byPeers},
	{needed: byPlace, alike: byDirection},
	{needed: byPlaceOnOwner},
	{needed: byPlace},
	{needed: byName},
	{needed: byOwner | byDirection, alike: byName},
}

func (c *comparison) pairPorts(ctx context.Context) {
	c.pairUntouchedPorts()
	pools := c.portPools()
	batch.Map(ctx, batchSize, pools, func(p *pool) bool {
		c.describePorts(p)
		p.apply(firmRules)
		return true
	})
	pairByKey(unpaired(c.before.ports), unpaired(c.after.ports), false, globalIDOf)
	batch.Map(ctx, batchSize, pools, func(p *pool) bool {
		p.describeContents()
		p.apply(fallbackRules)
		p.traits = nil
		return true
	})
}

// pairUntouchedPorts pairs most ports of most revisions, without reading them.
func (c *comparison) pairUntouchedPorts() {
	type key struct {
		globalID string
		print    fingerprint
		element  int
	}
	pairByKey(c.before.ports, c.after.ports, false, func(n *node) (key, traitSet) {
		if n.globalID == "" || n.print == noFingerprint {
			return key{}, 0
		}
		return key{n.globalID, n.print, n.elementIdentity()}, byGlobalID
	})
}

// portPools returns one for each pair of elements, and one for the ports without an element.
func (c *comparison) portPools() []*pool {
	withoutElement := func(ports []*node) []*node {
		return slices.DeleteFunc(slices.Clone(ports), func(n *node) bool { return n.element != nil })
	}
	pools := []*pool{{before: withoutElement(c.before.ports), after: withoutElement(c.after.ports)}}
	for _, n := range c.before.elements {
		if n.counterpart != nil {
			pools = append(pools, &pool{before: n.ports, after: n.counterpart.ports, shared: byOwner})
		}
	}
	return slices.DeleteFunc(pools, func(p *pool) bool { return !p.hasCandidates() })
}

func (c *comparison) describePorts(p *pool) {
	p.describe(c.precision)
	p.describePlaces(byPlaceOnOwner, c.precision, placeOnElement)
	for n, t := range p.traits {
		if n.element != nil {
			t.set(byOwner, strconv.Itoa(n.element.identity))
		}
		if direction := n.asPort().FlowDirection(); ifc.Defined(direction) {
			t.set(byDirection, string(direction))
		}
		var peers []string
		for _, peer := range n.peers {
			peers = append(peers, strconv.Itoa(peer.elementIdentity()))
		}
		t.set(byPeers, listOf(peers))
	}
}

// placeOnElement returns a port's position in its element's own coordinates.
func placeOnElement(port *node) (geom.Vector, bool) {
	position, hasPosition := port.Position()
	if !hasPosition || port.element == nil {
		return geom.Vector{}, false
	}
	frame, hasFrame := port.element.Placement()
	return within(frame, geom.Vector(position)), hasFrame
}

// within gives a point of the world in the coordinates of a placement.
func within(frame geom.Transform, point geom.Vector) geom.Vector {
	offset := point.Minus(frame.Origin)
	return geom.Vector{offset.Dot(frame.X), offset.Dot(frame.Y), offset.Dot(frame.Z)}
}
