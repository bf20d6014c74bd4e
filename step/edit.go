package step

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"
)

// New returns a file without instances. The header needs a schema. An empty
// implementation level becomes "2;1", and an empty time stamp the present time.
func New(header Header) (*File, error) {
	if len(header.Schemas) == 0 {
		return nil, errors.New("the header names no schema")
	}
	if header.ImplementationLevel == "" {
		header.ImplementationLevel = "2;1"
	}
	if header.TimeStamp == "" {
		header.TimeStamp = time.Now().UTC().Format(time.RFC3339)
	}
	records := header.records()
	if err := checkRecords(records, defaultMaxDepth); err != nil {
		return nil, fmt.Errorf("header: %w", err)
	}
	text := append(appendHeader(nil, records), "DATA;\nENDSEC;\n"+endMarker+";\n"...)
	return Parse(text)
}

// Add appends a simple instance to the last DATA section, under a number above
// all others. Every instance that it refers to must exist.
func (f *File) Add(keyword string, params ...Value) (Instance, error) {
	return f.add([]Record{{keyword, params}}, false)
}

// AddComplex is like [File.Add] for a complex instance. It puts the records in
// the order of their keywords, as the standard demands.
func (f *File) AddComplex(records ...Record) (Instance, error) {
	if len(records) == 0 || len(records) > maxRecords {
		return Instance{}, fmt.Errorf("a complex instance has 1 to %d records, not %d", maxRecords, len(records))
	}
	byKeyword := func(a, b Record) int { return strings.Compare(a.Keyword, b.Keyword) }
	return f.add(slices.SortedStableFunc(slices.Values(records), byKeyword), true)
}

func (f *File) add(records []Record, isComplex bool) (Instance, error) {
	if f.closed {
		return Instance{}, ErrClosed
	}
	depth := f.maxDepth
	if isComplex {
		depth--
	}
	if err := checkRecords(records, depth); err != nil {
		return Instance{}, err
	}
	keyword, params := records[0].Keyword, records[0].Params
	if len(records) > 1 {
		keyword, params = keywordOf(records), paramsOf(records)
	}
	if err := f.checkTargets(listValue(params), Value{}); err != nil {
		return Instance{}, err
	}
	if f.largestID == math.MaxUint64 {
		return Instance{}, errors.New("no instance number is left above the file's largest")
	}
	row := f.appendRow(keyword)
	f.printed = append(appendID(f.printed[:0], f.largestID), '=')
	f.printed = appendRecords(f.printed, records, isComplex)
	f.change(row, f.newEdit(row, string(f.printed), params))
	return Instance{f, row}, nil
}

// keywordOf gives what [Instance.Keyword] gives for an instance with these records.
func keywordOf(records []Record) string {
	var keywords []string
	for _, record := range records {
		keywords = append(keywords, record.Keyword)
	}
	return strings.Join(keywords, complexSeparator)
}

func checkRecords(records []Record, depth int) error {
	for _, record := range records {
		asValue := typedValue(record.Keyword, record.Params)
		if err := checkPrintable(asValue, depth); err != nil {
			return err
		}
	}
	return nil
}

// checkTargets refuses a value that refers to an undefined instance. It allows an
// instance of another file, and one that the old value referred to already.
func (f *File) checkTargets(value, old Value) (err error) {
	var oldTargets map[ID]bool
	value.eachRef(func(id ID) bool {
		if _, defined := f.Instance(id); defined || f.externalIDs[id] {
			return true
		}
		if oldTargets == nil {
			oldTargets = map[ID]bool{}
			old.eachRef(func(id ID) bool {
				oldTargets[id] = true
				return true
			})
		}
		if !oldTargets[id] {
			err = notFound("%s is not defined", id)
		}
		return err == nil
	})
	return err
}

// SetParam replaces the parameter at a position, counted from 0. The rest of
// the instance's text stays as it is. A value equal to the present one changes nothing.
func (in Instance) SetParam(position int, value Value) error {
	return in.file.guard(func() error { return in.setParam(position, value) })
}

func (in Instance) setParam(position int, value Value) error {
	f := in.file
	parsed, err := in.parse()
	if err != nil {
		return err
	}
	params := paramsOf(parsed.records)
	if position < 0 || position >= len(params) {
		return in.noSuchParameter(position, len(params))
	}
	if params[position].Equal(value) {
		return nil
	}
	depth := 1
	if parsed.complex {
		depth = 2
	}
	err = errors.Join(checkPrintable(value, f.maxDepth-depth), f.checkTargets(value, params[position]))
	if err != nil {
		return in.withID(err)
	}
	params[position] = value
	t, _ := in.text() // cannot fail, since the instance has just been parsed
	f.change(in.row, f.newEdit(in.row, t.splice(depth, position, value), params))
	return nil
}

// splice returns the text of the instance at which t stands, with value in place
// of the parameter at a position. Parameters are inside depth parentheses.
func (t *tokenizer) splice(depth, position int, value Value) string {
	var text []byte
	copied := t.pos // the source before this offset is in text, or has been replaced
	level := 0      // how many parentheses are open before the token
	current := -1   // the position of the latest parameter
	replacing := false
	for previous := tokenEOF; ; {
		tok := t.next()
		atParameter := level == depth && tok.kind != tokenClose && (previous == tokenOpen || previous == tokenComma)
		if atParameter {
			current++
		}
		if level == depth && (tok.kind == tokenComma || tok.kind == tokenClose) {
			replacing = false
		}
		switch {
		case atParameter && current == position:
			text = append(text, t.src[copied:tok.start]...)
			text = appendValue(text, value)
			copied = tok.end
			replacing = true
		case replacing:
			copied = tok.end
		case t.loose && tok.kind == tokenString:
			// Edited text is never read loosely, so its apostrophes must be doubled.
			text = append(text, t.src[copied:tok.start]...)
			text = appendString(text, tok.text)
			copied = tok.end
		}
		switch tok.kind {
		case tokenOpen:
			level++
		case tokenClose:
			level--
		case tokenSemicolon, tokenEOF:
			return string(append(text, t.src[copied:tok.end]...))
		default:
		}
		previous = tok.kind
	}
}

// Remove deletes the instance, and its line if nothing else is on it. It
// refuses with [ErrReferenced] while another instance or an anchor refers to it.
func (in Instance) Remove() error { return in.file.guard(in.remove) }

func (in Instance) remove() error {
	t, err := in.text()
	if err != nil {
		return err
	}
	f, id := in.file, in.ID()
	if referrer, ok := in.otherReferrer(); ok {
		return fmt.Errorf("%s: %w by %s", id, ErrReferenced, referrer.ID())
	}
	if anchor, ok := f.anchored[id]; ok {
		return fmt.Errorf("%s: %w by the anchor %s", id, ErrReferenced, excerpt(anchor))
	}
	if f.exported[id] {
		return fmt.Errorf("%s: %w by the export list of a scope", id, ErrReferenced)
	}
	if first := t.next(); first.kind != tokenEntity {
		return fmt.Errorf("%s has a scope, and cannot be removed", id)
	}
	f.change(in.row, removal)
	return nil
}
