package step_test

import (
	"strings"
	"testing"

	"github.com/ifcport/ifcport/step"
)

func TestFingerprints(t *testing.T) {
	printOf := func(data string) (uint64, bool) {
		const header = "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');" +
			"FILE_SCHEMA(('X'));ENDSEC;DATA;"
		file, err := step.Read(strings.NewReader(header + data + "ENDSEC;END-ISO-10303-21;"))
		if err != nil {
			t.Fatal(err)
		}
		first, _ := file.Instance(1)
		skipped := map[string]int{"ROOT": 2}
		return step.NewFingerprints(file, func(keyword string) int { return skipped[keyword] }).Of(first)
	}
	for _, c := range []struct {
		name, a, b string
		matches    bool
	}{
		{"renumbered", "#1=A(#2,1.);#2=B('x');", "#77=B('x');#1=A(#77,1.);", true},
		{"skipped", "#1=ROOT('a',#2,#3);#2=B(1);#3=B(3);", "#1=ROOT('b',$,#2);#2=B(3);", true},
		{"comments", "#1=A(/* it's */1,2);", "#1=A(1,/* ; */2);", true},
		{"what is referred to", "#1=A(#2);#2=B('x');", "#1=A(#2);#2=B('y');", false},
		{"keyword", "#1=A(1);", "#1=B(1);", false},
		{"order of references", "#1=A(#2,#3);#2=B(1);#3=B(2);", "#1=A(#3,#2);#2=B(1);#3=B(2);", false},
		{"number in a string", "#1=A('#2');", "#1=A('#3');", false},
		{"after a semicolon", "#1=A('it''s;',1);", "#1=A('it''s;',2);", false},
		{"after an escaped apostrophe", `#1=A('\S\';#1');`, `#1=A('\S\';#2');`, false},
		{"circle", "#1=A(#1,#1);", "#1=A(#1,#1);", false},
	} {
		a, hasA := printOf(c.a)
		b, hasB := printOf(c.b)
		if got := hasA && hasB && a == b; got != c.matches {
			t.Errorf("%s: the fingerprints match: %t, want %t", c.name, got, c.matches)
		}
	}
}
