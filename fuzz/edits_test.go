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
	e.want = append(e.want, node{in.ID(), []step.Record{{Keyword: "NEW", Params: params}}})
	e.touched[in.ID().String()] = true
}

func (e *editor) set(t *rapid.T) {
	i, in := e.pick(t)
	params := e.want[i].Records[0].Params
	position := rapid.IntRange(0, len(params)-1).Draw(t, "position")
	params[position] = values(e.ids(), 2).Draw(t, "value")
	e.touched[in.ID().String()] = true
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
		e.want = slices.Delete(e.want, i, i+1)
		e.touched[in.ID().String()] = true
	}
}

// rollBack makes edits to the file alone, and has Atomically take them back.
func (e *editor) rollBack(t *rapid.T) {
	scratch := &editor{file: e.file, want: graph(t, e.file), touched: map[string]bool{}}
	refused := errors.New("refused")
	err := e.file.Atomically(func() error {
		scratch.add(t)
		scratch.set(t)
		scratch.remove(t)
		return refused
	})
	if !errors.Is(err, refused) {
		t.Fatal(err)
	}
}

// checkIndex compares the file's keywords and referrers with those of the nodes.
func (e *editor) checkIndex(t *rapid.T) {
	byKeyword, referrers := map[string][]step.ID{}, map[step.ID][]step.ID{}
	for _, n := range e.want {
		record := n.Records[0]
		byKeyword[record.Keyword] = append(byKeyword[record.Keyword], n.ID)
		for _, target := range refsIn(step.List(record.Params...)) {
			referrers[target] = append(referrers[target], n.ID)
		}
	}
	counts := e.file.Keywords()
	if len(counts) != len(byKeyword) {
		t.Fatalf("the keywords are %v, want those of %v", counts, byKeyword)
	}
	for _, k := range counts {
		got, want := instanceIDs(slices.Collect(e.file.Instances(k.Keyword))), byKeyword[k.Keyword]
		if !slices.Equal(got, want) || k.Count != len(want) {
			t.Fatalf("%v has the instances %v, want %v", k, got, want)
		}
	}
	for in := range e.file.Instances() {
		got, want := instanceIDs(in.Referrers()), slices.Compact(referrers[in.ID()])
		if !slices.Equal(got, want) {
			t.Fatalf("the referrers of %s are %v, want %v", in.ID(), got, want)
		}
	}
}

func instanceIDs(instances []step.Instance) (ids []step.ID) {
	for _, in := range instances {
		ids = append(ids, in.ID())
	}
	return ids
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
		name := rapid.SampledFrom([]string{
			"clean", "crlf", "lower-case-keywords", "latin1-raw", "apostrophe-not-doubled", "id-beyond-32-bits",
		}).Draw(t, "file")
		data, err := os.ReadFile("../testdata/cases/input/" + name + ".ifc")
		if err != nil {
			t.Fatal(err)
		}
		file, _ := read(data)
		e := &editor{file: file, want: graph(t, file), touched: map[string]bool{}}
		t.Repeat(map[string]func(*rapid.T){
			"add": e.add, "set": e.set, "remove": e.remove, "roll back": e.rollBack,
			"": e.checkIndex, // after every action
		})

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
