package diff

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/batch"
	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/ifc/internal/guard"
	"github.com/ifcport/ifcport/ifc/internal/names"
	"github.com/ifcport/ifcport/ifc/query"
	"github.com/ifcport/ifcport/psets"
)

// DefaultPrecision is above the noise of exporters, and below any move that a person makes.
const DefaultPrecision psets.Length = 0.0001

// Options adjusts [Compare].
type Options struct {
	// Filter narrows the result to the objects that pass it in either revision.
	Filter query.Filter
	// Precision is the distance within which two places, or two sizes of a body, are
	// the same. Zero means [DefaultPrecision].
	Precision psets.Length
	// Ignore holds the targets whose changes do not count, such as "Tag" or "Pset_*.Reference".
	// A set's name stands for all that it holds. They may have * and ?, and case does not matter.
	Ignore []string
}

// batchSize is how many objects one goroutine takes at a time.
const batchSize = 256

// A comparison holds what the steps of [Compare] share.
type comparison struct {
	before, after *revision
	precision     float64 // in metres
	exclusions    []*exclusion
	// readsAlike is set if the models have the same units. The same text then means the same
	// in both, and objects with matching fingerprints need not be read.
	readsAlike bool
	// usesGrids is set if either model places anything on a grid. A fingerprint does not cover
	// such a place, since the grid refers to its axes and not they to it.
	usesGrids bool
	usesCodes bool // either model classifies anything
}

// Compare returns the differences between an old revision and a new one. It works on all
// cores, and stops with the context's error once that is done. It fails for a filter that
// [query.Run] refuses, and with [ifc.ErrBadValue] for a negative precision.
func Compare(ctx context.Context, before, after *ifc.Model, options Options) (*Result, error) {
	err := cmp.Or(guard.Context(ctx), guard.Model(before), guard.Model(after), options.check())
	if err != nil {
		return nil, err
	}
	selected, err := newSelection(ctx, options.Filter, before, after)
	if err != nil {
		return nil, err
	}
	c := newComparison(ctx, before, after, options)
	if err := guard.Context(ctx); err != nil {
		return nil, err
	}
	c.pairElements()
	c.pairPorts(ctx)
	result := &Result{Old: before, New: after, Unknown: selected.unknown, Totals: c.totals(selection{})}
	result.Selected = c.totals(selected)
	result.IsSelection = !options.Filter.IsZero()
	result.Elements = c.differences(ctx, c.elementsOfNetwork(), selected, c.elementChanges)
	// The ports come second, since what their elements have done is no change of theirs.
	result.Ports = c.differences(ctx, slices.Concat(c.before.ports, c.after.ports), selected, c.portChanges)
	result.Connections = c.connections(selected)
	result.Uncompared = uncompared(slices.Concat(c.after.elements, c.after.ports), selected)
	result.UnknownTargets = c.unknownTargets()
	result.successors = c.successors()
	if err := guard.Context(ctx); err != nil {
		return nil, err
	}
	return result, nil
}

func (o Options) check() error {
	precision := float64(o.Precision)
	if !(precision >= 0) || math.IsInf(precision, 0) {
		return errkind.Errorf(ifc.ErrBadValue, "found the precision %v m, expected a length of zero or more", precision)
	}
	return o.Filter.Check()
}

func newComparison(ctx context.Context, before, after *ifc.Model, options Options) *comparison {
	read := func(model *ifc.Model) *revision { return newRevision(ctx, model) }
	revisions := batch.Map(ctx, 1, []*ifc.Model{before, after}, read)
	if guard.Context(ctx) != nil {
		return nil
	}
	c := &comparison{
		before:    revisions[0],
		after:     revisions[1],
		precision: float64(cmp.Or(options.Precision, DefaultPrecision)),
	}
	for _, target := range options.Ignore {
		c.exclusions = append(c.exclusions, &exclusion{given: target, pattern: names.Fold(target)})
	}
	for i, n := range slices.Concat(c.before.elements, c.before.ports, c.after.elements, c.after.ports) {
		n.identity = i + 1
	}
	c.readsAlike = c.before.unitsPrint().matches(c.after.unitsPrint())
	c.usesGrids = c.eitherHas("IfcGridPlacement")
	c.usesCodes = c.eitherHas(classifiedAs.Class)
	return c
}

func (c *comparison) eitherHas(class string) bool {
	for _, r := range [...]*revision{c.before, c.after} {
		for range r.model.Entities(class) {
			return true
		}
	}
	return false
}

func (c *comparison) hasOneSchema() bool { return c.before.model.Schema() == c.after.model.Schema() }

// elementsOfNetwork returns those of both revisions, the old ones first.
func (c *comparison) elementsOfNetwork() []*node {
	all := slices.Concat(c.before.elements, c.after.elements)
	return slices.DeleteFunc(all, func(n *node) bool {
		return !n.isInNetwork && (n.counterpart == nil || !n.counterpart.isInNetwork)
	})
}

// differences sorts out some nodes of both revisions. It compares also the pairs that are
// not selected, since a selected port needs to know what its element has done.
func (c *comparison) differences(
	ctx context.Context, nodes []*node, selected selection, changesOf func(before, after *node) []Change,
) (found Differences) {
	var paired []*node
	for _, n := range nodes {
		switch {
		case n.counterpart != nil && n.revision == c.after:
			paired = append(paired, n)
		case n.counterpart != nil || !selected.has(n):
		case n.revision == c.after:
			found.Added = append(found.Added, Difference{New: n.Object})
		default:
			found.Removed = append(found.Removed, Difference{Old: n.Object})
		}
	}
	compare := func(n *node) []Change { return slices.DeleteFunc(changesOf(n.counterpart, n), c.ignores) }
	for i, changes := range batch.Map(ctx, batchSize, paired, compare) {
		n := paired[i]
		if len(changes) > 0 && selected.has(n) {
			found.Changed = append(found.Changed, Difference{
				Old: n.counterpart.Object, New: n.Object, Changes: changes,
				MatchedBy: n.pairedBy.String(), IsWeakMatch: n.pairedBy&firmTraits == 0,
			})
		}
	}
	return found
}

func (c *comparison) successors() map[ifc.Object]ifc.Object {
	successors := map[ifc.Object]ifc.Object{}
	for _, n := range c.before.elements {
		if n.counterpart != nil && len(n.ports) > 0 {
			successors[n.Object] = n.counterpart.Object
		}
	}
	return successors
}

func (c *comparison) totals(selected selection) Totals {
	totalOf := func(nodes []*node) (t Total) {
		for _, n := range nodes {
			if selected.has(n) {
				t.count(n, n.revision == c.after)
			}
		}
		return t
	}
	return Totals{totalOf(c.elementsOfNetwork()), totalOf(slices.Concat(c.before.ports, c.after.ports))}
}

func uncompared(nodes []*node, selected selection) (objects []ifc.Object) {
	for _, n := range nodes {
		if n.isUncompared && selected.has(n) {
			objects = append(objects, n.Object)
		}
	}
	return objects
}

func (t *Total) count(n *node, isNew bool) {
	if !isNew {
		t.Old++
		return
	}
	t.New++
	switch {
	case n.counterpart == nil:
	case n.pairedBy&byGlobalID != 0:
		t.ByGlobalID++
	default:
		t.Otherwise++
	}
}
