package view

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/term"
	"github.com/ifcport/ifcport/step"
)

// listedPerCode is how many different messages of one code are printed.
const listedPerCode = 5

// PrintDiagnostics prints the errors and warnings, and counts their repeats.
func PrintDiagnostics(page *term.Page, all []step.Diagnostic) {
	var listed []step.Diagnostic
	messages := map[string][]string{} // those listed, by code
	last := map[string]int{}          // the index in listed of each code's latest
	for _, d := range all {
		if d.Severity == step.Info {
			continue
		}
		message := d.Message
		if d.Severity == step.Warning { // the same warning about another instance is a repeat
			message = strings.TrimPrefix(message, d.Instance.String())
		}
		if known := messages[d.Code]; len(known) == listedPerCode || slices.Contains(known, message) {
			listed[last[d.Code]].Repeats += 1 + d.Repeats
			continue
		}
		messages[d.Code] = append(messages[d.Code], message)
		last[d.Code] = len(listed)
		listed = append(listed, d)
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
	code := ""
	if d.Repeats > 0 {
		code = " [" + d.Code + ", and " + term.Number(d.Repeats) + " more]"
	} else if d.Code != "" {
		code = " [" + d.Code + "]"
	}
	severity := styleOf(d.Severity).Of(string(d.Severity) + ": ")
	page.Line(term.Bold.Of(place+": "), severity, term.Plain.Of(d.Message), term.Dim.Of(code))
}
