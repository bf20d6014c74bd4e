package step_test

import (
	"errors"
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
