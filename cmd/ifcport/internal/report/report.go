// Package report draws a network and its findings in one HTML file.
package report

import (
	"cmp"
	"embed"
	"encoding/json"
	"html/template"
	"io"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/term"
	"github.com/ifcport/ifcport/step"
)

//go:embed page
var page embed.FS

// scripts are in the order in which they need each other.
var scripts = []string{"network.js", "spatial.js", "schematic.js", "camera.js", "drawing.js", "panels.js", "controls.js"}

// WriteJSON writes the data that the page is drawn from.
func (r *Report) WriteJSON(w io.Writer) error { return json.NewEncoder(w).Encode(r) }

type total struct {
	Count, Label string
	Tone         step.Severity
}

// WriteHTML writes the page with its style, script and data.
func (r *Report) WriteHTML(w io.Writer) error {
	layout, err := template.ParseFS(page, "page/index.html")
	if err != nil {
		return err
	}
	style, styleErr := concatenate("style.css")
	script, scriptErr := concatenate(scripts...)
	// Marshal escapes <, > and &, so no name can end the script element.
	data, err := json.Marshal(r)
	if err = cmp.Or(err, styleErr, scriptErr); err != nil {
		return err
	}
	return layout.Execute(w, struct {
		*Report
		Totals       []total
		Style        template.CSS
		Script, Data template.JS
	}{r, r.totals(), template.CSS(style), template.JS(script), template.JS(data)}) // our own files, and JSON
}

func concatenate(names ...string) (string, error) {
	var all strings.Builder
	for _, name := range names {
		text, err := page.ReadFile("page/" + name)
		if err != nil {
			return "", err
		}
		all.Write(text)
	}
	return all.String(), nil
}

func (r *Report) totals() []total {
	of := func(n int, noun string, tone step.Severity) total {
		count, label, _ := strings.Cut(term.Count(n, noun), " ")
		if n == 0 {
			tone = ""
		}
		return total{count, label, tone}
	}
	bySeverity := map[step.Severity]int{}
	for _, rule := range r.Rules {
		bySeverity[rule.Severity] += len(rule.Findings)
	}
	open := len(slices.DeleteFunc(slices.Clone(r.Ports), func(p port) bool { return !p.Open }))
	return []total{
		of(len(r.Elements), "element", ""), of(len(r.Ports), "port", ""), of(len(r.Links), "connection", ""), of(open, "open port", step.Warning),
		of(bySeverity[step.Error], "error", step.Error), of(bySeverity[step.Warning], "warning", step.Warning),
	}
}
