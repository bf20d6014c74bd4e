package step

import (
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// The grammar of the exchange structure, one struct per production. It is fed
// one statement at a time, which bounds memory and keeps damage local. The
// reader checks the order of the statements.

type statementNode struct {
	Marker  string `parser:"  @Marker Semicolon"`
	Section string `parser:"| @('HEADER':Keyword|'ANCHOR':Keyword|'REFERENCE':Keyword|'ENDSEC':Keyword) Semicolon"`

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
	Name lexer.Token `parser:"@( Entity | Name ) Equals"`
	URI  string      `parser:"@Resource Semicolon"`
}

// #1=A(); or #2=(A()B()); An instance with a scope (edition 1) is
// #3=&SCOPE, the instances inside, and ENDSCOPE /#4/ C();
type instanceNode struct {
	Exports []string     `parser:"( Entity Equals | 'ENDSCOPE':Keyword ( Slash @Entity ( Comma @Entity )* Slash )? )"`
	Simple  *recordNode  `parser:"( @@"`
	Complex []recordNode `parser:"| Open @@+ Close ) Semicolon"`
}

type recordNode struct {
	Keyword string   `parser:"@Keyword"`
	Params  listNode `parser:"@@"`
}

// Every list in parentheses, the parameters of a record included. The first
// alternative is a special case of the second. Most lists are a single run, and it
// saves them the cost of participle's repetition.
type listNode struct {
	Run   runNode         `parser:"  Open @@ Close"`
	Items []parameterNode `parser:"| Open ( @@ ( Comma @@ )* )? Close"`
}

// A parameterNode is one or more neighbouring items of a list.
type parameterNode struct {
	Run    runNode   `parser:"  @@"`
	Item   *itemNode `parser:"| @@"`
	Folded *int      `parser:"| @Folded"`
}

// IFCLABEL('a')
type typedNode struct {
	Keyword string   `parser:"@Keyword Open"`
	Item    itemNode `parser:"@@ Close"`
}

// An itemNode stands where the standard has exactly one parameter.
type itemNode struct {
	List  *listNode   `parser:"  @@"`
	Typed *typedNode  `parser:"| @@"`
	Atom  lexer.Token `parser:"| @(Real | Integer | String | Enum | Entity | Unset | Derived | Binary | Name | Resource)"`
}

// productions are the entry points into the one grammar.
type productions struct {
	statement *participle.Parser[statementNode]
	list      *participle.Parser[listNode]
	item      *participle.Parser[itemNode]
}

// grammar is built on first use. It can fail only if the tags above are wrong.
var grammar = sync.OnceValues(func() (g productions, err error) {
	// Alternatives have at most one run in common, so parsing stays linear with unlimited lookahead.
	g.statement, err = participle.Build[statementNode](participle.Lexer(lexerDefinition{}), participle.UseLookahead(-1))
	if err != nil {
		return g, err
	}
	g.list, err = participle.ParserForProduction[listNode](g.statement)
	if err != nil {
		return g, err
	}
	g.item, err = participle.ParserForProduction[itemNode](g.statement)
	return g, err
})
