package step

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Severity says how much a [Diagnostic] matters.
type Severity string

// The severities, worst first.
const (
	Error   Severity = "error"   // something was not read, or is wrong
	Warning Severity = "warning" // read safely, but not as the standard has it
	Info    Severity = "info"    // worth knowing
)

// Diagnostic is a remark about a place in a file. It is also the type of the
// errors with which a file is refused.
type Diagnostic struct {
	File      string
	Severity  Severity
	Code      string // stable across releases, such as "lone-backslash"
	Line      int    // from 1; 0 for the whole file or an added instance
	Column    int    // from 1, in bytes
	Instance  ID     // 0 outside an instance
	Parameter int    // from 1; 0 where it does not apply
	Message   string // what was found and expected, and the cure
	Repeats   int    // how many later diagnostics of this code were counted but not kept
}

// Error formats the diagnostic as "file:line:column: severity: message".
func (d Diagnostic) Error() string {
	place := d.File
	if d.Line > 0 {
		place = strings.TrimPrefix(fmt.Sprintf("%s:%d:%d", d.File, d.Line, d.Column), ":")
	}
	if place != "" {
		place += ": "
	}
	return fmt.Sprintf("%s%s: %s", place, d.Severity, d.Message)
}

// ErrPartial matches the error that comes with a usable [File] when part of it
// could not be read: a damaged instance, a number used twice, a missing end.
// The unread bytes are kept, and [File.Diagnostics] lists each place.
var ErrPartial = errors.New("the file was read only in part")

// The codes of diagnostics. docs/reading.md explains each.
const (
	codeSyntax       = "syntax"
	codeCutOff       = "cut-off"
	codeDuplicate    = "duplicate-id"
	codeDangling     = "dangling-reference"
	codeExternal     = "external-reference"
	codeHeader       = "header"
	codeHeaderNote   = "header-note"
	codeStructure    = "structure"
	codePadding      = "padding"
	codeSignature    = "signature-broken"
	codeByteOrder    = "byte-order-mark"
	codeUTF16        = "utf-16"
	codeRawUTF8      = "raw-utf-8"
	codeRawCodePage  = "raw-code-page"
	codeControl      = "control-character"
	codeBackslash    = "lone-backslash"
	codeApostrophe   = "lone-apostrophe"
	codeLowerHex     = "lower-case-hex"
	codeSurrogate    = "surrogate"
	codeBadCharacter = "bad-character"
	codeUnclosedRun  = "unclosed-run"
	codeLowerCase    = "lower-case"
	codeRealForm     = "real-form"
	codeNotANumber   = "not-a-number"
	codeZeroID       = "zero-id"
	codeNotSTEP      = "not-step"
	codeArchive      = "archive"
	codeMember       = "archive-member"
	codeSizeLimit    = "size-limit"
	codeDepthLimit   = "depth-limit"
	codeGrowthLimit  = "expansion-limit"
)

// refusal is the error for a file that is not read at all.
func refusal(code, message string) error {
	return Diagnostic{Severity: Error, Code: code, Message: message}
}

// A note is a diagnostic before its line and column are known.
type note struct {
	severity  Severity
	code      string
	offset    int
	instance  ID
	parameter int
	message   string
}

// keptPerCode bounds the memory of a file with a fault in every instance.
const keptPerCode = 1000

// A notebook keeps the first notes of each code and counts them all.
type notebook struct {
	notes  []note
	counts map[string]int
}

func (b *notebook) add(n note) {
	if b.counts == nil {
		b.counts = map[string]int{}
	}
	if b.counts[n.code]++; b.counts[n.code] <= keptPerCode {
		b.notes = append(b.notes, n)
	}
}

// diagnostics gives the notes their positions, in file order.
func (b *notebook) diagnostics(f *File) []Diagnostic {
	slices.SortStableFunc(b.notes, func(x, y note) int { return cmp.Compare(x.offset, y.offset) })
	out := make([]Diagnostic, len(b.notes))
	seen := map[string]int{}
	at := lineStart{line: 1}
	for i, n := range b.notes {
		at = at.advance(f, n.offset)
		out[i] = n.diagnostic(f, at)
		if seen[n.code]++; seen[n.code] == keptPerCode {
			out[i].Repeats = b.counts[n.code] - keptPerCode
		}
	}
	return out
}

func (n note) diagnostic(f *File, at lineStart) Diagnostic {
	d := Diagnostic{
		File: f.name, Severity: n.severity, Code: n.code, Line: at.line, Column: at.column(),
		Instance: n.instance, Parameter: n.parameter, Message: n.message,
	}
	if n.instance != 0 {
		d.Message = n.instance.String() + ": " + n.message
	}
	return d
}

// excerpt quotes the start of a text from the file, safely for a terminal.
func excerpt(text string) string {
	const most = 40
	if len(text) > most {
		return strconv.Quote(strings.ToValidUTF8(text[:most], "") + "…")
	}
	return strconv.Quote(text)
}
