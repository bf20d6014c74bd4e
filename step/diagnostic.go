package step

import (
	"cmp"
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

// Diagnostic is something that reading found at a place in a file. It is also the
// type of the errors with which a file is refused.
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

// Is makes a diagnostic with [CodeSyntax] match [ErrSyntax], and one with [CodeChanged]
// match [ErrChanged].
func (d Diagnostic) Is(target error) bool {
	return target == ErrSyntax && d.Code == CodeSyntax || target == ErrChanged && d.Code == CodeChanged
}

// The codes of errors after which the rest of the file is still read.
const (
	CodeSyntax      = "syntax"       // a statement is broken, and is skipped
	CodeCutOff      = "cut-off"      // the file ends early
	CodeDuplicateID = "duplicate-id" // a number is used twice; the first instance counts
)

// The codes of warnings, and of the one diagnostic that only informs.
const (
	CodeDanglingReference = "dangling-reference" // a reference has no target
	CodeExternalReference = "external-reference" // an instance is defined in another file
	CodeHeader            = "header"             // a header entity or the name of a DATA section is malformed
	CodeHeaderNote        = "header-note"        // Info: the header breaks a rule that harms no reader
	CodeStructure         = "structure"          // a section or marker is missing or out of order
	CodePadding           = "padding"            // other bytes precede or follow the exchange structure
	CodeSignatureBroken   = "signature-broken"   // a signed file has been edited
	CodeByteOrderMark     = "byte-order-mark"    // the file starts with a byte-order mark
	CodeUTF16             = "utf-16"             // the file is saved as UTF-16
	CodeRawUTF8           = "raw-utf-8"          // a string has raw UTF-8 before edition 3
	CodeRawCodePage       = "raw-code-page"      // a string has bytes of a code page, raw or in \X\
	CodeControlCharacter  = "control-character"  // a string has a raw control character, which is ignored
	CodeLoneBackslash     = "lone-backslash"     // a backslash in a string is not doubled
	CodeLoneApostrophe    = "lone-apostrophe"    // an apostrophe in a string is not doubled
	CodeLowerCaseHex      = "lower-case-hex"     // a directive or a binary is in lower case
	CodeSurrogate         = "surrogate"          // a string encodes a UTF-16 surrogate pair
	CodeBadCharacter      = "bad-character"      // a string encodes something that is no character
	CodeUnclosedRun       = "unclosed-run"       // a run of hex digits in a string is empty or not closed
	CodeLowerCase         = "lower-case"         // a keyword or enumeration value is not in upper case
	CodeRealForm          = "real-form"          // a real is spelled like 4e2 or .5
	CodeNotANumber        = "not-a-number"       // a real is NaN or infinite
	CodeZeroID            = "zero-id"            // an instance is numbered #0
)

// The codes of errors with which a file is refused.
const (
	CodeNotSTEP        = "not-step"        // the input is in another format, or empty
	CodeArchive        = "archive"         // the archive is damaged, encrypted or packed in an unknown way
	CodeArchiveMember  = "archive-member"  // the archive has several models, or none of the given name; see [Member]
	CodeSizeLimit      = "size-limit"      // see [MaxSize]
	CodeDepthLimit     = "depth-limit"     // see [MaxDepth]
	CodeExpansionLimit = "expansion-limit" // see [MaxExpansion]
	CodeChanged        = "changed"         // another program has changed the file; see [Mapped]
)

// The codes of [Output.Warnings].
const (
	CodeAccessChanged = "access-changed" // the owner, the group, the mode or an extended attribute is not kept
	CodeHardLink      = "hard-link"      // other names of the file keep the old content
)

// refusal is the error for a file that is not read at all.
func refusal(code, message string) error {
	return Diagnostic{Severity: Error, Code: code, Message: message}
}

// A rawDiagnostic is a diagnostic before its line and column are known.
type rawDiagnostic struct {
	severity  Severity
	code      string
	offset    int
	instance  ID
	parameter int
	message   string
}

// keptPerCode bounds the memory of a file with a diagnostic in every instance.
const keptPerCode = 1000

// A diagnosticLog keeps the first diagnostics of each code and counts them all.
type diagnosticLog struct {
	kept   []rawDiagnostic
	counts map[string]int
}

func (l *diagnosticLog) add(raw rawDiagnostic) {
	if l.counts == nil {
		l.counts = map[string]int{}
	}
	if l.keeps(raw.code) {
		l.kept = append(l.kept, raw)
	}
	l.counts[raw.code]++
}

// keeps reports whether the next diagnostic of a code will be kept, and so needs a message.
func (l *diagnosticLog) keeps(code string) bool { return l.counts[code] < keptPerCode }

// diagnostics returns the kept diagnostics with their lines and columns, in file order.
func (l *diagnosticLog) diagnostics(f *File) []Diagnostic {
	slices.SortStableFunc(l.kept, func(a, b rawDiagnostic) int { return cmp.Compare(a.offset, b.offset) })
	out := make([]Diagnostic, len(l.kept))
	seen := map[string]int{}
	at := location{line: 1}
	for i, raw := range l.kept {
		at = at.advance(f, raw.offset)
		out[i] = raw.located(f, at)
		seen[raw.code]++
		if seen[raw.code] == keptPerCode {
			out[i].Repeats = l.counts[raw.code] - keptPerCode
		}
	}
	return out
}

func (raw rawDiagnostic) located(f *File, at location) Diagnostic {
	d := Diagnostic{
		File: f.name, Severity: raw.severity, Code: raw.code, Line: at.line, Column: at.column(),
		Instance: raw.instance, Parameter: raw.parameter, Message: raw.message,
	}
	if raw.instance != 0 {
		d.Message = raw.instance.String() + ": " + raw.message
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
