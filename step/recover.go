package step

import (
	"fmt"
	"strings"
)

// nextStatement guesses where the first statement at or after from starts: it
// looks like one, and follows a semicolon, a comment or a line break.
func nextStatement(src string, from int) int {
	for i := max(from, 1); i < len(src); i++ {
		if c := src[i-1]; c != ';' && c != '\n' && c != '\r' && c != '/' {
			continue
		}
		if i = skipBlanks(src, i); looksLikeStatement(src, i) {
			return i
		}
	}
	return len(src)
}

func looksLikeStatement(src string, i int) bool {
	switch at(src, i) {
	case '#', '@':
		end := i + 1
		for end < len(src) && (isDigit(src[end]) || ignored(src[end])) {
			end++
		}
		return end > i+1 && at(src, skipBlanks(src, end)) == '='
	case '<':
		end := i + 1 + strings.IndexAny(src[i+1:], "<> ")
		return strings.HasPrefix(src[end:], ">=")
	case 'E', 'D', 'F':
		for _, opening := range [...]string{"ENDSEC", "ENDSCOPE", endMarker, "DATA;", "DATA(", "FILE_DESCRIPTION", "FILE_NAME", "FILE_SCHEMA"} {
			if _, ok := match(src, i, opening); ok {
				return true
			}
		}
	}
	return false
}

// loosely gives scan a second try at the statement at the position, guessing
// where its strings end. The guess may not reach into the next statement.
func (r *reader) loosely(scan func() bool) bool {
	start, src := r.pos, r.src
	end := nextStatement(src, start+1)
	if !strings.Contains(src[start:end], "'") {
		return false
	}
	r.src, r.loose = src[:end], true
	ok := scan()
	r.src, r.loose = src, false
	if !ok {
		r.pos, r.quirks = start, r.quirks[:0]
	}
	return ok
}

// unsoundInstance deals with the instance at which the scanner has just stopped.
func (r *reader) unsoundInstance() error {
	problem, id := r.problem, r.current
	switch {
	case problem.tooDeep:
		return r.tooDeep(problem.found.start, id)
	case problem.found.kind == tokenMarker && problem.found.text == scopeMarker && r.openScope():
	case !r.loosely(r.instance):
		r.file.largestID = max(r.file.largestID, id)
		r.skipDamage(problem, id)
	}
	return nil
}

// skipDamage reports the statement at the position and moves to the next.
func (r *reader) skipDamage(problem fault, id ID) {
	start, found := r.pos, problem.found
	// An unclosed string swallows the statements after it, so go back for them,
	// unless so much has been read twice that reading would not stay linear.
	r.pos = nextStatement(r.src, start+1)
	if r.reread += max(found.end-r.pos, 0); r.reread > 4*len(r.src) {
		r.pos = max(r.pos, nextStatement(r.src, found.start))
	}
	if found.start > r.pos {
		found, problem.expected = token{kind: tokenInvalid, start: start, text: "a string or comment that runs into the next statement"}, "its end"
	}
	text := strings.TrimRight(r.src[start:r.pos], " \t\r\n\x00\x1a")
	r.mark(text, false)

	n := note{severity: Error, code: CodeSyntax, offset: found.start, instance: id}
	if r.pos == len(r.src) && !strings.HasSuffix(text, ";") {
		n.code, n.message = CodeCutOff, "the file is cut off in the middle of a statement; export or copy it again"
		r.cutOff, r.file.insertAt = true, start
	} else if r.notes.counts[CodeSyntax] < keptPerCode {
		n.message = fmt.Sprintf("found %s, expected %s; the statement is skipped and its text kept", r.describe(found), problem.expected)
	}
	r.note(n)
}

func (r *reader) tooDeep(offset int, id ID) error {
	n := note{
		severity: Error, code: CodeDepthLimit, offset: offset, instance: id,
		message: fmt.Sprintf("lists are nested more than %d deep, which is the limit", r.maxDepth),
	}
	return n.diagnostic(r.file, lineStart{line: 1}.advance(r.file, offset))
}
