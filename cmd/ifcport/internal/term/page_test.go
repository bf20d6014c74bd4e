package term_test

import (
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/term"
)

func ExamplePage_Table() {
	var page term.Page
	page.Table(0, [][]term.Span{
		{{Text: "風管"}, {}, {Text: "open"}},
		{{Text: "Riser"}, {}, {Text: term.Count(1200, "port")}},
	})
	fmt.Print(string(page.Take()))
	// Output:
	// 風管   open
	// Riser  1,200 ports
}

func TestOnlyOurOwnColoursReachTheTerminal(t *testing.T) {
	page := term.Page{Colour: true}
	page.Line(term.Red.Of("a\x1b[0m\r\u009b"))
	if diff := cmp.Diff("\x1b[1;31m"+`a\x1b[0m\r\u009b`+"\x1b[0m\n", string(page.Take())); diff != "" {
		t.Error(diff)
	}
}
