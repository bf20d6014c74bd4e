package view_test

import (
	"fmt"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/term"
	"github.com/ifcport/ifcport/cmd/ifcport/internal/view"
	"github.com/ifcport/ifcport/step"
)

func ExamplePrintDiagnostics() {
	d := step.Diagnostic{
		File: "a.ifc", Line: 8, Column: 4, Severity: step.Warning, Code: step.CodeLowerCase, Message: "read as upper case",
	}
	var page term.Page
	view.PrintDiagnostics(&page, []step.Diagnostic{d, d, d})
	fmt.Print(string(page.Take()))
	// Output: a.ifc:8:4: warning: read as upper case [lower-case, and 2 more]
}
