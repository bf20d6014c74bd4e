package step

import (
	"io"

	"github.com/alecthomas/participle/v2/lexer"
)

// definition presents the tokenizer to participle.
type definition struct{}

func (definition) Symbols() map[string]lexer.TokenType {
	symbols := map[string]lexer.TokenType{"EOF": lexer.EOF}
	for name, kind := range map[string]tokenKind{
		"Open": tokenOpen, "Close": tokenClose, "Comma": tokenComma, "Semicolon": tokenSemicolon,
		"Equals": tokenEquals, "OpenBrace": tokenOpenBrace, "CloseBrace": tokenCloseBrace,
		"Colon": tokenColon, "Slash": tokenSlash, "Keyword": tokenKeyword, "Marker": tokenMarker,
		"Folded": tokenFolded, "Entity": tokenEntity, "Name": tokenName, "Resource": tokenResource,
	} {
		symbols[name] = lexer.TokenType(kind)
	}
	return symbols
}

func (definition) Lex(_ string, r io.Reader) (lexer.Lexer, error) {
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

// blankTokens is a lexer of so many empty tokens.
type blankTokens int

func (n *blankTokens) Next() (lexer.Token, error) {
	if *n--; *n < 0 {
		return lexer.Token{Type: lexer.EOF}, nil
	}
	return lexer.Token{}, nil
}

func (b *tokenBuffer) push(tok token) {
	if b.used == len(b.slots) {
		b.grow()
	}
	// Field by field, since the rest of a slot stays zero.
	slot := &b.slots[b.used]
	slot.Type, slot.Value, slot.Pos.Offset = tok.kind.forGrammar(), tok.text, tok.start
	b.used++
}

func (b *tokenBuffer) grow() {
	size, old := max(2*len(b.slots), 63), b.slots
	b.peeker, _ = lexer.Upgrade(new(blankTokens(size))) // blankTokens never fails
	b.slots = b.peeker.Range(0, lexer.RawCursor(size))
	copy(b.slots, old)
}

// from ends the tokens and returns a lexer over those from first on.
func (b *tokenBuffer) from(first, endOffset int) *lexer.PeekingLexer {
	b.push(token{kind: tokenEOF, start: endOffset})
	b.peeker.LoadCheckpoint(lexer.Checkpoint{})
	if first > 0 {
		b.peeker.FastForward(lexer.RawCursor(first - 1))
	}
	return b.peeker
}
