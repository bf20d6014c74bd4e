package step

import (
	"math"
	"strconv"
	"strings"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// A runNode is one or more plain parameters in a list, with commas between them.
// It is the only production that is written by hand and not in tags, because
// nearly every byte of a model is in a run. FuzzShortcuts checks it against tags.
//
//	run   = plain { "," plain }
//	plain = atom | "(" [ atom { "," atom } ] ")"
//	atom  = token | keyword "(" token ")"
type runNode struct{ values []Value }

// Parse implements participle.Parseable.
func (r *runNode) Parse(tokens *lexer.PeekingLexer) error {
	r.values = parseSequence(tokens, parsePlain)
	if len(r.values) == 0 {
		return participle.NextMatch
	}
	return nil
}

// parseSequence takes as many items as it can. It leaves the comma after the last.
func parseSequence(tokens *lexer.PeekingLexer, parseItem func(*lexer.PeekingLexer) (Value, bool)) []Value {
	var scratch [16]Value
	values := scratch[:0]
	for end := tokens.MakeCheckpoint(); ; {
		value, ok := parseItem(tokens)
		if ok {
			values = append(values, value)
			end = tokens.MakeCheckpoint()
		}
		if !ok || !accept(tokens, tokenComma) {
			tokens.LoadCheckpoint(end)
			return append([]Value(nil), values...)
		}
	}
}

func parsePlain(tokens *lexer.PeekingLexer) (Value, bool) {
	if !accept(tokens, tokenOpen) {
		return parseAtom(tokens)
	}
	items := parseSequence(tokens, parseAtom)
	return listValue(items), accept(tokens, tokenClose)
}

func parseAtom(tokens *lexer.PeekingLexer) (Value, bool) {
	first := tokens.Next()
	if first.Type != lexer.TokenType(tokenKeyword) || !accept(tokens, tokenOpen) {
		return literal(first)
	}
	value, ok := literal(tokens.Next())
	return Typed(first.Value, value), ok && accept(tokens, tokenClose)
}

// accept takes the next token if it is of the given kind.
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
		return textValue(KindName, text), true
	case tokenResource:
		return textValue(KindResource, text), true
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
	return textValue(KindInteger, strings.Clone(sign+withoutLeadingZeros(digits)))
}

// parseID reads digits that are known to fit.
func parseID(digits string) (id ID) {
	for i := range len(digits) {
		id = id*10 + ID(digits[i]-'0')
	}
	return id
}
