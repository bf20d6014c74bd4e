package query

import (
	"errors"
	"fmt"
	"strings"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/errkind"
)

// conditionSyntax is a condition as it is written.
type conditionSyntax struct {
	Holder   string   `parser:"Space? @Holder?"`
	Target   []string `parser:"@(Word | Quoted | Dot | Space | Holder | Bar)+"`
	Presence string   `parser:"( @Presence"`
	Operator string   `parser:"| @Operator"`
	Values   []phrase `parser:"  @@ (Bar @@)* )"`
}

// A phrase is one value. It may hold spaces, so that few values need quotes.
type phrase struct {
	Pieces []string `parser:"@(Word | Quoted | Dot | Space | Holder | Presence)+"`
}

// A quote opens only at the start of a word, so 2" and O'Neill are plain words.
var conditionLexer = lexer.MustSimple([]lexer.SimpleRule{
	{Name: "Presence", Pattern: `(?i)\s+(present|absent)\s*$`},
	{Name: "Holder", Pattern: `(?i)(port|element):`},
	{Name: "Operator", Pattern: `<=|>=|!=|<>|==|[<>=]`},
	{Name: "Quoted", Pattern: `"([^"]|"")*"|'([^']|'')*'`},
	{Name: "Space", Pattern: `\s+`},
	{Name: "Dot", Pattern: `\.`},
	{Name: "Bar", Pattern: `\|`},
	{Name: "Word", Pattern: `[^\s<>=!|."'][^\s<>=!|.]*|!`},
})

var conditionParser = participle.MustBuild[conditionSyntax](participle.Lexer(conditionLexer))

const conditionForms = "write NAME=VALUE (or !=, <, <=, >, >=), NAME present or NAME absent, " +
	"with quotes around a name or value that has one of <>=|"

func parseSyntax(text string) (*conditionSyntax, error) {
	syntax, err := conditionParser.ParseString("", text)
	if err == nil {
		return syntax, nil
	}
	cause := "a quote is not closed"
	if unexpected, ok := errors.AsType[*participle.UnexpectedTokenError](err); ok {
		cause = "it ends too early"
		if token := unexpected.Unexpected; !token.EOF() {
			cause = fmt.Sprintf("%q in column %d is out of place", strings.TrimSpace(token.Value), token.Pos.Column)
		}
	} else if _, isLexical := errors.AsType[*lexer.Error](err); !isLexical {
		cause = "a name or a value is missing"
	}
	return nil, errkind.Errorf(ifc.ErrBadValue, "the condition %q cannot be read: %s; %s", text, cause, conditionForms)
}

// join returns the text of some pieces without their quotes, and whether any had them.
func join(pieces []string) (text string, quoted bool) {
	var joined strings.Builder
	for _, piece := range pieces {
		if quote := piece[:1]; quote == `"` || quote == "'" {
			piece = strings.ReplaceAll(piece[1:len(piece)-1], quote+quote, quote)
			quoted = true
		}
		joined.WriteString(piece)
	}
	return strings.TrimSpace(joined.String()), quoted
}
