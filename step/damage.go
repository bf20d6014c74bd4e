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
		i = skipBlanks(src, i)
		if looksLikeStatement(src, i) {
			return i
		}
	}
	return len(src)
}

var statementOpenings = [...]string{
	"ENDSEC", "ENDSCOPE", endMarker, "DATA;", "DATA(", "FILE_DESCRIPTION", "FILE_NAME", "FILE_SCHEMA",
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
		for _, opening := range statementOpenings {
			if _, ok := match(src, i, opening); ok {
				return true
			}
		}
	}
	return false
}

// retryLoosely runs scan again on the statement at the position, this time guessing
// where its strings end. The scan sees no text beyond the next statement's start.
// The first scan stopped at the offset reached.
func (r *reader) retryLoosely(reached int, scan func() bool) bool {
	if r.rereadTooMuch() {
		return false
	}
	start, src, unclosed := r.pos, r.src, r.unclosed
	end := nextStatement(src, start+1)
	if !strings.Contains(src[start:end], "'") {
		return false
	}
	r.src = src[:end]
	r.loose = true
	ok := scan()
	r.src = src
	r.loose = false
	r.unclosed = unclosed // a comment may be closed beyond end
	if ok {
		r.reread += max(reached, end) - r.pos
	} else {
		r.rewind(start)
	}
	return ok
}

// recoverInstance deals with the instance at which the scanner has just stopped.
// That opens a scope, has apostrophes that are not doubled, or is damaged.
func (r *reader) recoverInstance() error {
	m, id := r.mismatch, r.current
	if m.tooDeep {
		return r.tooDeep(m.found.start, id)
	}
	if m.found.kind == tokenMarker && m.found.text == scopeMarker {
		if opened := r.openScope(); opened {
			return nil
		}
	}
	if recovered := r.retryLoosely(m.found.end, r.instance); !recovered {
		r.file.largestID = max(r.file.largestID, id)
		r.skipDamage(m, id)
	}
	return nil
}

// recoverStatement deals with a statement that the grammar has just refused at the offset stopped.
func (r *reader) recoverStatement(start, stopped int) {
	reached := r.pos
	r.rewind(start)
	if recovered := r.retryLoosely(reached, func() bool { return r.parseStatement() == nil }); recovered {
		return
	}
	ahead := r.lookAhead(stopped)
	found := ahead.next()
	r.reread += max(reached-found.end, 0)
	if r.rereadTooMuch() {
		found.start, found.end = reached, reached
	}
	r.skipDamage(mismatch{found: found, expected: sectionContents[r.open]}, 0)
}

// rereadTooMuch reports whether going back after damage must stop, so that the
// time of reading stays linear in the size of the file.
func (r *reader) rereadTooMuch() bool { return r.reread > 4*len(r.src) }

// statementOutside finds the first statement that starts with a token or after it, but not within it.
func statementOutside(src string, tok token) int {
	next := nextStatement(src, tok.start)
	if tok.start < next && next < tok.end {
		return nextStatement(src, tok.end)
	}
	return next
}

// skipDamage reports the statement at the position and moves to the next.
func (r *reader) skipDamage(m mismatch, id ID) {
	start := r.pos
	// An unclosed string takes in the statements after it, so reading resumes at
	// the first of those and not where scanning stopped.
	r.pos = nextStatement(r.src, start+1)
	r.reread += max(m.found.end-r.pos, 0)
	if r.rereadTooMuch() {
		r.pos = max(r.pos, statementOutside(r.src, m.found))
	}
	if m.found.start > r.pos {
		m.found = token{kind: tokenInvalid, start: start, text: "a string or comment that runs into the next statement"}
		m.expected = "its end"
	}
	text := strings.TrimRight(r.src[start:r.pos], " \t\r\n\x00\x1a")
	r.mark(text, false)

	d := rawDiagnostic{severity: Error, code: CodeSyntax, offset: m.found.start, instance: id}
	if r.pos == len(r.src) && !strings.HasSuffix(text, ";") {
		d.code = CodeCutOff
		d.message = "the file is cut off in the middle of a statement; export or copy it again"
		r.cutOff = true
		r.file.insertAt = start
	} else if r.log.keeps(CodeSyntax) {
		d.message = fmt.Sprintf("found %s, expected %s; the statement is skipped and its text kept",
			r.describe(m.found), m.expected)
	}
	r.report(d)
}

// tooDeep returns the error with which a file is refused for its nesting.
func (r *reader) tooDeep(offset int, id ID) error {
	d := rawDiagnostic{
		severity: Error, code: CodeDepthLimit, offset: offset, instance: id,
		message: fmt.Sprintf("lists are nested more than %d deep, which is the limit", r.maxDepth),
	}
	return d.located(r.file, location{line: 1}.advance(r.file, offset))
}
