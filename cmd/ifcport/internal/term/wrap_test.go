package term_test

import (
	"flag"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/term"
)

func ExamplePage_narrow() {
	page := term.Page{Width: 34}
	page.Line(term.Plain.Of("  A line continues "), term.Bold.Of("with a further indent."))
	page.Line(term.Dim.Of("│  ├─ "), term.Plain.Of("It keeps clear of the lines of a tree."))
	page.Table(0, [][]term.Span{
		{{Text: "#1"}, {Text: "A long cell stays within its own column"}, {Text: "open"}},
		{{Text: "#20"}, {Text: "Short"}, {Text: "-"}},
	})
	page.Table(0, [][]term.Span{{{Text: "Too many columns"}, {Text: "to be narrowed"}, {Text: "go on below"}}})
	fmt.Print(string(page.Take()))
	// Output:
	//   A line continues with a further
	//       indent.
	// │  ├─ It keeps clear of the lines
	// │  │      of a tree.
	// #1   A long cell stays        open
	//      within its own column
	// #20  Short                    -
	// Too many columns  to be narrowed
	//     go on below
}

func TestWrappingFitsTheWidthAndLosesNothing(t *testing.T) {
	cell := rapid.Map(rapid.StringOfN(rapid.SampledFrom([]rune("abcü風 ")), 0, 70, -1), term.Plain.Of)
	letters := func(text string) []rune {
		return slices.Sorted(slices.Values([]rune(strings.Join(strings.Fields(text), ""))))
	}
	if err := flag.Set("rapid.seed", "10303"); err != nil {
		t.Fatal(err)
	}
	rapid.Check(t, func(t *rapid.T) {
		rows := rapid.SliceOfN(rapid.SliceOfN(cell, 0, 5), 1, 3).Draw(t, "rows")
		indent := rapid.IntRange(0, 8).Draw(t, "indent")
		layOut := func(page term.Page) string {
			page.Table(indent, rows)
			page.Line(rows[0]...)
			return string(page.Take())
		}
		width := rapid.IntRange(20, 120).Draw(t, "width")
		wrapped := layOut(term.Page{Width: width})
		for line := range strings.SplitSeq(wrapped, "\n") {
			if len([]rune(line))+strings.Count(line, "風") > width {
				t.Errorf("%q is too wide", line)
			}
		}
		if whole := layOut(term.Page{}); !slices.Equal(letters(wrapped), letters(whole)) {
			t.Errorf("got\n%s\nwant the letters of\n%s", wrapped, whole)
		}
	})
}
