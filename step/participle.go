package step

import (
	"io"

	"github.com/alecthomas/participle/v2/lexer"
)

// A lexerDefinition presents the tokenizer to participle.
type lexerDefinition struct{}

// Symbols gives the names by which the grammar's tags refer to tokens.
func (lexerDefinition) Symbols() map[string]lexer.TokenType {
	symbols := map[string]lexer.TokenType{"EOF": lexer.EOF}
	for name, kind := range map[string]tokenKind{
		"Open": tokenOpen, "Close": tokenClose, "Comma": tokenComma, "Semicolon": tokenSemicolon,
		"Equals": tokenEquals, "OpenBrace": tokenOpenBrace, "CloseBrace": tokenCloseBrace,
		"Colon": tokenColon, "Slash": tokenSlash, "Keyword": tokenKeyword, "Marker": tokenMarker,
		"Folded": tokenFolded, "Entity": tokenEntity, "Name": tokenName, "Resource": tokenResource,
		"Unset": tokenUnset, "Derived": tokenDerived, "Integer": tokenInteger, "Real": tokenReal,
		"String": tokenString, "Binary": tokenBinary, "Enum": tokenEnum,
	} {
		symbols[name] = lexer.TokenType(kind)
	}
	return symbols
}

// Lex implements lexer.Definition.
func (lexerDefinition) Lex(_ string, r io.Reader) (lexer.Lexer, error) {
	src, err := io.ReadAll(r)
	return &tokenizer{src: string(src)}, err
}

// Next implements lexer.Lexer.
func (t *tokenizer) Next() (lexer.Token, error) {
	tok := t.next()
	return lexer.Token{Type: tok.kind.forGrammar(), Value: tok.text, Pos: lexer.Position{Offset: tok.start}}, nil
}

func (k tokenKind) forGrammar() lexer.TokenType {
	if k == tokenEOF {
		return lexer.EOF
	}
	return lexer.TokenType(k)
}

// A tokenBuffer is a lexer.PeekingLexer that can be filled again. Making a new
// one for each instance would cost more than parsing it.
type tokenBuffer struct {
	peeker *lexer.PeekingLexer
	slots  []lexer.Token // the peeker's own storage
	used   int
}

// blankTokens is a lexer that gives as many empty tokens as its value says.
type blankTokens int

func (n *blankTokens) Next() (lexer.Token, error) {
	if *n == 0 {
		return lexer.Token{Type: lexer.EOF}, nil
	}
	*n--
	return lexer.Token{}, nil
}

func (b *tokenBuffer) push(kind tokenKind, start int, text string) {
	if b.used == len(b.slots) {
		b.grow()
	}
	// Setting only these fields is cheaper than copying a whole token, and the others stay zero.
	slot := &b.slots[b.used]
	slot.Type = kind.forGrammar()
	slot.Value = text
	slot.Pos.Offset = start
	b.used++
}

func (b *tokenBuffer) grow() {
	size, old := max(2*len(b.slots), 63), b.slots
	b.peeker, _ = lexer.Upgrade(new(blankTokens(size))) // blankTokens never fails
	b.slots = b.peeker.Range(0, lexer.RawCursor(size))
	copy(b.slots, old)
}

// from appends the end-of-file token and returns a lexer that starts at the token with index first.
func (b *tokenBuffer) from(first, endOffset int) *lexer.PeekingLexer {
	b.push(tokenEOF, endOffset, "")
	b.peeker.LoadCheckpoint(lexer.Checkpoint{})
	if first > 0 {
		b.peeker.FastForward(lexer.RawCursor(first - 1))
	}
	return b.peeker
}
