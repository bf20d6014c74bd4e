package step

import "slices"

// This file records edits and takes them back. It keeps the counts and indexes of
// edited rows up to date, so that no edit or query has to go through all edits.

// An edit is the present state of an instance that was added, changed or removed.
// Its text replaces the source text for parsing and for writing.
type edit struct {
	text string
	refs []editedRef // in the order of the text
}

// removal is the edit of every instance that is removed, or whose addition was rolled back.
var removal = &edit{}

// An editedRef is a reference in an edited row.
type editedRef struct {
	target   compactID
	row      uint32
	position int // of the parameter that holds it

	previous, next *editedRef // in its referrerGroup, so that it is taken out without a search
}

// A referrerGroup holds the edited references to one instance from one keyword and
// position. A query for other keywords skips the group, however large it is.
type referrerGroup struct {
	keyword  keywordID
	position int
	first    *editedRef // never nil; the others follow it, in no order
}

// An addition is the state of a row that was added.
type addition struct {
	edit      *edit
	referrers []referrerGroup
}

type editState struct {
	edits           map[uint32]*edit              // of scanned rows
	isEdited        []uint64                      // a bit for each scanned row that ever had an edit; nil before the first
	additions       paged[addition]               // of the rows after the scanned ones, which have consecutive numbers
	changedRows     int                           // how many rows differ from the source
	editedReferrers map[compactID][]referrerGroup // of the instances that were not added
	// editedBelow gives a row below which all other scanned referrers of an
	// instance are edited. It saves Remove from passing over them again.
	editedBelow map[compactID]uint32

	largestID ID  // that is or ever was defined or referred to
	insertAt  int // the offset at which the text of added instances goes
	revision  uint64
	printed   []byte // the buffer in which the text of an added instance is made

	transactions int        // how many calls of Atomically are running
	undoLog      []undoStep // of the outermost one
}

type undoStep struct {
	row    uint32
	before *edit
}

// edit returns nil for a row that has its source text.
func (f *File) edit(row uint32) *edit {
	switch {
	case f.revision == 0 && f.additions.len == 0:
		return nil
	case row >= f.scannedRows:
		return f.additions.at(row - f.scannedRows).edit
	case f.isEdited == nil || f.isEdited[row/64]&(1<<(row%64)) == 0:
		return nil
	}
	return f.edits[row]
}

func (f *File) setEdit(row uint32, e *edit) {
	switch {
	case row >= f.scannedRows:
		f.additions.at(row - f.scannedRows).edit = e
	case e == nil:
		delete(f.edits, row)
	default:
		if f.isEdited == nil {
			f.isEdited = make([]uint64, f.scannedRows/64+1)
		}
		f.isEdited[row/64] |= 1 << (row % 64)
		f.edits[row] = e
	}
}

// rowOf finds the row that has a number, even if its instance has been removed.
func (f *File) rowOf(id ID) (row uint32, ok bool) {
	if i, isAdded := f.additionOf(id); isAdded {
		return f.scannedRows + i, true
	}
	n, ok := f.compactOf(id)
	if !ok {
		return 0, false
	}
	return f.finder.find(n)
}

// additionOf returns the index in f.additions for a number.
func (f *File) additionOf(id ID) (index uint32, isAdded bool) {
	later := f.largestID - id
	return f.additions.len - 1 - uint32(later), id <= f.largestID && later < ID(f.additions.len)
}

func (f *File) removed(row uint32) bool { return f.edit(row) == removal }

// Edited reports whether an edit is in effect.
func (f *File) Edited() bool { return f.changedRows > 0 }

// Revision returns a number that changes with every edit, for callers who cache
// what they have read.
func (f *File) Revision() uint64 { return f.revision }

// Atomically runs edits and, if it returns an error or panics, takes back all
// that it did to the file. A panic then continues. Calls may nest.
//
// An instance whose addition is taken back is no longer valid. Its number is not
// used again, so neither its handle nor its ID can come to mean another instance.
//
// After [File.Close] it returns [ErrClosed], and does not run edits.
func (f *File) Atomically(edits func() error) error {
	if f.closed {
		return ErrClosed
	}
	start := len(f.undoLog)
	succeeded := false
	f.transactions++
	defer func() {
		if !succeeded {
			f.rollBack(start)
		}
		f.transactions--
		if f.transactions == 0 {
			f.undoLog = nil
		}
	}()
	err := edits()
	succeeded = err == nil
	return err
}

// rollBack undoes the steps of the log from start on.
func (f *File) rollBack(start int) {
	for _, s := range slices.Backward(f.undoLog[start:]) {
		f.install(s.row, s.before)
		switch s.before {
		case removal: // the step added the row
			f.unlistAdded(s.row)
		case nil: // the references of the source text count again
			from, to := f.scannedRefRange(s.row)
			for ref := from; ref < to; ref++ {
				if target := *f.targets.at(ref); f.editedBelow[target] > s.row {
					f.editedBelow[target] = s.row
				}
			}
		}
	}
	f.undoLog = f.undoLog[:start]
}

// appendRow makes a row for a new instance, under the next number. It counts as removed until it is changed.
func (f *File) appendRow(keyword string) uint32 {
	k, known := f.keywords.numbers[keyword]
	if !known {
		k = uint32(f.internKeyword(keyword))
	}
	f.largestID++
	row := f.rows.len
	f.rows.append(newRow(0, keywordID(k), f.internID(f.largestID), 0))
	f.additions.append(addition{edit: removal})
	f.listAdded(row)
	return row
}

func (f *File) newEdit(row uint32, text string, params []Value) *edit {
	var room [8]editedRef
	refs := room[:0]
	for position := range params {
		params[position].eachRef(func(id ID) bool {
			refs = append(refs, editedRef{target: f.internID(id), row: row, position: position})
			return true
		})
	}
	e := &edit{text: text, refs: make([]editedRef, len(refs))}
	copy(e.refs, refs)
	return e
}

// change is like install, but can be rolled back.
func (f *File) change(row uint32, e *edit) {
	if f.transactions > 0 {
		if len(f.undoLog) == cap(f.undoLog) {
			f.undoLog = slices.Grow(f.undoLog, len(f.undoLog)) // append would copy a long list more often
		}
		f.undoLog = append(f.undoLog, undoStep{row, f.edit(row)})
	}
	f.install(row, e)
}

// install makes e the state of a row; nil stands for its source text.
func (f *File) install(row uint32, e *edit) {
	f.revision++
	Instance{f, row}.cacheSlot().Store(nil)
	if old := f.edit(row); old != nil {
		f.count(row, old, -1)
		for i := range old.refs {
			f.unlistReferrer(&old.refs[i])
		}
	}
	f.setEdit(row, e)
	if e == nil {
		return
	}
	f.count(row, e, +1)
	for i := range e.refs {
		f.listReferrer(&e.refs[i])
	}
}

// count adds the effect of an edit to the file's counts, or with a sign of -1 subtracts it.
func (f *File) count(row uint32, e *edit, sign int) {
	keyword, scanned := f.rows.at(row).keyword(), row < f.scannedRows
	if scanned || e != removal {
		f.changedRows += sign
	}
	switch {
	case scanned && e == removal:
		f.byKeyword.countChange[keyword] -= sign
	case !scanned && e != removal:
		f.byKeyword.countChange[keyword] += sign
	}
}

// editedReferrersOf returns the references to an instance from edited rows.
func (f *File) editedReferrersOf(target compactID) []referrerGroup {
	if f.revision == 0 {
		return nil
	}
	if i, isAdded := f.additionOf(f.idOf(target)); isAdded {
		return f.additions.at(i).referrers
	}
	return f.editedReferrers[target]
}

func (f *File) setEditedReferrers(target compactID, groups []referrerGroup) {
	if i, isAdded := f.additionOf(f.idOf(target)); isAdded {
		f.additions.at(i).referrers = groups
	} else {
		f.editedReferrers[target] = groups
	}
}

// groupOf returns the groups of a reference's target, and the index of its own or -1.
func (f *File) groupOf(ref *editedRef) (groups []referrerGroup, index int) {
	groups, keyword := f.editedReferrersOf(ref.target), f.rows.at(ref.row).keyword()
	return groups, slices.IndexFunc(groups, func(g referrerGroup) bool {
		return g.keyword == keyword && g.position == ref.position
	})
}

func (f *File) listReferrer(ref *editedRef) {
	ref.previous, ref.next = nil, nil
	groups, i := f.groupOf(ref)
	if i < 0 {
		group := referrerGroup{keyword: f.rows.at(ref.row).keyword(), position: ref.position, first: ref}
		f.setEditedReferrers(ref.target, append(groups, group))
		return
	}
	ref.next = groups[i].first
	ref.next.previous = ref
	groups[i].first = ref
}

func (f *File) unlistReferrer(ref *editedRef) {
	if ref.next != nil {
		ref.next.previous = ref.previous
	}
	if ref.previous != nil {
		ref.previous.next = ref.next
		return
	}
	groups, i := f.groupOf(ref)
	groups[i].first = ref.next
	if ref.next == nil {
		f.setEditedReferrers(ref.target, slices.Delete(groups, i, i+1))
	}
}
