package diff

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/internal/label"
	"github.com/ifcport/ifcport/ifc/shape"
)

// bodyChanges compares two bodies that are written differently, by their outlines and their mouths.
func (c *comparison) bodyChanges(a, b figure) ([]Change, carrier) {
	p := c.newBodyPair(a, b)
	if p.isCongruent(a.frame, a.frame) {
		return p.openingChanges(), nil
	}
	if a.frame != b.frame && p.isCongruent(a.frame, b.frame) {
		changes, carries := c.placementChanges(a, b)
		return append(changes, p.openingChanges()...), carries
	}
	if from, to, ok := p.rigidMove(); ok {
		// The turn is told by the axes that the placement would have if it had gone along.
		fromWorld, _ := from.Inverse() // a frame is never flat
		carried := to.Place(fromWorld).Place(a.frame)
		moves := slices.Concat(
			c.shift("Centre", a.centred(a.frame).Origin, b.centred(carried).Origin), c.turn(a.frame, carried))
		return append(moves, p.openingChanges()...), c.rigidCarrier(from, to)
	}
	moves, carries := p.movesOfReshaped()
	return append(moves, p.reshaping()...), carries
}

// movesOfReshaped does not count it as a move that a body has grown or shrunk to one side.
func (p bodyPair) movesOfReshaped() ([]Change, carrier) {
	a, b := p.a, p.b
	from, to := a.axes(), b.axes()
	turn := p.turn(from, to)
	if !p.isDisplaced(a.box(), b.box()) {
		return append(p.shift("Position", from.Origin, to.Origin), turn...), p.rigidCarrier(from, to)
	}
	if !p.isDisplaced(a.box(), b.body.ExtentIn(from)) {
		return nil, nil
	}
	from, to = a.centred(from), b.centred(to)
	return append(p.shift("Centre", from.Origin, to.Origin), turn...), p.boxCarrier(from, to)
}

// boxCarrier takes frames in the middle of the two bodies. It carries a point that, along each
// axis, keeps its distance from the middle or from a side.
func (p bodyPair) boxCarrier(oldFrame, newFrame geom.Transform) carrier {
	growth := p.b.box().Size().Minus(p.a.box().Size()).Times(0.5)
	return func(from, to geom.Vector) bool {
		for axis, drift := range within(newFrame, to).Minus(within(oldFrame, from)) {
			if !p.isAsLong(drift, 0) && !p.isAsLong(math.Abs(drift), math.Abs(growth[axis])) {
				return false
			}
		}
		return true
	}
}

// isDisplaced reports whether two opposite sides of a box have gone the same way.
func (p bodyPair) isDisplaced(from, to geom.Box) bool {
	low, high := to.Min.Minus(from.Min), to.Max.Minus(from.Max)
	for axis := range low {
		if min(low[axis], high[axis]) > p.slack || max(low[axis], high[axis]) < -p.slack {
			return true
		}
	}
	return false
}

// reshaping describes two bodies that no move makes congruent.
func (p bodyPair) reshaping() []Change {
	oldBox, newBox := p.a.box(), p.b.box()
	if !p.isAt(oldBox.Size(), newBox.Size()) && !p.isAt(oldBox.Size(), p.b.body.ExtentIn(p.a.axes()).Size()) {
		return []Change{{Kind: Resized, Target: "Dimensions", Old: sidesText(oldBox), New: sidesText(newBox)}}
	}
	if changes := p.openingChanges(); changes != nil {
		return changes
	}
	sides := sidesText(oldBox)
	return []Change{{Kind: Resized, Target: "Shape", Old: "one of " + sides, New: "another of " + sides}}
}

// axes returns the element's placement, turned as its mapping turns the body.
func (f figure) axes() geom.Transform {
	frame := f.body.Frame()
	frame.Origin = f.frame.Origin
	return frame
}

// box returns the extent along the body's own axes.
func (f figure) box() geom.Box { return f.body.ExtentIn(f.axes()) }

func sidesText(box geom.Box) string {
	if box.IsEmpty() {
		return ""
	}
	sides := box.Size()
	return millimetresText(sides[:]...)
}

// millimetresText gives such as "400×250 mm".
func millimetresText(metres ...float64) string {
	var texts []string
	for _, length := range metres {
		texts = append(texts, strings.TrimSuffix(label.Millimetres(length), " mm"))
	}
	return strings.Join(texts, "×") + " mm"
}

func (c *comparison) sameSection(a, b geom.Section) bool {
	return c.isAsLong(a.Long(), b.Long()) && c.isAsLong(a.Short(), b.Short())
}

func (c *comparison) sameMouth(a, b shape.Mouth) bool {
	isRolled := a.Section.Form != geom.Round && !c.isAsLong(a.Section.Width, a.Section.Height) &&
		math.Abs(a.Across.Dot(b.Across)) < leastCosine
	return c.isAt(a.Centre, b.Centre) && a.Normal.Dot(b.Normal) >= leastCosine &&
		c.sameSection(a.Section, b.Section) && !isRolled
}

// openingChanges finds a new size that leaves the box as it was, such as that of a tee's branch.
// Meshes whose openings differ in number are made in different ways, and tell nothing.
func (p bodyPair) openingChanges() []Change {
	olds, news := openingsOf(p.oldFaces), openingsOf(p.newFaces)
	if len(olds) != len(news) && !p.areExact || slices.EqualFunc(olds, news, p.sameSection) {
		return nil
	}
	textOf := func(sections []geom.Section) string {
		var texts []string
		for _, section := range sections {
			texts = append(texts, sectionText(section))
		}
		return strings.Join(texts, ", ")
	}
	return []Change{{Kind: Resized, Target: "Openings", Old: textOf(olds), New: textOf(news)}}
}

// openingsOf returns the sections at which something could be joined, largest first.
func openingsOf(mouths []shape.Mouth) (sections []geom.Section) {
	for _, mouth := range mouths {
		if mouth.Evident {
			sections = append(sections, mouth.Section)
		}
	}
	slices.SortFunc(sections, func(a, b geom.Section) int { return cmp.Compare(b.Long()+b.Short(), a.Long()+a.Short()) })
	return sections
}

func sectionText(s geom.Section) string {
	switch s.Form {
	case "":
		return ""
	case geom.Round:
		return "Ø" + millimetresText(s.Width)
	case geom.Oval:
		return millimetresText(s.Width, s.Height) + " oval"
	default:
		return millimetresText(s.Width, s.Height)
	}
}
