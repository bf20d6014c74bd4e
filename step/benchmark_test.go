package step_test

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/step"
)

// facets makes a file of about 6 MB from the kinds of instance that dominate real models.
func facets(b *testing.B) ([]byte, *step.File) {
	b.Helper()
	var data strings.Builder
	for i := 1; i < 120_000; i += 4 {
		fmt.Fprintf(&data, "#%d=POINT((%d.125,-0.70710678118654746,2.5E-3));\n", i, i%977)
		fmt.Fprintf(&data, "#%d=LOOP((#%d,#1,#5));\n", i+1, i)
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

func BenchmarkAppendNumbers(b *testing.B) {
	_, file := facets(b)
	numbers := make([]float64, 0, 3)
	for b.Loop() {
		for in := range file.Instances("POINT") {
			if _, _, err := in.AppendNumbers(numbers, 0); err != nil {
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
