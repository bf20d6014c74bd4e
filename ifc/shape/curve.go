package shape

import (
	"math"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/step"
)

const (
	// maxCurveDepth ends curves and profiles that are defined by themselves. Real ones nest three deep.
	maxCurveDepth = 8
	maxPieces     = 20_000
	tooManyPieces = "has too many pieces"
)

// curve reads a curve that has ends. A circle or an ellipse goes once round. The result may be shared.
func (w *walk) curve(e ifc.Entity, depth int) (p path, err error) {
	if depth > maxCurveDepth {
		return nil, broken(e, "is defined by itself, or nested too deeply")
	}
	switch {
	case e.Is("IfcPolyline"):
		p, err = w.curves.readAgainIfLight(w, e, (*walk).polyline)
	case e.Is("IfcIndexedPolyCurve"):
		p, err = w.curves.readAgainIfLight(w, e, (*walk).indexedCurve)
	case e.Is("IfcConic"):
		p, err = w.conic(e)
	case e.Is("IfcTrimmedCurve"):
		p, err = w.trimmedCurve(e, depth)
	case e.Class() == "IfcCompositeCurve", e.Class() == "Ifc2DCompositeCurve":
		p, err = w.compositeCurve(e, depth)
	case e.Is("IfcBSplineCurveWithKnots"):
		p, err = w.curves.readAgainIfLight(w, e, (*walk).splineChords)
	case e.Is("IfcSurfaceCurve"):
		return w.curveIn(attributesOf(e), "Curve3D", depth+1)
	default:
		err = unknown(e)
	}
	switch {
	case err != nil:
		return nil, err
	case len(p) == 0:
		return nil, broken(e, "has no length")
	case len(p) > maxPieces:
		return nil, broken(e, tooManyPieces)
	}
	return slices.Clip(p), w.spend(e, workPerCorner*len(p)+p.steps())
}

func (w *walk) curveIn(a *attributes, name string, depth int) (path, error) {
	target := a.ref(name)
	if a.err != nil {
		return nil, a.err
	}
	return w.curve(target, depth)
}

func (w *walk) pointsIn(a *attributes, name string) (points []geom.Vector) {
	targets := w.listIn(a, name)
	if len(targets) > maxPieces+1 {
		a.keep(broken(a.Entity, tooManyPieces))
		return nil
	}
	a.keep(w.spend(a.Entity, workPerCorner*len(targets)))
	for _, target := range targets {
		point, err := cartesianPoint(target)
		a.keep(err)
		points = append(points, point)
	}
	return points
}

func (w *walk) polyline(e ifc.Entity) (path, error) {
	a := attributesOf(e)
	points := w.pointsIn(a, "Points")
	return polyline(points), a.err
}

func (w *walk) indexedCurve(e ifc.Entity) (p path, err error) {
	a := attributesOf(e)
	points, err := w.pointList(a, "Points")
	if err != nil {
		return nil, err
	}
	segments := a.value("Segments")
	if segments.Kind() == step.KindUnset {
		if len(points) > maxPieces+1 {
			return nil, broken(e, tooManyPieces)
		}
		return polyline(points), w.spend(e, workPerCorner*len(points))
	}
	for _, segment := range segments.Items() {
		keyword, indices, _ := segment.AsTyped() // anything else has no indices, and fails below
		var chosen []geom.Vector
		for _, item := range indices.Items() {
			index, ok := numberIn(item)
			if !ok || !isIndex(index, len(points)) {
				return nil, broken(e, indexOutOfRange)
			}
			chosen = append(chosen, points[int(index)-1])
		}
		switch {
		case keyword == "IFCARCINDEX" && len(chosen) == 3:
			p = append(p, arcThrough(chosen[0], chosen[1], chosen[2]))
		case keyword == "IFCLINEINDEX" && len(chosen) >= 2:
			p = append(p, polyline(chosen)...)
		default:
			return nil, broken(e, "has a segment that is neither a line nor an arc")
		}
	}
	return p, w.spend(e, workPerCorner*len(p))
}

func (w *walk) conic(e ifc.Entity) (path, error) {
	a := attributesOf(e)
	frame := a.frame("Position")
	first, second := "SemiAxis1", "SemiAxis2"
	if e.Is("IfcCircle") {
		first, second = "Radius", "Radius"
	}
	whole := ellipse(frame, a.positive(first), a.positive(second))
	whole.span = 2 * math.Pi / w.radiansPerUnit
	return path{whole}, a.err
}

func ellipse(frame geom.Transform, x, y float64) piece {
	return piece{origin: frame.Origin, u: frame.X.Times(x), v: frame.Y.Times(y), end: 2 * math.Pi, isArc: true}
}

// readLine returns an IfcLine as the piece from parameter 0 to 1.
func readLine(e ifc.Entity) (piece, error) {
	a := attributesOf(e)
	origin := a.point("Pnt")
	vector := attributesOf(a.ref("Dir"))
	if a.err != nil {
		return piece{}, a.err
	}
	along := vector.direction("Orientation").Times(vector.positive("Magnitude"))
	return piece{origin: origin, u: along, end: 1, span: 1}, vector.err
}

func (w *walk) compositeCurve(e ifc.Entity, depth int) (whole path, err error) {
	a := attributesOf(e)
	for _, target := range w.listIn(a, "Segments") {
		if !target.Is("IfcCompositeCurveSegment") {
			return nil, unknown(target)
		}
		segment := attributesOf(target)
		p, err := w.curveIn(segment, "ParentCurve", depth+1)
		if err != nil {
			return nil, err
		}
		if !segment.flag("SameSense") {
			p = p.reversed()
		}
		if segment.has("ParamLength") {
			p = slices.Clone(p)
			scale := segment.positive("ParamLength") / p.total(spanOf)
			for i := range p {
				p[i].span *= scale
			}
		}
		a.keep(segment.err)
		whole = append(whole, p...)
		if len(whole) > maxPieces {
			break
		}
	}
	return whole, a.err
}

// A trim is one end of a trimmed curve: a point or else a parameter.
type trim struct {
	point     geom.Vector
	parameter float64
	isPoint   bool
}

func (a *attributes) trim(name string) trim {
	var byParameter trim
	hasParameter := false
	for _, item := range a.value(name).Items() {
		if item.Kind() != step.KindRef {
			byParameter.parameter, hasParameter = numberIn(item)
		}
	}
	// A point does not depend on the unit of angles, so it is the safer of the two.
	if a.refers(name) && (!hasParameter || a.enum("MasterRepresentation") != "PARAMETER") {
		return trim{point: a.point(name), isPoint: true}
	}
	if !hasParameter {
		a.fail(name, "a point or a parameter")
	}
	return byParameter
}

func (w *walk) trimmedCurve(e ifc.Entity, depth int) (path, error) {
	a := attributesOf(e)
	basis := a.ref("BasisCurve")
	from, to := a.trim("Trim1"), a.trim("Trim2")
	forwards := a.flag("SenseAgreement")
	if a.err != nil {
		return nil, a.err
	}
	return w.trimmed(basis, from, to, forwards, depth+1)
}

// trimmed returns the stretch of a curve that leads from one trim to the other.
// On a closed curve, forwards tells which way round.
func (w *walk) trimmed(basis ifc.Entity, from, to trim, forwards bool, depth int) (path, error) {
	if basis.Is("IfcLine") {
		p, err := readLine(basis)
		p.start = from.on(p, 1)
		p.end = to.on(p, 1)
		p.span = math.Abs(p.end - p.start)
		return path{p}, err
	}
	whole, err := w.curve(basis, depth)
	switch {
	case err != nil:
		return nil, err
	case basis.Is("IfcConic"):
		return w.arcBetween(basis, whole[0], from, to, forwards)
	case from.isPoint || to.isPoint:
		const message = "is trimmed at a point, which is not read here"
		return nil, &shapeError{entity: basis, code: CodeUnknownShape, message: message}
	}
	first := firstParameter(basis, whole)
	stretch := whole.between(min(from.parameter, to.parameter)-first, max(from.parameter, to.parameter)-first, spanOf)
	if from.parameter > to.parameter {
		return stretch.reversed(), nil
	}
	return stretch, nil
}

// on returns the trim's place on a line or a conic, whose t is the parameter times scale.
func (t trim) on(p piece, scale float64) float64 {
	if t.isPoint {
		return p.parameterOf(t.point)
	}
	return t.parameter * scale
}

func (w *walk) arcBetween(basis ifc.Entity, arc piece, from, to trim, forwards bool) (path, error) {
	start, end := from.on(arc, w.radiansPerUnit), to.on(arc, w.radiansPerUnit)
	if !(max(math.Abs(start), math.Abs(end)) <= 4*math.Pi+1e-3) {
		return nil, broken(basis, "is trimmed beyond two full turns; the model's unit of angles may be wrong")
	}
	arc.start = start
	arc.end = start + turnOf(end-start)
	if !forwards {
		arc.end = start - turnOf(start-end)
	}
	arc.span = math.Abs(arc.end-arc.start) / w.radiansPerUnit
	return path{arc}, nil
}

// turnOf is withinTurn for the difference of two trims. With a degree written as
// 0.0174533, 360 of them are a little over a full turn, and must not become a tiny arc.
func turnOf(angle float64) float64 {
	const rounding = 1e-3
	if angle > 2*math.Pi && angle < 2*math.Pi+rounding {
		return 2 * math.Pi
	}
	return withinTurn(angle)
}
