package view

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/term"
	"github.com/ifcport/ifcport/step"
)

// Diagnostic is the JSON form of a [step.Diagnostic].
type Diagnostic struct {
	Severity step.Severity `json:"severity"`
	Code     string        `json:"code"`
	Line     *int          `json:"line"`
	Column   *int          `json:"column"`
	Message  string        `json:"message"`
	Instance *step.ID      `json:"instance"`
	Repeats  int           `json:"repeats,omitzero"`
}

// Diagnostics converts the errors and warnings.
func Diagnostics(all []step.Diagnostic) []Diagnostic {
	converted := []Diagnostic{}
	for _, d := range all {
		if d.Severity != step.Info {
			converted = append(converted, Diagnostic{d.Severity, d.Code, unlessZero(d.Line), unlessZero(d.Column), d.Message, unlessZero(d.Instance), d.Repeats})
		}
	}
	return converted
}

// listedPerCode is how many different messages of one code are printed.
const listedPerCode = 5

// PrintDiagnostics prints the errors and warnings, and counts their repeats.
func PrintDiagnostics(page *term.Page, all []step.Diagnostic) {
	var listed []step.Diagnostic
	messages, last := map[string][]string{}, map[string]int{}
	for _, d := range all {
		if d.Severity == step.Info {
			continue
		}
		message := d.Message
		if d.Severity == step.Warning {
			message = strings.TrimPrefix(message, d.Instance.String())
		}
		if known := messages[d.Code]; len(known) == listedPerCode || slices.Contains(known, message) {
			listed[last[d.Code]].Repeats += 1 + d.Repeats
			continue
		}
		messages[d.Code], last[d.Code], listed = append(messages[d.Code], message), len(listed), append(listed, d)
	}
	for _, d := range listed {
		PrintDiagnostic(page, d)
	}
}

// PrintDiagnostic prints "file:line:column: severity: message [code]".
func PrintDiagnostic(page *term.Page, d step.Diagnostic) {
	place := d.File
	if d.Line > 0 {
		place += fmt.Sprintf(":%d:%d", d.Line, max(d.Column, 1))
	}
	note := ""
	if d.Repeats > 0 {
		note = " [" + d.Code + ", and " + term.Number(d.Repeats) + " more]"
	} else if d.Code != "" {
		note = " [" + d.Code + "]"
	}
	page.Line(term.Bold.Of(place+": "), styleOf(d.Severity).Of(string(d.Severity)+": "), term.Plain.Of(d.Message), term.Dim.Of(note))
}
