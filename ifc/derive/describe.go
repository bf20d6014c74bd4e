package derive

import (
	"fmt"
	"math"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

// The codes of the findings in a [Plan]. All are warnings.
const (
	CodeAmbiguousJoint = "ambiguous-joint" // a mouth fits several others equally well
	CodeNearMiss       = "near-miss"       // two mouths are in line, with a gap beyond the tolerance
	CodeBlockedJoint   = "blocked-joint"   // the bodies meet, but the ports that are there speak against it
	CodeNoEnds         = "no-ends"         // a segment or fitting has no body that tells where its ports belong
	CodeCrowded        = "crowded"         // too many bodies lie in one place to tell them apart
)

// doubt reports a joint that is left open. The format has a verb for each of the others.
func (d *deriver) doubt(code string, s *site, format string, others ...*member) {
	s.doubtful = true
	entities, names := []ifc.Entity{s.owner.Entity}, make([]any, len(others))
	for i, other := range others {
		entities = append(entities, other.Entity)
		names[i] = other.Element
	}
	message := fmt.Sprintf("%s at %s %s", s.owner.Element, describePoint(s.Centre), fmt.Sprintf(format, names...))
	d.report(code, message, entities...)
}

func (d *deriver) report(code, message string, entities ...ifc.Entity) {
	d.plan.Findings = append(d.plan.Findings, ifc.NewFinding(step.Warning, code, message, entities...))
}

// reportUnread names the segments and fittings for which no ports could be found.
func (d *deriver) reportUnread() {
	for _, m := range d.members {
		wanted := 2
		if m.isCap {
			wanted = 1
		}
		switch {
		case m.crowded:
			message := fmt.Sprintf("%s lies among more than %d other bodies, so it is joined to none", m.Element, maxNearby)
			d.report(CodeCrowded, message, m.Entity)
		case !m.isPassive() || m.kind == ifc.Cable || len(m.ports) >= wanted || len(m.sites) >= wanted:
		case !m.hasBody():
			d.report(CodeNoEnds, fmt.Sprintf("%s has no body that can be read", m.Element), m.Entity)
		default:
			message := fmt.Sprintf("%s has a body that does not show where all its mouths are", m.Element)
			d.report(CodeNoEnds, message, m.Entity)
		}
	}
}

func describePoint(point geom.Vector) string {
	rounded := func(x float64) float64 { return math.Round(x*1000)/1000 + 0 } // adding 0 turns -0 into 0
	return fmt.Sprintf("(%.3f, %.3f, %.3f) m", rounded(point[0]), rounded(point[1]), rounded(point[2]))
}

func describeSection(s geom.Section) string {
	size := ifc.Size{Width: psets.Some(psets.Length(s.Width))}
	switch s.Form {
	case "":
		return "unknown size"
	case geom.Round:
	default:
		size.Height = psets.Some(psets.Length(s.Height))
	}
	return size.String()
}

func millimetres(metres float64) string {
	return psets.Number(math.Round(metres*1e4)/10).String() + " mm"
}

// Cures returns, for the code of each finding, what would settle it.
func Cures() map[string]string {
	return map[string]string{
		CodeAmbiguousJoint: "remove the element that is there twice, or connect the right ports",
		CodeNearMiss:       "close the gap, or raise the tolerance",
		CodeBlockedJoint:   "correct or remove the ports and connections that the model has there",
		CodeNoEnds:         "export the element with a body, or with its ports",
		CodeCrowded:        "correct the placements, or remove the copies",
	}
}
