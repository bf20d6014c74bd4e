package shape

import (
	"math"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/internal/guard"
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

// Reader reads the bodies of one model, and remembers what they share. It is safe
// for concurrent use. Make a new one after an edit.
type Reader struct {
	model          *ifc.Model
	metre          float64 // in the model's length unit; 0 if that is not resolved
	radiansPerUnit float64 // NaN if the unit of angles is not resolved

	isFromRevit func() bool

	parts      memo[*part] // of maps, meshes and boolean results
	profiles   memo[*profile]
	pointLists memo[[]geom.Vector]
	owners     memo[*owner]

	// budget is the work that is left, in corners and pieces. It lets honest models
	// through, and ends one that uses the same large figure over and over without a map.
	budget atomic.Int64
}

// NewReader returns a reader for the bodies of a model.
func NewReader(model *ifc.Model) *Reader {
	r := &Reader{model: model, radiansPerUnit: math.NaN()}
	if guard.Model(model) != nil {
		return r
	}
	r.isFromRevit = sync.OnceValue(func() bool { return isWrittenBy(model, "Revit") })
	if metres, ok := model.MetresPerUnit(); ok {
		r.metre = 1 / metres
	}
	const angle = "IfcPlaneAngleMeasure"
	radian, _ := psets.SIUnit(angle)
	if radians, err := model.Unit(angle).Convert(1, radian); err == nil {
		r.radiansPerUnit = radians
	}
	const leastBudget, budgetPerInstance = 10_000_000, 200
	r.budget.Store(leastBudget)
	for _, k := range model.File().Keywords() {
		r.budget.Add(int64(k.Count) * budgetPerInstance)
	}
	return r
}

func isWrittenBy(model *ifc.Model, program string) bool {
	header := model.File().Header()
	for application := range model.Entities("IfcApplication") {
		if strings.Contains(attributesOf(application).text("ApplicationFullName"), program) {
			return true
		}
	}
	return strings.Contains(header.OriginatingSystem+header.PreprocessorVersion, program)
}

func (r *Reader) spend(e ifc.Entity, work int) error {
	if r.budget.Add(-int64(work)) < 0 {
		return beyondLimit(e, "is left out, since the model's geometry repeats itself far beyond the size of the file")
	}
	return nil
}

// A memo remembers results by instance number. Two goroutines may work one out at
// once, and then get equal results.
type memo[T any] struct{ results sync.Map }

type result[T any] struct {
	value T
	err   error
}

func (m *memo[T]) load(id step.ID) (result[T], bool) {
	stored, _ := m.results.Load(id)
	known, ok := stored.(result[T])
	return known, ok
}

func (m *memo[T]) store(id step.ID, value T, err error) { m.results.Store(id, result[T]{value, err}) }

func (m *memo[T]) get(id step.ID, compute func() (T, error)) (T, error) {
	if known, ok := m.load(id); ok {
		return known.value, known.err
	}
	value, err := compute()
	m.store(id, value, err)
	return value, err
}

// The limits of one body.
const (
	maxHeight = 200    // of nested maps and boolean results
	maxSolids = 20_000 // counting each use of a map
	maxExtent = 100e3  // in metres
)

// Body returns the body of an element, in world coordinates and metres. Without
// a body it takes the Axis representation, which has ends but no section.
//
// It fails for an element that has neither, has no placement, or is of another
// model. What it cannot read is added to [ifc.Model.Diagnostics].
func (r *Reader) Body(element ifc.Element) (Body, bool) { return r.bodyFrom(element, bodyRank) }

// bodyFrom passes over the representations that rank better than best.
func (r *Reader) bodyFrom(element ifc.Element, best int) (Body, bool) {
	if r == nil || r.metre == 0 || element.Model() != r.model {
		return Body{}, false
	}
	product, ok := element.Ref("Representation")
	if !ok {
		return Body{}, false
	}
	placement, ok := element.Placement()
	if !ok {
		return Body{}, false
	}
	scale := 1 / r.metre
	toWorld := placement.Place(geom.Transform{X: unitX.Times(scale), Y: unitY.Times(scale), Z: unitZ.Times(scale)})
	for _, representation := range candidates(product, best) {
		w := walk{Reader: r, isAxis: representation.rank == axisRank}
		whole, err := w.representation(representation.Entity)
		if err == nil && whole.solids > 0 {
			err = checkExtent(representation.Entity, whole.box.Placed(toWorld))
		}
		if err != nil {
			element.Warn(CodeBadShape, "its body is not used: "+err.Error())
			return Body{}, false
		}
		if whole.solids > 0 {
			return Body{whole, toWorld}, true
		}
	}
	return Body{}, false
}

func checkExtent(e ifc.Entity, box geom.Box) error {
	const furthest = 1e10 // metres, where a float64 still tells micrometres apart
	if !(box.Size().Length() <= maxExtent) || !(box.Centre().Length() <= furthest) {
		return beyondLimit(e, "is over 100 km across, or absurdly far from the origin")
	}
	return nil
}

// The ranks of representations, best first.
const (
	bodyRank = iota
	fallbackRank
	axisRank
	uselessRank
)

func rankOf(representation ifc.Entity) int {
	a := attributesOf(representation)
	switch strings.ToLower(a.text("RepresentationIdentifier")) {
	case "body":
		return bodyRank
	case "body-fallback", "facetation", "mesh", "":
		if !strings.EqualFold(a.text("RepresentationType"), "BoundingBox") {
			return fallbackRank
		}
	case "axis":
		return axisRank
	}
	return uselessRank
}

type rankedRepresentation struct {
	ifc.Entity
	rank int
}

// candidates returns the representations that may hold a body, best first.
func candidates(product ifc.Entity, best int) (ranked []rankedRepresentation) {
	all, _ := product.Refs("Representations") // what is no product representation has none
	for _, e := range all {
		if rank := rankOf(e); e.Is("IfcShapeRepresentation") && best <= rank && rank < uselessRank {
			ranked = append(ranked, rankedRepresentation{e, rank})
		}
	}
	slices.SortStableFunc(ranked, func(a, b rankedRepresentation) int { return a.rank - b.rank })
	return ranked
}
