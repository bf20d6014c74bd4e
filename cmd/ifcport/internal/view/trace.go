package view

import (
	"slices"
	"strings"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/term"
	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/federation"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/step"
)

// Trace is the result of trace.
type Trace struct {
	File     string   `json:"file"`           // that of the start
	Files    []string `json:"files,omitzero"` // only if there are several
	Notes    []string `json:"notes,omitzero"` // on how they fit together
	From     step.ID  `json:"from"`
	Elements []*hop   `json:"elements"`
	Inferred int      `json:"inferred_joints,omitzero"` // that were passed, also to elements that are not listed

	start    Object
	options  network.TraceOptions
	reached  int             // also those that are not listed
	children map[*hop][]*hop // those of nil follow the start
	models   *federation.Models
	shapes   *federation.Shapes
}

type hop struct {
	Object
	Depth    int            `json:"depth"`
	Via      step.ID        `json:"via"`
	ViaFile  string         `json:"via_file,omitzero"`
	Inferred bool           `json:"inferred,omitzero"`
	Certain  bool           `json:"certain"`
	Stopped  bool           `json:"stopped"`
	Doubt    *network.Doubt `json:"doubt"`
	Terminal bool           `json:"terminal"`
	details

	viaLabel string
}

// NewTrace describes the listed hops from an element or port.
func NewTrace(
	models *federation.Models, from ifc.Entity, options network.TraceOptions, hops []network.Hop,
	isListed func(ifc.Element) bool,
) Trace {
	t := Trace{
		File: from.Model().File().Name(), Files: models.Paths(), Notes: models.NoteTexts(),
		From: from.ID(), Elements: []*hop{},
		start: objectIn(models, from), options: options, reached: len(hops),
		children: map[*hop][]*hop{}, models: models, shapes: models.NewShapes(),
	}
	// A path can pass an element twice, so a hop follows the latest visit of its Via.
	// For an element that is not listed, the nearest listed one before it stands in.
	latest := map[ifc.Element]*hop{}
	for _, h := range hops {
		if h.Inferred {
			t.Inferred++
		}
		parent := latest[h.Via]
		latest[h.Element] = parent
		if !isListed(h.Element) {
			continue
		}
		listed := &hop{
			Object: objectIn(models, h.Element.Entity), Depth: h.Depth, Via: h.Via.ID(),
			ViaFile: models.Path(h.Via.Entity), viaLabel: models.Label(h.Via.Entity),
			Inferred: h.Inferred, Certain: h.Certain, Stopped: h.Stopped,
			Doubt: unlessZero(h.Doubt), Terminal: h.Terminal, details: t.detailsAt(h.Port),
		}
		t.Elements = append(t.Elements, listed)
		t.children[parent] = append(t.children[parent], listed)
		latest[h.Element] = listed
	}
	return t
}

// Print implements [View].
func (t Trace) Print(page *term.Page) {
	t.printTree(page)
	page.Line()
	t.printTotals(page)
}

func (t Trace) printTotals(page *term.Page) {
	ways := map[network.Way]string{network.Upstream: " upstream", network.Downstream: " downstream"}
	page.Line(term.Plain.Of(t.total() + ways[t.options.Way]))
	doubts := map[network.Doubt]int{}
	for _, h := range t.Elements {
		if h.Doubt != nil {
			doubts[*h.Doubt]++
		}
	}
	printDoubt := func(doubt network.Doubt, beyond string) {
		if doubts[doubt] > 0 {
			page.Line(term.Yellow.Of(term.Number(doubts[doubt]) + " of them beyond " + beyond))
		}
	}
	printDoubt(network.UnknownDirection, "a connection of unknown direction")
	printDoubt(network.UnknownCircuit, "equipment that does not say which of its ports belong together")
	printDoubt(network.OtherFeed, "a junction with flow that does not pass the start")
	t.printInferred(page)
}

func (t Trace) printInferred(page *term.Page) {
	if t.Inferred > 0 {
		page.Line(term.Yellow.Of("This rests on " + term.Count(t.Inferred, "inferred joint") +
			", where open ports of different files touch"))
	}
}

func (t Trace) total() string {
	if len(t.Elements) < t.reached {
		return term.Number(len(t.Elements)) + " of " + term.Count(t.reached, "element")
	}
	return term.Count(t.reached, "element")
}

func (h *hop) tail() []term.Span {
	tail := remark(term.Cyan, h.text(h.Object))
	if h.Inferred {
		tail = append(tail, term.Yellow.Of("  inferred joint"))
	}
	if !h.Certain {
		tail = append(tail, term.Yellow.Of("  uncertain"))
	}
	return tail
}

// deepestIndent keeps the lines of a tree with thousands of forks short.
const deepestIndent = 8

// printTree draws a tree that is indented only where the network forks, so that a
// long run of segments stays on the screen.
func (t Trace) printTree(page *term.Page) {
	page.Line(t.start.spans()...)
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
	push(t.children[nil], []string{"   "})
	for len(stack) > 0 {
		e := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		indent := strings.Join(e.indent, "")
		prefix := indent
		if e.mark != "" {
			prefix = strings.Join(e.indent[:len(e.indent)-1], "") + e.mark
		}
		tail := e.tail()
		if len(e.indent) == deepestIndent && e.mark != "" {
			tail = append(tail, term.Dim.Of("  (after "+e.viaLabel+")"))
		}
		if e.Stopped {
			tail = append(tail, term.Green.Of("  stop"))
		}
		printFolded(page, append([]term.Span{term.Dim.Of(prefix)}, e.spans()...), indent, tail)
		push(t.children[e.hop], e.indent)
	}
}

// deeper returns a copy of indent with one more level. At deepestIndent, the new
// level replaces the last.
func deeper(indent []string, level string) []string {
	return append(slices.Clip(indent[:min(len(indent), deepestIndent-1)]), level)
}
