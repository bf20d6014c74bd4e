package network

import (
	"bufio"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"io"
	"strings"
	"unicode"
)

// A printer keeps its first error for Flush.
type printer struct{ *bufio.Writer }

func (p printer) printf(format string, args ...any) { _, _ = fmt.Fprintf(p, format, args...) }

// caption gives a node's name and, below it, its class and number.
func (n Node) caption(escape func(string) string, lineBreak string) string {
	what := n.Class + " " + n.ID.String()
	if n.IsPort {
		what = n.ID.String()
	}
	if n.Name == "" {
		return escape(what)
	}
	name := []rune(strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) {
			return ' '
		}
		return r
	}, n.Name))
	const most = 60
	if len(name) > most {
		name = append(name[:most], '…')
	}
	return escape(string(name)) + lineBreak + escape(what)
}

// fills are the colours of the systems, used in turn.
var fills = [...]string{"#cfe3f7", "#fde0c2", "#d3eed0", "#e5d8f2", "#f9f1bf", "#cdeeee", "#f7d6e6", "#e4dccf"}

// WriteDOT writes the graph for Graphviz. Nodes are filled by system, and those
// with open ports have a red outline. A connection of unknown direction is dashed.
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
		out.printf(`  n%d [label="%s", fillcolor="%s"`, uint64(n.ID), n.caption(escape, `\n`), fillOf[n.System])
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
		out.printf("  n%d -> n%d%s;\n", uint64(e.Source), uint64(e.Target), style)
	}
	out.printf("}\n")
	return out.Flush()
}

// WriteGraphML writes the graph as GraphML, with the fields of [Node] and [Edge] as data.
func (g Graph) WriteGraphML(w io.Writer) error {
	out := printer{bufio.NewWriter(w)}
	out.printf("%s<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n", xml.Header)
	for _, key := range [...]struct{ name, owner, kind string }{
		{"global_id", "node", "string"},
		{"class", "node", "string"},
		{"name", "node", "string"},
		{"system", "node", "string"},
		{"open_ports", "node", "int"},
		{"is_port", "node", "boolean"},
		{"directed", "edge", "boolean"},
		{"ownership", "edge", "boolean"},
	} {
		out.printf("  <key id=%q for=%q attr.name=%[1]q attr.type=%[3]q/>\n", key.name, key.owner, key.kind)
	}
	data := func(key, value string) {
		out.printf("<data key=%q>", key)
		_ = xml.EscapeText(out, []byte(value))
		out.printf("</data>")
	}
	out.printf("  <graph edgedefault=\"directed\">\n")
	for _, n := range g.Nodes {
		out.printf(`    <node id="%d">`, uint64(n.ID))
		data("global_id", n.GlobalID)
		data("class", n.Class)
		data("name", n.Name)
		data("system", n.System)
		data("open_ports", fmt.Sprint(n.OpenPorts))
		data("is_port", fmt.Sprint(n.IsPort))
		out.printf("</node>\n")
	}
	for _, e := range g.Edges {
		out.printf(`    <edge source="%d" target="%d">`, uint64(e.Source), uint64(e.Target))
		data("directed", fmt.Sprint(e.Directed))
		data("ownership", fmt.Sprint(e.Ownership))
		out.printf("</edge>\n")
	}
	out.printf("  </graph>\n</graphml>\n")
	return out.Flush()
}

// WriteJSON writes the node-link form that NetworkX loads. The edges stand under
// both "links" and "edges", since its default key depends on its version.
func (g Graph) WriteJSON(w io.Writer) error {
	edges := append([]Edge{}, g.Edges...)
	return json.NewEncoder(w).Encode(struct {
		Directed   bool     `json:"directed"`
		Multigraph bool     `json:"multigraph"`
		Graph      struct{} `json:"graph"`
		Nodes      []Node   `json:"nodes"`
		Links      []Edge   `json:"links"`
		Edges      []Edge   `json:"edges"`
	}{Directed: true, Multigraph: true, Nodes: append([]Node{}, g.Nodes...), Links: edges, Edges: edges})
}
