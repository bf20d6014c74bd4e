package network

import (
	"bufio"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

// Mermaid's default limits. Only the page that embeds a diagram can raise them.
const (
	mermaidMaxEdges    = 500
	mermaidMaxTextSize = 50_000 // in UTF-16 units
)

// WriteMermaid writes the graph as a Mermaid flowchart. See also [Graph.CheckMermaid].
func (g Graph) WriteMermaid(w io.Writer) error {
	out := printer{bufio.NewWriter(w)}
	out.printf("flowchart LR\n  classDef open stroke:#d92d20,stroke-width:2px\n")
	for _, n := range g.Nodes {
		shape := `  n%s["%s"]`
		if n.IsPort {
			shape = `  n%s(["%s"])`
		}
		out.printf(shape, n.key(), n.caption(escapeMermaid, "<br>"))
		if n.OpenPorts > 0 {
			out.printf(":::open")
		}
		out.printf("\n")
	}
	for _, e := range g.Edges {
		arrow := "-->"
		switch {
		case e.Ownership:
			arrow = "---"
		case !e.Directed:
			arrow = "-.-"
		}
		if e.Inferred {
			arrow += "|inferred|"
		}
		source, target := e.ends()
		out.printf("  n%s %s n%s\n", source, arrow, target)
	}
	return out.Flush()
}

// CheckMermaid returns an error if Mermaid, with its default settings, would refuse
// to draw what [Graph.WriteMermaid] writes: over 500 edges, or over 50,000 characters.
func (g Graph) CheckMermaid() error {
	if len(g.Edges) > mermaidMaxEdges {
		return fmt.Errorf("the graph has %d edges, and Mermaid draws at most %d unless its maxEdges is raised",
			len(g.Edges), mermaidMaxEdges)
	}
	var text strings.Builder
	_ = g.WriteMermaid(&text) // a Builder does not fail
	size := 0
	for _, r := range text.String() {
		size += utf16.RuneLen(r)
	}
	if size > mermaidMaxTextSize {
		return fmt.Errorf("the graph has %d characters, and Mermaid reads at most %d unless its maxTextSize is raised",
			size, mermaidMaxTextSize)
	}
	return nil
}

// mermaidMarkup matches what Mermaid acts on although it is made of harmless
// characters: "direction LR" anywhere in a line, even within quotes, and Markdown's
// indents, lists and links.
var mermaidMarkup = regexp.MustCompile(`(?i)direction\p{Zs}|^ |^- |^\d+\. |www\.`)

// escapeMermaid makes a text safe for a quoted label.
func escapeMermaid(text string) string {
	var escaped strings.Builder
	for _, r := range text {
		if isPlainInMermaid(r) {
			escaped.WriteRune(r)
		} else {
			escaped.WriteString(mermaidEntity(r))
		}
	}
	return mermaidMarkup.ReplaceAllStringFunc(escaped.String(), func(markup string) string {
		last, size := utf8.DecodeLastRuneInString(markup)
		return markup[:len(markup)-size] + mermaidEntity(last)
	})
}

func isPlainInMermaid(r rune) bool {
	if r > unicode.MaxASCII {
		return r != 'ﬂ' && r != '¶' // Mermaid marks entities with these while it parses
	}
	return unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune(" -.,", r)
}

func mermaidEntity(r rune) string { return fmt.Sprintf("#%d;", r) }
