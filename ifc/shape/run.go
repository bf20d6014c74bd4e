package shape

import (
	"cmp"
	"math"
	"slices"

	"github.com/ifcport/ifcport/ifc/geom"
)

// Run is a way to read a body as a segment: its two ends.
type Run [2]Mouth

// Length returns the distance between the ends, in a straight line.
func (r Run) Length() float64 { return r[0].Centre.Distance(r[1].Centre) }

// isStraight reports whether the ends face away from each other on one axis.
func (r Run) isStraight() bool {
	return r[0].inLineWith(r[1]) && r[0].ahead(r[1].Centre) < 0 && r[1].ahead(r[0].Centre) < 0
}

// Runs returns the ways in which the body can be a segment, longest first. A pipe
// or a hollow duct has one. A solid block has three, since its shape does not tell
// which way it runs. An incomplete body has none, nor has one without two ends.
func (b Body) Runs() []Run {
	if !b.IsComplete() {
		return nil
	}
	work := b.meter()
	runs := b.whole.runs(work)
	b.warnIfSpent(work)
	for i, run := range runs {
		placed := Run{run[0].placed(b.toWorld), run[1].placed(b.toWorld)}.squared()
		runs[i] = Run{placed[0].upright(), placed[1].upright()}
	}
	slices.SortStableFunc(runs, func(a, b Run) int { return cmp.Compare(b.Length(), a.Length()) })
	return runs
}

// runs returns a slice that the caller owns.
func (p *part) runs(work *meter) []Run {
	if len(p.children) == 1 && !p.isCut {
		runs := p.children[0].runs(work)
		for i, run := range runs {
			runs[i] = Run{run[0].placed(p.position), run[1].placed(p.position)}
		}
		return runs
	}
	return slices.Clone(p.knownRuns.get(work, p.workOutRuns))
}

func (p *part) workOutRuns(work *meter) []Run {
	outer := p.outerMouths(work)
	if !work.add(len(p.mouths) * len(p.mouths) / pointsPerWork) {
		return nil
	}
	evident := evidentEnds(outer)
	straight := straightRuns(evident)
	switch {
	case len(evident) == 2 && !p.dwarfs(Run(evident)):
		return []Run{Run(evident)}
	case len(straight) > 0 && !isBundle(straight) && !p.dwarfs(straight[0]):
		return straight[:1]
	case len(evident) > 2 && len(straight) == 0 && !p.dwarfs(furthestApart(evident)):
		return []Run{furthestApart(evident)}
	}

	rectangles := slices.DeleteFunc(slices.Clone(outer), func(m Mouth) bool { return m.Section.Form != geom.Rectangular })
	if len(rectangles) == 2 && sameSection(rectangles[0].Section, rectangles[1].Section) && p.solids == 1 {
		return []Run{Run(rectangles)} // a bend that is extruded sideways
	}
	tapers := func(r Run) bool { return !sameSection(r[0].Section, r[1].Section) }
	faces := slices.DeleteFunc(straightRuns(rectangles), tapers)
	if p.solids == 1 && (len(faces) == 3 || p.isCut) {
		return faces
	}
	return p.runsOfEnvelope(work)
}

// evidentEnds leaves out the evident mouths that are much smaller than the largest, such as bolts.
func evidentEnds(mouths []Mouth) (ends []Mouth) {
	for _, m := range mouths {
		if m.Evident && (len(ends) < 2 || m.Section.Long() >= 0.3*ends[0].Section.Long()) {
			ends = append(ends, m)
		}
	}
	return ends
}

// dwarfs reports whether a body of several solids has a flat face that is far wider
// than a run's ends. Those are then the ends of a rung, a rail or a stub.
func (p *part) dwarfs(r Run) bool {
	widest := max(r[0].Section.Long(), r[1].Section.Long())
	return p.solids > 1 && slices.ContainsFunc(p.mouths, func(m Mouth) bool { return m.Section.Short() > 3*widest })
}

// straightRuns returns the pairs of mouths that face away from each other, longest first.
func straightRuns(mouths []Mouth) (runs []Run) {
	for i, first := range mouths {
		for _, second := range mouths[i+1:] {
			if run := (Run{first, second}); run.isStraight() {
				runs = append(runs, run)
			}
		}
	}
	slices.SortStableFunc(runs, func(a, b Run) int { return cmp.Compare(b.Length(), a.Length()) })
	return runs
}

// isBundle reports whether the two longest runs lie side by side, as the rails of a ladder do.
func isBundle(runs []Run) bool {
	return len(runs) > 1 && nearlyEqual(runs[0].Length(), runs[1].Length()) &&
		math.Abs(runs[0][0].Normal.Dot(runs[1][0].Normal)) > parallelCosine && !runs[0][0].inLineWith(runs[1][0])
}

func furthestApart(mouths []Mouth) (best Run) {
	for i, first := range mouths {
		for _, second := range mouths[i+1:] {
			if run := (Run{first, second}); run.Length() > best.Length() {
				best = run
			}
		}
	}
	return best
}

// runsOfEnvelope reads the body as the block around it. That serves a ladder, a tray
// of several sheets, and a duct with mitred ends. It gives nothing for a body that
// is not straight: one in which no face or run goes nearly the whole length.
func (p *part) runsOfEnvelope(work *meter) []Run {
	frame, length := p.longestStraight()
	inverse, ok := frame.Inverse()
	if !ok {
		return nil
	}
	box := p.extent(inverse, work)
	size := box.Size()
	if length < 0.8*size[2] || !(min(size[0], size[1], size[2]) > 0) {
		return nil
	}
	centre := frame.Point(box.Centre())
	axes := [...]geom.Vector{frame.X, frame.Y, frame.Z}
	var runs []Run
	for along, axis := range axes {
		across, up := (along+1)%3, (along+2)%3
		end := Mouth{
			Centre:  centre.Plus(axis.Times(size[along] / 2)),
			Normal:  axis,
			Across:  axes[across],
			Section: geom.Section{Form: geom.Rectangular, Width: size[across], Height: size[up]},
		}
		start := end.reversed()
		start.Centre = centre.Minus(axis.Times(size[along] / 2))
		if !p.isOpenAt(start, end, work) {
			continue
		}
		runs = append(runs, Run{start, end})
	}
	return runs
}

// isOpenAt reports whether the body reaches across most of two opposite faces of its
// envelope, or is long and slender between them. A bend does neither.
func (p *part) isOpenAt(start, end Mouth, work *meter) bool {
	if (Run{start, end}).Length() >= 2*start.Section.Long() && p.solids > 1 {
		return true
	}
	for _, share := range [...]float64{0.25, 0.5, 0.75} {
		if !p.touches(geom.Identity(), blend(start.Centre, end.Centre, share), 0.55*start.Section.Short(), work) {
			return false
		}
	}
	return true
}

// longestStraight returns a frame whose z axis lies along the longest straight
// feature of the part, and that feature's length.
func (p *part) longestStraight() (frame geom.Transform, length float64) {
	if runs := straightRuns(p.mouths); len(runs) > 0 {
		end := runs[0][0]
		frame, length = geom.Frame(end.Centre, end.Normal, end.Across), runs[0].Length()
	}
	for _, m := range p.mouths {
		if m.Section.Form != geom.Rectangular || m.Section.Long() <= length*(1+1e-6) {
			continue
		}
		along := m.Across
		if m.Section.Height > m.Section.Width {
			along = m.Normal.Cross(m.Across)
		}
		frame, length = geom.Frame(m.Centre, along, m.Normal), m.Section.Long()
	}
	return frame, length
}

// squared gives a round pipe that is cut at a slant the section across its axis. The face itself is an ellipse.
func (r Run) squared() Run {
	for i, end := range r {
		axis, ok := end.Centre.Minus(r[1-i].Centre).Unit()
		if ok && end.Section.Form == geom.Oval && end.Normal.Dot(axis) < parallelCosine &&
			nearlyEqual(end.Section.Long()*end.Normal.Dot(axis), end.Section.Short()) {
			diameter := end.Section.Short()
			r[i].Section = geom.Section{Form: geom.Round, Width: diameter, Height: diameter, Wall: end.Section.Wall}
			r[i].Normal = axis
			r[i].Across = geom.Frame(end.Centre, axis, end.Across).X
		}
	}
	return r
}
