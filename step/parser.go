package step

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2"
)

const (
	// foldTokens is the most tokens that an open list may hold. Beyond it, its
	// items so far are parsed and replaced by one token. This keeps a list of
	// millions within participle's cap on repetitions, and bounds the memory for tokens.
	foldTokens = 512
	// maxUnlisted is the most tokens that may follow one another without a comma
	// in a list. Those cannot be folded, so the limit bounds their memory.
	maxUnlisted = 1 << 20
)

var errTooDeep = errors.New("lists are nested too deeply")

// A parser runs the grammar over one statement or value.
type parser struct {
	tokenizer
	productions
	maxDepth  int
	foldAfter int // foldTokens, except in tests
	tokens    tokenBuffer
	opens     []int     // where each open parenthesis is in tokens
	folded    [][]Value // the items that each Folded token stands for
}

var parsers = sync.Pool{New: func() any { return new(parser) }}

// A grammarError is the place where the grammar stopped.
type grammarError struct{ offset int }

func (e grammarError) Error() string { return "syntax error at byte " + strconv.Itoa(e.offset+1) }

// parseWith calls parse with a pooled parser that reads from t, and moves t past what was read.
func parseWith[T any](t *tokenizer, maxDepth int, parse func(*parser) (T, error)) (result T, err error) {
	p, _ := parsers.Get().(*parser)
	defer parsers.Put(p)
	p.productions, err = grammar()
	if err != nil {
		return result, err
	}
	p.tokenizer = *t
	p.maxDepth = maxDepth
	p.foldAfter = foldTokens
	p.tokens.used = 0
	p.opens = p.opens[:0]

	result, err = parse(p)

	*t = p.tokenizer
	p.tokenizer = tokenizer{}
	p.folded = nil
	if err == nil {
		return result, nil
	}
	if stopped, ok := errors.AsType[participle.Error](err); ok {
		err = grammarError{stopped.Position().Offset}
	}
	return result, err
}

// gather fills the buffer with tokens, up to the first of kind last outside all parentheses.
func (p *parser) gather(last tokenKind) error {
	for unlisted := 0; ; {
		// These three lines do what p.next does. They avoid its token struct, which is slow to copy.
		p.skipSeparators()
		start := p.pos
		kind, text := p.cut()
		depth := len(p.opens)
		switch {
		case kind == tokenOpen && depth == p.maxDepth:
			return errTooDeep
		case kind == tokenOpen:
			p.opens = append(p.opens, p.tokens.used)
		case kind == tokenClose && depth > 0:
			p.opens = p.opens[:depth-1]
		case kind == tokenComma && depth > 0:
			unlisted = 0
			if p.tokens.used-p.opens[depth-1] > p.foldAfter {
				if err := p.fold(p.opens[depth-1], start); err != nil {
					return err
				}
			}
		case kind == tokenEOF:
			return nil
		}
		if p.mapped && kind.keepsText() {
			text = strings.Clone(text)
		}
		p.tokens.push(kind, start, text)
		unlisted++
		if unlisted > maxUnlisted {
			return grammarError{start}
		}
		if kind == last && len(p.opens) == 0 || kind == tokenSemicolon || kind == tokenInvalid {
			return nil
		}
	}
}

// fold parses the items of the list that opens at the token with index open, and
// replaces their tokens by one.
func (p *parser) fold(open, offset int) error {
	p.tokens.push(tokenClose, offset, "")
	node, err := p.list.ParseFromLexer(p.tokens.from(open, offset))
	if err != nil {
		return err
	}
	p.folded = append(p.folded, p.items(node))
	p.tokens.used = open + 1
	p.tokens.push(tokenFolded, offset, strconv.Itoa(len(p.folded)-1))
	return nil
}

func (p *parser) parseStatement() (*statementNode, error) {
	if err := p.gather(tokenSemicolon); err != nil {
		return nil, err
	}
	return p.statement.ParseFromLexer(p.tokens.from(0, p.pos))
}

func (p *parser) parseList() ([]Value, error) {
	if err := p.gather(tokenClose); err != nil {
		return nil, err
	}
	node, err := p.list.ParseFromLexer(p.tokens.from(0, p.pos))
	if err != nil {
		return nil, err
	}
	return p.items(node), nil
}

func (p *parser) parseValue() (Value, error) {
	if err := p.gather(tokenEOF); err != nil {
		return Value{}, err
	}
	node, err := p.item.ParseFromLexer(p.tokens.from(0, p.pos))
	if err != nil {
		return Value{}, err
	}
	return p.value(node), nil
}

// parsedInstance is what the grammar makes of an instance.
type parsedInstance struct {
	records []Record
	complex bool
	exports []ID // of its scope
}

func (p *parser) parseInstance() (parsedInstance, error) {
	start := p.pos
	statement, err := p.parseStatement()
	if err != nil {
		return parsedInstance{}, err
	}
	node := statement.Instance
	if node == nil {
		return parsedInstance{}, grammarError{start}
	}
	parsed := parsedInstance{complex: node.Simple == nil}
	for _, digits := range node.Exports {
		parsed.exports = append(parsed.exports, parseID(digits))
	}
	if !parsed.complex {
		node.Complex = []recordNode{*node.Simple}
	}
	for i := range node.Complex {
		parsed.records = append(parsed.records, p.record(&node.Complex[i]))
	}
	return parsed, nil
}

func (p *parser) record(node *recordNode) Record {
	return Record{Keyword: node.Keyword, Params: p.items(&node.Params)}
}

func (p *parser) items(node *listNode) []Value {
	items := node.Run.values
	for i := range node.Items {
		values := p.values(&node.Items[i])
		if items == nil {
			items = values // not copied, since the folded items may be millions
		} else {
			items = append(items, values...)
		}
	}
	return items
}

func (p *parser) values(node *parameterNode) []Value {
	switch {
	case node.Item != nil:
		return []Value{p.value(node.Item)}
	case node.Folded != nil:
		items := p.folded[*node.Folded]
		p.folded[*node.Folded] = nil
		return items
	}
	return node.Run.values
}

func (p *parser) value(node *itemNode) Value {
	switch {
	case node.List != nil:
		return listValue(p.items(node.List))
	case node.Typed != nil:
		return Typed(node.Typed.Keyword, p.value(&node.Typed.Item))
	}
	value, _ := literal(&node.Atom) // the tag lists only tokens that have a value
	return value
}

// ParseValue reads one parameter, such as `(1.,IFCLABEL('a'))`. It is the
// inverse of [Value.String], and accepts the non-standard spellings that [Open]
// accepts, except apostrophes that are not doubled. Its errors match [ErrSyntax].
func ParseValue(text string) (Value, error) {
	t := tokenizer{src: text}
	value, err := parseWith(&t, defaultMaxDepth, (*parser).parseValue)
	if err == nil {
		return value, nil
	}
	return Value{}, classifiedError{ErrSyntax, explainValueError(text, err)}
}

// explainValueError has the scanner find the token at fault. The grammar goes back
// to the last whole item of a list, and so would blame the comma after that.
func explainValueError(text string, err error) string {
	s := new(File).newScanner(text)
	s.maxDepth = defaultMaxDepth
	ok := s.item(s.next(), 0) && s.expect(tokenEOF, "the end of the text")
	if ok || s.mismatch.tooDeep {
		return err.Error()
	}
	m := s.mismatch
	return fmt.Sprintf("%v: found %s, expected %s", grammarError{m.found.start}, s.describe(m.found), m.expected)
}
