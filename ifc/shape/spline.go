package shape

import (
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/geom"
)

const (
	maxSplineDegree = 25
	// chordsPerSpan divides the stretch between two knots.
	chordsPerSpan = 12
)

// A spline is a B-spline, rational or not.
type spline struct {
	degree  int
	points  []geom.Vector
	weights []float64
	knots   []float64 // each as often as its multiplicity
}

func (w *walk) spline(e ifc.Entity) (spline, error) {
	a := attributesOf(e)
	s := spline{degree: int(a.positive("Degree")), points: w.pointsIn(a, "ControlPointsList")}
	s.weights = slices.Repeat([]float64{1}, len(s.points))
	if e.Is("IfcRationalBSplineCurveWithKnots") {
		s.weights, _ = a.numbers("WeightsData", nil)
	}
	knots, _ := a.numbers("Knots", nil)
	multiplicities, _ := a.numbers("KnotMultiplicities", nil)
	if a.err != nil {
		return s, a.err
	}
	for i := range min(len(knots), len(multiplicities)) {
		times := int(clamp(multiplicities[i], 0, maxSplineDegree+1))
		s.knots = append(s.knots, slices.Repeat(knots[i:i+1], times)...)
	}
	switch {
	case s.degree < 1 || s.degree > maxSplineDegree || len(s.points) <= s.degree,
		len(s.knots) != len(s.points)+s.degree+1 || !slices.IsSorted(s.knots),
		len(s.weights) != len(s.points) || slices.Min(s.weights) <= 0:
		return s, broken(e, "has a degree, knots, weights and control points that do not fit together")
	case len(s.points)*chordsPerSpan > maxPieces:
		return s, broken(e, "has too many control points")
	}
	return s, nil
}

// splineChords returns chords whose ends lie on the curve. The first and the last
// are very short, so that they have the curve's direction at its ends.
func (w *walk) splineChords(e ifc.Entity) (chords path, err error) {
	s, err := w.spline(e)
	if err != nil {
		return nil, err
	}
	workPerChord := workPerCorner + s.degree*s.degree/pointsPerWork
	if err := w.spend(e, (len(s.points)-s.degree)*chordsPerSpan*workPerChord); err != nil {
		return nil, err
	}
	const hair = 1e-4
	shares := []float64{0, hair}
	for i := 1; i < chordsPerSpan; i++ {
		shares = append(shares, float64(i)/chordsPerSpan)
	}
	shares = append(shares, 1-hair, 1)
	for span := s.degree; span < len(s.points); span++ {
		low, size := s.knots[span], s.knots[span+1]-s.knots[span]
		for i := 1; i < len(shares) && size > 0; i++ {
			chord := line(s.at(span, low+size*shares[i-1]), s.at(span, low+size*shares[i]))
			chord.isChord = true
			chord.knot = s.knots[s.degree]
			chord.span = size * (shares[i] - shares[i-1])
			chords = append(chords, chord)
		}
	}
	return chords, nil
}

// at is de Boor's algorithm, for a parameter between the knot at span and the next.
func (s spline) at(span int, t float64) geom.Vector {
	var points [maxSplineDegree + 1]geom.Vector
	var weights [maxSplineDegree + 1]float64
	first := span - s.degree
	for i := range s.degree + 1 {
		weights[i] = s.weights[first+i]
		points[i] = s.points[first+i].Times(weights[i])
	}
	for level := 1; level <= s.degree; level++ {
		for i := s.degree; i >= level; i-- {
			low, high := s.knots[first+i], s.knots[span+1+i-level]
			share := (t - low) / (high - low)
			points[i] = blend(points[i-1], points[i], share)
			weights[i] = weights[i-1]*(1-share) + weights[i]*share
		}
	}
	return points[s.degree].Times(1 / weights[s.degree])
}

func blend(a, b geom.Vector, share float64) geom.Vector { return a.Plus(b.Minus(a).Times(share)) }

// firstParameter returns where a curve's parameter starts: at 0, but for a spline.
func firstParameter(e ifc.Entity, curve path) float64 {
	if !e.Is("IfcBSplineCurveWithKnots") {
		return 0
	}
	return curve[0].knot
}
