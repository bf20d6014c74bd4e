package main

import (
	"fmt"
	"os/exec"
	"strings"
	"testing"
)

func TestGraphWarnsOfWhatMermaidRefuses(t *testing.T) {
	var model strings.Builder
	model.WriteString("ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;")
	for i := 1; i <= 501*3; i += 3 { // each port has an edge to its element
		fmt.Fprintf(&model, "#%d=IFCPUMP('%022[1]d',$,$,$,$,$,$,$,$);", i)
		fmt.Fprintf(&model, "#%d=IFCDISTRIBUTIONPORT('%022[1]d',$,$,$,$,$,$,$,$,$);", i+1)
		fmt.Fprintf(&model, "#%d=IFCRELNESTS('%022[1]d',$,$,$,#%d,(#%d));", i+2, i, i+1)
	}
	model.WriteString("ENDSEC;END-ISO-10303-21;")
	for format, want := range map[string]bool{"mermaid": true, "dot": false} {
		command := exec.CommandContext(t.Context(), "ifcport", "graph", "-", "--ports", "--format", format)
		command.Stdin = strings.NewReader(model.String())
		printed, err := command.CombinedOutput()
		warned := strings.Contains(string(printed), "warning: the graph has 501 edges")
		if err != nil || warned != want {
			t.Errorf("%s: the error is %v and the warning %t, want none and %t", format, err, warned, want)
		}
	}
}
