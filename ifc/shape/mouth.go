package shape

import (
	"cmp"
	"math"
	"slices"

	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/internal/xyz"
)

// Mouth is a place where a body could be joined to another: a flat face, an open
// rim, or the end of a sweep.
type Mouth struct {
	Centre geom.Vector
	Normal geom.Vector // out of the body, of length 1
	Across geom.Vector // along the section's width, of length 1
	// Section is in metres. Its width is the horizontal side, or the longer side if
	// the mouth faces up or down. It is unknown for the end of an axis without a body.
	Section geom.Section
	// Evident is set where the shape alone tells that something could be joined:
	// the mouth is round, hollow, or the end of a bend or taper. It is not set for
	// a plain flat face, which may as well be the side of a duct.
	Evident bool

	isProfile bool // it is the profile of an extrusion, and not one of its sides
}

// sameSize is the share by which two measures of one length may differ.
const sameSize = 0.02

func nearlyEqual(a, b float64) bool { return math.Abs(a-b) <= sameSize*max(a, b) }

func sameSection(a, b geom.Section) bool {
	return a.Form == b.Form && nearlyEqual(a.Long(), b.Long()) && nearlyEqual(a.Short(), b.Short())
}

// parallelCosine is the cosine of 5°, within which two directions count as parallel.
const parallelCosine = 0.996

// placed returns the mouth after a transform, which may scale or mirror it.
func (m Mouth) placed(t geom.Transform) Mouth {
	m.place(&t)
	return m
}

// place is placed without the copy, which counts in long lists of mouths.
func (m *Mouth) place(t *geom.Transform) {
	oldNormal, oldAcross := xyz.Of(&m.Normal), xyz.Of(&m.Across)
	across := carried(oldAcross, t)
	up := carried(oldNormal.Cross(oldAcross), t)
	widening, heightening := across.Length(), up.Length()
	isSkew := math.Abs(across.Dot(up)) > 1e-3*widening*heightening
	section := &m.Section
	isCurved := section.Form == geom.Round || section.Form == geom.Oval
	section.Wall *= min(widening, heightening)
	switch {
	case isSkew && isCurved:
		across, up = axesOfEllipse(across.Times(section.Width), up.Times(section.Height))
		section.Width = across.Length()
		section.Height = up.Length()
	case isSkew && section.Form != "":
		// It is a parallelogram now, and its size is that of the rectangle around it.
		along := across.Direction()
		section.Form = geom.Irregular
		section.Width = section.Width*widening + section.Height*math.Abs(up.Dot(along))
		section.Height *= up.Minus(along.Times(up.Dot(along))).Length()
	default:
		section.Width *= widening
		section.Height *= heightening
	}
	if isCurved {
		section.Form = geom.Oval
		if math.Abs(section.Width-section.Height) <= 1e-4*section.Width {
			section.Form = geom.Round
		}
	}

	normal := across.Cross(up).Direction()
	if normal.Dot(carried(oldNormal, t)) < 0 {
		normal = normal.Times(-1)
	}
	m.Centre = xyz.Of(&t.Origin).Plus(carried(xyz.Of(&m.Centre), t)).Array()
	m.Normal = normal.Array()
	m.Across = across.Direction().Array()
}

// axesOfEllipse returns the major and the minor axis of the ellipse cos(t)·u + sin(t)·v.
func axesOfEllipse(u, v xyz.Vector) (major, minor xyz.Vector) {
	sin, cos := math.Sincos(math.Atan2(2*u.Dot(v), u.Dot(u)-v.Dot(v)) / 2)
	return u.Times(cos).Plus(v.Times(sin)), v.Times(cos).Minus(u.Times(sin))
}

func (m Mouth) reversed() Mouth {
	m.Normal = m.Normal.Times(-1)
	return m
}

// upright turns a mouth in world coordinates so that its width is the horizontal
// side, and its height points up.
func (m Mouth) upright() Mouth {
	m.turnUpright()
	return m
}

// turnUpright is upright without the copy.
func (m *Mouth) turnUpright() {
	horizontal, _ := unitZ.Cross(m.Normal).Unit()
	if m.Section.Form == geom.Round || m.Section.Form == "" {
		m.Across = geom.Frame(m.Centre, m.Normal, horizontal).X
		return
	}
	across := xyz.Of(&m.Across)
	up := xyz.Of(&m.Normal).Cross(across)
	turn := math.Abs(across.Z) > math.Abs(up.Z)
	facesUpOrDown := math.Abs(m.Normal[2]) > parallelCosine
	if facesUpOrDown {
		turn = m.Section.Height > m.Section.Width
	}
	if turn {
		across = up
		m.Section.Width, m.Section.Height = m.Section.Height, m.Section.Width
	}
	if across.Dot(xyz.Of(&horizontal)) < 0 {
		across = across.Times(-1)
	}
	m.Across = across.Array()
}

// inLineWith reports whether two mouths are parallel, and each on the other's axis.
func (m Mouth) inLineWith(other Mouth) bool {
	aside := other.Centre.Minus(m.Centre).Across(m.Normal).Length()
	return math.Abs(m.Normal.Dot(other.Normal)) > parallelCosine &&
		aside <= 0.1*max(m.Section.Short(), other.Section.Short())
}

// ahead returns how far a point lies in front of the mouth.
func (m Mouth) ahead(point geom.Vector) float64 { return point.Minus(m.Centre).Dot(m.Normal) }

// maxMouths bounds the work for one body. Beyond it, the smallest plain faces are left out.
const maxMouths = 256

// distinctMouths keeps the largest of the mouths that share a centre and a normal,
// as the two rims of a wall do. Evident mouths come first, and larger before smaller.
func distinctMouths(mouths []Mouth) []Mouth {
	slices.SortStableFunc(mouths, func(a, b Mouth) int {
		switch {
		case a.Evident && !b.Evident:
			return -1
		case b.Evident && !a.Evident:
			return 1
		}
		return cmp.Compare(b.Section.Width*b.Section.Height, a.Section.Width*a.Section.Height)
	})
	kept := make([]Mouth, 0, min(len(mouths), maxMouths))
	for _, m := range mouths {
		if !hasTwin(kept, m) {
			kept = append(kept, m)
		}
		if len(kept) == maxMouths {
			break
		}
	}
	return kept
}

// hasTwin runs for each pair of mouths, so it copies none and has the cheapest test first.
func hasTwin(mouths []Mouth, m Mouth) bool {
	reach := 0.005 * m.Section.Short()
	for i := range mouths {
		other := &mouths[i]
		x, y, z := other.Centre[0]-m.Centre[0], other.Centre[1]-m.Centre[1], other.Centre[2]-m.Centre[2]
		if x*x+y*y+z*z <= reach*reach && m.Normal.Dot(other.Normal) > parallelCosine &&
			m.Section.Form == other.Section.Form {
			return true
		}
	}
	return false
}
