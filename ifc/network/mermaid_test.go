package network_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc/network"
)

func TestMermaidActsOnNothingInAName(t *testing.T) {
	for name, want := range map[string]string{
		"Flow direction LR":   "Flow direction#32;LR",
		"redirection  TB":     "redirection#32; TB",
		"direction\u00a0RL":   "direction#160;RL",
		"1. Floor":            "1.#32;Floor",
		"- spare":             "-#32;spare",
		"    indented":        "#32;   indented",
		"www.example.com":     "www#46;example.com",
		"ﬂ°°60¶ß":             "#64258;°°60#182;ß",
		"1.5 m - Düse, Nr. 2": "1.5 m - Düse, Nr. 2",
	} {
		var out strings.Builder
		g := network.Graph{Nodes: []network.Node{{ID: 7, Class: "IfcFan", Name: name}}}
		must(t, g.WriteMermaid(&out))
		equal(t, strings.Split(out.String(), "\n")[2], `  n7["`+want+`<br>IfcFan #35;7"]`)
	}
}

func TestCheckMermaidKnowsItsLimits(t *testing.T) {
	must(t, network.Graph{Edges: make([]network.Edge, 500)}.CheckMermaid())
	equal(t, fmt.Sprint(network.Graph{Edges: make([]network.Edge, 501)}.CheckMermaid()),
		"the graph has 501 edges, and Mermaid draws at most 500 unless its maxEdges is raised")

	// The first two lines take 61 characters, and each node 18.
	must(t, network.Graph{Nodes: make([]network.Node, 2774)}.CheckMermaid())
	equal(t, fmt.Sprint(network.Graph{Nodes: make([]network.Node, 2775)}.CheckMermaid()),
		"the graph has 50011 characters, and Mermaid reads at most 50000 unless its maxTextSize is raised")
}
