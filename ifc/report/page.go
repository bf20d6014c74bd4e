package report

import (
	"embed"
	"encoding/json"
	"html/template"
	"io"
	"strconv"
	"strings"

	"github.com/ifcport/ifcport/step"
)

//go:embed page
var page embed.FS

// scripts lists each script after those that it needs while it loads.
var scripts = []string{
	// The data.
	"text.js", "vectors.js", "network.js", "trace.js", "changes.js",
	// Its colours.
	"theme.js", "meanings.js", "scales.js", "colouring.js",
	// Its geometry.
	"scene.js", "spatial.js", "schematic.js", "camera.js", "view.js",
	// The drawing.
	"pen.js", "space.js", "symbols.js", "backdrop.js", "bodies.js", "names.js", "labels.js", "numbers.js",
	"drawing.js",
	// The text around it.
	"dom.js", "legend.js", "findings.js", "filters.js", "search.js", "details.js", "summary.js", "print.js",
	// What the user can do.
	"controls.js", "input.js", "start.js",
}

func writePage(w io.Writer, d *document) error {
	layout, err := template.ParseFS(page, "page/index.html")
	if err != nil {
		return err
	}
	style, err := concatenate("style.css", "summary.css")
	if err != nil {
		return err
	}
	script, err := concatenate(scripts...)
	if err != nil {
		return err
	}
	data, err := json.Marshal(d)
	if err != nil {
		return err
	}
	// The template does not escape these three. The style and the scripts are our own
	// files, and Marshal escapes <, > and &, so no name can end the script element.
	return layout.Execute(w, struct {
		*document
		Totals       []total
		Style        template.CSS
		Script, Data template.JS
	}{d, d.totals(), template.CSS(style), template.JS(script), template.JS(data)})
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

// A total is one of the counts at the top of the page.
type total struct {
	Count, Label string
	Tone         string // a class of the style sheet; "" for no colour
}

func newTotal(count int, noun string, tone string) total {
	t := total{Count: strconv.Itoa(count), Label: noun}
	for i := len(t.Count) - 3; i > 0; i -= 3 {
		t.Count = t.Count[:i] + "," + t.Count[i:]
	}
	if count != 1 {
		t.Label += "s"
	}
	if count > 0 {
		t.Tone = tone
	}
	return t
}

func (d *document) totals() []total {
	if d.Comparison != nil {
		return d.Comparison.totals()
	}
	findings := map[step.Severity]int{}
	doubts := 0
	for _, rule := range d.Rules {
		if rule.IsDoubt {
			doubts += len(rule.Findings)
		} else {
			findings[rule.Severity] += len(rule.Findings)
		}
	}
	open := 0
	for _, p := range d.Ports {
		if p.Open {
			open++
		}
	}
	totals := []total{newTotal(len(d.Elements), "element", "")}
	if count := d.Coverage.ElementsWithoutPorts; count > 0 {
		portless := newTotal(count, "", "warning")
		portless.Label = "without ports"
		totals[0].Label += " with ports"
		totals = append(totals, portless)
	}
	totals = append(totals,
		newTotal(len(d.Ports), "port", ""),
		newTotal(len(d.Links), "connection", ""),
		newTotal(open, "open port", "warning"),
		newTotal(findings[step.Error], "error", "error"),
		newTotal(findings[step.Warning], "warning", "warning"),
	)
	if doubts > 0 {
		totals = append(totals, newTotal(doubts, "doubt", "doubt"))
	}
	return totals
}
