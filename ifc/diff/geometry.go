package diff

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/internal/label"
	"github.com/ifcport/ifcport/ifc/shape"
	"github.com/ifcport/ifcport/psets"
)

// A carrier reports whether an element's move explains that a point has gone from one place to another.
type carrier func(from, to geom.Vector) bool

// A figure is the geometry of an element in one revision.
type figure struct {
	*node
	frame geom.Transform
	body  shape.Body
}

// A verdict is what came of comparing the geometry of an element.
type verdict struct {
	changes   []Change
	carries   carrier // nil if it has not moved
	isPartial bool    // a placement or a body that may differ could not be read
}

// figureOf takes an element without a readable placement to be at the origin.
func figureOf(n *node) (f figure, isPlaced bool) {
	frame, isPlaced := n.Placement()
	if !isPlaced {
		frame = geom.Identity()
	}
	return figure{node: n, frame: frame}, isPlaced
}

func (f *figure) readBody(isPlaced bool) (ok bool) {
	read := f.revision.shapes.UnplacedBody
	if isPlaced {
		read = f.revision.shapes.Body
	}
	f.body, ok = read(f.asElement())
	return ok
}

// middleOf returns that of an element's body, or else its position.
func middleOf(n *node) geom.Vector {
	f, isPlaced := figureOf(n)
	if !f.readBody(isPlaced) {
		return f.frame.Origin
	}
	return f.centred(f.frame).Origin
}

// isPlaceUnknown reports whether two objects that have no position may be in different places.
func (c *comparison) isPlaceUnknown(before, after *node) bool {
	const attribute = "ObjectPlacement"
	oldPrint, newPrint := c.before.printOf(before.Entity, attribute), c.after.printOf(after.Entity, attribute)
	isUnset := oldPrint == 0 && newPrint == 0
	return !isUnset && (c.usesGrids || !c.readsAlike || !oldPrint.matches(newPrint))
}

// geometryChanges goes by the bodies, since the same body can be written with any placement. It
// goes by the placements where a body is missing.
func (c *comparison) geometryChanges(before, after *node) (v verdict) {
	if c.isUntouched(before, after) && !c.usesGrids {
		return v
	}
	a, wasPlaced := figureOf(before)
	b, isPlaced := figureOf(after)
	var lostPlace []Change
	if wasPlaced != isPlaced {
		from, to := optionalPointText(a.frame.Origin, wasPlaced), optionalPointText(b.frame.Origin, isPlaced)
		lostPlace = edit("Position", from, to)
		a.frame, b.frame = geom.Identity(), geom.Identity()
	}
	v = c.figureChanges(a, b, wasPlaced && isPlaced)
	v.changes = append(lostPlace, v.changes...)
	v.isPartial = v.isPartial || !wasPlaced && !isPlaced && c.isPlaceUnknown(before, after)
	return v
}

func (c *comparison) figureChanges(a, b figure, arePlaced bool) (v verdict) {
	oldPrint, newPrint := a.shapePrint(), b.shapePrint()
	hasOneShape := c.readsAlike && oldPrint.matches(newPrint) || oldPrint == 0 && newPrint == 0
	if hasOneShape && a.frame == b.frame {
		return v
	}
	hadBody, hasBody := a.readBody(arePlaced), b.readBody(arePlaced)
	v.isPartial = !hasOneShape && (oldPrint != 0 && !a.body.IsComplete() || newPrint != 0 && !b.body.IsComplete())
	// What could be read of one body says nothing against the whole of another.
	if !hadBody || !hasBody || a.body.IsComplete() != b.body.IsComplete() {
		v.changes, v.carries = c.placementChanges(a, b)
		if hadBody != hasBody && (oldPrint == 0 || newPrint == 0) {
			v.changes = append(v.changes, edit("Dimensions", sidesText(a.box()), sidesText(b.box()))...)
		}
		return v
	}
	oldRun, newRun, areStraight := c.runsOf(a, b)
	switch {
	case areStraight:
		v.changes, v.carries = c.segmentChanges(a, b, oldRun, newRun)
		// The ends tell nothing of a collar or a bulge between them.
		if len(v.changes) == 0 && (a.standsOut(oldRun, facetShare) || b.standsOut(newRun, facetShare)) {
			v.changes, v.carries = c.bodyChanges(a, b)
		}
	case hasOneShape:
		v.changes, v.carries = c.placementChanges(a, b)
	default:
		v.changes, v.carries = c.bodyChanges(a, b)
	}
	return v
}

func (c *comparison) placementChanges(a, b figure) ([]Change, carrier) {
	changes := slices.Concat(c.shift("Position", a.frame.Origin, b.frame.Origin), c.turn(a.frame, b.frame))
	if len(changes) == 0 {
		return nil, nil
	}
	return changes, c.rigidCarrier(a.frame, b.frame)
}

func (c *comparison) rigidCarrier(oldFrame, newFrame geom.Transform) carrier {
	return func(from, to geom.Vector) bool { return c.isAt(within(oldFrame, from), within(newFrame, to)) }
}

func (c *comparison) isAt(a, b geom.Vector) bool { return a.Distance(b) <= c.precision }

func (c *comparison) isAsLong(a, b float64) bool { return math.Abs(a-b) <= c.precision }

// shift returns a move if two points differ, and else nothing.
func (c *comparison) shift(target string, from, to geom.Vector) []Change {
	if c.isAt(from, to) {
		return nil
	}
	return []Change{{Moved, target, pointText(from), pointText(to), "by " + label.Millimetres(from.Distance(to))}}
}

// turn returns a move if two frames differ by enough to move a point at a metre from their origin.
func (c *comparison) turn(from, to geom.Transform) []Change {
	isMirrored := from.X.Cross(from.Y).Dot(from.Z)*to.X.Cross(to.Y).Dot(to.Z) < 0
	if c.isAt(from.X, to.X) && c.isAt(from.Z, to.Z) && !isMirrored {
		return nil
	}
	note := fmt.Sprintf("by %.4g°", degreesBetween(from, to))
	if isMirrored {
		note = "mirrored"
	}
	axesText := func(t geom.Transform) string { return "x (" + numbersText(t.X) + "), z (" + numbersText(t.Z) + ")" }
	return []Change{{Moved, "Orientation", axesText(from), axesText(to), note}}
}

func degreesBetween(from, to geom.Transform) float64 {
	// The trace of a rotation is one more than twice the cosine of its angle.
	cosine := (from.X.Dot(to.X) + from.Y.Dot(to.Y) + from.Z.Dot(to.Z) - 1) / 2
	return math.Acos(min(max(cosine, -1), 1)) * 180 / math.Pi
}

// numbersText gives four decimals at most, which for metres is a tenth of a millimetre.
func numbersText(v geom.Vector) string {
	var texts []string
	for _, x := range v.Rounded(1e4) {
		texts = append(texts, psets.Number(x).String())
	}
	return strings.Join(texts, ", ")
}

func pointText(v geom.Vector) string { return numbersText(v) + " m" }

func optionalPointText(v geom.Vector, exists bool) string {
	if !exists {
		return ""
	}
	return pointText(v)
}
