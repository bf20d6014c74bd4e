package step

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// A section is a part of the exchange structure. They come in this order.
type section uint8

const (
	sectionNone section = iota // before the first, and between two
	sectionHeader
	sectionAnchor
	sectionReference
	sectionData
)

var sectionKeywords = [...]string{"", "HEADER", "ANCHOR", "REFERENCE", "DATA"}

var sectionContents = [...]string{
	"a section such as DATA;",
	"a header entity such as FILE_NAME(…); or ENDSEC;",
	"an anchor such as <inlet>=#5; or ENDSEC;",
	"a reference such as #9=<pump.stp#inlet>; or ENDSEC;",
	"an instance such as #12=KEYWORD(…); or ENDSEC;",
}

// A reader follows the exchange structure. It gives instances to the scanner
// and every other statement to the grammar.
type reader struct {
	*scanner
	file    *File
	options options
	log     diagnosticLog

	open             section // the section that is being read
	latest           section // the furthest in order that has been opened
	began, ended     bool    // the begin and end markers have been read
	cutOff           bool    // a cut in the middle of a statement has been reported
	overflow         bool    // the file has too many instances or references to index
	reread           int     // bytes read again after damage
	chunkedUpTo      int     // the end of the latest chunk
	largestCompactID compactID
	counts           []int // of the rows, by keywordID
	scopes           []ID  // the instances whose scopes are open
	headerOffsets    []int
	dataOffsets      []int
}

func (r *reader) read(ctx context.Context) error {
	r.skipLeadingPadding()
	for !r.ended {
		r.skipSeparators()
		if r.pos >= len(r.src) {
			break
		}
		if err := r.readNext(ctx); err != nil {
			return err
		}
	}
	if r.overflow || len(r.symbols.keywords.values) > maxKeywords {
		return refusal(CodeSizeLimit, "the file has more instances, references or keywords than can be indexed")
	}
	if r.ended {
		r.readTrailer()
	} else {
		r.reportMissingEnd()
	}
	r.checkHeader()
	r.link()
	return ctx.Err()
}

func (r *reader) readNext(ctx context.Context) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	start := r.pos
	if r.src[start] == '#' && r.open != sectionReference {
		if r.open != sectionData {
			r.warn(CodeStructure, start, "found an instance, expected DATA; before it")
			r.openData(start, nil)
		}
		return r.readInstances(ctx)
	}
	first := r.next()
	switch {
	case first.kind == tokenSemicolon:
		r.warn(CodeStructure, start, `found ";" without a statement; ignored`)
		return nil
	case first.kind == tokenKeyword && first.text == "ENDSCOPE" && len(r.scopes) > 0:
		return r.closeScope(start)
	case first.kind == tokenMarker && first.text == endMarker:
		// The end marker shows that the file is whole, so a missing semicolon is only a warning.
		if _, ok := match(r.src, skipBlanks(r.src, r.pos), ";"); !ok {
			r.warn(CodeStructure, r.pos, `found no ";" after `+endMarker)
			r.end(start)
			return nil
		}
	}
	r.rewind(start)
	return r.readStatement()
}

// readStatement gives a statement that is no instance to the grammar.
func (r *reader) readStatement() error {
	start := r.pos
	err := r.parseStatement()
	if errors.Is(err, errTooDeep) {
		return r.tooDeep(r.pos-1, 0)
	}
	if stopped, damaged := errors.AsType[grammarError](err); damaged {
		r.recoverStatement(start, stopped.offset)
	} else if err != nil {
		return err
	}
	if r.open == sectionAnchor { // tag names may have either case
		r.pending = slices.DeleteFunc(r.pending, func(d rawDiagnostic) bool { return d.code == CodeLowerCase })
	}
	r.current = 0
	r.keepPending()
	r.commit(&r.scanned)
	return nil
}

// parseStatement parses and records the statement at the position.
func (r *reader) parseStatement() error {
	start := r.pos
	_, err := parseWith(&r.tokenizer, r.maxDepth, func(p *parser) (*statementNode, error) {
		node, err := p.parseStatement()
		if err != nil {
			return nil, err
		}
		if allowed := r.take(p, node, start); !allowed {
			return nil, grammarError{start}
		}
		return node, nil
	})
	return err
}

// take records a statement. It reports false for one that is not allowed in the open section.
func (r *reader) take(p *parser, node *statementNode, offset int) bool {
	f := r.file
	switch {
	case node.Marker == beginMarker && !r.began && r.latest == sectionNone:
		r.began = true
	case node.Marker == endMarker:
		r.end(offset)
	case node.Section == "ENDSEC":
		if r.open == sectionNone {
			r.warn(CodeStructure, offset, "found ENDSEC; outside a section; ignored")
		}
		r.closeSection(offset)
	case node.Section != "":
		r.openSection(section(slices.Index(sectionKeywords[:], node.Section)), offset)
	case node.Data != nil:
		var params []Value
		if node.Data.Params != nil {
			params = p.items(node.Data.Params)
		}
		r.openData(offset, params)
	case node.Anchor != nil && r.open == sectionAnchor:
		f.anchors = append(f.anchors, p.anchor(node.Anchor))
	case node.Reference != nil && r.open == sectionReference:
		name, _ := literal(&node.Reference.Name)
		external := External{Name: name, URI: node.Reference.URI}
		f.externals = append(f.externals, external)
		r.report(rawDiagnostic{severity: Warning, code: CodeExternalReference, offset: offset,
			message: fmt.Sprintf("%s is defined in %s, which is not fetched", external.Name, excerpt(external.URI))})
	case node.Header != nil && r.latest <= sectionHeader:
		if r.open != sectionHeader {
			r.warn(CodeStructure, offset, "found a header entity, expected HEADER; before it")
			r.open, r.latest = sectionHeader, sectionHeader
		}
		f.header = append(f.header, p.record(node.Header))
		r.headerOffsets = append(r.headerOffsets, offset)
	default:
		return false
	}
	return true
}

func (r *reader) openSection(s section, offset int) {
	keyword := sectionKeywords[s]
	r.requireClosed(keyword, offset)
	if s < r.latest || s == r.latest && s != sectionData {
		r.warn(CodeStructure, offset, fmt.Sprintf("found %s after %s; the order is HEADER, ANCHOR, REFERENCE, DATA",
			keyword, sectionKeywords[r.latest]))
	}
	r.open = s
	r.latest = max(s, r.latest)
}

func (r *reader) openData(offset int, params []Value) {
	r.openSection(sectionData, offset)
	r.file.sections = append(r.file.sections, params)
	r.dataOffsets = append(r.dataOffsets, offset)
	text := "DATA;"
	if params != nil {
		text = Record{"DATA", params}.String() + ";"
	}
	r.mark(text, true)
}

func (r *reader) requireClosed(found string, offset int) {
	if r.open != sectionNone {
		r.warn(CodeStructure, offset, "found "+found+", expected ENDSEC; before it")
		r.closeSection(offset)
	}
}

func (r *reader) closeSection(offset int) {
	for _, id := range r.scopes {
		r.report(rawDiagnostic{severity: Error, code: CodeSyntax, offset: offset, instance: id,
			message: "found the end of the section, expected ENDSCOPE"})
	}
	if r.open == sectionData {
		r.file.insertAt = offset
	}
	r.open = sectionNone
	r.scopes = nil
}

func (r *reader) end(offset int) {
	r.requireClosed(endMarker, offset)
	r.ended = true
	if len(r.file.sections) == 0 {
		r.file.insertAt = offset
	}
}

func (r *reader) reportMissingEnd() {
	r.file.cutOff = true
	end := len(strings.TrimRight(r.src, " \t\r\n\x00\x1a"))
	if r.cutOff {
		return
	}
	r.report(rawDiagnostic{severity: Error, code: CodeCutOff, offset: end,
		message: "the file ends without " + endMarker + "; it is cut off, so export or copy it again"})
	if r.open == sectionData || len(r.file.sections) == 0 {
		r.file.insertAt = len(r.src)
	}
}

// mark keeps text that canonical output puts before the next instance.
func (r *reader) mark(text string, opensSection bool) {
	r.commit(&r.scanned)
	if r.open == sectionData {
		r.file.marks = append(r.file.marks, mark{row: r.file.rows.len, text: text, opensSection: opensSection})
	} else {
		r.file.strays = append(r.file.strays, text)
	}
}

func (r *reader) warn(code string, offset int, message string) {
	r.report(rawDiagnostic{severity: Warning, code: code, offset: offset, message: message})
}

func (r *reader) report(d rawDiagnostic) {
	// Edition 3 allows raw UTF-8.
	conforms := d.code == CodeRawUTF8 && r.file.utf16 == nil && r.file.isEdition3()
	if !conforms {
		r.log.add(d)
	}
}
