package step

import (
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
)

// The judge is a grammar of tags alone, down to single tokens. It has no Parseable
// leaf, does not fold, and gets its tokens without the tokenizer's fast path for words.

type judgedInstance struct {
	ID      string         `parser:"@Entity Equals"`
	Simple  *judgedRecord  `parser:"( @@"`
	Complex []judgedRecord `parser:"| Open @@+ Close ) Semicolon"`
}

type judgedRecord struct {
	Keyword string     `parser:"@Keyword"`
	Params  judgedList `parser:"@@"`
}

type judgedList struct {
	Items []judgedParameter `parser:"Open ( @@ ( Comma @@ )* )? Close"`
}

type judgedTyped struct {
	Keyword string          `parser:"@Keyword Open"`
	Inner   judgedParameter `parser:"@@ Close"`
}

type judgedParameter struct {
	Unset    bool         `parser:"  @Unset"`
	Derived  bool         `parser:"| @Derived"`
	Integer  *string      `parser:"| @Integer"`
	Real     *string      `parser:"| @Real"`
	String   *string      `parser:"| @String"`
	Binary   *string      `parser:"| @Binary"`
	Enum     *string      `parser:"| @Enum"`
	Entity   *string      `parser:"| @Entity"`
	Name     *string      `parser:"| @Name"`
	Resource *string      `parser:"| @Resource"`
	List     *judgedList  `parser:"| @@"`
	Typed    *judgedTyped `parser:"| @@"`
}

var judge = participle.MustBuild[judgedInstance](participle.Lexer(lexerDefinition{}))

// A judgeLexer gives the tokens of one statement.
type judgeLexer struct {
	t              tokenizer
	ended          bool
	depth, deepest int
}

func (l *judgeLexer) Next() (lexer.Token, error) {
	if l.ended {
		return lexer.Token{Type: lexer.EOF}, nil
	}
	l.t.skipSeparators()
	cut := l.t.cut
	if c := at(l.t.src, l.t.pos); isWordByte(c) || c == '#' {
		cut = l.t.cutWord
	}
	kind, text := cut()
	switch kind {
	case tokenOpen:
		l.depth++
	case tokenClose:
		l.depth--
	case tokenSemicolon, tokenInvalid:
		l.ended = true
	default:
	}
	l.deepest = max(l.deepest, l.depth)
	return lexer.Token{Type: kind.forGrammar(), Value: text}, nil
}

func (l judgedList) values() (values []Value) {
	for _, item := range l.Items {
		values = append(values, item.value())
	}
	return values
}

func (p judgedParameter) value() Value {
	switch {
	case p.Derived:
		return Derived()
	case p.Integer != nil:
		n, _ := new(big.Int).SetString(*p.Integer, 10)
		if n.IsInt64() {
			return Int(n.Int64())
		}
		return textValue(KindInteger, n.String())
	case p.Real != nil:
		x, _ := strconv.ParseFloat(*p.Real, 64)
		return Real(x)
	case p.String != nil:
		return String(*p.String)
	case p.Binary != nil:
		return Binary(*p.Binary)
	case p.Enum != nil:
		return Enum(*p.Enum)
	case p.Entity != nil:
		id, _ := strconv.ParseUint(*p.Entity, 10, 64)
		return Ref(ID(id))
	case p.Name != nil:
		return textValue(KindName, *p.Name)
	case p.Resource != nil:
		return textValue(KindResource, *p.Resource)
	case p.List != nil:
		return List(p.List.values()...)
	case p.Typed != nil:
		return Typed(p.Typed.Keyword, p.Typed.Inner.value())
	}
	return Value{}
}

// An indexEntry is what a scanner must find in an instance.
type indexEntry struct {
	ID        ID
	Keyword   string
	End       int
	Targets   []ID
	Positions []uint8
	Codes     []string
}

// A verdict is the judge's reading of an instance.
type verdict struct {
	accepted bool
	records  []Record
	entry    indexEntry
}

func judgeInstance(src string) (v verdict) {
	l := judgeLexer{t: tokenizer{src: src}}
	tokens, _ := lexer.Upgrade(&l) // a judgeLexer never fails
	node, err := judge.ParseFromLexer(tokens)
	if err == nil && l.deepest <= defaultMaxDepth {
		v = node.verdict()
		v.entry.End = l.t.pos
		v.entry.Codes = codesOf(l.t.pending)
	}
	return v
}

func (node *judgedInstance) verdict() verdict {
	v := verdict{accepted: true}
	records := node.Complex
	if node.Simple != nil {
		records = []judgedRecord{*node.Simple}
	}
	var keywords []string
	for _, record := range records {
		keywords = append(keywords, record.Keyword)
		v.records = append(v.records, Record{record.Keyword, record.Params.values()})
	}
	id, _ := strconv.ParseUint(node.ID, 10, 64)
	v.entry = indexEntry{ID: ID(id), Keyword: strings.Join(keywords, "+")}
	for position, param := range paramsOf(v.records) {
		param.eachRef(func(target ID) bool {
			v.entry.Targets = append(v.entry.Targets, target)
			v.entry.Positions = append(v.entry.Positions, uint8(min(position, lastParameter)))
			return true
		})
	}
	return v
}

// codesOf leaves out the one diagnostic that is not about a token.
func codesOf(diagnostics []rawDiagnostic) (codes []string) {
	for _, d := range diagnostics {
		if d.code != CodeZeroID {
			codes = append(codes, d.code)
		}
	}
	return codes
}

func checkSame[T any](t *testing.T, shortcut string, want, got T) {
	t.Helper()
	if diff := cmp.Diff(want, got, cmpopts.EquateEmpty()); diff != "" {
		t.Fatalf("(-judge +%s):\n%s", shortcut, diff)
	}
}

// checkScanner runs one path of a new scanner, and reports whether that took the instance.
func checkScanner(t *testing.T, name, src string, want verdict, scan func(*scanner) bool) bool {
	t.Helper()
	f := &File{maxDepth: defaultMaxDepth}
	s := f.newScanner(src)
	if taken := scan(s); !taken {
		leftOver := s.pos + len(s.rows) + len(s.targets) + len(s.pending) + len(s.diagnostics)
		checkSame(t, name+" state after refusing", 0, leftOver)
		return false
	}
	checkSame(t, name+" accepts", want.accepted, true)
	got := indexEntry{
		ID: f.idOf(s.rows[0].id), Keyword: f.keywords.values[s.rows[0].keyword()], End: s.pos,
		Positions: s.parameters, Codes: codesOf(s.diagnostics),
	}
	for _, target := range s.targets {
		got.Targets = append(got.Targets, f.idOf(target))
	}
	checkSame(t, name, want.entry, got)
	return true
}

// checkGrammar runs the real grammar, and reports whether it folded a list.
func checkGrammar(t *testing.T, src string, want verdict, foldAfter int) (folded bool) {
	t.Helper()
	got, err := parseWith(&tokenizer{src: src}, defaultMaxDepth, func(p *parser) (parsedInstance, error) {
		p.foldAfter = foldAfter
		parsed, err := p.parseInstance()
		folded = len(p.folded) > 0
		return parsed, err
	})
	name := "grammar that folds after " + strconv.Itoa(foldAfter)
	checkSame(t, name+" accepts", want.accepted, err == nil)
	checkSame(t, name, want.records, got.records)
	return folded
}

// bulkNumbers is a result of AppendNumbers. It has bits, so that 0 and -0 differ.
type bulkNumbers struct {
	OK    bool
	Bits  []uint64
	Width int
}

func judgeNumbers(param Value) bulkNumbers {
	isList := func(v Value) bool { return v.Kind() == KindList }
	lists := []Value{param}
	if isList(param) && slices.ContainsFunc(param.items(), isList) {
		lists = param.items()
	}
	want := bulkNumbers{OK: true, Width: len(lists[0].items())}
	for _, list := range lists {
		if !isList(list) || len(list.items()) != want.Width {
			return bulkNumbers{}
		}
		for _, item := range list.items() {
			x, err := item.AsReal()
			if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
				return bulkNumbers{}
			}
			want.Bits = append(want.Bits, math.Float64bits(x))
		}
	}
	return want
}

// checkInstance reads an accepted instance from a whole file, and reports whether
// the fast path of AppendNumbers took one of its parameters.
func checkInstance(t *testing.T, src string, want verdict) (bulk bool) {
	t.Helper()
	f, err := Parse([]byte(beginMarker + ";DATA;" + src[:want.entry.End] + "ENDSEC;" + endMarker + ";"))
	if err != nil {
		t.Fatal(err)
	}
	in, _ := f.Instance(want.entry.ID)
	got, err := in.Params()
	if err != nil {
		t.Fatal(err)
	}
	params := paramsOf(want.records)
	checkSame(t, "Params", params, got)
	return checkPositions(t, "read", in, params)
}

// checkPositions compares AppendNumbers and PeekString with each parameter, and reports
// whether the fast path of AppendNumbers took one.
func checkPositions(t *testing.T, state string, in Instance, params []Value) (bulk bool) {
	t.Helper()
	// One position beyond the last is asked for too. Like $, it must give an error.
	for position, param := range append(params, Value{}) {
		numbers, width, err := in.AppendNumbers(nil, position)
		got := bulkNumbers{OK: err == nil, Width: width}
		for _, x := range numbers {
			got.Bits = append(got.Bits, math.Float64bits(x))
		}
		where := " at " + strconv.Itoa(position) + ", " + state
		checkSame(t, "AppendNumbers"+where, judgeNumbers(param), got)
		_, _, plain := in.appendPlainNumbers(nil, position)
		bulk = bulk || plain
		text, isString := in.PeekString(position)
		checkSame(t, "whether PeekString succeeds"+where, param.Kind() == KindString, isString)
		if isString {
			checkSame(t, "PeekString"+where, param, String(text))
		}
	}
	return bulk
}

// checkAgainstParam compares AppendNumbers and PeekString with Param. It serves where
// the judge cannot: for loose text, in a code page, and after an edit.
func checkAgainstParam(t *testing.T, state string, in Instance) {
	t.Helper()
	params, err := in.Params()
	if err != nil {
		t.Fatalf("%s: %v", state, err)
	}
	checkPositions(t, state, in, params)
}

// checkAsParsed checks whatever Parse makes of the text, before and after an edit.
func checkAsParsed(t *testing.T, text string) {
	t.Helper()
	for _, encoding := range []string{"utf-8", "shift_jis"} {
		f, _ := Parse([]byte(beginMarker+";DATA;\n#"+text+"\nENDSEC;"+endMarker+";"), Encoding(encoding))
		if f == nil {
			continue // it is nested too deeply
		}
		for in := range f.Instances() {
			checkAgainstParam(t, "read as "+encoding, in)
			// The new text has what could be taken for the end of a parameter.
			if err := in.SetParam(0, String(`',(\`)); err == nil {
				checkAgainstParam(t, "edited as "+encoding, in)
			}
		}
	}
}

// checkShortcuts compares each shortcut with the judge on the instance "#"+text,
// and names those that took it.
func checkShortcuts(t *testing.T, text string) (reached string) {
	t.Helper()
	// The fast scanner gives up in the last eight bytes of its text.
	src := "#" + text + "\n        "
	want := judgeInstance(src)
	checkAsParsed(t, text)

	fast := checkScanner(t, "fast scanner", src, want, (*scanner).plainInstance)
	slow := checkScanner(t, "slow scanner", src, want, (*scanner).instance)
	checkSame(t, "slow scanner accepts", want.accepted, slow)
	checkGrammar(t, src, want, foldTokens)
	folded := checkGrammar(t, src, want, 3)
	if !want.accepted {
		return ""
	}
	bulk := checkInstance(t, src, want)

	reached = "slow"
	if fast {
		reached += " fast"
	}
	if folded {
		reached += " fold"
	}
	if bulk {
		reached += " bulk"
	}
	return reached
}

// shortcutSeeds gives the shortcuts that each instance must reach.
var shortcutSeeds = map[string]string{
	`1=A();`:                     "slow fast",
	`12= POINT((1.,-2.5E-3,7));`: "slow fast fold bulk",
	`1=A(#123456789,'a,(',((0.70710678118654746,-0),(-0.,9007199254740993)),$);`: "slow fast fold bulk",
	`1=A($,*,-7,'a''b\\',.T.,#1,(),((1,2),(#1)),A(B((1.))),A(1));`:               "slow fast fold",
	`1=A('\S\'\PB\\S\9\X\B0\X2\00C4\X0\','D:\jobs\',(1));`:                       "slow fast fold bulk",
	"1=A ( (1 ,2\n) , /* , */ (1\n2,+3) ) ;":                                     "slow fold bulk",
	`1=A((4e2,.5),(1.#INF),-nan(ind).,a(.b.),(1.E999));`:                         "slow fold",
	`8000000020=(A(@1,#PI)!B(<a,b>,"21A",(99999999999999999999)));`:              "slow fold",
	"1=A(" + strings.Repeat("#1,((1)),", 100) + "(1));":                          "slow fast fold bulk",
	"1=A(" + strings.Repeat("(", 40) + strings.Repeat(")", 40) + ");":            "slow",
	"1=A(" + strings.Repeat("(", 256) + strings.Repeat(")", 256) + ");":          "",

	`1=A(<a,b>,'x','y');`:          "slow fold",
	`1=A(<a,b>,(1),(2));`:          "slow fold",
	`1=A(/*,*/1,'x','y',(1),(2));`: "slow fold",

	// These have apostrophes that are not doubled, so only Parse accepts them.
	`1=A(0,'')');`:            "",
	`1=A('a'b,c'd',(1),(2));`: "",

	// In Shift JIS the first backslash is the second byte of a character, and starts no directive.
	"1=A(0,'\x83\\S\\'','',');":           "",
	"1=A(0,'\x83\\S\\',(1),',',(2),'y');": "",

	`1=A(1,,2);`: "", `1=A(1,2,3,);`: "", `1=A(B(1,2));`: "", `1=A(B());`: "", `1=A((1);`: "", `1=A('a);`: "", `1=();`: "",
}

func TestSeedsReachTheShortcuts(t *testing.T) {
	for text, want := range shortcutSeeds {
		if got := checkShortcuts(t, text); got != want {
			t.Errorf("#%s reaches %q, want %q", text, got, want)
		}
	}
}

// The run leaf, folding, both paths of the scanner, AppendNumbers and PeekString
// give what a grammar of tags alone gives. For text that only Parse accepts, in a
// code page and after an edit, the last two give what Param gives.
func FuzzShortcuts(f *testing.F) {
	for text := range shortcutSeeds {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if len(text) > 3*maxRecords {
			t.Skip("only the scanner limits the number of records")
		}
		checkShortcuts(t, text)
	})
}
