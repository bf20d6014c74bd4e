package query

import (
	"cmp"
	"context"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/guard"
	"github.com/ifcport/ifcport/step/parallel"
)

// Selection is some of the ports of one model. [Select] makes one, and a program
// with criteria of its own may fill or narrow Ports itself.
//
// Packages export and sheet refuse a port of another model with [ifc.ErrWrongModel],
// and one that is not valid with [ifc.ErrInvalidHandle].
type Selection struct {
	Model *ifc.Model
	Ports []ifc.Port
}

// batchSize is how many ports one goroutine tests.
const batchSize = 256

// Select returns the ports that pass a filter, in order of number. It stops with
// the context's error once that is done.
func Select(ctx context.Context, model *ifc.Model, filter Filter) (Selection, error) {
	if err := cmp.Or(guard.Context(ctx), guard.Model(model), filter.Check()); err != nil {
		return Selection{}, err
	}
	ports := slices.AppendSeq(make([]ifc.Port, 0, expectedPorts(model)), model.Ports())
	if filter.passesAll() {
		return Selection{Model: model, Ports: ports}, nil
	}
	keepPassing := func(batch []ifc.Port) []ifc.Port {
		return slices.DeleteFunc(batch, func(p ifc.Port) bool { return !filter.passes(p) })
	}
	selection := Selection{Model: model}
	for kept := range parallel.Map(slices.Chunk(ports, batchSize), keepPassing) {
		if err := guard.Context(ctx); err != nil {
			return Selection{}, err
		}
		selection.Ports = append(selection.Ports, kept...)
	}
	return selection, nil
}

// expectedPorts gives the capacity for a list of all ports, so that a list of a
// million is allocated once. It need not be exact.
func expectedPorts(model *ifc.Model) int {
	for _, k := range model.File().Keywords() {
		if k.Keyword == "IFCDISTRIBUTIONPORT" {
			return k.Count
		}
	}
	return 0
}

// Group is an owner with those of its ports that are selected.
type Group struct {
	Owner ifc.Element
	Ports []ifc.Port
}

// Groups returns the owners of the ports in order of number, and the ports that
// have no owner.
func (s Selection) Groups() (groups []Group, unowned []ifc.Port) {
	indexes := map[ifc.Element]int{}
	for _, port := range s.Ports {
		owner, ok := port.Owner()
		if !ok {
			unowned = append(unowned, port)
			continue
		}
		i, known := indexes[owner]
		if !known {
			i = len(groups)
			indexes[owner] = i
			groups = append(groups, Group{Owner: owner})
		}
		groups[i].Ports = append(groups[i].Ports, port)
	}
	slices.SortFunc(groups, func(a, b Group) int { return cmp.Compare(a.Owner.ID(), b.Owner.ID()) })
	return groups, unowned
}
