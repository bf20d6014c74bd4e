package step_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/step"
)

func TestGraph(t *testing.T) {
	f := parse(t, wrap("#5=A(#9,(#2,#9));\n  #2=(A()B(#5));#9=B($);\n#18446744073709551615=B(#9);"))
	const wide = 1<<64 - 1
	equal(t, ids(slices.Collect(f.Instances())), []step.ID{5, 2, 9, wide})
	equal(t, ids(slices.Collect(f.Instances("B"))), []step.ID{2, 9, wide})
	equal(t, f.Keywords(), []step.KeywordCount{{"A", 1}, {"A+B", 1}, {"B", 2}})
	equal(t, slices.Collect(instance(t, f, 5).Refs()), []step.ID{9, 2, 9})
	equal(t, slices.Collect(instance(t, f, 5).RefsAt(1)), []step.ID{2, 9})
	equal(t, ids(instance(t, f, 9).Referrers()), []step.ID{5, wide})
	equal(t, ids(instance(t, f, 9).Referrers("B")), []step.ID{wide})
	equal(t, ids(instance(t, f, 9).ReferrersAt(1)), []step.ID{5})
	line, column := instance(t, f, 2).Position()
	equal(t, [2]int{line, column}, [2]int{9, 3})
	_, err := f.Add("A")
	wantError(t, err, "no instance number is left")
}

func TestReferencesFromLateParameters(t *testing.T) {
	f := parse(t, wrap("#1=A();#2=A();#3=B("+strings.Repeat("$,", 300)+"#1,#2);"))
	equal(t, slices.Collect(instance(t, f, 3).RefsAt(301)), []step.ID{2})
	equal(t, ids(instance(t, f, 1).ReferrersAt(300)), []step.ID{3})
	equal(t, ids(instance(t, f, 1).ReferrersAt(301)), nil)
}

func TestDamageStaysLocal(t *testing.T) {
	const (
		skipped  = "; the statement is skipped and its text kept"
		runsOn   = "a string or comment that runs into the next statement"
		renumber = "; this instance is skipped and its text kept, so renumber one of them"
	)
	for damaged, want := range map[string]string{
		"#2=A(1,,2);":      `9:8: error: #2: found ",", expected a parameter` + skipped,
		"#2=A(1 2);":       `9:8: error: #2: found "2", expected "," or ")"` + skipped,
		"#2=A(B(1,2));":    `9:9: error: #2: found ",", expected ")" after the one parameter of a typed value` + skipped,
		"#2=A(1)":          `10:1: error: #2: found "#3", expected ";"` + skipped,
		"#2 A();":          `9:4: error: #2: found "A", expected "="` + skipped,
		"#2=A('a,1);":      `9:1: error: #2: found ` + runsOn + `, expected its end` + skipped,
		"#2=A('a' 'b');":   `9:10: error: #2: found "'b'", expected "," or ")"` + skipped,
		"#2=A('a,$,'b');":  `9:12: error: #2: found "b", expected "," or ")"` + skipped,
		"#2=A(/* 1);":      `9:6: error: #2: found a comment that is never closed, expected a parameter` + skipped,
		"#2=A(\x1b\xff);":  `9:7: error: #2: found the character "\xff", expected a parameter` + skipped,
		"A(1);":            `9:1: error: found "A", expected an instance such as #12=KEYWORD(…); or ENDSEC;` + skipped,
		"#1=A('again');":   `9:1: error: #1: the number is already used on line 8` + renumber,
		"#2=A(1.2.3,1..5)": `9:6: error: #2: found the malformed number "1.2.3", expected a parameter` + skipped,
	} {
		t.Run(damaged, func(t *testing.T) {
			text := wrap("#1=A('x');\n" + damaged + "\n#3=A('y');")
			_, err := step.Parse([]byte(text))
			equal(t, errors.Is(err, step.ErrPartial), true)
			f := parse(t, text)
			equal(t, fmt.Sprint(f.Diagnostics()), "["+want+"]")
			equal(t, fmt.Sprint(slices.Collect(f.Instances())), "[#1=A('x'); #3=A('y');]")
			equal(t, strings.Contains(canonical(t, f), "\n"+damaged+"\n"), true)
		})
	}
}

func TestEveryCutIsReported(t *testing.T) {
	text := wrap("#1=A('x;',/* c */(1.5,#2));\n#2=B(.T.);")
	for end := len("ISO-10303-21;"); end < strings.LastIndex(text, ";"); end++ {
		f := parse(t, text[:end])
		if !strings.Contains(codes(f), "cut-off") {
			t.Errorf("cut after %q: %v", text[max(end-12, 0):end], f.Diagnostics())
		}
		if _, err := step.Parse([]byte(canonical(t, f))); !errors.Is(err, step.ErrPartial) {
			t.Errorf("cut after %q: the canonical file looks whole", text[max(end-12, 0):end])
		}
	}
}

func TestMalformedStructure(t *testing.T) {
	clean := wrap("#1=A();")
	replace := func(old, with string) string { return strings.Replace(clean, old, with, 1) }
	for text, want := range map[string]string{
		"\n /* exported */\n" + clean:                        "",
		strings.ReplaceAll(clean, "\n", "\r"):                "",
		"\uFEFF" + clean:                                     "byte-order-mark",
		"Exported by a tool\n" + clean:                       "padding",
		clean + "\x00\x00\x1a":                               "padding",
		clean + clean:                                        "syntax",
		replace("HEADER;", ""):                               "structure",
		replace("DATA;", ""):                                 "structure",
		replace("();\nENDSEC;", "();"):                       "structure",
		replace("();", "();;"):                               "structure",
		replace("END-ISO-10303-21;", "END-ISO-10303-21"):     "structure",
		replace("FILE_DESCRIPTION((''),'2;1');", ""):         "header",
		replace("(''),(''),'','',''", "'me',$,'','','','x'"): "header header",
		replace("FILE_NAME(''", "FILE_NAME('O'Brien'"):       "lone-apostrophe",
		replace("(('S'));", "(('S'));FILE_INFO(1);"):         "header",
		replace("#1=A();", "#1=A(#7);"):                      "dangling-reference",
	} {
		f := parse(t, text)
		equal(t, codes(f), want)
		equal(t, ids(slices.Collect(f.Instances())), []step.ID{1})
		equal(t, f.Header().Schemas, []string{"S"})
		if want != "syntax" && want != "dangling-reference" {
			equal(t, codes(parse(t, canonical(t, f))), "")
		}
	}
}

const edition3 = `ISO-10303-21;
HEADER;
FILE_DESCRIPTION((''),'4;3');
FILE_NAME('','2026-01-05T09:00:00',(''),(''),'','','');
FILE_SCHEMA(('S','T'));
SECTION_LANGUAGE('one','deu');
!NOTE('x');
ENDSEC;
ANCHOR;
<inlet>=#1{flowRate:2.5}{where:(<a.stp#b>,$)};
ENDSEC;
REFERENCE;
#9=<pump.stp#inlet;'>;
@4=<pump.stp#mass>;
ENDSEC;
DATA('one',('S'));
#1=A(#9,@4,#ORIGIN,@PI);
ENDSEC;
DATA('two',('T'));
#2=!B("31");
ENDSEC;
END-ISO-10303-21;
SIGNATURE;
MIIBENDSEC+/
ENDSEC;
`

func TestEdition3(t *testing.T) {
	f := parse(t, edition3, step.Strict())
	equal(t, codes(f), "external-reference external-reference")
	equal(t, canonical(t, f), edition3)
	equal(t, f.Sections(), []step.Section{{"one", "S"}, {"two", "T"}})
	equal(t, f.Signatures(), []string{"MIIBENDSEC+/"})
	equal(t, f.Externals()[0], step.External{Name: step.Ref(9), URI: "pump.stp#inlet;'"})
	equal(t, f.Anchors()[0].Tags[0], step.Tag{Name: "flowRate", Item: step.Real(2.5)})
	wantError(t, instance(t, f, 1).Remove(), `anchor "inlet"`)

	added, err := f.Add("C", step.Ref(9))
	must(t, err)
	equal(t, added.ID(), 10)
	equal(t, codes(f), "external-reference external-reference signature-broken")

	parse(t, strings.Replace(edition3, `"31"`, `'Düse'`, 1), step.Strict())
}

func TestScopes(t *testing.T) {
	f := parse(t, wrap("#3=&SCOPE #4=&SCOPE #5=A(); ENDSCOPE\nB(#5); ENDSCOPE /#4/ C(#4,1);"), step.Strict())
	equal(t, fmt.Sprint(slices.Collect(f.Instances())), "[#5=A(); #4=B(#5); #3=C(#4,1);]")
	must(t, instance(t, f, 3).SetParam(0, step.Int(7)))
	equal(t, canonical(t, f), wrap("#3=&SCOPE\n#4=&SCOPE\n#5=A();\nENDSCOPE B(#5);\nENDSCOPE /#4/ C(7,1);"))
	wantError(t, instance(t, f, 4).Remove(), "export list")
}

func TestLineBreaksInsideTokensAreIgnored(t *testing.T) {
	for _, text := range []string{edition3, wrap(`#12=(A('it''s \X2\00C4\X0\',1.5E-3)B(/*c*/.T.,"0F",#12));`)} {
		want := canonical(t, parse(t, text))
		broken := strings.Join(strings.Split(strings.ReplaceAll(text, "\n", ""), ""), "\r\n")
		equal(t, canonical(t, parse(t, broken, step.Strict())), want)
	}
}

func TestDepthLimit(t *testing.T) {
	nested := func(depth int) []byte {
		return []byte(wrap("#1=A" + strings.Repeat("(", depth) + strings.Repeat(")", depth) + ";"))
	}
	_, err := instance(t, parse(t, string(nested(256))), 1).Params()
	must(t, err)
	_, err = step.Parse(nested(257))
	wantError(t, err, "8:262: error: #1: lists are nested more than 256 deep")
	_, err = instance(t, parse(t, string(nested(5000)), step.MaxDepth(5000)), 1).Params()
	must(t, err)
}

func TestRepeatsAreCounted(t *testing.T) {
	diagnostics := parse(t, wrap(strings.Repeat("#1=A(,);\n", 5000))).Diagnostics()
	equal(t, len(diagnostics), 1000)
	equal(t, diagnostics[999].Repeats, 4000)
}

func TestChunksChangeNothing(t *testing.T) {
	text := wrap("#1=A('x;\n#7=B();\n#8=B(');\n/*;\n#9=B();\n*/#2=a(#9);\n#3=A(,);\n#4=A('it's');\n#5=A(#4);")
	want := parse(t, text)
	for size := 1; size < 40; size++ {
		got := parse(t, text, step.ChunkSize(size))
		equal(t, canonical(t, got), canonical(t, want))
		equal(t, got.Diagnostics(), want.Diagnostics())
	}
}
