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

// geometryChanges goes by the bodies, since the same body can be written with any placement. It
// goes by the placements where a body is missing or cannot be read whole.
func (c *comparison) geometryChanges(before, after *node) ([]Change, carrier) {
	oldFrame, hadFrame := before.Placement()
	newFrame, hasFrame := after.Placement()
	if !hadFrame || !hasFrame {
		from, to := optionalPointText(oldFrame.Origin, hadFrame), optionalPointText(newFrame.Origin, hasFrame)
		return edit("Position", from, to), nil
	}
	a, b := figure{node: before, frame: oldFrame}, figure{node: after, frame: newFrame}
	hasOneShape := c.readsAlike && before.shapePrint().Matches(after.shapePrint())
	if hasOneShape && oldFrame == newFrame {
		return nil, nil
	}
	var hadBody, hasBody bool
	a.body, hadBody = c.before.shapes.Body(before.asElement())
	b.body, hasBody = c.after.shapes.Body(after.asElement())
	if !a.body.IsComplete() || !b.body.IsComplete() {
		changes, carries := c.placementChanges(a, b)
		if hadBody != hasBody && (before.shapePrint() == 0 || after.shapePrint() == 0) {
			changes = append(changes, edit("Dimensions", a.dimensionsText(), b.dimensionsText())...)
		}
		return changes, carries
	}
	if oldRun, newRun, ok := c.runsOf(a, b); ok {
		return c.segmentChanges(a, b, oldRun, newRun)
	}
	if hasOneShape {
		return c.placementChanges(a, b)
	}
	return c.bodyChanges(a, b)
}

func (c *comparison) placementChanges(a, b figure) ([]Change, carrier) {
	changes := slices.Concat(c.shift("Position", a.frame.Origin, b.frame.Origin), c.turn(a.frame, b.frame))
	if len(changes) == 0 {
		return nil, nil
	}
	return changes, c.rigidCarrier(a, b)
}

func (c *comparison) rigidCarrier(a, b figure) carrier {
	oldFrame, newFrame := a.frame, b.frame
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
	if c.isAt(from.X, to.X) && c.isAt(from.Z, to.Z) {
		return nil
	}
	// The trace of a rotation is one more than twice the cosine of its angle.
	cosine := (from.X.Dot(to.X) + from.Y.Dot(to.Y) + from.Z.Dot(to.Z) - 1) / 2
	degrees := math.Acos(min(max(cosine, -1), 1)) * 180 / math.Pi
	axesText := func(t geom.Transform) string { return "x (" + numbersText(t.X) + "), z (" + numbersText(t.Z) + ")" }
	return []Change{{Moved, "Orientation", axesText(from), axesText(to), fmt.Sprintf("by %.4g°", degrees)}}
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
