package derive

import (
	"slices"

	"github.com/ifcport/ifcport/ifc/shape"
)

// overlaps finds the segments whose free end has passed a segment's end on the same
// axis. Exporters that cut risers at each storey leave such overlaps.
func (d *deriver) overlaps(m *member, mouth shape.Mouth, nearMouth []*member) (touches []touch) {
	if !m.hasEnds() || !isStraight(m.runs[0]) {
		return nil
	}
	// Each may reach right past the other, and then it is the far end that lies in the other's body.
	farEnd := mouth.Centre.Minus(mouth.Normal.Times(m.runs[0].Length()))
	nearFarEnd, _ := d.near(m, farEnd, d.tolerance)
	for _, other := range slices.Concat(nearMouth, nearFarEnd) {
		if !other.hasEnds() || !isStraight(other.runs[0]) || !canJoin(m, other) {
			continue
		}
		if end := d.overlappedEnd(m, mouth, other); end != nil {
			touches = append(touches, touch{mouth: mouth, target: other, way: overlapping, end: end})
		}
	}
	return touches
}

func isStraight(run shape.Run) bool { return run[0].Normal.Dot(run[1].Normal) < -facingCosine }

func (d *deriver) overlappedEnd(m *member, mouth shape.Mouth, other *member) *site {
	for i, end := range other.sites[:2] {
		offset := end.Centre.Minus(mouth.Centre)
		isInLine := end.Normal.Dot(mouth.Normal) < -facingCosine &&
			offset.Across(mouth.Normal).Length() <= min(d.tolerance, mouth.Section.Short()/4)
		passedBy := -gapBetween(mouth, end.Mouth)
		sharesAStretch := passedBy > 0 && passedBy < m.runs[0].Length()+other.runs[0].Length()-d.tolerance
		if !end.isFree() || !isInLine || !sharesAStretch || sizeRatio(end.Section, mouth.Section) > sameSize {
			continue
		}
		// A copy of a pipe, or a loose piece within it, is no further length of the run.
		far := other.sites[1-i]
		isStaggered := gapBetween(mouth, far.Mouth) > d.tolerance && passedBy < m.runs[0].Length()-d.tolerance
		if isStaggered || far.peer != nil && m.joints() > 0 {
			return end
		}
	}
	return nil
}

// reportCopies names the segments that have both ends where another has them, unless a joint
// of theirs has been reported already.
func (d *deriver) reportCopies() {
	isDoubtful := func(s *site) bool { return s.doubtful }
	for _, m := range d.members {
		if !m.hasEnds() || m.crowded || slices.ContainsFunc(m.sites, isDoubtful) {
			continue
		}
		others, _ := d.near(m, m.runs[0][0].Centre, d.tolerance)
		for _, other := range others {
			if other.index < m.index && d.isCopyOf(m, other) {
				d.doubt(CodeAmbiguousJoint, m.sites[0], "lies in the same place as %s", other)
				break
			}
		}
	}
}

func (d *deriver) isCopyOf(m, other *member) bool {
	if !other.hasEnds() || !canJoin(m, other) {
		return false
	}
	for _, end := range m.runs[0] {
		isSame := func(e shape.Mouth) bool {
			return e.Centre.Distance(end.Centre) <= d.tolerance && e.Normal.Dot(end.Normal) > facingCosine &&
				sizeRatio(e.Section, end.Section) <= equalSize
		}
		if !slices.ContainsFunc(other.runs[0][:], isSame) {
			return false
		}
	}
	return true
}
