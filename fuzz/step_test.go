package fuzz

import (
	"bytes"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"

	"github.com/ifcport/ifcport/step"
)

// Whatever is read is written back byte for byte, and all its instances parse.
func FuzzRoundTrip(f *testing.F) {
	addFiles(f)
	f.Fuzz(func(t *testing.T, data []byte) {
		file, _ := read(data)
		if file == nil {
			return
		}
		graph(t, file)
		packed := bytes.HasPrefix(data, []byte("PK")) || bytes.HasPrefix(data, []byte("\x1f\x8b"))
		if got := written(t, file); !packed && !bytes.Equal(got, data) {
			t.Fatalf("wrote %q", got)
		}
	})
}

// The scanner and the grammar accept the same parameters and see the same references.
func FuzzScannerAndGrammarAgree(f *testing.F) {
	for _, seed := range parameterSeeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, parameters string) {
		list, refusal := step.ParseValue("(" + parameters + ")")
		file, whole := read([]byte(opening + "#1=A(" + parameters + ");" + closing))
		if !whole {
			if refusal == nil {
				t.Fatalf("only the grammar accepts it, as %v", list)
			}
			return
		}
		guessed := has(file, step.CodeLoneApostrophe) || has(file, step.CodeLoneBackslash)
		if refusal != nil && !guessed && !strings.Contains(parameters, ";") {
			t.Fatalf("only the scanner accepts it: %v", refusal)
		}
		in, _ := file.Instance(1)
		params, err := in.Params()
		if err != nil || refusal == nil && !list.Equal(step.List(params...)) {
			t.Fatalf("parameters are %v, %v; want %v", params, err, list)
		}
		for i, param := range params {
			if diff := cmp.Diff(refsIn(param), slices.Collect(in.RefsAt(i))); diff != "" {
				t.Fatalf("references of parameter %d (-grammar +scanner):\n%s", i, diff)
			}
		}
	})
}

func refsIn(v step.Value) (ids []step.ID) {
	if id, err := v.AsRef(); err == nil {
		return []step.ID{id}
	}
	if _, inner, err := v.AsTyped(); err == nil {
		return refsIn(inner)
	}
	items, _ := v.AsList()
	for _, item := range items {
		ids = append(ids, refsIn(item)...)
	}
	return ids
}

// Canonical output is stable, conforms, and holds the same graph.
func FuzzCanonical(f *testing.F) {
	addFiles(f)
	f.Fuzz(func(t *testing.T, data []byte) {
		file, whole := read(data)
		if !whole {
			return
		}
		first := canonical(t, file)
		again, whole := read(first)
		if !whole {
			t.Fatalf("cannot read %q", first)
		}
		if second := canonical(t, again); !bytes.Equal(first, second) {
			t.Fatalf("not stable:\n%q\n%q", first, second)
		}
		if diff := cmp.Diff(graph(t, file), graph(t, again)); diff != "" && !has(file, step.CodeNotANumber) {
			t.Fatalf("another graph:\n%s", diff)
		}
		if _, err := step.Parse(first, step.Strict()); err != nil && !contentWarns(again) {
			t.Fatalf("%v in %q", err, first)
		}
	})
}

func has(file *step.File, code string) bool {
	return slices.ContainsFunc(file.Diagnostics(), func(d step.Diagnostic) bool { return d.Code == code })
}

// contentWarns reports whether the file has a warning about its content. Canonical
// output changes only spelling, so such a warning stays.
func contentWarns(file *step.File) bool {
	return slices.ContainsFunc(file.Diagnostics(), func(d step.Diagnostic) bool {
		return d.Code == step.CodeDanglingReference || d.Code == step.CodeZeroID ||
			strings.HasPrefix(d.Message, "DATA section:") || strings.Contains(d.Message, "also defined in the REFERENCE")
	})
}

// Any string survives encoding and decoding, under strict reading.
func FuzzString(f *testing.F) {
	for _, seed := range []string{"", "it's", `\S\'`, `C:\x\`, "Düse 管 🚰", "a\r\n\t\x00\x7f", "\uFFFD\uFEFF"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		file, _ := read([]byte(opening + closing))
		_, err := file.Add("A", step.String(text))
		if (err == nil) != utf8.ValidString(text) {
			t.Fatalf("Add: %v", err)
		}
		if err != nil {
			return
		}
		again, err := step.Parse(written(t, file), step.Strict())
		if err != nil {
			t.Fatal(err)
		}
		want := []node{{1, []step.Record{{Keyword: "A", Params: []step.Value{step.String(text)}}}}}
		if diff := cmp.Diff(want, graph(t, again)); diff != "" {
			t.Fatal(diff)
		}
	})
}

// Scanning in tiny chunks, on all cores, gives what scanning in one piece gives.
func FuzzChunks(f *testing.F) {
	addFiles(f)
	f.Fuzz(func(t *testing.T, data []byte) {
		want, _ := read(data)
		for _, size := range []int{1, 50} {
			got, _ := read(data, step.ChunkSize(size))
			if (got == nil) != (want == nil) {
				t.Fatalf("chunks of %d: refused in one case only", size)
			}
			if got == nil {
				continue
			}
			if diff := cmp.Diff(want.Diagnostics(), got.Diagnostics()); diff != "" {
				t.Fatalf("chunks of %d:\n%s", size, diff)
			}
			if !bytes.Equal(canonical(t, got), canonical(t, want)) || !slices.Equal(allRefs(got), allRefs(want)) {
				t.Fatalf("chunks of %d give another graph", size)
			}
		}
	})
}

func allRefs(file *step.File) (ids []step.ID) {
	for in := range file.Instances() {
		ids = slices.AppendSeq(append(ids, in.ID()), in.Refs())
	}
	return ids
}
