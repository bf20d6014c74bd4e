package step

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"
)

// An edit is the present state of an instance that was added, changed or
// removed. Its text is the truth, as the source is for all others.
type edit struct {
	text             string
	removed          bool
	firstRef, endRef uint32
	uses             []nameUse
}

// A use is a parameter of an edited row.
type use struct {
	row      uint32
	position int
}

type nameUse struct {
	target   name
	position int
}

type editState struct {
	edits      map[uint32]*edit
	editedUses map[name]map[use]struct{} // the referrers among edited rows
	largestID  ID                        // that is defined or referred to
	insertAt   int                       // where the text of added instances goes
	revision   uint64
	undo       *[]undoStep // nil outside Atomically
}

type undoStep struct {
	row    uint32
	before *edit
}

var removal = &edit{removed: true}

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

func (f *File) edit(row uint32) *edit {
	if len(f.edits) == 0 {
		return nil
	}
	return f.edits[row]
}

func (f *File) removed(row uint32) bool { return f.edit(row) == removal }

// Edited reports whether an edit is in effect.
func (f *File) Edited() bool {
	for row, e := range f.edits {
		if row < f.scannedRows || !e.removed {
			return true
		}
	}
	return false
}

// Revision returns a number that changes with every edit, for those who cache
// what they have read.
func (f *File) Revision() uint64 { return f.revision }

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
	var keywords []string
	var params []Value
	for _, record := range records {
		keywords, params = append(keywords, record.Keyword), append(params, record.Params...)
	}
	if err := f.checkTargets(Value{kind: KindList, items: params}, Value{}); err != nil {
		return Instance{}, err
	}
	if f.largestID == math.MaxUint64 {
		return Instance{}, errors.New("no instance number is left above the file's largest")
	}
	f.largestID++
	row, own := f.rows.len, f.internID(f.largestID)
	f.rows.append(newRow(0, f.internKeyword(strings.Join(keywords, complexSeparator)), own, 0))
	f.finder.set(own, row)
	f.install(row, removal) // what an undo leaves
	text := appendRecords(append(appendID(nil, f.largestID), '='), records, isComplex)
	f.change(row, f.newEdit(string(text), params))
	return Instance{f, row}, nil
}

func checkRecords(records []Record, depth int) error {
	for _, record := range records {
		if err := checkPrintable(Value{kind: KindTyped, text: record.Keyword, items: record.Params}, depth); err != nil {
			return err
		}
	}
	return nil
}

// checkTargets refuses a reference that would dangle, unless old had it already.
func (f *File) checkTargets(value, old Value) (err error) {
	var excused map[ID]bool
	value.eachRef(func(id ID) bool {
		if _, ok := f.Instance(id); ok {
			return true
		}
		if excused == nil {
			excused = map[ID]bool{}
			excuse := func(id ID) bool { excused[id] = true; return true }
			old.eachRef(excuse)
			for _, e := range f.externals {
				e.Name.eachRef(excuse)
			}
		}
		if !excused[id] {
			err = notFound("%s is not defined", id)
		}
		return err == nil
	})
	return err
}

// SetParam replaces the parameter at a position, counted from 0. The rest of
// the instance's text stays as it is, and all of it if the value is equal.
func (in Instance) SetParam(position int, value Value) error {
	f := in.file
	parsed, err := in.parse()
	if err != nil {
		return err
	}
	var params []Value
	for _, record := range parsed.records {
		params = append(params, record.Params...)
	}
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
	if err := errors.Join(checkPrintable(value, f.maxDepth-depth), f.checkTargets(value, params[position])); err != nil {
		return in.blame(err)
	}
	params[position] = value
	t, _ := in.text() // it has just been parsed
	f.change(in.row, f.newEdit(t.splice(depth, position, value), params))
	return nil
}

// splice returns the text of the instance at the position, with value for one
// of the parameters at the given depth.
func (t *tokenizer) splice(depth, position int, value Value) string {
	var text []byte
	copied, level, count := t.pos, 0, -1
	for previous := (token{}); ; {
		tok := t.next()
		opensParameter := level == depth && tok.kind != tokenClose && (previous.kind == tokenOpen || previous.kind == tokenComma)
		if opensParameter {
			count++
		}
		if tok.kind == tokenOpen {
			level++
		}
		switch replaced := count == position && level >= depth; {
		case opensParameter && count == position:
			text, copied = appendValue(append(text, t.src[copied:tok.start]...), value), tok.end
		case replaced && (level > depth || tok.kind != tokenComma && tok.kind != tokenClose):
			copied = tok.end
		case replaced:
			position = math.MaxInt // passed
		case t.loose && tok.kind == tokenString: // the new text is read without guessing
			text, copied = appendString(append(text, t.src[copied:tok.start]...), tok.text), tok.end
		}
		switch tok.kind {
		case tokenClose:
			level--
		case tokenSemicolon, tokenEOF:
			return string(append(text, t.src[copied:tok.end]...))
		default:
		}
		previous = tok
	}
}

// Remove deletes the instance, and its line if nothing else is on it. It
// refuses with [ErrReferenced] while another instance or an anchor refers to it.
func (in Instance) Remove() error {
	t, err := in.text()
	if err != nil {
		return err
	}
	for _, referrer := range in.Referrers() {
		if referrer != in {
			return fmt.Errorf("%s: %w by %s", in.ID(), ErrReferenced, referrer.ID())
		}
	}
	other := func(id ID) bool { return id != in.ID() }
	for _, anchor := range in.file.anchors {
		if !anchor.Item.eachRef(other) || slices.ContainsFunc(anchor.Tags, func(t Tag) bool { return !t.Item.eachRef(other) }) {
			return fmt.Errorf("%s: %w by the anchor %s", in.ID(), ErrReferenced, excerpt(anchor.Name))
		}
	}
	if in.file.exported[in.ID()] {
		return fmt.Errorf("%s: %w by the export list of a scope", in.ID(), ErrReferenced)
	}
	if t.next().kind != tokenEntity {
		return fmt.Errorf("%s has a scope, and cannot be removed", in.ID())
	}
	in.file.change(in.row, removal)
	return nil
}

// Atomically runs edits and, if it returns an error, takes back all that it did
// to the file. Calls may nest.
func (f *File) Atomically(edits func() error) error {
	outer, largest := f.undo, f.largestID
	var steps []undoStep
	f.undo = &steps
	defer func() { f.undo = outer }()
	err := edits()
	if err != nil {
		for _, s := range slices.Backward(steps) {
			f.install(s.row, s.before)
		}
		f.largestID = largest
	} else if outer != nil {
		*outer = append(*outer, steps...)
	}
	return err
}

func (f *File) newEdit(text string, params []Value) *edit {
	e := &edit{text: text, firstRef: f.targets.len}
	for position, param := range params {
		param.eachRef(func(id ID) bool {
			target := f.internID(id)
			f.targets.append(target)
			f.parameters.append(uint8(min(position, lastParameter)))
			e.uses = append(e.uses, nameUse{target, position})
			return true
		})
	}
	e.endRef = f.targets.len
	return e
}

func (f *File) change(row uint32, e *edit) {
	if f.undo != nil {
		*f.undo = append(*f.undo, undoStep{row, f.edit(row)})
	}
	f.install(row, e)
}

// install makes e the state of a row; nil stands for its source text.
func (f *File) install(row uint32, e *edit) {
	if f.edits == nil {
		f.edits, f.editedUses = map[uint32]*edit{}, map[name]map[use]struct{}{}
	}
	if old := f.edits[row]; old != nil {
		for _, u := range old.uses {
			delete(f.editedUses[u.target], use{row, u.position})
		}
	}
	f.revision++
	Instance{f, row}.cacheSlot().Store(nil)
	if e == nil {
		delete(f.edits, row)
		return
	}
	f.edits[row] = e
	for _, u := range e.uses {
		if f.editedUses[u.target] == nil {
			f.editedUses[u.target] = map[use]struct{}{}
		}
		f.editedUses[u.target][use{row, u.position}] = struct{}{}
	}
}
