package step_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/step"
)

// The line table is made in stretches of 4 MB, and here one line runs through a whole stretch.
func TestPositionsInALargeFile(t *testing.T) {
	var text strings.Builder
	text.WriteString("ISO-10303-21;HEADER;FILE_SCHEMA(('S'));ENDSEC;DATA;")
	want := map[step.ID][2]int{}
	line, lineStart := 1, 0
	for id := step.ID(1); id <= 1500; id++ {
		if id < 300 || id > 1300 {
			text.WriteString("\n")
			line++
			lineStart = text.Len()
		}
		want[id] = [2]int{line, text.Len() - lineStart + 1}
		fmt.Fprintf(&text, "%s=A(%s1);", id, strings.Repeat(" ", 9000))
	}
	text.WriteString("ENDSEC;END-ISO-10303-21;")
	file, err := step.Parse([]byte(text.String()))
	if err != nil {
		t.Fatal(err)
	}
	got := map[step.ID][2]int{}
	for in := range file.Instances() {
		line, column := in.Position()
		got[in.ID()] = [2]int{line, column}
	}
	equal(t, got, want)
}
