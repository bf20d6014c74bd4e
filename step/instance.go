package step

import (
	"fmt"
	"strings"
)

// Instance is a handle on one entity instance of a [File]. It is small,
// comparable, and always shows the instance as it is now.
//
// The zero Instance is not valid. Its methods return zero values, or an error
// that matches [ErrNotFound].
type Instance struct {
	file *File
	row  uint32
}

var errZeroInstance = notFound("there is no instance")

// IsValid reports whether the instance exists. It does not if the handle is the
// zero value, or if the instance has been removed or its addition rolled back.
func (in Instance) IsValid() bool { return in.file != nil && !in.file.removed(in.row) }

// File returns the file that the handle belongs to, or nil for the zero Instance.
func (in Instance) File() *File { return in.file }

// ID returns the instance's number.
func (in Instance) ID() ID {
	if in.file == nil {
		return 0
	}
	return in.file.idOf(in.file.rows.at(in.row).id)
}

// Keyword returns the upper-case name of the instance's entity. For a complex
// instance it joins those of all records, as in "LENGTH_UNIT+NAMED_UNIT+SI_UNIT".
func (in Instance) Keyword() string {
	if in.file == nil {
		return ""
	}
	return in.file.keywords.values[in.file.rows.at(in.row).keyword()]
}

// Position returns where the instance started when the file was read: from 1,
// the column in bytes. Both are 0 for an added instance, after [File.Close],
// and where a [Mapped] file has been shortened.
func (in Instance) Position() (line, column int) {
	if in.file == nil || in.file.closed || in.row >= in.file.scannedRows {
		return 0, 0
	}
	_ = in.file.guard(func() error { // a failure leaves the zeros
		at := in.file.locate(in.file.rows.at(in.row).offset())
		line, column = at.line, at.column()
		return nil
	})
	return line, column
}

// Records parses the instance into its one record, or the several of a complex instance.
func (in Instance) Records() ([]Record, error) {
	parsed, err := in.parse()
	return parsed.records, err
}

// Params parses the instance's parameters. Those of a complex instance follow
// one another, record by record. The caller owns the result.
func (in Instance) Params() (params []Value, err error) {
	err = in.file.guard(func() error {
		params, _, err = in.params()
		return err
	})
	return params, err
}

// Param returns the parameter at a position, counted from 0.
func (in Instance) Param(position int) (Value, error) {
	params, err := in.sharedParams()
	if err != nil {
		return Value{}, err
	}
	if position < 0 || position >= len(params) {
		return Value{}, in.noSuchParameter(position, len(params))
	}
	return params[position], nil
}

func (in Instance) noSuchParameter(position, count int) error {
	return notFound("%s has %d parameters, so none at position %d", in.ID(), count, position)
}

// String gives the instance's canonical text, such as "#7=IFCDIRECTION((0.,1.));".
// For a removed instance it gives only the name, and for the zero value "no instance".
func (in Instance) String() string {
	if in.file == nil {
		return "no instance"
	}
	parsed, err := in.parse()
	if err != nil {
		return in.ID().String()
	}
	return string(appendRecords(append(appendID(nil, in.ID()), '='), parsed.records, parsed.complex))
}

// text returns a tokenizer at the start of the instance's present text.
func (in Instance) text() (t tokenizer, err error) {
	err = t.startAt(in)
	return t, err
}

// startAt moves a zero tokenizer to the start of an instance's present text. For a caller that
// reads only a few bytes, that is faster than the copy which [Instance.text] returns.
func (t *tokenizer) startAt(in Instance) error {
	f := in.file
	if f == nil {
		return errZeroInstance
	}
	if f.closed {
		return ErrClosed
	}
	switch e := f.edit(in.row); e {
	case nil:
		t.startAtSource(f, in.row)
	case removal:
		return notFound("%s has been removed", in.ID())
	default:
		t.src = e.text
		t.page = f.page
	}
	return nil
}

// startAtSource moves a zero tokenizer to the start of a scanned row's source text.
func (t *tokenizer) startAtSource(f *File, row uint32) {
	r := f.rows.at(row)
	if f.srcMapped {
		f.mapping.Reading(r.offset())
	}
	t.src = f.src
	t.page = f.page
	t.pos = r.offset()
	t.loose = r.loose()
	t.mapped = f.srcMapped
	if t.loose {
		// The ends of strings must be guessed from the same text that the scanner saw.
		t.src = f.src[:nextStatement(f.src, t.pos+1)]
	}
}

// skipToParams moves past the number and keyword of a simple instance, which the
// index already has. It fails, without moving, for a complex instance and one with a scope.
func (t *tokenizer) skipToParams(keyword string) bool {
	equals := skipBlanks(t.src, skipDigits(t.src, t.pos+1))
	start := skipBlanks(t.src, equals+1)
	if at(t.src, equals) != '=' || !strings.HasPrefix(t.src[start:], keyword) {
		return t.skipTokensToParams(keyword)
	}
	t.pos = start + len(keyword)
	return true
}

// skipTokensToParams is skipToParams where a comment, a line break or lower case changes the spelling.
func (t *tokenizer) skipTokensToParams(keyword string) bool {
	ahead := t.lookAhead(t.pos)
	if ahead.next().kind != tokenEntity || ahead.next().kind != tokenEquals {
		return false
	}
	name := ahead.next()
	if name.kind != tokenKeyword || name.text != keyword {
		return false
	}
	t.pos = ahead.pos
	return true
}

// params parses the parameters, and also returns the length of the parsed text.
func (in Instance) params() (params []Value, length int, err error) {
	t, err := in.text()
	if err != nil {
		return nil, 0, err
	}
	start := t.pos
	if t.skipToParams(in.Keyword()) {
		params, err = parseWith(&t, in.file.maxDepth, (*parser).parseList)
		return params, t.pos - start, in.withID(err)
	}
	parsed, err := parseWith(&t, in.file.maxDepth, (*parser).parseInstance)
	return paramsOf(parsed.records), t.pos - start, in.withID(err)
}

// paramsOf joins the parameters of records in a new slice.
func paramsOf(records []Record) (params []Value) {
	for _, record := range records {
		params = append(params, record.Params...)
	}
	return params
}

func (in Instance) parse() (parsed parsedInstance, err error) {
	err = in.file.guard(func() error {
		parsed, err = in.parseText()
		return err
	})
	return parsed, err
}

func (in Instance) parseText() (parsedInstance, error) {
	t, err := in.text()
	if err != nil {
		return parsedInstance{}, err
	}
	if keyword := in.Keyword(); t.skipToParams(keyword) {
		params, err := parseWith(&t, in.file.maxDepth, (*parser).parseList)
		return parsedInstance{records: []Record{{keyword, params}}}, in.withID(err)
	}
	parsed, err := parseWith(&t, in.file.maxDepth, (*parser).parseInstance)
	return parsed, in.withID(err)
}

// withID puts the instance's name before the text of an error.
func (in Instance) withID(err error) error {
	if err != nil {
		return fmt.Errorf("%s: %w", in.ID(), err)
	}
	return nil
}
