package step

import (
	"math"
	"strconv"
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// The grammar of the exchange structure, one struct per production. It is fed
// one statement at a time, which bounds memory and keeps damage local. The
// reader checks the order of the statements.

type statementNode struct {
	Marker    string         `parser:"  @Marker Semicolon"`
	Section   string         `parser:"| @('HEADER':Keyword | 'ANCHOR':Keyword | 'REFERENCE':Keyword | 'ENDSEC':Keyword) Semicolon"`
	Data      *dataNode      `parser:"| @@"`
	Anchor    *anchorNode    `parser:"| @@"`
	Reference *referenceNode `parser:"| @@"`
	Instance  *instanceNode  `parser:"| @@"`
	Header    *recordNode    `parser:"| @@ Semicolon"`
}

// DATA('name',('SCHEMA'));
type dataNode struct {
	Params *listNode `parser:"'DATA':Keyword @@? Semicolon"`
}

// <inlet>=#5{dn:50};
type anchorNode struct {
	Name string    `parser:"@Resource Equals"`
	Item itemNode  `parser:"@@"`
	Tags []tagNode `parser:"@@* Semicolon"`
}

type tagNode struct {
	Name lexer.Token `parser:"OpenBrace @Keyword Colon"`
	Item itemNode    `parser:"@@ CloseBrace"`
}

// #9=<pump.stp#inlet>;
type referenceNode struct {
	Name atomNode `parser:"(?= Entity | Name) @@ Equals"`
	URI  string   `parser:"@Resource Semicolon"`
}

// #1=A(); or #2=(A()B()); An instance with a scope (edition 1) is
// #3=&SCOPE, the instances inside, and ENDSCOPE /#4/ C();
type instanceNode struct {
	Exports *runNode     `parser:"( Entity Equals | 'ENDSCOPE':Keyword ( Slash @@ Slash )? )"`
	Simple  *recordNode  `parser:"( @@"`
	Complex []recordNode `parser:"| Open @@+ Close ) Semicolon"`
}

type recordNode struct {
	Keyword string   `parser:"@Keyword"`
	Params  listNode `parser:"@@"`
}

// The first alternative is a special case of the second. It spares participle's
// branches for the common list of plain values.
type listNode struct {
	Plain plainListNode   `parser:"  @@"`
	Items []parameterNode `parser:"| Open ( @@ ( Comma @@ )* )? Close"`
}

type parameterNode struct {
	Run    runNode   `parser:"  @@"`
	Item   *itemNode `parser:"| @@"`
	Folded *int      `parser:"| @Folded"`
}

type typedNode struct {
	Keyword string   `parser:"@Keyword Open"`
	Item    itemNode `parser:"@@ Close"`
}

// An itemNode stands where the standard has exactly one parameter.
type itemNode struct {
	Atom  *atomNode  `parser:"  @@"`
	List  *listNode  `parser:"| @@"`
	Typed *typedNode `parser:"| @@"`
}

// An atomNode is a parameter of one token.
type atomNode struct{ value Value }

// Parse implements participle.Parseable.
func (a *atomNode) Parse(tokens *lexer.PeekingLexer) error {
	value, ok := literal(tokens.Peek())
	if !ok {
		return participle.NextMatch
	}
	a.value = value
	tokens.Next()
	return nil
}

// A runNode is one or more plain parameters with commas between them. Nearly
// every byte of a model is in one, so this leaf parses itself.
//
//	run   = plain { "," plain }
//	plain = atom | "(" [ atom { "," atom } ] ")"
//	atom  = token | keyword "(" token ")"
type runNode struct{ values []Value }

// Parse implements participle.Parseable.
func (r *runNode) Parse(tokens *lexer.PeekingLexer) error {
	r.values = sequence(tokens, plain)
	if len(r.values) == 0 {
		return participle.NextMatch
	}
	return nil
}

// A plainListNode is one run in parentheses, as the parameters of most instances are.
type plainListNode struct{ run runNode }

// Parse implements participle.Parseable.
func (l *plainListNode) Parse(tokens *lexer.PeekingLexer) error {
	start := tokens.MakeCheckpoint()
	if accept(tokens, tokenOpen) && l.run.Parse(tokens) == nil && accept(tokens, tokenClose) {
		return nil
	}
	tokens.LoadCheckpoint(start)
	return participle.NextMatch
}

// sequence takes as many items as it can, and no comma after the last.
func sequence(tokens *lexer.PeekingLexer, item func(*lexer.PeekingLexer) (Value, bool)) []Value {
	var scratch [16]Value
	values := scratch[:0]
	for end := tokens.MakeCheckpoint(); ; {
		value, ok := item(tokens)
		if ok {
			values, end = append(values, value), tokens.MakeCheckpoint()
		}
		if !ok || !accept(tokens, tokenComma) {
			tokens.LoadCheckpoint(end)
			return append([]Value(nil), values...)
		}
	}
}

func plain(tokens *lexer.PeekingLexer) (Value, bool) {
	if !accept(tokens, tokenOpen) {
		return atom(tokens)
	}
	items := sequence(tokens, atom)
	return Value{kind: KindList, items: items}, accept(tokens, tokenClose)
}

func atom(tokens *lexer.PeekingLexer) (Value, bool) {
	first := tokens.Next()
	if first.Type != lexer.TokenType(tokenKeyword) || !accept(tokens, tokenOpen) {
		return literal(first)
	}
	value, ok := literal(tokens.Next())
	return Typed(first.Value, value), ok && accept(tokens, tokenClose)
}

func accept(tokens *lexer.PeekingLexer, kind tokenKind) bool {
	if tokens.Peek().Type != lexer.TokenType(kind) {
		return false
	}
	tokens.Next()
	return true
}

// literal gives the value of a token, whose form the tokenizer has checked.
func literal(tok *lexer.Token) (Value, bool) {
	switch text := tok.Value; tokenKind(tok.Type) {
	case tokenUnset:
		return Value{}, true
	case tokenDerived:
		return Derived(), true
	case tokenInteger:
		return integerValue(text), true
	case tokenReal:
		x, _ := strconv.ParseFloat(text, 64) // out of range gives an infinity, and has a warning
		if math.IsNaN(x) {
			x = math.NaN()
		}
		return Real(x), true
	case tokenString:
		return String(text), true
	case tokenBinary:
		return Binary(text), true
	case tokenEnum:
		return Enum(text), true
	case tokenEntity:
		return Ref(parseID(text)), true
	case tokenName:
		return Value{kind: KindName, text: text}, true
	case tokenResource:
		return Value{kind: KindResource, text: text}, true
	default:
		return Value{}, false
	}
}

func integerValue(text string) Value {
	if n, err := strconv.ParseInt(text, 10, 64); err == nil {
		return Int(n)
	}
	sign, digits := cutSign(text)
	if sign == "+" {
		sign = ""
	}
	return Value{kind: KindInteger, text: strings.Clone(sign + withoutLeadingZeros(digits))}
}

// parseID reads digits that are known to fit.
func parseID(digits string) (id ID) {
	for i := range len(digits) {
		id = id*10 + ID(digits[i]-'0')
	}
	return id
}

type productions struct {
	statement *participle.Parser[statementNode]
	list      *participle.Parser[listNode]
	plainList *participle.Parser[plainListNode]
	item      *participle.Parser[itemNode]
}

// grammar is built on first use. It can fail only if the tags above are wrong.
var grammar = sync.OnceValues(func() (g productions, err error) {
	// Alternatives share a run at most, so unlimited lookahead stays linear.
	g.statement, err = participle.Build[statementNode](participle.Lexer(definition{}), participle.UseLookahead(-1))
	if err != nil {
		return g, err
	}
	if g.list, err = participle.ParserForProduction[listNode](g.statement); err != nil {
		return g, err
	}
	if g.plainList, err = participle.Build[plainListNode](participle.Lexer(definition{})); err != nil {
		return g, err
	}
	g.item, err = participle.ParserForProduction[itemNode](g.statement)
	return g, err
})
