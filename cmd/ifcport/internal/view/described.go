package view

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/term"
	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/shape"
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

// details are what a trace says of an element besides its name. The size and the
// systems are those of the port by which the trace has entered it.
type details struct {
	Type    *Object     `json:"type"`
	Size    sizeParts   `json:"size"`
	Systems []systemRef `json:"systems"`

	SizeIsDerived bool `json:"size_derived,omitzero"`

	size shape.Size
}

type sizeParts struct {
	Nominal []psets.Length `json:"nominal"`
	Outer   []psets.Length `json:"outer"`
}

type systemRef struct {
	ID   step.ID `json:"id"`
	Name *string `json:"name"`
	File string  `json:"file,omitzero"`
}

// sidesOf returns the diameter, or the width and height, or nil for an unknown size.
func sidesOf(size ifc.Size) []psets.Length {
	switch {
	case !size.Width.Valid:
		return nil
	case !size.Height.Valid:
		return []psets.Length{size.Width.Value}
	}
	return []psets.Length{size.Width.Value, size.Height.Value}
}

func (t Trace) detailsAt(port ifc.Port) details {
	d := details{Systems: []systemRef{}, size: t.shapes.Size(port)}
	d.Size = sizeParts{sidesOf(d.size.Nominal), sidesOf(d.size.Outer)}
	d.SizeIsDerived = d.size.Derived
	element, _ := t.models.Element(port)
	elementType, typed := element.Type()
	if typed {
		described := objectIn(t.models, elementType.Entity)
		d.Type = &described
	}
	for _, system := range t.models.PortSystems(port) {
		o := objectIn(t.models, system.Entity)
		d.Systems = append(d.Systems, systemRef{o.ID, o.Name, o.File})
	}
	return d
}

// text leaves out a type that the element's name holds already, as Revit's names do.
func (d details) text(of Object) string {
	var parts, systems []string
	if d.Type != nil && !strings.Contains(orElse(of.Name, ""), orElse(d.Type.Name, "")) {
		parts = append(parts, *d.Type.Name)
	}
	for _, system := range d.Systems {
		systems = append(systems, orElse(system.Name, system.ID.String()))
	}
	parts = append(parts, d.size.String(), strings.Join(systems, ", "))
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), " · ")
}

// narrowPage is the width that traces keep to, also in a file.
const narrowPage = 100

// printFolded puts the tail on the line of the head or, if that gets too wide, indented below it.
func printFolded(page *term.Page, head []term.Span, indent string, tail []term.Span) {
	width := 0
	for _, span := range slices.Concat(head, tail) {
		width += utf8.RuneCountInString(span.Text)
	}
	if width <= narrowPage || len(tail) == 0 {
		page.Line(slices.Concat(head, tail)...)
		return
	}
	page.Line(head...)
	printFolded(page, []term.Span{term.Dim.Of(indent), tail[0]}, indent, tail[1:])
}

// remark returns text to follow other spans, or nothing if there is no text.
func remark(style term.Style, text string) []term.Span {
	if text == "" {
		return nil
	}
	return []term.Span{style.Of("  " + text)}
}
