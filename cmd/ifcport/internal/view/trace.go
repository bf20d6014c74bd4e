package view

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/term"
	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/step"
)

// Trace is the result of trace.
type Trace struct {
	File     string  `json:"file"`
	From     step.ID `json:"from"`
	Elements []hop   `json:"elements"`

	start Object
	way   network.Way
}

type hop struct {
	Object
	Depth   int     `json:"depth"`
	Via     step.ID `json:"via"`
	Certain bool    `json:"certain"`
	Stopped bool    `json:"stopped"`
}

// NewTrace describes the hops from an element or port.
func NewTrace(file string, from ifc.Entity, way network.Way, hops []network.Hop) Trace {
	t := Trace{File: file, From: from.ID(), Elements: make([]hop, len(hops)), start: objectOf(from), way: way}
	for i, h := range hops {
		t.Elements[i] = hop{objectOf(h.Element.Entity), h.Depth, h.Via.ID(), h.Certain, h.Stopped}
	}
	return t
}

// deepestIndent keeps the lines of a tree with thousands of forks short.
const deepestIndent = 24

// Print draws a tree that is indented only where the network forks, so that a
// long run of segments stays on the screen.
func (t Trace) Print(page *term.Page) {
	page.Line(t.start.spans()...)
	children := t.children()
	type entry struct {
		*hop
		indent []string // of the lines below this one
		mark   string
	}
	var stack []entry
	push := func(next []*hop, indent []string) {
		for i, h := range slices.Backward(next) {
			switch {
			case len(next) == 1:
				stack = append(stack, entry{h, indent, ""})
			case i == len(next)-1:
				stack = append(stack, entry{h, deeper(indent, "   "), "└─ "})
			default:
				stack = append(stack, entry{h, deeper(indent, "│  "), "├─ "})
			}
		}
	}
	uncertain := 0
	push(children[nil], []string{"   "})
	for len(stack) > 0 {
		e := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		prefix := strings.Join(e.indent, "")
		if e.mark != "" {
			prefix = strings.Join(e.indent[:len(e.indent)-1], "") + e.mark
		}
		line := append([]term.Span{term.Dim.Of(prefix)}, e.spans()...)
		if len(e.indent) == deepestIndent && e.mark != "" {
			line = append(line, term.Dim.Of(fmt.Sprintf("  (after %s)", e.Via)))
		}
		if !e.Certain {
			uncertain++
			line = append(line, term.Yellow.Of("  uncertain"))
		}
		if e.Stopped {
			line = append(line, term.Green.Of("  stop"))
		}
		page.Line(line...)
		push(children[e.hop], e.indent)
	}
	ways := map[network.Way]string{network.Upstream: " upstream", network.Downstream: " downstream"}
	total := term.Count(len(t.Elements), "element") + ways[t.way]
	if uncertain > 0 {
		total += ", " + term.Number(uncertain) + " of them beyond a connection of unknown direction"
	}
	page.Line()
	page.Line(term.Plain.Of(total))
}

// deeper returns a copy of indent with one more level. At deepestIndent, the new
// level replaces the last.
func deeper(indent []string, level string) []string {
	return append(slices.Clip(indent[:min(len(indent), deepestIndent-1)]), level)
}

// children maps each hop to those that follow it; nil is the start. A path can pass
// an element twice, so a hop's parent is the latest visit of its Via.
func (t Trace) children() map[*hop][]*hop {
	children, latest := map[*hop][]*hop{}, map[step.ID]*hop{}
	for i := range t.Elements {
		h := &t.Elements[i]
		children[latest[h.Via]] = append(children[latest[h.Via]], h)
		latest[h.ID] = h
	}
	return children
}
