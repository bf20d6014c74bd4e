package fuzz

import (
	"errors"
	"flag"
	"log"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"

	"github.com/ifcport/ifcport/step"
)

// TestMain fixes the seed, unless -rapid.seed names another.
func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "10303"); err != nil {
		log.Fatal(err)
	}
	os.Exit(m.Run())
}

func values(ids []step.ID, depth int) *rapid.Generator[step.Value] {
	choices := []*rapid.Generator[step.Value]{
		rapid.SampledFrom([]step.Value{{}, step.Derived(), step.Bool(true), step.Binary("101")}),
		rapid.Map(rapid.Int64(), step.Int),
		rapid.Map(rapid.Float64(), step.Real),
		rapid.Map(rapid.String(), step.String),
	}
	if len(ids) > 0 {
		choices = append(choices, rapid.Map(rapid.SampledFrom(ids), step.Ref))
	}
	if depth > 0 {
		inner := values(ids, depth-1)
		choices = append(choices,
			rapid.Map(rapid.SliceOfN(inner, 0, 3), func(items []step.Value) step.Value { return step.List(items...) }),
			rapid.Map(inner, func(v step.Value) step.Value { return step.Typed("T", v) }))
	}
	return rapid.OneOf(choices...)
}

// An editor makes each edit to a file and to a plain list of nodes.
type editor struct {
	file    *step.File
	want    []node
	touched map[string]bool // instance names
}

func (e *editor) ids() (ids []step.ID) {
	for _, n := range e.want {
		ids = append(ids, n.ID)
	}
	return ids
}

func (e *editor) pick(t *rapid.T) (int, step.Instance) {
	if len(e.want) == 0 {
		t.Skip()
	}
	i := rapid.IntRange(0, len(e.want)-1).Draw(t, "instance")
	in, _ := e.file.Instance(e.want[i].ID)
	return i, in
}

func (e *editor) add(t *rapid.T) {
	params := rapid.SliceOfN(values(e.ids(), 2), 1, 4).Draw(t, "params")
	in, err := e.file.Add("NEW", params...)
	if err != nil {
		t.Fatal(err)
	}
	e.want, e.touched[in.ID().String()] = append(e.want, node{in.ID(), []step.Record{{Keyword: "NEW", Params: params}}}), true
}

func (e *editor) set(t *rapid.T) {
	i, in := e.pick(t)
	params := e.want[i].Records[0].Params
	position := rapid.IntRange(0, len(params)-1).Draw(t, "position")
	params[position], e.touched[in.ID().String()] = values(e.ids(), 2).Draw(t, "value"), true
	if err := in.SetParam(position, params[position]); err != nil {
		t.Fatal(err)
	}
}

func (e *editor) remove(t *rapid.T) {
	i, in := e.pick(t)
	used := slices.ContainsFunc(e.want, func(n node) bool {
		return n.ID != in.ID() && slices.Contains(refsIn(step.List(n.Records[0].Params...)), in.ID())
	})
	if err := in.Remove(); errors.Is(err, step.ErrReferenced) != used {
		t.Fatalf("Remove = %v, though referenced is %v", err, used)
	}
	if !used {
		e.want, e.touched[in.ID().String()] = slices.Delete(e.want, i, i+1), true
	}
}

func (e *editor) untouchedLines(text []byte) []string {
	return slices.DeleteFunc(slices.Collect(strings.Lines(string(text))), func(line string) bool {
		name, _, _ := strings.Cut(line, "=")
		return e.touched[name]
	})
}

// After random edits, the written file reads back as the edited graph, and no
// other line has changed.
func TestRandomEdits(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		name := rapid.SampledFrom([]string{"clean", "crlf", "lower-case-keywords", "latin1-raw", "apostrophe-not-doubled", "id-beyond-32-bits"}).Draw(t, "file")
		data, err := os.ReadFile("../testdata/cases/input/" + name + ".ifc")
		if err != nil {
			t.Fatal(err)
		}
		file, _ := read(data)
		e := &editor{file: file, want: graph(t, file), touched: map[string]bool{}}
		t.Repeat(map[string]func(*rapid.T){"add": e.add, "set": e.set, "remove": e.remove})

		out := written(t, file)
		again, whole := read(out)
		if !whole {
			t.Fatalf("cannot read %q", out)
		}
		for _, got := range []*step.File{file, again} {
			if diff := cmp.Diff(e.want, graph(t, got), cmpopts.EquateEmpty()); diff != "" {
				t.Fatal(diff)
			}
		}
		if diff := cmp.Diff(e.untouchedLines(data), e.untouchedLines(out)); diff != "" {
			t.Fatal(diff)
		}
	})
}
