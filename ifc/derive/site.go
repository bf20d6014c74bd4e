package derive

import (
	"math"
	"slices"

	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/shape"
)

// A site is a place on a member where a port belongs.
type site struct {
	shape.Mouth
	owner *member
	peer  *site  // nil while it is free
	why   string // the evidence for it, or for its joint

	isTap    bool // it is on the side of a body, and the mouth is that of its peer
	doubtful bool // a joint here has been reported and left open
	blocked  bool // the model's own ports conflict with its joint, so it gets no port
	port     *Port
}

func (s *site) isFree() bool { return s.peer == nil && !s.doubtful }

// siteAt returns the member's site at the opening that a mouth belongs to. A socket
// has several mouths, one behind another, and they are one opening.
func (m *member) siteAt(mouth shape.Mouth) *site {
	for _, s := range m.sites {
		if m.role == segment && !s.isTap {
			if s.Centre == mouth.Centre && s.Normal == mouth.Normal {
				return s
			}
		} else if isSameOpening(s.Mouth, mouth) {
			return s
		}
	}
	return nil
}

func isSameOpening(a, b shape.Mouth) bool {
	offset := b.Centre.Minus(a.Centre)
	short, long := min(a.Section.Short(), b.Section.Short()), max(a.Section.Long(), b.Section.Long())
	return a.Normal.Dot(b.Normal) > 0.8 && offset.Across(a.Normal).Length() <= short/2 && offset.Length() <= 3*long
}

// siteFor returns the site at a mouth, and makes one if there is none.
func (m *member) siteFor(mouth shape.Mouth) *site {
	s := m.siteAt(mouth)
	if s == nil {
		s = &site{Mouth: mouth, owner: m}
		m.sites = append(m.sites, s)
	}
	return s
}

func (m *member) isFreeAt(mouth shape.Mouth) bool {
	s := m.siteAt(mouth)
	return s == nil || s.isFree()
}

func (m *member) joints() (count int) {
	for _, s := range m.sites {
		if s.peer != nil {
			count++
		}
	}
	return count
}

func (m *member) isJoinedTo(other *member) bool {
	if len(other.sites) < len(m.sites) {
		m, other = other, m
	}
	return slices.ContainsFunc(m.sites, func(s *site) bool { return s.peer != nil && s.peer.owner == other })
}

// mouths returns where the member could be joined: the ends of a segment, and
// every mouth of anything else.
func (m *member) mouths() (mouths []shape.Mouth) {
	if m.role != segment || len(m.runs) == 0 {
		return m.body.Mouths()
	}
	for _, run := range m.runs {
		mouths = append(mouths, run[0], run[1])
	}
	return mouths
}

// hasEnds reports whether the member's mouths are the ends of a segment.
func (m *member) hasEnds() bool { return m.role == segment && len(m.runs) > 0 }

// sizeRatio says how many times larger one section is than another, in the side
// that differs more. An unknown section is like any other.
func sizeRatio(a, b geom.Section) float64 {
	if a.Form == "" || b.Form == "" {
		return 1
	}
	ratio := func(x, y float64) float64 { return math.Max(x/y, y/x) }
	return max(ratio(a.Long(), b.Long()), ratio(a.Short(), b.Short()))
}

// isRoundAgainstSquare reports whether just one of two known sections is rectangular.
func isRoundAgainstSquare(a, b geom.Section) bool {
	return a.Form == geom.Round && b.Form == geom.Rectangular || a.Form == geom.Rectangular && b.Form == geom.Round
}
