package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"

	"github.com/ifcport/ifcport/ifc"
)

// The copies are made of the model's own text, since how an exporter spaces and
// spells it is part of what is measured.
var (
	dataSection = regexp.MustCompile(`(?s)\bDATA;(.*)ENDSEC;`)
	project     = regexp.MustCompile(`#(\d+)\s*=\s*IFCPROJECT\s*\((?:'[^']*'|[^';])*;`)
	varying     = regexp.MustCompile(`(?s)/\*.*?\*/|\(\s*'[0-3][\w$]{21}'\s*,|'[^']*'|#\d+|IFCLOCALPLACEMENT\s*\(\s*\$`)
)

// A piece is text, and then something that differs from copy to copy.
type piece struct {
	text     []byte
	number   uint64 // of an instance, or 0
	globalID bool   // text ends with the first 18 digits of one
	root     bool   // text ends before the PlacementRelTo of an outermost placement
}

// enlarge writes a model with copies of all but its project, each moved aside
// and with numbers and GlobalIds of its own.
func enlarge(w io.Writer, original []byte, copies int) error {
	section, found := dataSection.FindSubmatchIndex(original), project.FindSubmatch(original)
	if section == nil || found == nil {
		return errors.New("the model is not plain text with a project")
	}
	projectNumber, _ := strconv.ParseUint(string(found[1]), 10, 64)
	pieces, largest := split(bytes.Replace(original[section[2]:section[3]], found[0], nil, 1), projectNumber)
	model, err := ifc.Read(bytes.NewReader(original))
	if err != nil {
		return err
	}
	spacing, err := metres(model, 1000)
	if err != nil {
		return err
	}
	if _, err := w.Write(original[:section[3]]); err != nil {
		return err
	}
	var text []byte
	for n := 1; n < copies; n++ {
		// The three numbers up to base are for the placement that moves this copy.
		base := uint64(n) * (max(largest, projectNumber) + 3)
		x, y := float64(n%copiesPerRow)*spacing, float64(n/copiesPerRow)*spacing
		text = fmt.Appendf(text[:0], "#%d=IFCLOCALPLACEMENT($,#%d);\n", base, base-1)
		text = fmt.Appendf(text, "#%d=IFCAXIS2PLACEMENT3D(#%d,$,$);\n", base-1, base-2)
		text = fmt.Appendf(text, "#%d=IFCCARTESIANPOINT((%.1f,%.1f,0.));", base-2, x, y)
		for _, p := range pieces {
			text = p.appendTo(text, base, n)
		}
		if _, err := w.Write(text); err != nil {
			return err
		}
	}
	_, err = w.Write(original[section[3]:])
	return err
}

const copiesPerRow = 32

// split cuts the data section into pieces, and finds its largest instance number.
// The project's number stays in the text, since all copies share the project.
func split(data []byte, projectNumber uint64) (pieces []piece, largest uint64) {
	done := 0
	for _, at := range varying.FindAllIndex(data, -1) {
		switch match := data[at[0]:at[1]]; match[0] {
		case '#':
			number, _ := strconv.ParseUint(string(match[1:]), 10, 64)
			if number == projectNumber {
				continue
			}
			pieces = append(pieces, piece{text: data[done : at[0]+1], number: number})
			largest = max(largest, number)
			done = at[1]
		case '(':
			end := at[0] + bytes.LastIndexByte(match, '\'')
			start := end - 22
			// One exporter's GlobalIds often differ only in their last digits. So four
			// digits near the front are dropped to make room for the copy's number.
			id := append(bytes.Clone(data[done:start+1]), data[start+5:end]...)
			pieces = append(pieces, piece{text: id, globalID: true})
			done = end
		case 'I':
			pieces = append(pieces, piece{text: data[done : at[1]-1], root: true})
			done = at[1]
		}
	}
	return append(pieces, piece{text: data[done:]}), largest
}

// appendTo appends the piece as copy n has it, whose numbers start above base.
func (p piece) appendTo(text []byte, base uint64, n int) []byte {
	text = append(text, p.text...)
	switch {
	case p.number != 0:
		return strconv.AppendUint(text, base+p.number, 10)
	case p.globalID:
		return fmt.Appendf(text, "%04x", n%(1<<16))
	case p.root:
		return fmt.Appendf(text, "#%d", base)
	}
	return text
}
