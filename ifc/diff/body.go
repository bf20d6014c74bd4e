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

// bodyChanges compares two bodies that are written differently, by their boxes and their mouths.
func (c *comparison) bodyChanges(a, b figure) ([]Change, carrier) {
	oldMouths, newMouths := a.body.Mouths(), b.body.Mouths()
	// The box of a turned solid depends on how it is written, and its mouths do not. But a hose
	// can take another way between its two mouths, and then only its box shows that.
	mayBeRerouted := len(oldMouths) <= 2 && a.frame == b.frame
	if len(oldMouths) > 0 && !mayBeRerouted && c.sameMouths(oldMouths, newMouths) {
		return nil, nil
	}
	oldBox, newBox := a.box(), b.box()
	if c.sameBox(oldBox, newBox) {
		changes, carries := c.placementChanges(a, b)
		return append(changes, c.openingChanges(a, b)...), carries
	}
	newBoxInOldFrame := b.body.ExtentIn(a.frame)
	if c.sameBox(oldBox, newBoxInOldFrame) || c.sameBox(a.body.ExtentIn(b.frame), newBox) {
		return c.openingChanges(a, b), nil
	}
	if !c.sameSides(oldBox, newBox) && !c.sameSides(oldBox, newBoxInOldFrame) {
		changes, carries := c.placementChanges(a, b)
		resize := Change{Kind: Resized, Target: "Dimensions", Old: a.dimensionsText(), New: b.dimensionsText()}
		return append(changes, resize), carries
	}
	return c.moveWithinPlacement(a, b)
}

// moveWithinPlacement is for a body of the same size, whose own coordinates have changed.
func (c *comparison) moveWithinPlacement(a, b figure) ([]Change, carrier) {
	oldBox, newBox := a.body.Extent(), b.body.Extent()
	changes := c.shift("Centre", oldBox.Centre(), newBox.Centre())
	if !c.isAt(oldBox.Size(), newBox.Size()) {
		changes = append(changes, Change{Kind: Moved, Target: "Extent", Old: sidesText(oldBox), New: sidesText(newBox)})
	}
	offset := newBox.Centre().Minus(oldBox.Centre())
	return changes, func(from, to geom.Vector) bool { return c.isAt(from.Plus(offset), to) }
}

// box returns the extent in the element's own coordinates.
func (f figure) box() geom.Box { return f.body.ExtentIn(f.frame) }

func (f figure) dimensionsText() string { return sidesText(f.box()) }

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

func (c *comparison) sameBox(a, b geom.Box) bool { return c.isAt(a.Min, b.Min) && c.isAt(a.Max, b.Max) }

// sameSides reports whether two boxes have one size, along whichever axes.
func (c *comparison) sameSides(a, b geom.Box) bool {
	oldSides, newSides := a.Size(), b.Size()
	slices.Sort(oldSides[:])
	slices.Sort(newSides[:])
	return slices.EqualFunc(oldSides[:], newSides[:], c.isAsLong)
}

func (c *comparison) sameSection(a, b geom.Section) bool {
	return c.isAsLong(a.Long(), b.Long()) && c.isAsLong(a.Short(), b.Short())
}

func (c *comparison) sameMouth(a, b shape.Mouth) bool {
	const leastCosine = 0.9999 // which allows for the faces of a mesh
	isRolled := a.Section.Form != geom.Round && !c.isAsLong(a.Section.Width, a.Section.Height) &&
		math.Abs(a.Across.Dot(b.Across)) < leastCosine
	return c.isAt(a.Centre, b.Centre) && a.Normal.Dot(b.Normal) >= leastCosine &&
		c.sameSection(a.Section, b.Section) && !isRolled
}

// sameMouths reports whether two bodies have the same mouths, in any order.
func (c *comparison) sameMouths(olds, news []shape.Mouth) bool {
	if len(olds) != len(news) {
		return false
	}
	boxes := make([]geom.Box, len(news))
	for i, mouth := range news {
		boxes[i] = geom.Around(mouth.Centre, c.precision)
	}
	index := geom.NewIndex(boxes)
	isMissing := func(mouth shape.Mouth) bool {
		for i := range index.Meeting(geom.Around(mouth.Centre, 0)) {
			if c.sameMouth(mouth, news[i]) {
				return false
			}
		}
		return true
	}
	return !slices.ContainsFunc(olds, isMissing)
}

// openingChanges finds a new size that leaves the box as it was, such as that of a tee's branch.
// Bodies whose openings differ in number are meshed in different ways, and tell nothing.
func (c *comparison) openingChanges(a, b figure) []Change {
	olds, news := openingsOf(a.body), openingsOf(b.body)
	if len(olds) != len(news) || slices.EqualFunc(olds, news, c.sameSection) {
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
func openingsOf(body shape.Body) (sections []geom.Section) {
	for _, mouth := range body.OuterMouths() {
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
