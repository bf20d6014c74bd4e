package step_test

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/step"
)

// Each of these lines makes the reader look far ahead, and then go back. Repeated
// many times, it takes quadratic time unless that looking is bounded.
var farReachingDamage = []struct{ name, opening, line, closing string }{
	{"UnclosedComment", "DATA;", "#15=A(/*);\n", ""},
	{"UnclosedCommentAfterNaN", "DATA;", "#15=A(NAN/*);\n", ""},
	{"UnclosedCommentBetweenInstances", "DATA;", "#15=A();/*\n", ""},
	{"UnclosedCommentInAScope", "DATA;", "#15=&SCOPE ENDSCOPE /*;\n", ""},
	{"UnclosedCommentInTheHeader", "HEADER;", "FILE_NAME(/*);\n", ""},
	{"CommentClosedAtTheEnd", "DATA;", "#15=A(/*);\n", "*/"},
	{"CommentThatIsTextWhenReadLoosely", "DATA;", "#15=A('a'/*b');\n", "*/"},
	{"UnclosedString", "DATA;", "#15=A('a);\n", ""},
	{"WordOverManyLines", "DATA;", "ENDSEC\n", ""},
	{"LooseInstancesThatLookLikeNone", "DATA;", "#15/**/=A('a'b');\n", ""},
	{"LooseHeaderEntities", "HEADER;", "A('a'b');\n", ""},
	{"StatementsWithoutSemicolons", "ANCHOR;", "<a>=#1\n", ""},
	{"UnclosedResource", "ANCHOR;", "<a;\n", ""},
	{"UnclosedParenthesis", "DATA;", "#15=A((1,\n", ""},
	{"UnclosedBinary", "DATA;", "#15=A(\"0F);\n", ""},
	{"SemicolonsBetweenChunks", "DATA;", "#15/**/=A();#16/**/=A();;\n", ""},
}

func readAndPrint(tb testing.TB, text string) *step.File {
	f, err := step.Parse([]byte(text), step.ChunkSize(8))
	if f == nil {
		tb.Fatal(err)
	}
	if err := f.WriteCanonical(io.Discard); err != nil {
		tb.Fatal(err)
	}
	return f
}

// The speed in bytes a second must be about the same at both sizes.
func BenchmarkRecovery(b *testing.B) {
	for _, c := range farReachingDamage {
		for _, lines := range []int{5_000, 80_000} {
			b.Run(fmt.Sprint(c.name, "/", lines), func(b *testing.B) {
				text := "ISO-10303-21;" + c.opening + strings.Repeat(c.line, lines) + c.closing + footer
				b.SetBytes(int64(len(text)))
				for b.Loop() {
					readAndPrint(b, text)
				}
			})
		}
	}
}

func TestBoundedRecoveryKeepsEveryByte(t *testing.T) {
	for _, c := range farReachingDamage {
		text := "ISO-10303-21;" + c.opening + strings.Repeat(c.line, 200) + c.closing + footer
		equal(t, readAndPrint(t, text).Diagnostics(), parse(t, text).Diagnostics())
	}
}

func TestUnclosedCommentsSpoilNoOtherInstance(t *testing.T) {
	const count = 80_000
	var data strings.Builder
	for i := range count {
		fmt.Fprintf(&data, "#%d=A(/*);\n#%d=B('it's');\n", 2*i+1, 2*i+2)
	}
	f := parse(t, wrap(data.String()))
	equal(t, f.Keywords(), []step.KeywordCount{{Keyword: "B", Count: count}})
	equal(t, f.Diagnostics()[0].Error(), "8:6: error: #1: found a comment that is never closed, expected a parameter; "+
		"the statement is skipped and its text kept")
}
