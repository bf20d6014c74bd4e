package diff

import (
	"slices"

	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/internal/label"
	"github.com/ifcport/ifcport/ifc/shape"
)

// runsOf returns the ends of a straight segment in both revisions, in the same order. It fails
// for any other element, and where the ends are in doubt.
func (c *comparison) runsOf(a, b figure) (before, after shape.Run, ok bool) {
	before, wasStraight := a.straightRun()
	after, isStraight := b.straightRun()
	if !wasStraight || !isStraight {
		return before, after, false
	}
	// A block can be read along any of its sides, and the two revisions must be read alike.
	for _, run := range b.body.Runs() {
		if c.mouthsMatch(before[:], run[:], c.sameMouth) {
			after = run
		}
	}
	if direction(before).Dot(direction(after)) < 0 {
		after = shape.Run{after[1], after[0]}
	}
	return before, after, true
}

func (f figure) straightRun() (shape.Run, bool) {
	if !f.IsKindOf("IfcFlowSegment") {
		return shape.Run{}, false
	}
	run, ok := shape.Likeliest(f.revision.shapes.Runs(f.asElement(), f.body, f.asElement().Ports()))
	along := direction(run)
	endsInLine := ok && along.Dot(run[1].Normal) > leastCosine && along.Dot(run[0].Normal) < -leastCosine
	const flangeShare = 0.5 // of the section; what stands out further is a detour
	return run, endsInLine && !f.standsOut(run, flangeShare)
}

// standsOut reports whether the body is wider than the ends of its run, by more than a share of their size.
func (f figure) standsOut(run shape.Run, share float64) bool {
	const rounding = 1e-5 // in metres, for an axis, which has no size
	width := max(run[0].Section.Width, run[1].Section.Width)
	height := max(run[0].Section.Height, run[1].Section.Height)
	box := f.body.ExtentIn(geom.Frame(run[0].Centre, direction(run), run[0].Across))
	overhang := max(box.Size()[0]-width, box.Size()[1]-height) / 2
	return overhang > share*max(width, height)+rounding
}

// direction is the zero vector for a run without length.
func direction(run shape.Run) geom.Vector {
	unit, _ := run[1].Centre.Minus(run[0].Centre).Unit()
	return unit
}

func middle(run shape.Run) geom.Vector { return run[0].Centre.Plus(run[1].Centre).Times(0.5) }

// segmentChanges calls a segment that has only grown or shrunk along its line resized, and not moved.
func (c *comparison) segmentChanges(a, b figure, before, after shape.Run) ([]Change, carrier) {
	moves := c.segmentMoves(before, after)
	changes := slices.Concat(moves, c.sectionChanges(before, after))
	if !c.isAsLong(before.Length(), after.Length()) {
		oldLength, newLength := label.Millimetres(before.Length()), label.Millimetres(after.Length())
		changes = append(changes, Change{Kind: Resized, Target: "Length", Old: oldLength, New: newLength})
	}
	if len(moves) == 0 {
		return changes, nil
	}
	isRigid := c.rigidCarrier(a.frame, b.frame)
	return changes, func(from, to geom.Vector) bool {
		follows := func(oldEnd, newEnd shape.Mouth) bool {
			return c.isAt(from.Minus(oldEnd.Centre), to.Minus(newEnd.Centre))
		}
		return isRigid(from, to) || follows(before[0], after[0]) || follows(before[1], after[1])
	}
}

func (c *comparison) segmentMoves(before, after shape.Run) []Change {
	startShift := after[0].Centre.Minus(before[0].Centre)
	endShift := after[1].Centre.Minus(before[1].Centre)
	var still geom.Vector
	along := direction(before)
	staysInLine := c.isAt(startShift.Across(along), still) && c.isAt(endShift.Across(along), still)
	keepsAnEnd := c.isAt(startShift, still) || c.isAt(endShift, still)
	switch {
	case c.isAt(startShift, still) && c.isAt(endShift, still):
		return c.roll(before[0], after[0])
	case staysInLine && (keepsAnEnd || startShift.Dot(endShift) < 0):
		return nil
	case c.isAt(startShift, endShift):
		return c.shift("Position", middle(before), middle(after))
	}
	endsText := func(run shape.Run) string { return pointText(run[0].Centre) + " to " + pointText(run[1].Centre) }
	note := "by up to " + label.Millimetres(max(startShift.Length(), endShift.Length()))
	return []Change{{Moved, "Ends", endsText(before), endsText(after), note}}
}

// roll finds a duct that is turned about its own axis, and whose width and height stay as they are.
func (c *comparison) roll(before, after shape.Mouth) []Change {
	if !c.isAsLong(before.Section.Width, after.Section.Width) || !c.sameSection(before.Section, after.Section) ||
		c.sameMouth(before, after) {
		return nil
	}
	textOf := func(m shape.Mouth) string { return "width along (" + numbersText(m.Across) + ")" }
	return []Change{{Kind: Moved, Target: "Orientation", Old: textOf(before), New: textOf(after)}}
}

func (c *comparison) sectionChanges(before, after shape.Run) (changes []Change) {
	for end := range before {
		a, b := before[end].Section, after[end].Section
		// A section that is not recognised says nothing by its form.
		isReshaped := a.Form != b.Form && a.Form != geom.Irregular && b.Form != geom.Irregular
		if isReshaped || !c.isAsLong(a.Width, b.Width) || !c.isAsLong(a.Height, b.Height) {
			changes = append(changes, Change{Kind: Resized, Target: "Size", Old: sectionText(a), New: sectionText(b)})
		}
		if a.Wall > 0 && b.Wall > 0 && !c.isAsLong(a.Wall, b.Wall) && end == 0 {
			oldWall, newWall := label.Millimetres(a.Wall), label.Millimetres(b.Wall)
			changes = append(changes, Change{Kind: Resized, Target: "Wall", Old: oldWall, New: newWall})
		}
	}
	// The two ends mostly say the same.
	if len(changes) > 1 && changes[0] == changes[len(changes)-1] {
		changes = changes[:len(changes)-1]
	}
	return changes
}
