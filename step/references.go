package step

import (
	"iter"
	"sort"
)

// scannedRefRange returns where the references in a row's source text are in the index.
func (f *File) scannedRefRange(row uint32) (from, to uint32) {
	if row+1 < f.scannedRows {
		return f.rows.at(row).firstRef, f.rows.at(row + 1).firstRef
	}
	return f.rows.at(row).firstRef, f.targets.len
}

func (in Instance) hasRefs() bool {
	if e := in.file.edit(in.row); e != nil {
		return len(e.refs) > 0
	}
	from, to := in.file.scannedRefRange(in.row)
	return from < to
}

// Refs yields every reference in the instance, in order, from the index and
// without parsing. A number may be dangling, and may come more than once.
func (in Instance) Refs() iter.Seq[ID] {
	return func(yield func(ID) bool) {
		f := in.file
		if f == nil {
			return
		}
		if e := f.edit(in.row); e != nil {
			for i := range e.refs {
				if !yield(f.idOf(e.refs[i].target)) {
					return
				}
			}
			return
		}
		from, to := f.scannedRefRange(in.row)
		for ref := from; ref < to; ref++ {
			if !yield(f.idOf(*f.targets.at(ref))) {
				return
			}
		}
	}
}

// RefsAt is like [Instance.Refs] for the parameter at one position, counted
// from 0, with all that is nested in it.
func (in Instance) RefsAt(position int) iter.Seq[ID] {
	return func(yield func(ID) bool) { in.eachRefAt(position, yield) }
}

func (in Instance) eachRefAt(position int, yield func(ID) bool) {
	f := in.file
	if f == nil {
		return
	}
	if e := f.edit(in.row); e != nil {
		i := sort.Search(len(e.refs), func(i int) bool { return e.refs[i].position >= position })
		for ; i < len(e.refs) && e.refs[i].position == position; i++ {
			if !yield(f.idOf(e.refs[i].target)) {
				return
			}
		}
		return
	}
	if position >= lastParameter {
		if param, err := in.Param(position); err == nil {
			param.eachRef(yield)
		}
		return
	}
	from, to := f.scannedRefRange(in.row)
	positionOf := func(ref uint32) int { return int(*f.parameters.at(ref)) }
	const few = 8 // are passed faster one by one
	if to-from > few {
		from += uint32(sort.Search(int(to-from), func(i int) bool { return positionOf(from+uint32(i)) >= position }))
	}
	for ref := from; ref < to && positionOf(ref) <= position; ref++ {
		if positionOf(ref) == position && !yield(f.idOf(*f.targets.at(ref))) {
			return
		}
	}
}

// eachRef yields the references in a value, and reports whether yield took all of them.
func (v Value) eachRef(yield func(ID) bool) bool {
	if v.Kind() == KindRef {
		return yield(ID(v.number))
	}
	for _, item := range v.items() {
		if !item.eachRef(yield) {
			return false
		}
	}
	return true
}
