package network

import (
	"bufio"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/ifcport/ifcport/step"
)

// A printer keeps its first error for Flush.
type printer struct{ *bufio.Writer }

func (p printer) printf(format string, args ...any) { _, _ = fmt.Fprintf(p, format, args...) }

// caption gives a node's name and, below it, its class and number.
func (n Node) caption(escape func(string) string, lineBreak string) string {
	what := n.ID.String()
	if n.File != "" {
		what = printable(n.File) + ":" + what
	}
	if !n.IsPort {
		what = n.Class + " " + what
	}
	if n.Name == "" {
		return escape(what)
	}
	name := []rune(printable(n.Name))
	const most = 60
	if len(name) > most {
		name = append(name[:most], '…')
	}
	return escape(string(name)) + lineBreak + escape(what)
}

func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) {
			return ' '
		}
		return r
	}, text)
}

func (g Graph) hasSeveralModels() bool { return len(g.Nodes) > 0 && g.Nodes[0].Model > 0 }

// fills are the colours of the systems, used in turn.
var fills = [...]string{"#cfe3f7", "#fde0c2", "#d3eed0", "#e5d8f2", "#f9f1bf", "#cdeeee", "#f7d6e6", "#e4dccf"}

// WriteDOT writes the graph for Graphviz. Nodes are filled by system, and those
// with open ports have a red outline. A connection of unknown direction is dashed, and an
// inferred one has a label that says so.
func (g Graph) WriteDOT(w io.Writer) error {
	out := printer{bufio.NewWriter(w)}
	out.printf("digraph network {\n  rankdir=LR;\n")
	out.printf("  node [shape=box, style=\"rounded,filled\", color=\"#667085\", fontname=Helvetica, fontsize=10];\n")
	out.printf("  edge [color=\"#475467\"];\n")
	escape := strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;").Replace
	fillOf := map[string]string{"": "#f2f4f7"}
	for _, n := range g.Nodes {
		if fillOf[n.System] == "" {
			fillOf[n.System] = fills[(len(fillOf)-1)%len(fills)]
		}
		out.printf(`  n%s [label="%s", fillcolor="%s"`, n.key(), n.caption(escape, `\n`), fillOf[n.System])
		if n.IsPort {
			out.printf(", shape=ellipse, fontsize=8")
		}
		if n.OpenPorts > 0 {
			out.printf(`, color="#d92d20", penwidth=2`)
		}
		out.printf("];\n")
	}
	for _, e := range g.Edges {
		style := ""
		switch {
		case e.Ownership:
			style = ` [dir=none, color="#98a2b3", weight=4]`
		case !e.Directed:
			style = " [dir=none, style=dashed]"
		}
		if e.Inferred {
			style += " [label=inferred, fontname=Helvetica, fontsize=8]"
		}
		source, target := e.ends()
		out.printf("  n%s -> n%s%s;\n", source, target, style)
	}
	out.printf("}\n")
	return out.Flush()
}

// WriteGraphML writes the graph as GraphML, with the fields of [Node] and [Edge] as data.
func (g Graph) WriteGraphML(w io.Writer) error {
	out := printer{bufio.NewWriter(w)}
	out.printf("%s<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n", xml.Header)
	type dataKey struct{ name, owner, kind string }
	keys := []dataKey{
		{"global_id", "node", "string"},
		{"class", "node", "string"},
		{"name", "node", "string"},
		{"system", "node", "string"},
		{"open_ports", "node", "int"},
		{"is_port", "node", "boolean"},
		{"directed", "edge", "boolean"},
		{"ownership", "edge", "boolean"},
	}
	if g.hasSeveralModels() {
		keys = append(keys, dataKey{"file", "node", "string"}, dataKey{"inferred", "edge", "boolean"})
	}
	for _, key := range keys {
		out.printf("  <key id=%q for=%q attr.name=%[1]q attr.type=%[3]q/>\n", key.name, key.owner, key.kind)
	}
	data := func(key, value string) {
		out.printf("<data key=%q>", key)
		_ = xml.EscapeText(out, []byte(value))
		out.printf("</data>")
	}
	out.printf("  <graph edgedefault=\"directed\">\n")
	for _, n := range g.Nodes {
		out.printf(`    <node id="%s">`, n.key())
		data("global_id", n.GlobalID)
		data("class", n.Class)
		data("name", n.Name)
		data("system", n.System)
		data("open_ports", fmt.Sprint(n.OpenPorts))
		data("is_port", fmt.Sprint(n.IsPort))
		if g.hasSeveralModels() {
			data("file", n.File)
		}
		out.printf("</node>\n")
	}
	for _, e := range g.Edges {
		source, target := e.ends()
		out.printf(`    <edge source="%s" target="%s">`, source, target)
		data("directed", fmt.Sprint(e.Directed))
		data("ownership", fmt.Sprint(e.Ownership))
		if g.hasSeveralModels() {
			data("inferred", fmt.Sprint(e.Inferred))
		}
		out.printf("</edge>\n")
	}
	out.printf("  </graph>\n</graphml>\n")
	return out.Flush()
}

// WriteJSON writes the node-link form that NetworkX loads. The edges stand under
// both "links" and "edges", since its default key depends on its version.
// With several models, a node's id is such as "2_120", for #120 of the second, and "number" has its instance number.
func (g Graph) WriteJSON(w io.Writer) error {
	if !g.hasSeveralModels() {
		return writeNodeLink(w, append([]Node{}, g.Nodes...), append([]Edge{}, g.Edges...), g.Notes)
	}
	nodes := make([]keyedNode, len(g.Nodes))
	for i, n := range g.Nodes {
		nodes[i] = keyedNode{n.key().String(), n.ID, n}
	}
	edges := make([]keyedEdge, len(g.Edges))
	for i, e := range g.Edges {
		source, target := e.ends()
		edges[i] = keyedEdge{source.String(), target.String(), e}
	}
	return writeNodeLink(w, nodes, edges, g.Notes)
}

// The keys of a keyedNode and a keyedEdge hide the embedded members of the same names.
type keyedNode struct {
	Key    string  `json:"id"`
	Number step.ID `json:"number"`
	Node
}

type keyedEdge struct {
	SourceKey string `json:"source"`
	TargetKey string `json:"target"`
	Edge
}

func writeNodeLink[N Node | keyedNode, E Edge | keyedEdge](w io.Writer, nodes []N, edges []E, notes []string) error {
	return json.NewEncoder(w).Encode(struct {
		Directed   bool     `json:"directed"`
		Multigraph bool     `json:"multigraph"`
		Graph      struct{} `json:"graph"`
		Nodes      []N      `json:"nodes"`
		Links      []E      `json:"links"`
		Edges      []E      `json:"edges"`
		Notes      []string `json:"notes,omitzero"`
	}{Directed: true, Multigraph: true, Nodes: nodes, Links: edges, Edges: edges, Notes: notes})
}
