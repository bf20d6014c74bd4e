package step_test

import (
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/step"
)

func TestSetParamTouchesOnlyItsOwnText(t *testing.T) {
	for _, c := range []struct {
		before   string
		position int
		after    string
	}{
		{"#1= A( 1.50 , /* keep */ (1,(2)) , '\xfc' );", 1, "#1= A( 1.50 , /* keep */ .X. , '\xfc' );"},
		{"#1=A(B(1),());", 0, "#1=A(.X.,());"},
		{"#1=A(B(1),());", 1, "#1=A(B(1),.X.);"},
		{"#1=(A(1)B()C(2,3));", 1, "#1=(A(1)B()C(.X.,3));"},
		{"#1=A('it's',1,'d'or');", 1, "#1=A('it''s',.X.,'d''or');"},
		{"#1=A( .x. );", 0, "#1=A( .x. );"},
	} {
		f := parse(t, wrap(c.before))
		in := instance(t, f, 1)
		_, _ = in.Param(0) // fills the cache
		must(t, in.SetParam(c.position, step.Enum("X")))
		equal(t, written(t, f), wrap(c.after))
		got, err := in.Param(c.position)
		must(t, err)
		equal(t, got, step.Enum("X"))
	}
}

func TestAddAndRemoveUseTheFilesLineEnding(t *testing.T) {
	crlf := func(data string) string { return strings.ReplaceAll(wrap(data), "\n", "\r\n") }
	f := parse(t, crlf("#1=A(#7);\n  #2=B(#1);\n#3=C(); /* note */"))
	equal(t, errors.Is(instance(t, f, 1).Remove(), step.ErrReferenced), true)
	must(t, instance(t, f, 2).Remove())
	must(t, instance(t, f, 3).Remove())
	_, err := f.AddComplex(step.Record{Keyword: "Z"}, step.Record{Keyword: "D", Params: []step.Value{step.Ref(1)}})
	must(t, err)
	equal(t, written(t, f), crlf("#1=A(#7);\n /* note */\n#8=(D(#1)Z());"))
	equal(t, ids(instance(t, f, 1).Referrers()), []step.ID{8})
	equal(t, f.Keywords(), []step.KeywordCount{{"A", 1}, {"D+Z", 1}})
}

func TestRefusedEditsChangeNothing(t *testing.T) {
	text := wrap("#1=A(1);")
	f := parse(t, text)
	for part, value := range map[string]step.Value{
		"cannot be written": step.Real(math.NaN()),
		"not UTF-8":         step.String("\xff"),
		"upper-case":        step.Enum("a);"),
		"other digits":      step.Binary("2"),
		"#5 is not defined": step.List(step.Ref(5)),
	} {
		wantError(t, instance(t, f, 1).SetParam(0, value), part)
		_, err := f.Add("A", value)
		wantError(t, err, part)
	}
	wantError(t, instance(t, f, 1).SetParam(1, step.Int(1)), "has 1 parameters")
	equal(t, written(t, f), text)
}

func TestAtomicallyTakesEditsBack(t *testing.T) {
	text := wrap("#1=A(#2);\n#2=B();")
	f := parse(t, text)
	failure := errors.New("no")
	err := f.Atomically(func() error {
		must(t, f.Atomically(func() error {
			added, err := f.Add("B")
			must(t, err)
			return instance(t, f, 1).SetParam(0, step.Ref(added.ID()))
		}))
		must(t, instance(t, f, 2).Remove())
		return failure
	})
	equal(t, errors.Is(err, failure), true)
	equal(t, written(t, f), text)
	equal(t, f.Edited(), false)
	equal(t, ids(slices.Collect(f.Instances("B"))), []step.ID{2})
	equal(t, ids(instance(t, f, 2).Referrers()), []step.ID{1})
}

func TestAddingToUnusualFiles(t *testing.T) {
	for before, after := range map[string]string{
		header + "END-ISO-10303-21;":           header + "DATA;\n#1=A();\nENDSEC;\nEND-ISO-10303-21;",
		header + "DATA;#1=B();" + footer:       header + "DATA;#1=B();\n#2=A();\n" + footer,
		header + "DATA;\n#1=B();\n#2=B('cut o": header + "DATA;\n#1=B();\n#3=A();\n#2=B('cut o",
	} {
		f := parse(t, before)
		_, err := f.Add("A")
		must(t, err)
		equal(t, written(t, f), after)
	}
}

var errRefused = errors.New("refused")

func TestARolledBackInstanceStaysGone(t *testing.T) {
	f := parse(t, wrap("#1=A();"))
	var gone step.Instance
	err := f.Atomically(func() error {
		gone = add(t, f, "B", step.Ref(1))
		return errRefused
	})
	wantIs(t, err, errRefused)

	later := add(t, f, "B")
	add(t, f, "C", step.Ref(later.ID()))
	equal(t, gone.IsValid(), false)
	equal(t, []step.ID{gone.ID(), later.ID()}, []step.ID{2, 3})
	equal(t, ids(gone.Referrers()), nil)
	equal(t, ids(slices.Collect(f.Instances("B"))), []step.ID{3})
	_, found := f.Instance(gone.ID())
	equal(t, found, false)
	_, err = f.Add("C", step.Ref(gone.ID()))
	wantIs(t, err, step.ErrNotFound)
	wantIs(t, gone.SetParam(0, step.Int(1)), step.ErrNotFound)
}

func TestAtomicallyRollsBackAfterAPanic(t *testing.T) {
	text := wrap("#1=A(1);")
	f := parse(t, text)
	defer func() {
		equal(t, recover(), "stop")
		equal(t, written(t, f), text)
		equal(t, f.Edited(), false)
		equal(t, f.Keywords(), []step.KeywordCount{{"A", 1}})
	}()
	_ = f.Atomically(func() error {
		must(t, instance(t, f, 1).SetParam(0, step.Int(2)))
		return f.Atomically(func() error {
			add(t, f, "B")
			panic("stop")
		})
	})
}

func TestAnInnerRollbackKeepsOuterEdits(t *testing.T) {
	f := parse(t, wrap("#1=A();\n#2=B(#1);"))
	must(t, f.Atomically(func() error {
		add(t, f, "C")
		err := f.Atomically(func() error {
			must(t, instance(t, f, 2).Remove())
			must(t, instance(t, f, 1).Remove())
			return errRefused
		})
		wantIs(t, err, errRefused)
		return nil
	}))
	wantError(t, instance(t, f, 1).Remove(), "referred to by #2")
	equal(t, written(t, f), wrap("#1=A();\n#2=B(#1);\n#3=C();"))
}

func TestKeywordsInAnyCase(t *testing.T) {
	f := parse(t, wrap("#1=DUCT();#2=REL(#1);#3=(DUCT()PART());"))
	add(t, f, "DUCT")
	add(t, f, "REL", step.Ref(1))
	equal(t, ids(slices.Collect(f.Instances("Duct", "rel", "Part"))), []step.ID{1, 2, 3, 4, 5})
	equal(t, ids(instance(t, f, 1).Referrers("Rel")), []step.ID{2, 5})
	equal(t, ids(instance(t, f, 1).ReferrersAt(0, "rel")), []step.ID{2, 5})
}

// Each round edits and then queries. If a query went through all earlier edits,
// the rounds would take billions of steps.
func TestBulkEdits(t *testing.T) {
	const rounds = 50_000
	var data strings.Builder
	data.WriteString("#1=HISTORY();#2=REL(#1);")
	for i := range rounds {
		fmt.Fprintf(&data, "#%d=OLD(#1);", i+3)
	}
	f := parse(t, wrap(data.String()))
	history := instance(t, f, 1)
	must(t, instance(t, f, 2).Remove())
	for old := range f.Instances("OLD") {
		must(t, old.Remove())
		add(t, f, "PORT", step.Ref(1))
		next, stop := iter.Pull(f.Instances("PORT"))
		first, _ := next()
		stop()
		if first.ID() != rounds+3 || history.Referrers("REL") != nil || !f.Edited() || len(f.Keywords()) > 3 {
			t.Fatalf("wrong answers after removing %s", old.ID())
		}
		wantIs(t, history.Remove(), step.ErrReferenced)
	}
	equal(t, f.Keywords(), []step.KeywordCount{{"HISTORY", 1}, {"PORT", rounds}})
	equal(t, len(history.ReferrersAt(0, "PORT")), rounds)
}
