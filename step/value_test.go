package step_test

import (
	"errors"
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/step"
)

func TestParameters(t *testing.T) {
	s, r := step.String, step.Real
	for _, c := range []struct {
		text  string
		want  step.Value
		codes string
	}{
		{`$`, step.Value{}, ""},
		{`*`, step.Derived(), ""},
		{`+007`, step.Int(7), ""},
		{`2.`, r(2), ""},
		{`1.E-05`, r(1e-5), ""},
		{`1.5E+002`, r(150), ""},
		{"1\r\n2", step.Int(12), ""},
		{`#01`, step.Ref(1), ""},
		{`.A_1.`, step.Enum("A_1"), ""},
		{`"0"`, step.Binary(""), ""},
		{`"31"`, step.Binary("1"), ""},
		{`"21A"`, step.Binary("011010"), ""},
		{`()`, step.List(), ""},
		{`((1,(2)),3)`, step.List(step.List(step.Int(1), step.List(step.Int(2))), step.Int(3)), ""},
		{`A(!B((1)))`, step.Typed("A", step.Typed("!B", step.List(step.Int(1)))), ""},
		{`NAN(1)`, step.Typed("NAN", step.Int(1)), ""},
		{"/* ' */ \\N\\ 1 /\n* *\n/", step.Int(1), ""},

		{`4e2`, r(400), "real-form"},
		{`-.5`, r(-0.5), "real-form"},
		{`4.0E+2.`, r(400), "real-form"},
		{`1.0D+02`, r(100), "real-form"},
		{`-1.#IND`, r(math.NaN()), "not-a-number"},
		{`1.#QNAN0E+000`, r(math.NaN()), "not-a-number"},
		{`-nan(ind).`, r(math.NaN()), "not-a-number"},
		{`NaN`, r(math.NaN()), "not-a-number"},
		{`-Infinity`, r(math.Inf(-1)), "not-a-number"},
		{`1.E999`, r(math.Inf(1)), "not-a-number"},
		{`label(.t.)`, step.Typed("LABEL", step.Bool(true)), "lower-case"},

		{`''`, s(""), ""},
		{`'it''s C:\\x'`, s(`it's C:\x`), ""},
		{"'a'\n'b'", s("a'b"), ""},
		{`'a\S\'b\S\\'`, s("a§bÜ"), ""},
		{`'\\S\\'`, s(`\S\`), ""},
		{`'\PE\\S\D\PB\\S\9'`, s("Фš"), ""},
		{`'20\X\B0C'`, s("20°C"), ""},
		{"'\\X\n2\\7BA190\r\n53\\X0\\'", s("管道"), ""},
		{`'\X2\00C4\X0\S\X4\0001F6B0\X0\'`, s("ÄS🚰"), ""},
		{`'a\N\b\F\c'`, s("abc"), ""},

		{`'\X2\00fc\X0\'`, s("ü"), "lower-case-hex"},
		{`'\X2\D83DDEB0\X0\'`, s("🚰"), "surrogate"},
		{`'\X2\D83D\X0\\X2\DEB0\X0\'`, s("🚰"), "surrogate"},
		{`'\X2\D83D\X0\a'`, s("\uFFFDa"), "bad-character"},
		{`'D\X2\00FCse'`, s("Düse"), "unclosed-run"},
		{`'D:\jobs\'`, s(`D:\jobs\`), "lone-backslash"},
		{`'\\server\N\PC\x'`, s(`\\server\N\PC\x`), "lone-backslash"},
		{`'C:\a\\X2\00C4\X0\'`, s(`C:\a\Ä`), "lone-backslash"},
		{`'Nurse's room'`, s("Nurse's room"), "lone-apostrophe"},
		{`'pipe 10''`, s("pipe 10'"), "lone-apostrophe"},
		{`'Nurses', doctors'`, s("Nurses', doctors"), "lone-apostrophe"},
		{`'a (6') b'`, s("a (6') b"), "lone-apostrophe"},
		{"'a\tb'", s("ab"), "control-character"},
		{`'Düse'`, s("Düse"), "raw-utf-8"},
		{"'\xdf\xb0 \xfc\x80'", s("ß° ü€"), "raw-code-page"},
	} {
		t.Run(c.text, func(t *testing.T) {
			f := parse(t, wrap("#1=A("+c.text+",9);"))
			params, err := instance(t, f, 1).Params()
			must(t, err)
			equal(t, params, []step.Value{c.want, step.Int(9)})
			equal(t, codes(f), c.codes)

			_, err = step.Parse([]byte(wrap("#1=A("+c.text+");")), step.Strict())
			equal(t, err != nil, c.codes != "")
		})
	}
}

func TestCanonicalValues(t *testing.T) {
	for text, want := range map[string]string{
		`1.000`: `1.`, `0.1E1`: `1.`, `-0.`: `-0.`, `0.00001`: `1.E-05`, `1.E21`: `1.E+21`, `1234567.`: `1234567.`,
		`0.30000000000000004`:          `0.30000000000000004`,
		`+000123456789012345678901234`: `123456789012345678901234`,
		`'\S\D\X\0A🚰''\\'`:             `'\X2\00C4000A\X0\\X4\0001F6B0\X0\''\\'`,
		`"21a"`:                        `"21A"`,
		`(@012, #ORIGIN, @PI, <a#b>)`:  `(@12,#ORIGIN,@PI,<a#b>)`,
	} {
		value, err := step.ParseValue(text)
		must(t, err)
		equal(t, value.String(), want)
	}
}

func TestParseValueRefuses(t *testing.T) {
	for _, text := range []string{
		``, `1,2`, `(1,)`, `(,)`, `A()`, `A(1,2)`, `(1`, `1;`, `'a`, `"4F"`, `1.2.3`, strings.Repeat("(", 300),
	} {
		if value, err := step.ParseValue(text); !errors.Is(err, step.ErrSyntax) {
			t.Errorf("ParseValue(%q) = %v, %v; want a syntax error", text, value, err)
		}
	}
}

func TestParseValueNamesTheTokenAtFault(t *testing.T) {
	for text, want := range map[string]string{
		``:           `1: found the end of the text, expected a parameter`,
		`(1,`:        `4: found the end of the text, expected a parameter`,
		`(1,)`:       `4: found ")", expected a parameter`,
		`(#1,(2 3))`: `8: found "3", expected "," or ")"`,
		`(1,'a`:      `4: found a string that is never closed, expected a parameter`,
		`1,2`:        `2: found ",", expected the end of the text`,
	} {
		_, err := step.ParseValue(text)
		wantError(t, err, "syntax error at byte "+want)
	}
	_, err := step.ParseValue(strings.Repeat("(", 300))
	wantError(t, err, "nested too deeply")
}

func TestAccessorsReportTheWrongKind(t *testing.T) {
	_, err := step.Real(1).AsInt()
	equal[error](t, err, step.KindError{Found: step.KindReal, Expected: step.KindInteger})
	equal(t, errors.Is(err, step.ErrUnset), false)

	_, err = step.Value{}.AsString()
	equal(t, errors.Is(err, step.ErrUnset), true)

	_, err = step.Enum("U").AsBool()
	wantError(t, err, "found .U.")

	huge, _ := step.ParseValue("99999999999999999999")
	_, err = huge.AsInt()
	equal(t, errors.Is(err, strconv.ErrRange), true)
	x, err := huge.AsReal()
	must(t, err)
	equal(t, x, 1e20)
}

func TestListsBeyondParticiplesCap(t *testing.T) {
	if testing.Short() {
		t.Skip("it reads a large file, which takes a minute under the race detector")
	}
	const n = 1_000_001
	f := parse(t, wrap("#1=A((("+strings.Repeat("((1)),", n-1)+"((2)))),'end');"))
	params, err := instance(t, f, 1).Params()
	must(t, err)
	outer, _ := params[0].AsList()
	items, _ := outer[0].AsList()
	equal(t, len(items), n)
	equal(t, items[n-1].String()+params[1].String(), "((2))'end'")
}
