package step

import (
	"cmp"
	"iter"
	"maps"
	"slices"
	"sort"
	"strings"
	"sync"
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
	earlier := sort.Search(int(to-from), func(i int) bool { return positionOf(from+uint32(i)) >= position })
	for ref := from + uint32(earlier); ref < to && positionOf(ref) == position; ref++ {
		if !yield(f.idOf(*f.targets.at(ref))) {
			return
		}
	}
}

// eachRef yields the references in a value, and reports whether yield took all of them.
func (v Value) eachRef(yield func(ID) bool) bool {
	if v.kind == KindRef {
		return yield(ID(v.number))
	}
	for _, item := range v.items {
		if !item.eachRef(yield) {
			return false
		}
	}
	return true
}

// Referrers returns the instances that refer to this one, each once, in file
// order. Given keywords, in any case, it returns only instances that have one of
// them, and indexes no others.
func (in Instance) Referrers(keywords ...string) []Instance {
	return in.referrers(anyPosition, keywords)
}

// ReferrersAt is like [Instance.Referrers] for references from the parameter at
// one position, counted from 0.
func (in Instance) ReferrersAt(position int, keywords ...string) []Instance {
	if position < 0 {
		return nil
	}
	return in.referrers(position, keywords)
}

const anyPosition = -1

func (in Instance) referrers(position int, keywords []string) (found []Instance) {
	f := in.file
	if f == nil {
		return nil
	}
	target := f.rows.at(in.row).id
	addUnedited := func(keyword string) {
		referrals := f.referralsFrom(referralSource{keyword, position})
		i, _ := slices.BinarySearch(referrals, newReferral(target, 0))
		for ; i < len(referrals) && referrals[i].target() == target; i++ {
			if row := referrals[i].row(); f.edit(row) == nil {
				found = append(found, Instance{f, row})
			}
		}
	}
	if len(keywords) == 0 {
		addUnedited("")
	}
	for _, keyword := range keywords {
		addUnedited(strings.ToUpper(keyword))
	}
	for _, group := range f.editedReferrers[target] {
		if position != anyPosition && group.position != position {
			continue
		}
		if len(keywords) == 0 || f.hasAnyKeyword(group.keyword, keywords) {
			for _, ref := range group.refs {
				found = append(found, Instance{f, ref.row})
			}
		}
	}
	if len(found) > 1 {
		slices.SortFunc(found, func(a, b Instance) int { return cmp.Compare(a.row, b.row) })
	}
	return slices.Compact(found)
}

// otherReferrer finds one other instance that refers to this one, without listing all.
func (in Instance) otherReferrer() (Instance, bool) {
	f := in.file
	target := f.rows.at(in.row).id
	referrals := f.referralsFrom(referralSource{"", anyPosition})
	i, _ := slices.BinarySearch(referrals, newReferral(target, f.editedBelow[target]))
	for ; i < len(referrals) && referrals[i].target() == target; i++ {
		row := referrals[i].row()
		if row != in.row && f.edit(row) == nil {
			return Instance{f, row}, true
		}
		f.editedBelow[target] = row + 1
	}
	for _, group := range f.editedReferrers[target] {
		for _, ref := range group.refs {
			if ref.row != in.row {
				return Instance{f, ref.row}, true
			}
		}
	}
	return Instance{}, false
}

// A referral says that a scanned row refers to an instance. Referrals sort by
// target, then by row.
type referral uint64

func newReferral(target compactID, row uint32) referral { return referral(target)<<32 | referral(row) }

func (r referral) target() compactID { return compactID(r >> 32) }
func (r referral) row() uint32       { return uint32(r) }

// A referralSource selects the references that one index covers.
type referralSource struct {
	keyword  string // "" for all
	position int    // or anyPosition
}

// referralsFrom builds each index once, on first use.
func (f *File) referralsFrom(source referralSource) []referral {
	for {
		old := f.referrals.Load()
		if index, ok := (*old)[source]; ok {
			return index()
		}
		more := maps.Clone(*old)
		more[source] = sync.OnceValue(func() []referral { return f.buildReferrals(source) })
		f.referrals.CompareAndSwap(old, &more)
	}
}

func (f *File) buildReferrals(source referralSource) (referrals []referral) {
	add := func(row uint32) {
		if f.isDuplicate(row) {
			return
		}
		if source.position >= lastParameter {
			referrals = append(referrals, f.parsedReferrals(row, source.position)...)
			return
		}
		from, to := f.scannedRefRange(row)
		for ref := from; ref < to; ref++ {
			if source.position == anyPosition || int(*f.parameters.at(ref)) == source.position {
				referrals = append(referrals, newReferral(*f.targets.at(ref), row))
			}
		}
	}
	if source.keyword == "" {
		referrals = make([]referral, 0, f.targets.len)
		for row := range f.scannedRows {
			add(row)
		}
	}
	for _, rows := range f.byKeyword.scannedLists(nil, source.keyword) {
		referrals = slices.Grow(referrals, len(rows))
		for _, row := range rows {
			add(row)
		}
	}
	slices.Sort(referrals)
	return referrals
}

// parsedReferrals serves the positions from lastParameter on, which the index does not tell apart.
func (f *File) parsedReferrals(row uint32, position int) (referrals []referral) {
	if f.closed {
		return nil
	}
	var parsed parsedInstance
	// The scanner has accepted the text, so this fails only if a mapped file has changed.
	_ = f.guard(func() (err error) {
		t := f.sourceOf(row)
		parsed, err = parseWith(&t, f.maxDepth, (*parser).parseInstance)
		return err
	})
	if params := paramsOf(parsed.records); position < len(params) {
		params[position].eachRef(func(id ID) bool {
			target, _ := f.compactOf(id)
			referrals = append(referrals, newReferral(target, row))
			return true
		})
	}
	return referrals
}
