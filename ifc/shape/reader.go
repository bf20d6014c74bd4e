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
)

// Reader reads the bodies of one model, and remembers what they share. It is safe
// for concurrent use. Make a new one after an edit.
type Reader struct {
	model          *ifc.Model
	metre          float64 // in the model's length unit; 0 if that is not resolved
	radiansPerUnit float64 // NaN if the unit of angles is not resolved

	isFromRevit func() bool

	forBodies, forAxes shared // a map reads differently for an axis
	profiles           memo[*profile]
	curves             memo[path]
	pointLists         memo[[]geom.Vector]
	choices            memo[[]rankedRepresentation]
	owners             memo[*owner]
	nesting            nesting

	budget atomic.Int64 // the work that is left

	mouthsLeft  atomic.Int64 // that may still be kept
	keepsMouths sync.Map     // has the number of each entity whose mouths have been counted
}

// shared holds the parts that many bodies can use.
type shared struct {
	items           memo[*part] // maps, meshes and boolean results
	representations memo[*part]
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
	r.budget.Store(leastBudget)
	r.mouthsLeft.Store(leastMouths)
	for _, k := range model.File().Keywords() {
		r.budget.Add(int64(k.Count) * budgetPerInstance)
		r.mouthsLeft.Add(int64(k.Count) * mouthsPerInstance)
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

// The limits of one body.
const (
	maxDepth  = 200    // of nested maps and boolean results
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
	return r.placedBody(element, best, element.Placement)
}

// UnplacedBody is like [Reader.Body] in the element's own coordinates, and so needs no placement.
func (r *Reader) UnplacedBody(element ifc.Element) (Body, bool) {
	return r.placedBody(element, bodyRank, func() (geom.Transform, bool) { return geom.Identity(), true })
}

func (r *Reader) placedBody(element ifc.Element, best int, place func() (geom.Transform, bool)) (Body, bool) {
	if r == nil || r.metre == 0 || element.Model() != r.model {
		return Body{}, false
	}
	product, ok := element.Ref("Representation")
	if !ok {
		return Body{}, false
	}
	placement, isPlaced := place()
	scale, hasUnit := element.MetresPerUnit()
	if !isPlaced || !hasUnit {
		return Body{}, false
	}
	toWorld := placement.Place(geom.Transform{X: unitX.Times(scale), Y: unitY.Times(scale), Z: unitZ.Times(scale)})
	representation, whole, err := r.firstWithSolids(product, best)
	if err == nil && whole != nil {
		err = checkExtent(representation, whole.box.Placed(toWorld))
	}
	if err != nil {
		element.Warn(CodeBadShape, "its body is not used: "+err.Error())
	}
	if err != nil || whole == nil {
		return Body{}, false
	}
	// The many bodies that are one use of a map share its mouths, and all that is worked out from them.
	if len(whole.children) == 1 && !whole.isCut && !whole.incomplete {
		toWorld = toWorld.Place(whole.position)
		whole = whole.children[0]
	}
	return Body{whole: whole, toWorld: toWorld, element: element.Entity, budget: &r.budget}, true
}

// firstWithSolids returns a nil part if no representation of a product has any.
func (r *Reader) firstWithSolids(product ifc.Entity, best int) (ifc.Entity, *part, error) {
	w := &walk{Reader: r, meter: meter{budget: &r.budget, free: lightWork}}
	ranked, err := r.choices.readAgainIfLight(w, product, (*walk).candidates)
	if err != nil {
		return product, nil, err
	}
	for _, candidate := range ranked {
		if err := w.spend(product, 1); err != nil {
			return product, nil, err
		}
		if candidate.rank < best {
			continue
		}
		w.isAxis = candidate.rank == axisRank
		whole, err := w.representation(candidate.Entity)
		if err != nil || whole.solids > 0 {
			return candidate.Entity, whole, err
		}
	}
	return product, nil, nil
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
func (w *walk) candidates(product ifc.Entity) (ranked []rankedRepresentation, err error) {
	all, _ := product.Refs("Representations") // what is no product representation has none
	for _, e := range all {
		if rank := rankOf(e); e.Is("IfcShapeRepresentation") && rank < uselessRank {
			ranked = append(ranked, rankedRepresentation{e, rank})
		}
	}
	slices.SortStableFunc(ranked, func(a, b rankedRepresentation) int { return a.rank - b.rank })
	return ranked, w.spend(product, len(all))
}
