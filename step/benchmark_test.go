package step_test

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/step"
)

// facets is some 6 MB of what most of a model is.
func facets(b *testing.B) ([]byte, *step.File) {
	b.Helper()
	var data strings.Builder
	for i := 1; i < 120_000; i += 4 {
		fmt.Fprintf(&data, "#%d=POINT((%d.125,-0.70710678118654746,2.5E-3));\n#%d=LOOP((#%[1]d,#1,#5));\n", i, i%977, i+1)
		fmt.Fprintf(&data, "#%d=BOUND(#%d,.T.);\n#%d=PROPERTY('Nominal width',$,LENGTH(400.),$);\n", i+2, i+1, i+3)
	}
	text := []byte(wrap(data.String()))
	file, err := step.Parse(text)
	if err != nil {
		b.Fatal(err)
	}
	b.SetBytes(int64(len(text)))
	b.ReportAllocs()
	return text, file
}

func BenchmarkScan(b *testing.B) {
	text, _ := facets(b)
	for b.Loop() {
		if _, err := step.Parse(text); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkParse(b *testing.B) {
	_, file := facets(b)
	for b.Loop() {
		for in := range file.Instances() {
			if _, err := in.Params(); err != nil {
				b.Fatal(err)
			}
		}
	}
}

func BenchmarkWriteEdited(b *testing.B) {
	_, file := facets(b)
	for in := range file.Instances("BOUND") {
		if err := in.SetParam(1, step.Bool(false)); err != nil {
			b.Fatal(err)
		}
	}
	for b.Loop() {
		if _, err := file.WriteTo(io.Discard); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkWriteCanonical(b *testing.B) {
	_, file := facets(b)
	for b.Loop() {
		if err := file.WriteCanonical(io.Discard); err != nil {
			b.Fatal(err)
		}
	}
}
