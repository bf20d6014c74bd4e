package shape

import (
	"math"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/internal/sizefit"
)

// Runs returns those of [Body.Runs] that agree best with what the model says of an
// element: where the given ports are, which size it states, and where its Axis lies.
// The body and the ports must be the element's own.
func (r *Reader) Runs(element ifc.Element, body Body, ports []ifc.Port) []Run {
	runs := body.Runs()
	if len(runs) > 1 {
		placed := placedAmong(ports)
		runs = best(runs, func(run Run) int { return run.endsAt(placed) })
	}
	if len(runs) > 1 {
		stated := statedSize(element)
		if !stated.Height.Valid {
			stated = exportedRectangle(element)
		}
		fits := func(run Run) bool { return stated.Height.Valid && sizefit.Fits(stated, run[0].Section, ifc.Duct) }
		runs = best(runs, func(run Run) int { return count(fits(run)) + count(isExactly(stated, run[0].Section)) })
	}
	if len(runs) > 1 {
		axis, _ := r.bodyFrom(element, axisRank) // an empty body has no runs
		for _, along := range axis.Runs() {
			runs = best(runs, func(run Run) int { return count(math.Abs(run[0].Normal.Dot(along[0].Normal)) > parallelCosine) })
		}
	}
	return runs
}

// isExactly reports whether a section has the stated sides, to half a millimetre. That decides
// the run of a block which is nearly a cube, where every section fits loosely.
func isExactly(stated ifc.Size, section geom.Section) bool {
	const rounding = 0.0005 // metres
	width, height := float64(stated.Width.Value), float64(stated.Height.Value)
	return stated.Height.Valid &&
		math.Abs(max(width, height)-section.Long()) < rounding && math.Abs(min(width, height)-section.Short()) < rounding
}

func count(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

// best keeps the runs with the highest score.
func best(runs []Run, score func(Run) int) []Run {
	highest := 0
	for _, run := range runs {
		highest = max(highest, score(run))
	}
	return slices.DeleteFunc(runs, func(run Run) bool { return score(run) < highest })
}

func positionOf(port ifc.Port) (geom.Vector, bool) {
	position, ok := port.Position()
	return geom.Vector(position), ok
}

// endsAt counts the ends that have one of the ports near their centre. The port has to be
// in the end's plane, which in a short duct is a finer test than that of the centre.
func (r Run) endsAt(ports []placedPort) (ends int) {
	for _, end := range r {
		isNear := func(port placedPort) bool {
			p := port.position
			return p.Distance(end.Centre) <= 0.1*end.Section.Short() && math.Abs(end.ahead(p)) <= r.Length()/4
		}
		ends += count(slices.ContainsFunc(ports, isNear))
	}
	return ends
}

// Barrel returns the section of the segment at the end 0 or 1. For a socket,
// whose bore takes a pipe like itself, that is the section of the other end.
func (r Run) Barrel(end int) geom.Section {
	end = min(max(end, 0), 1)
	own, other := r[end].Section, r[1-end].Section
	boreFitsOther := own.Wall > 0 && own.Form == other.Form && nearlyEqual(own.Long()-2*own.Wall, other.Long())
	if boreFitsOther && own.Long() > other.Long() {
		return other
	}
	return own
}

// Likeliest chooses among the runs of a block, which come longest first. It takes one that
// is 1.5 times as long as any other. Or else it takes the way in which the block was extruded,
// unless that may be the height of a duct which was extruded sideways.
func Likeliest(runs []Run) (Run, bool) {
	switch {
	case len(runs) == 0:
		return Run{}, false
	case len(runs) == 1 || runs[0].Length() >= 1.5*runs[1].Length():
		return runs[0], true
	}
	for i, run := range runs[:len(runs)-1] {
		isHorizontal := math.Abs(run[0].Normal[2]) < 0.5
		if run[0].isProfile && run[1].isProfile && (i == 0 || isHorizontal) {
			return run, true
		}
	}
	return Run{}, false
}
