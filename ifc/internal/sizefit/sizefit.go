// Package sizefit tells whether two sizes can belong to one duct or pipe. Measuring,
// checking and deriving all judge by it, so they agree.
package sizefit

import (
	"cmp"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/psets"
)

// Fits reports whether a product of a nominal size can have a section.
func Fits(nominal ifc.Size, s geom.Section, kind ifc.Kind) bool {
	if kind != ifc.Duct && !nominal.Height.Valid && s.Form == geom.Round {
		return pipeFits(nominal, s)
	}
	return ductFits(nominal, s)
}

// pipeFits allows for all that one nominal diameter is made in: thin copper,
// threaded steel, plastic, and concrete whose bore is the nominal size.
func pipeFits(nominal ifc.Size, s geom.Section) bool {
	diameter := float64(nominal.Width.Value)
	bore := s.Width - 2*s.Wall
	return s.Width >= 0.88*diameter-0.001 && (s.Width <= 1.5*diameter+0.003 || bore <= 1.25*diameter)
}

// ductFits takes the nominal size for the outside or the inside, either way round.
func ductFits(nominal ifc.Size, s geom.Section) bool {
	agrees := func(stated psets.Length, measured float64) bool {
		slack := 0.05*float64(stated) + 0.002
		return measured >= float64(stated)-slack && measured-2*s.Wall <= float64(stated)+2*slack
	}
	width, height := nominal.Width.Value, nominal.Height.Value
	switch {
	case nominal.Round && s.Form != geom.Round:
		return false
	case !nominal.Height.Valid:
		return agrees(width, s.Width) || agrees(width, s.Height)
	}
	return agrees(width, s.Width) && agrees(height, s.Height) || agrees(width, s.Height) && agrees(height, s.Width)
}

// AlikeOuter reports whether two outer sizes could be those of one duct or pipe on
// the two sides of a joint. One may be a socket, up to 10% and 3 mm wider than the other.
func AlikeOuter(a, b ifc.Size) bool {
	sides := func(s ifc.Size) (long, short psets.Length) {
		height := cmp.Or(s.Height, s.Width).Value
		return max(s.Width.Value, height), min(s.Width.Value, height)
	}
	alike := func(x, y psets.Length) bool { return max(x, y) <= 1.1*min(x, y)+0.003 }
	longA, shortA := sides(a)
	longB, shortB := sides(b)
	return a.Height.Valid == b.Height.Valid && alike(longA, longB) && alike(shortA, shortB)
}

// LoneWidth words a size that has no height, where nothing says that it is round.
func LoneWidth(size ifc.Size) string {
	return strings.TrimPrefix(size.String(), "Ø") + " (a diameter, or a width without its height)"
}
