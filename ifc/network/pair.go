package network

import (
	"cmp"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/errkind"
)

// PairNearest is like [Network.Pair], but either end may be an element, which stands for its
// open port that is nearest to the other end. It plans nothing if the two are connected already.
//
// The error matches [ifc.ErrNotFound] if an element has no open port, and [ifc.ErrAmbiguous]
// if neither positions nor directions single out one pair of ports.
func (n *Network) PairNearest(a, b ifc.Entity) (Plan, error) {
	err := cmp.Or(n.checkHandle(a), n.checkHandle(b))
	if err != nil {
		return Plan{}, err
	}
	a, b, err = n.checkOneFile(a, b)
	if err != nil {
		return Plan{}, err
	}
	portA, isPortA := a.AsPort()
	portB, isPortB := b.AsPort()
	if isPortA && isPortB {
		return n.Pair(portA, portB)
	}
	if a == b {
		return Plan{}, errkind.Errorf(ErrMisfit, "%s cannot be joined to itself", a)
	}
	connected, _ := jointsBetween(a.Model(), a, b) // its only other error is that there are none
	if len(connected) > 0 {
		return Plan{}, nil
	}
	var ends [2][]*port
	for i, e := range [...]ifc.Entity{a, b} {
		ends[i], err = n.portsToJoin(e)
		if err != nil {
			return Plan{}, err
		}
	}
	nearest := nearestJoints(ends[0], ends[1])
	fitting := slices.DeleteFunc(slices.Clone(nearest), func(j joint) bool { return j.a.conflictsAlong(j.link) })
	switch len(fitting) {
	case 0:
		return n.Pair(nearest[0].a.Port, nearest[0].b.Port) // which says why they do not fit
	case 1:
		return n.Pair(fitting[0].a.Port, fitting[0].b.Port)
	}
	return Plan{}, errkind.Errorf(ifc.ErrAmbiguous,
		"%s and %s could be joined by the ports %d,%d as well as by %d,%d; name the ports",
		a, b, uint64(fitting[0].a.ID()), uint64(fitting[0].b.ID()), uint64(fitting[1].a.ID()), uint64(fitting[1].b.ID()))
}

// portsToJoin returns a port alone, or the open ports of an element.
func (n *Network) portsToJoin(e ifc.Entity) ([]*port, error) {
	owner, named, err := n.find(e)
	if err != nil {
		return nil, err
	}
	if named != nil {
		return []*port{named}, nil
	}
	open := slices.DeleteFunc(slices.Clone(owner.ports), func(p *port) bool { return !p.open })
	if len(open) == 0 {
		return nil, errkind.Errorf(ifc.ErrNotFound, "%s has no open port", e)
	}
	return open, nil
}

// nearestJoints returns the pairs that are within a millimetre of the nearest, or all if a port has no position.
func nearestJoints(from, to []*port) []joint {
	const alike = 0.001 // metres
	var joints []joint
	distances := map[joint]float64{}
	allPlaced := true
	for _, a := range from {
		here, isPlacedHere := a.Position()
		for _, b := range to {
			there, isPlacedThere := b.Position()
			j := joint{a, b, newLink(a, b)}
			joints = append(joints, j)
			distances[j] = here.Distance(there)
			allPlaced = allPlaced && isPlacedHere && isPlacedThere
		}
	}
	nearest := slices.MinFunc(joints, func(a, b joint) int { return cmp.Compare(distances[a], distances[b]) })
	return slices.DeleteFunc(joints, func(j joint) bool { return allPlaced && distances[j] > distances[nearest]+alike })
}
