package network

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/across"
	"github.com/ifcport/ifcport/ifc/internal/guard"
	"github.com/ifcport/ifcport/ifc/query"
	"github.com/ifcport/ifcport/psets"
)

// System sums up a system with its sub-systems. An element counts in each system that
// it or one of its ports is in, so the figures of several systems do not add up.
type System struct {
	Object ifc.Object // zero for what is in no system
	Parent ifc.Object // the system that it is listed under; zero at the top
	Depth  int        // 0 at the top
	File   string     // the path of the system's file, if there are several models
	Kinds  []ifc.Kind // of its ducts, pipes and cables, or else of its ports

	Elements  int
	Terminals int
	Portless  int // elements without ports, which are in no piece
	// Pieces counts the parts that are not connected to each other, either within the
	// system or through the ducts, pipes and cables of another.
	Pieces   int
	OpenEnds int // open ports
	DeadEnds int // loose ends without a port; see [ifc.Element.IsDeadEnd]

	Total Amount
	Sizes []SizeAmount // by kind, and then from small to large
	// OuterSizes has the same segments as Sizes, by their outer size even where they have a nominal one.
	OuterSizes []SizeAmount
}

// Amount is the length of some segments. Fittings add nothing to it.
type Amount struct {
	Length     psets.Length
	Segments   int
	Estimated  int // segments whose length is only estimated from their ends
	Unmeasured int // segments of unknown length, which Length leaves out
}

// SizeAmount is the length of the segments of one kind and size.
type SizeAmount struct {
	Kind  ifc.Kind // "" if unknown
	Size  ifc.Size // zero if unknown
	Outer bool     // the size is measured on the bodies, since the model states no nominal one
	// Derived is set for a nominal size that deriving has written, and that the standard sets did not have before.
	Derived bool
	Amount
}

// Label gives such as "Ø15 mm nominal", "400×250 mm outer", "400×250 mm derived" or "size unknown".
func (s SizeAmount) Label() string {
	switch {
	case s.Size == ifc.Size{}:
		return "size unknown"
	case s.Outer:
		return s.Size.String() + " outer"
	case s.Derived:
		return s.Size.String() + " derived"
	}
	return s.Size.String() + " nominal"
}

// SizesIn returns each kind and size that some systems have, in order and without amounts.
func SizesIn(systems []System) (sizes []SizeAmount) {
	for _, s := range systems {
		for _, size := range s.Sizes {
			size.Amount = Amount{}
			sizes = append(sizes, size)
		}
	}
	slices.SortFunc(sizes, compareSizes)
	return slices.Compact(sizes)
}

// Systems sums up the systems of the model. Each comes once, before its sub-systems,
// and in order of number. What is in no system comes last, if there is any such thing.
//
// Unless selected is nil, it counts only those ports and elements, and leaves out the systems that have none.
func (n *Network) Systems(ctx context.Context, selected *query.Result) ([]System, error) {
	if selected == nil {
		return n.sumUp(ctx, nil)
	}
	err := n.checkSelection(selected.Ports)
	if err != nil {
		return nil, err
	}
	portless, err := selected.Portless(ctx)
	if err != nil {
		return nil, err
	}
	only := &choice{ports: map[ifc.Port]bool{}, portless: portless}
	for _, p := range selected.Ports {
		only.ports[p] = true
	}
	return n.sumUp(ctx, only)
}

func (n *Network) checkSelection(ports []ifc.Port) error {
	err := guard.Models(n.models.All()...)
	for _, p := range ports {
		err = cmp.Or(err, n.checkHandle(p.Entity))
	}
	return err
}

// A choice is what a summary counts. The nil choice has everything.
type choice struct {
	ports    map[ifc.Port]bool
	portless []ifc.Element
}

func (c *choice) has(p *port) bool { return c == nil || c.ports[p.Port] }

func (n *Network) sumUp(ctx context.Context, only *choice) ([]System, error) {
	err := guard.Models(n.models.All()...)
	if err != nil {
		return nil, err
	}
	members := n.readMembers(ctx, only)
	err = guard.Context(ctx)
	if err != nil {
		return nil, err
	}
	c := newCensus(n)
	for _, m := range members {
		c.addMember(m)
	}
	for _, p := range n.ports {
		if p.element == nil && only.has(p) {
			c.addPort(memberPort{p, p.Systems(), p.Kind()})
		}
	}
	if only == nil {
		c.addEmptySystems()
	}
	return c.rows(), nil
}

// addEmptySystems leaves out zones and the systems of the building's fabric, which IFC counts as systems too.
func (c *census) addEmptySystems() {
	for e := range c.models.Entities("IfcSystem") {
		if e.Class() == "IfcSystem" || e.Is("IfcDistributionSystem") || e.Is("IfcElectricalCircuit") {
			c.talliesOf([]ifc.Object{{Entity: e}})
		}
	}
}

// rows lists a system that has several super-systems under the first. One of a circle
// of systems is put at the top.
func (c *census) rows() (rows []System) {
	systems := slices.SortedFunc(maps.Keys(c.tallies), c.compareObjects)
	systems = slices.DeleteFunc(systems, func(o ifc.Object) bool { return !o.IsValid() })
	isBelow := func(o ifc.Object) bool { return len(across.SuperSystems(c.models, o)) > 0 }
	tops := slices.DeleteFunc(slices.Clone(systems), isBelow)
	listed := map[ifc.Object]bool{}
	var list func(system, parent ifc.Object, depth int)
	list = func(system, parent ifc.Object, depth int) {
		if listed[system] || c.tallies[system] == nil {
			return
		}
		listed[system] = true
		row := c.summary(c.tallies[system])
		row.Object, row.Parent, row.Depth = system, parent, depth
		row.File = c.models.Path(system.Entity)
		rows = append(rows, row)
		for _, sub := range across.SubSystems(c.models, system) {
			list(sub, system, depth+1)
		}
	}
	for _, system := range slices.Concat(tops, systems, []ifc.Object{{}}) {
		if !listed[system] {
			list(c.topOf(system), ifc.Object{}, 0)
		}
	}
	return rows
}

// topOf climbs to a system that has none above it, or to the first of a circle.
func (c *census) topOf(system ifc.Object) ifc.Object {
	seen := map[ifc.Object]bool{}
	for !seen[system] && len(across.SuperSystems(c.models, system)) > 0 {
		seen[system] = true
		system = across.SuperSystems(c.models, system)[0]
	}
	return system
}
