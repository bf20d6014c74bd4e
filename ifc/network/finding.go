package network

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/internal/across"
	"github.com/ifcport/ifcport/ifc/internal/label"
	"github.com/ifcport/ifcport/ifc/shape"
	"github.com/ifcport/ifcport/psets"
)

// Finding is a finding of [Network.Inspect], with what a person needs to find it in another tool.
type Finding struct {
	ifc.Finding
	Problem, Cure string // the two parts of the message

	// Objects are the elements concerned, each once. A port without an owner stands for itself.
	Objects []ifc.Element
	// Involved has the entity for each number in Entities. It is nil unless there are several models.
	Involved []ifc.Entity
	Position psets.Optional[ifc.Vector] // in metres, in the world coordinates of the first model

	// FaultID is a UUID that the findings of one fault share. It follows from the rule, the
	// GlobalIds of the elements and the order in which their ports lie. So it stays the same when
	// the file is renumbered, when ports get new GlobalIds, and when an element is moved.
	FaultID string
	// IsSymptom is set if another finding reports the same fault, and is nearer to its cause.
	// The two open ports of a missed connection are its symptoms.
	IsSymptom bool
}

// A finding is what a rule reports.
type finding struct {
	message  string // without the cure
	subject  subject
	entities []ifc.Entity // the subject, and what else is involved
	members  []*element   // further elements that it concerns, which are too many to name
	cause    key          // of the finding that would make this one a symptom; zero for none

	place psets.Optional[geom.Vector] // unset if the entities tell it

	rule *Rule
	id   string
}

// A subject is what a finding is about: a port, an element or a system, or two ports.
type subject [2]ifc.Entity

func (j joint) subject() subject { return subject{j.a.Entity, j.b.Entity} }

// A key tells one finding from all others.
type key struct {
	code    string
	subject subject
}

// apply runs the rule on the whole network.
func (r Rule) apply(s *survey) []finding {
	findings := r.find(s)
	for i := range findings {
		findings[i].rule = &r
	}
	if r.causes != nil {
		r.causes(s, findings)
	}
	return findings
}

// somePair stands in a rule's cure for the numbers of a finding's first two ports.
const somePair = "--pair A,B"

func (s *survey) cure(f finding) string {
	if f.rule.cureAfterDeriving != "" && s.hasDerivedPorts[f.entities[0].Model()]() {
		return f.rule.cureAfterDeriving
	}
	if !strings.Contains(f.rule.Cure, somePair) {
		return f.rule.Cure
	}
	a, b := f.entities[0], f.entities[1]
	if !s.models.AreSeveral() {
		return strings.Replace(f.rule.Cure, somePair, pairFlag(a, b), 1)
	}
	var commands []string // one for each file that states the connection
	for _, ownA := range s.models.Copies(a) {
		ownB, _ := across.CopyIn(s.models, ownA.Model(), b)
		if _, err := jointsBetween(ownA.Model(), ownA, ownB); err == nil {
			commands = append(commands, "disconnect "+s.models.Path(ownA)+" "+pairFlag(ownA, ownB))
		}
	}
	means := cmp.Or(strings.Join(commands, " and "), "the authoring tool")
	return strings.Replace(f.rule.Cure, "disconnect "+somePair, means, 1)
}

func pairFlag(a, b ifc.Entity) string {
	return fmt.Sprintf("--pair %d,%d", uint64(a.ID()), uint64(b.ID()))
}

func (s *survey) plain(f finding) ifc.Finding {
	return ifc.NewFinding(f.rule.Severity, f.rule.Code, f.message+"; "+s.cure(f), f.entities...)
}

func (s *survey) describe(f finding) Finding {
	described := Finding{Finding: s.plain(f), Problem: f.message, Cure: s.cure(f), FaultID: f.id}
	described.Objects = s.objectsOf(f.entities)
	if s.models.AreSeveral() {
		described.Involved = f.entities
	}
	if position, ok := s.placeOf(f, described.Objects); ok {
		described.Position = psets.Some(ifc.Vector(position.Rounded(micrometres)))
	}
	return described
}

const micrometres = 1e6 // in a metre

// objectsOf puts each port's element in the place of the port, and leaves out systems.
func (s *survey) objectsOf(entities []ifc.Entity) (objects []ifc.Element) {
	seen := map[ifc.Element]bool{}
	for _, e := range entities {
		object := ifc.Element{Object: ifc.Object{Entity: e}}
		if p, isPort := e.AsPort(); isPort {
			owner, isOwned := s.models.Element(p)
			if isOwned {
				object = owner
			}
		}
		if !seen[object] && !e.Is("IfcGroup") {
			seen[object] = true
			objects = append(objects, object)
		}
	}
	return objects
}

// placeOf returns the position of a port that the finding is about, or else that of one of its elements.
func (s *survey) placeOf(f finding, elements []ifc.Element) (geom.Vector, bool) {
	if f.place.Valid {
		return f.place.Value, true
	}
	for _, e := range f.entities {
		p := s.portOf(e)
		if p == nil {
			break // the ports after an element are not where the fault lies
		}
		if position, ok := s.of(p).position.Get(); ok {
			return geom.Vector(position), true
		}
	}
	for _, e := range elements {
		if position, ok := s.rememberedPlaceOf(e).Get(); ok {
			return position, true
		}
	}
	return geom.Vector{}, false
}

// rememberedPlaceOf saves reading the body of an element again for each of its ports.
func (s *survey) rememberedPlaceOf(e ifc.Element) psets.Optional[geom.Vector] {
	stored, _ := s.places.Load(e)
	place, isKnown := stored.(psets.Optional[geom.Vector])
	if !isKnown {
		own, ok := placeOfElement(e, s.portPositions(e), s.shapes.For(e.Entity))
		if ok {
			toWorld, _ := s.models.ToWorld(e.Model())
			place = psets.Some(toWorld.Point(own))
		}
		s.places.Store(e, place)
	}
	return place
}

// PlaceOf returns the position that a finding about an element has. For a segment with a
// dead end, that is the end without a port.
func PlaceOf(element ifc.Element, shapes *shape.Reader) (ifc.Vector, bool) {
	var ports []geom.Vector
	for _, p := range element.Ports() {
		if position, ok := p.Position(); ok {
			ports = append(ports, geom.Vector(position))
		}
	}
	place, ok := placeOfElement(element, ports, shapes)
	return ifc.Vector(place.Rounded(micrometres)), ok
}

// placeOfElement asks the element's own placement last, since many exporters put it at the origin of the storey.
func placeOfElement(element ifc.Element, ports []geom.Vector, shapes *shape.Reader) (geom.Vector, bool) {
	if len(ports) > 1 {
		return middleOf(ports), true
	}
	body, _ := shapes.Body(element) // empty if it has none
	switch {
	case len(ports) == 1:
		return farEnd(element, body, ports[0]), true
	case !body.Extent().IsEmpty():
		return body.Extent().Centre(), true
	}
	position, ok := element.Position()
	return geom.Vector(position), ok
}

// portPositions are in the world of the element's own model, as its body is.
func (s *survey) portPositions(owner ifc.Element) (positions []geom.Vector) {
	e := s.byOwner[owner]
	if e == nil {
		return nil
	}
	for _, p := range e.ports {
		if position, ok := s.of(p).position.Get(); ok {
			positions = append(positions, geom.Vector(s.inOwnWorld(owner.Model(), position)))
		}
	}
	return positions
}

func middleOf(points []geom.Vector) geom.Vector {
	box := geom.EmptyBox()
	for _, point := range points {
		box = box.With(point)
	}
	return box.Centre()
}

// farEnd returns the end of a segment that lies away from its one port, since that is where a
// port is missing. If there is no such end, it returns the place of the port.
func farEnd(e ifc.Element, body shape.Body, port geom.Vector) geom.Vector {
	if !e.IsKindOf("IfcFlowSegment") {
		return port
	}
	ends, ok := shape.Likeliest(body.Runs())
	if !ok {
		return port
	}
	if ends[0].Centre.Distance(port) > ends[1].Centre.Distance(port) {
		return ends[0].Centre
	}
	return ends[1].Centre
}

// Whereabouts returns what another tool finds an element by, such as
// "GlobalId 2Z4v3yuOx9BWMr819ujv7N, tag 908639, storey Level 1".
func Whereabouts(e ifc.Element) string {
	parts := []string{"GlobalId " + cmp.Or(e.GlobalID(), "unset")}
	if tag := e.Tag(); tag != "" {
		parts = append(parts, "tag "+tag)
	}
	if storey, ok := e.Storey(); ok {
		parts = append(parts, "storey "+label.Of(storey))
	}
	return strings.Join(parts, ", ")
}
