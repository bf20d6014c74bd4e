package query

import (
	"cmp"
	"math"
	"regexp"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/federation"
	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/ifc/shape"
	"github.com/ifcport/ifcport/psets"
)

// sizeTarget matches the folded targets that ask for a size, such as "size.outer.width".
var sizeTarget = regexp.MustCompile(`^size(\.nominal|\.outer)?(\.width|\.height)?$`)

// sizeReader returns the reader of a size, if the target is one. Plain "size" is the
// nominal size or, where none is stated, the outer one.
func sizeReader(models *federation.Models, target string, h holder) (func(subject) []reading, bool) {
	parts := sizeTarget.FindStringSubmatch(target)
	if parts == nil {
		return nil, false
	}
	which, side := parts[1], parts[2]
	shapes := models.NewShapes()
	return func(s subject) []reading {
		var size shape.Size
		if s.isPort() && h != onlyElement {
			size = shapes.Size(s.port)
		} else if h != onlyPort {
			size = shapes.For(s.element.Entity).Measure(s.element).Size
		}
		if which == ".outer" || which == "" && !size.Nominal.Width.Valid {
			return sideOf(size.Outer, side, outerSize)
		}
		return sideOf(size.Nominal, side, nominalSize)
	}, true
}

// millimetre is the unit in which sizes are printed, and so that of a bare number.
var millimetre, _ = psets.ParseUnit("mm")

func sideOf(size ifc.Size, side string, sort sizeSort) []reading {
	width, height := float64(size.Width.Value)*1000, float64(size.Height.Value)*1000
	r := reading{value: psets.Number(width), unit: millimetre, size: sort}
	r.isDiameter = sort == nominalSize && !size.Height.Valid
	switch {
	case !size.Width.Valid, side == ".height" && !size.Height.Valid:
		return nil
	case side == ".height":
		r.value = psets.Number(height)
	case side == "" && size.Height.Valid:
		r.value, r.second = psets.Number(max(width, height)), psets.Some(min(width, height))
	}
	return []reading{r}
}

type sizeSort string

const (
	nominalSize sizeSort = "nominal"
	outerSize   sizeSort = "outer"
)

var errOnlyOuter = errkind.Errorf(ifc.ErrBadValue,
	"the size is an outer one, and DN or NPS names a nominal one; compare it with a length such as 33.7mm")

var inch, _ = psets.ParseUnit("in")

// inchesByDN gives the name in inches of each small nominal diameter. From DN100 on, an inch is 25.
var inchesByDN = map[float64]float64{
	6: 0.125, 8: 0.25, 10: 0.375, 15: 0.5, 20: 0.75, 25: 1, 32: 1.25, 40: 1.5, 50: 2, 65: 2.5, 80: 3, 90: 3.5,
}

// areTwins reports whether two numbers name the same nominal diameter.
func areTwins(dn, inches float64) bool {
	const noise = 0.004
	whole := math.Round(dn)
	twin, isSmall := inchesByDN[whole]
	if !isSmall {
		twin = whole / 25
	}
	return (isSmall || whole >= 100) && math.Abs(dn-whole) < noise && math.Abs(inches-twin) < noise
}

// isTwinOf reports whether the operand is the other name of a nominal diameter: DN25 of 25.4 mm, or 1in of 25 mm.
func (o operand) isTwinOf(millimetres float64) bool {
	if o.quantity.unit == inch {
		return !o.second.Valid && areTwins(millimetres, o.quantity.number)
	}
	return o.isNominal && areTwins(o.quantity.number, millimetres/25.4)
}

// parseRectangle reads a size such as "400x250" or "0.25 × 0.4 m". A unit after the
// second side holds for both.
func parseRectangle(text string) (long, short quantity, ok bool) {
	sides := strings.FieldsFunc(text, func(r rune) bool { return r == 'x' || r == 'X' || r == '×' })
	if len(sides) != 2 {
		return long, short, false
	}
	long, longErr := parseQuantity(sides[0])
	short, shortErr := parseQuantity(sides[1])
	if long.unit == (psets.Unit{}) {
		long.unit = short.unit
	}
	order, unitErr := compareQuantities(long, short)
	if order < 0 {
		long, short = short, long
	}
	return long, short, cmp.Or(longErr, shortErr, unitErr) == nil
}
