package diff

import (
	"cmp"
	"math"
	"slices"

	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/shape"
)

// A bodyPair is the body of an element in both revisions, with what is needed to compare their shapes.
type bodyPair struct {
	*comparison
	a, b               figure
	oldFaces, newFaces []shape.Mouth // the outer mouths
	areExact           bool          // neither has facets
	slack              float64       // how far their outlines may differ
}

// facetShare is how much of its diameter a round solid can lose by being given as facets.
const facetShare = 0.05

// leastCosine is that of two directions that count as one. It allows for the faces of a mesh.
const leastCosine = 0.9999

func (c *comparison) newBodyPair(a, b figure) bodyPair {
	oldVertices, newVertices := a.body.Vertices(), b.body.Vertices()
	p := bodyPair{
		comparison: c, a: a, b: b, oldFaces: a.body.OuterMouths(), newFaces: b.body.OuterMouths(),
		areExact: oldVertices+newVertices == 0, slack: c.precision,
	}
	openings := openingsOf(slices.Concat(p.oldFaces, p.newFaces))
	if oldVertices != newVertices && len(openings) > 0 {
		p.slack += facetShare * openings[len(openings)-1].Long()
	}
	return p
}

// isCongruent reports whether the old body is in one frame what the new body is in another.
func (p bodyPair) isCongruent(from, to geom.Transform) bool {
	return p.facesAgree(from, to) && p.outlinesAgree(from, to)
}

// gauges are frames that together have axes towards the sides and the edges of a cube. A box
// alone would not show which way a bend faces.
var gauges = [...]geom.Transform{
	geom.Identity(),
	geom.Frame(geom.Vector{}, geom.Vector{0, 0, 1}, geom.Vector{1, 1, 0}),
	geom.Frame(geom.Vector{}, geom.Vector{0, 1, 0}, geom.Vector{1, 0, 1}),
	geom.Frame(geom.Vector{}, geom.Vector{1, 0, 0}, geom.Vector{0, 1, 1}),
}

func (p bodyPair) outlinesAgree(from, to geom.Transform) bool {
	for _, gauge := range gauges {
		oldBox, newBox := p.a.body.ExtentIn(from.Place(gauge)), p.b.body.ExtentIn(to.Place(gauge))
		if oldBox.Min.Distance(newBox.Min) > p.slack || oldBox.Max.Distance(newBox.Max) > p.slack {
			return false
		}
	}
	return true
}

// facesAgree compares where the mouths are. Meshes have plain faces wherever their exporter likes,
// so of those only the evident mouths count. Lists that differ in length tell nothing.
func (p bodyPair) facesAgree(from, to geom.Transform) bool {
	olds, news := p.oldFaces, p.newFaces
	if !p.areExact || len(olds) != len(news) {
		olds, news = evident(olds), evident(news)
	}
	facesAlike := func(a, b shape.Mouth) bool {
		return p.isAt(a.Centre, b.Centre) && a.Normal.Dot(b.Normal) >= leastCosine
	}
	return len(olds) != len(news) || p.mouthsMatch(mouthsWithin(from, olds), mouthsWithin(to, news), facesAlike)
}

func evident(mouths []shape.Mouth) []shape.Mouth {
	return slices.DeleteFunc(slices.Clone(mouths), func(m shape.Mouth) bool { return !m.Evident })
}

func mouthsWithin(frame geom.Transform, mouths []shape.Mouth) []shape.Mouth {
	axes := frame
	axes.Origin = geom.Vector{}
	placed := make([]shape.Mouth, len(mouths))
	for i, m := range mouths {
		placed[i] = shape.Mouth{Centre: within(frame, m.Centre), Normal: within(axes, m.Normal)}
	}
	return placed
}

// mouthsMatch reports whether each old mouth has a new one at its place that passes a test.
func (c *comparison) mouthsMatch(olds, news []shape.Mouth, matches func(a, b shape.Mouth) bool) bool {
	boxes := make([]geom.Box, len(news))
	for i, mouth := range news {
		boxes[i] = geom.Around(mouth.Centre, c.precision)
	}
	index := geom.NewIndex(boxes)
	isMissing := func(mouth shape.Mouth) bool {
		for i := range index.Meeting(geom.Around(mouth.Centre, 0)) {
			if matches(mouth, news[i]) {
				return false
			}
		}
		return true
	}
	return !slices.ContainsFunc(olds, isMissing)
}

// rigidMove looks for two frames in which the bodies are congruent. It tries a shift, then the
// turns that the placements and the mappings suggest, those that the mouths do, and quarter turns.
func (p bodyPair) rigidMove() (from, to geom.Transform, ok bool) {
	a, b := p.a, p.b
	candidates := [][2]geom.Transform{
		{a.centred(a.frame), b.centred(a.frame)},
		{a.centred(a.frame), b.centred(b.frame)},
		{a.centred(a.body.Frame()), b.centred(b.body.Frame())},
	}
	for _, frames := range append(candidates, p.framesOnMouths()...) {
		if p.isCongruent(frames[0], frames[1]) {
			return frames[0], frames[1], true
		}
	}
	from = candidates[0][0]
	centre := candidates[0][1].Origin
	for _, to := range quarterTurns(centre, from) {
		if p.isCongruent(from, to) {
			return from, to, true
		}
	}
	return from, to, false
}

// quarterTurns returns the 24 frames at an origin whose axes lie along those of a given one.
func quarterTurns(origin geom.Vector, frame geom.Transform) (turned []geom.Transform) {
	axes := [...]geom.Vector{frame.Z, frame.X, frame.Y, frame.Z.Times(-1), frame.X.Times(-1), frame.Y.Times(-1)}
	for i, z := range axes {
		for j, x := range axes {
			if i%3 != j%3 {
				turned = append(turned, geom.Frame(origin, z, x))
			}
		}
	}
	return turned
}

// framesOnMouths sets a frame on two mouths of the old body, and one on each two of the new
// that could be the same. The smallest turn comes first, since a symmetric body allows several.
func (p bodyPair) framesOnMouths() (candidates [][2]geom.Transform) {
	const mostMouths, mostTried = 32, 24
	if len(p.oldFaces) == 0 {
		return nil
	}
	first := p.oldFaces[0]
	offAxis := func(m shape.Mouth) float64 { return m.Centre.Minus(first.Centre).Across(first.Normal).Length() }
	second := slices.MaxFunc(p.oldFaces, func(a, b shape.Mouth) int { return cmp.Compare(offAxis(a), offAxis(b)) })
	isInLine := p.isAsLong(offAxis(second), 0)
	frameOn := func(m, other shape.Mouth) geom.Transform {
		if isInLine {
			return geom.Frame(m.Centre, m.Normal, m.Across)
		}
		return geom.Frame(m.Centre, m.Normal, other.Centre.Minus(m.Centre))
	}
	from := frameOn(first, second)
	news := p.newFaces[:min(len(p.newFaces), mostMouths)]
	for _, m := range news {
		for _, other := range news {
			if p.sameSection(m.Section, first.Section) &&
				p.isAsLong(m.Centre.Distance(other.Centre), first.Centre.Distance(second.Centre)) {
				candidates = append(candidates, [2]geom.Transform{from, frameOn(m, other)})
			}
		}
	}
	slices.SortStableFunc(candidates, func(a, b [2]geom.Transform) int {
		return cmp.Compare(math.Round(degreesBetween(from, a[1])), math.Round(degreesBetween(from, b[1])))
	})
	return candidates[:min(len(candidates), mostTried)]
}

// centred returns a frame with its origin in the middle of the body.
func (f figure) centred(frame geom.Transform) geom.Transform {
	frame.Origin = frame.Point(f.body.ExtentIn(frame).Centre())
	return frame
}
