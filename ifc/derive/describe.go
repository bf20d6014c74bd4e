package derive

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/geom"
)

// The codes of the findings in a [Plan]. All are warnings.
const (
	CodeAmbiguousJoint = "ambiguous-joint" // a mouth fits several others equally well
	CodeNearMiss       = "near-miss"       // two mouths are in line, with a gap beyond the tolerance
	CodeBlockedJoint   = "blocked-joint"   // the bodies meet, but the model's ports or systems conflict
	CodeNoEnds         = "no-ends"         // a segment or fitting has no body that tells where its ports belong
	CodeCrowded        = "crowded"         // too many bodies lie in one place to tell them apart

	CodeDisagreement   = "disagreement"    // a stated value differs from the derived one
	CodeContradiction  = "contradiction"   // the known directions or flows cannot all hold
	CodeRing           = "ring"            // the flow can take several ways
	CodeUnusedProperty = "unused-property" // a property that the options name has no unit, or is on nothing that needs it
)

// doubt reports a joint that is left open. The format has a verb for each of the others.
func (d *deriver) doubt(code string, s *site, format string, others ...*member) {
	s.doubtful = true
	entities, names := []ifc.Entity{s.owner.Entity}, make([]any, len(others))
	for i, other := range others {
		entities = append(entities, other.Entity)
		names[i] = other
	}
	message := fmt.Sprintf("%s at %s %s", s.owner, describePoint(s.Centre), fmt.Sprintf(format, names...))
	d.report(Ports, code, message, entities...)
}

func (d *deriver) report(by Step, code, message string, entities ...ifc.Entity) {
	if d.takes(by) {
		d.addFinding(code, message, entities)
	}
}

// reportAt names the owners of some ports. The format has one verb, for the first few of them.
func (d *deriver) reportAt(by Step, code, format string, edges []int) {
	const most = 3
	var entities []ifc.Entity
	for _, edge := range slices.Sorted(slices.Values(edges)) {
		entities = append(entities, d.ports[edge].owner.Entity)
	}
	entities = slices.Compact(entities)
	var names []string
	for _, e := range entities[:min(len(entities), most)] {
		names = append(names, d.models.Describe(e))
	}
	list := strings.Join(names, ", ")
	if len(entities) > most {
		list += fmt.Sprintf(" and %d more", len(entities)-most)
	}
	d.report(by, code, strings.Replace(format, "%s", list, 1), entities...)
}

// A cure is what would settle something that is undecided.
type cure struct{ text, option string }

var (
	setKind       = cure{"set the PredefinedType of one port in each run", ""}
	nameStart     = cure{"name where the flow starts or ends", "Sources"}
	namePorts     = cure{"name each inlet port as a sink, and each outlet port as a source", "Sources"}
	overwrite     = cure{"replace it, if the exporter wrote it for a direction that it did not know", "Overwrite"}
	nameSize      = cure{"export the bodies, or name the property that holds it", "SizeFrom"}
	nameFlow      = cure{"set it on the ports, or name the property that holds it", "FlowFrom"}
	closeOpenEnds = cure{"cap or connect each, or set its flow", ""}
	setFreeArea   = cure{"give the segments a size; a pipe needs its InnerDiameter", ""}
)

// leaveUndecided counts the ports that lack something, in a sentence such as "3 ports have no size".
func (d *deriver) leaveUndecided(by Step, noun, what string, c cure, lacks func(*Port) bool) {
	var owners []ifc.Element
	for _, p := range d.ports {
		if d.takes(by) && lacks(p) {
			owners = append(owners, p.Owner)
		}
	}
	d.addUndecided(by, len(owners), noun, what, c, slices.Compact(owners))
}

func (d *deriver) addUndecided(by Step, count int, noun, what string, c cure, elements []ifc.Element) {
	verb := " have "
	switch count {
	case 0:
		return
	case 1:
		verb = " has "
	}
	message := counted(count, noun) + verb + what
	d.plan.Undecided = append(d.plan.Undecided, Undecided{by, message, c.text, c.option, elements})
}

func counted(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", count, noun)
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
			message := fmt.Sprintf("%s lies among more than %d other bodies, so it is joined to none", m, maxNearby)
			d.report(Ports, CodeCrowded, message, m.Entity)
		case !m.isPassive() || !m.needsPorts() || len(m.ports) >= wanted || len(m.sites) >= wanted:
		case !m.hasBody():
			d.report(Ports, CodeNoEnds, fmt.Sprintf("%s has no body that can be read", m), m.Entity)
		default:
			message := fmt.Sprintf("%s has a body that does not show where all its mouths are", m)
			d.report(Ports, CodeNoEnds, message, m.Entity)
		}
	}
}

func describePoint(point geom.Vector) string {
	point = point.Rounded(1000)
	return fmt.Sprintf("(%.3f, %.3f, %.3f) m", point[0], point[1], point[2])
}

func describeSection(s geom.Section) string {
	if s.Form == "" {
		return "unknown size"
	}
	return sizeOfSection(s).String()
}

// Cures returns, for the code of each finding, what would settle it.
func Cures() map[string]string {
	return map[string]string{
		CodeAmbiguousJoint: "remove the element that is there twice, or connect the right ports",
		CodeNearMiss:       "close the gap, or raise the tolerance",
		CodeBlockedJoint:   "correct or remove the ports and connections that the model has there",
		CodeNoEnds:         "export the element with its ports, or with a body that shows its ends",
		CodeCrowded:        "correct the placements, or remove the copies",
		CodeDisagreement:   "correct the stated value or what it disagrees with, or overwrite it",
		CodeContradiction:  "correct one of the directions or flows, or connect what is missing",
		CodeRing:           "state the direction and the flow of one port in each ring",
		CodeUnusedProperty: "check the name; give a bare number its unit, as in 'Set.Property [L/s]' or '… [mm]'",
	}
}
