package query

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/shape"
	"github.com/ifcport/ifcport/psets"
)

// sizeTarget matches the folded targets that ask for a size, such as "size.outer.width".
var sizeTarget = regexp.MustCompile(`^size(\.nominal|\.outer)?(\.width|\.height)?$`)

// sizeReader returns the reader of a size, if the target is one. Plain "size" is the
// nominal size or, where none is stated, the outer one.
func sizeReader(model *ifc.Model, target string, h holder) (func(subject) []reading, bool) {
	parts := sizeTarget.FindStringSubmatch(target)
	if parts == nil {
		return nil, false
	}
	which, side := parts[1], parts[2]
	shapes := shape.NewReader(model)
	return func(s subject) []reading {
		var size shape.Size
		if s.isPort() && h != onlyElement {
			size = shapes.Size(s.port)
		} else if h != onlyPort {
			size = shapes.ElementSize(s.element)
		}
		if which == ".outer" || which == "" && !size.Nominal.Width.Valid {
			return sideOf(size.Outer, side)
		}
		return sideOf(size.Nominal, side)
	}, true
}

// millimetre is the unit in which sizes are printed, and so that of a bare number.
var millimetre, _ = psets.ParseUnit("mm")

func sideOf(size ifc.Size, side string) []reading {
	width, height := float64(size.Width.Value)*1000, float64(size.Height.Value)*1000
	r := reading{value: psets.Number(width), unit: millimetre}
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
