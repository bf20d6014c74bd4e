package step

import "strings"

// This file reads the two ends of a file: what precedes the first statement, and
// the signatures and padding that follow the end marker.

// skipLeadingPadding passes a byte-order mark and whatever precedes the first statement.
func (r *reader) skipLeadingPadding() {
	if r.file.utf16 != nil {
		r.warn(CodeUTF16, 0, "the file is saved as UTF-16, which few programs read; the standard has ASCII or UTF-8")
	} else if strings.HasPrefix(r.src, byteOrderMark) {
		r.warn(CodeByteOrderMark, 0, "the file starts with a byte-order mark, which the standard does not allow")
	}
	start, _ := firstStatement(r.src)
	ahead := tokenizer{src: r.src, pos: len(r.src) - len(strings.TrimPrefix(r.src, byteOrderMark))}
	ahead.skipSeparators()
	if ahead.pos < start {
		r.warn(CodePadding, ahead.pos, "found other text before "+beginMarker+"; ignored")
	}
	r.pos = start
	ahead.pos = start
	if first := ahead.next(); first.text != beginMarker {
		r.warn(CodeStructure, start, "the file does not start with "+beginMarker+";")
	}
}

// firstStatement finds where the exchange structure starts.
func firstStatement(src string) (offset int, ok bool) {
	t := tokenizer{src: src, pos: len(src) - len(strings.TrimPrefix(src, byteOrderMark))}
	first, second := t.next(), t.next()
	if first.text == beginMarker || first.text == "HEADER" && second.kind == tokenSemicolon ||
		first.text == "FILE_DESCRIPTION" && second.kind == tokenOpen {
		return first.start, true
	}
	offset = strings.Index(src[:min(len(src), sniffLength)], beginMarker+";")
	return offset, offset >= 0 && !strings.HasSuffix(src[:offset], "END-")
}

// readTrailer takes the signatures and padding after the end marker.
func (r *reader) readTrailer() {
	end := r.pos
	for r.readSignature() {
		end = r.pos
	}
	rest := r.src[r.pos:]
	if filler := strings.IndexAny(r.src[end:r.pos], "\x00\x1a"); rest == "" && filler >= 0 {
		rest = r.src[end+filler:]
	}
	switch {
	case rest == "":
	case strings.Contains(rest, beginMarker+";") || looksLikeStatement(rest, 0) && rest[0] == '#':
		r.report(rawDiagnostic{severity: Error, code: CodeSyntax, offset: len(r.src) - len(rest),
			message: "found more STEP text after " + endMarker + "; it is kept but not read, so split the file there"})
		r.file.trailer = rest
	default:
		r.warn(CodePadding, len(r.src)-len(rest), "found "+excerpt(rest)+" after "+endMarker+"; ignored")
	}
}

// readSignature takes one SIGNATURE section, if there is one. It looks for the
// semicolon without tokenizing, since base64 text can contain ENDSEC or any other word.
func (r *reader) readSignature() bool {
	r.skipSeparators()
	start, ok := match(r.src, r.pos, "SIGNATURE")
	if !ok {
		return false
	}
	// Clause 14.1 has a semicolon here, clause 6.2 has none.
	if end, ok := match(r.src, skipBlanks(r.src, start), ";"); ok {
		start = end
	}
	body, _, closed := strings.Cut(r.src[start:], ";")
	base64, ok := strings.CutSuffix(strings.ReplaceAll(withoutIgnored(body), " ", ""), "ENDSEC")
	if !ok || !closed || strings.ContainsFunc(base64, func(c rune) bool { return c > '~' }) {
		return false
	}
	r.file.signatures = append(r.file.signatures, base64)
	r.pos = start + len(body) + 1
	return true
}
