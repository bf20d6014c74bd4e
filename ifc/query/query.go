package query

import (
	"cmp"
	"context"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/federation"
	"github.com/ifcport/ifcport/ifc/internal/across"
	"github.com/ifcport/ifcport/ifc/internal/guard"
	"github.com/ifcport/ifcport/step/parallel"
)

// Selection is some of the ports of one model. A [Result] has one, and a program
// with criteria of its own may fill or narrow Ports itself.
//
// Packages export and sheet refuse a port of another model with [ifc.ErrWrongModel],
// and one that is not valid with [ifc.ErrInvalidHandle].
type Selection struct {
	Model *ifc.Model
	Ports []ifc.Port
}

// batchSize is how many objects one goroutine reads or tests.
const batchSize = 256

// Result is what a filter finds.
type Result struct {
	Selection           // the ports that pass, in order of number
	Unknown   []Unknown // the filter's names that the model lacks
	// Ambiguous has a message for each name that can be read in two ways with different
	// results. Make no edit with such a filter.
	Ambiguous []string
	Warnings  []Warning
	matcher   *matcher
}

// Run applies a filter to a model. Besides the errors of [Filter.Check], it fails if a
// condition can be compared with none of the values that it names, as a length cannot with
// a pressure. It stops with the context's error once that is done.
func Run(ctx context.Context, model *ifc.Model, filter Filter) (Result, error) {
	return RunAll(ctx, federation.Of(model), filter)
}

// RunAll is [Run] for any number of models. A name is unknown only if each of them lacks it, and
// "FILE:" before a name looks for it in one. A number that objects of several models have is refused
// with [ifc.ErrAmbiguous]. The result's Model is the first, and its ports are from all.
func RunAll(ctx context.Context, models *federation.Models, filter Filter) (Result, error) {
	if err := cmp.Or(guard.Context(ctx), guard.Models(models.All()...), filter.Check()); err != nil {
		return Result{}, err
	}
	model := models.First()
	m, err := newMatcher(ctx, models, filter)
	if err != nil {
		return Result{}, err
	}
	ports := slices.AppendSeq(make([]ifc.Port, 0, expectedPorts(model)), models.Ports())
	if !filter.IsZero() {
		ports, err = keep(ctx, ports, func(p ifc.Port) bool { return m.passes(m.subjectOf(p)) })
	}
	if err := cmp.Or(err, m.mismatch()); err != nil {
		return Result{}, err
	}
	return Result{
		Selection: Selection{Model: model, Ports: ports},
		Unknown:   m.unknown, Ambiguous: m.ambiguous, Warnings: m.warnings(), matcher: m,
	}, nil
}

// Models returns the models that the filter was applied to. It is nil for a Result that a program has filled
// itself.
func (r Result) Models() *federation.Models {
	if r.matcher == nil {
		return nil
	}
	return r.matcher.models
}

// Elements returns the selected elements in order of number: those of the selected
// ports, [Result.Portless] and [Result.DeadEnds]. A type that owns ports is no element.
func (r Result) Elements(ctx context.Context) ([]ifc.Element, error) {
	elements, err := r.Portless(ctx)
	if err != nil {
		return nil, err
	}
	deadEnds, err := r.DeadEnds(ctx)
	if err != nil {
		return nil, err
	}
	elements = append(elements, deadEnds...)
	for _, port := range r.Ports {
		if element, ok := r.Models().Element(port); ok && !element.IsType() {
			elements = append(elements, element)
		}
	}
	slices.SortFunc(elements, r.byFileAndNumber)
	return slices.Compact(elements), nil
}

// Portless returns the distribution elements that have no ports and pass the filter, in
// order of number. Such an element is open if [ifc.Element.LacksPorts] is true.
func (r Result) Portless(ctx context.Context) ([]ifc.Element, error) {
	return r.elementsWhere(ctx, func(e ifc.Element) bool {
		return len(r.Models().PortsOf(e)) == 0 && r.matcher.passes(subject{element: e})
	})
}

// DeadEnds returns, for a filter that asks for what is open, the elements with a loose end that
// has no port: those for which [ifc.Element.IsDeadEnd] is true, and whose one port passes the rest of
// the filter. They are in order of number. For any other filter it returns none.
func (r Result) DeadEnds(ctx context.Context) ([]ifc.Element, error) {
	if r.matcher == nil || !r.matcher.open || r.matcher.invert {
		return nil, nil
	}
	return r.elementsWhere(ctx, func(e ifc.Element) bool {
		return across.IsDeadEnd(r.Models(), e) && r.matcher.passesTests(subject{r.Models().PortsOf(e)[0], e})
	})
}

// IsEmpty reports whether neither a port nor an element is selected.
func (r Result) IsEmpty(ctx context.Context) (bool, error) {
	if len(r.Ports) > 0 {
		return false, nil
	}
	elements, err := r.Elements(ctx)
	return len(elements) == 0, err
}

func (r Result) elementsWhere(ctx context.Context, passes func(ifc.Element) bool) ([]ifc.Element, error) {
	if err := cmp.Or(guard.Context(ctx), guard.Model(r.Model)); err != nil || r.matcher == nil {
		return nil, err
	}
	elements, err := keep(ctx, distributionElements(r.Models()), passes)
	if err := cmp.Or(err, r.matcher.mismatch()); err != nil {
		return nil, err
	}
	slices.SortFunc(elements, r.byFileAndNumber)
	return elements, nil
}

func distributionElements(models *federation.Models) (elements []ifc.Element) {
	for _, o := range objectsOf(models, "IfcDistributionElement") {
		elements = append(elements, ifc.Element{Object: o})
	}
	return elements
}

func (r Result) byFileAndNumber(a, b ifc.Element) int { return r.Models().Compare(a.Entity, b.Entity) }

func byNumber(a, b ifc.Element) int { return cmp.Compare(a.ID(), b.ID()) }

// keep returns the items that pass, in their order. It tests them on all cores, and
// overwrites the given slice.
func keep[T any](ctx context.Context, items []T, passes func(T) bool) (kept []T, err error) {
	keepPassing := func(batch []T) []T {
		return slices.DeleteFunc(batch, func(item T) bool { return !passes(item) })
	}
	for batch := range parallel.Map(slices.Chunk(items, batchSize), keepPassing) {
		if err := guard.Context(ctx); err != nil {
			return nil, err
		}
		kept = append(kept, batch...)
	}
	return kept, nil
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
	slices.SortFunc(groups, func(a, b Group) int { return byNumber(a.Owner, b.Owner) })
	return groups, unowned
}
