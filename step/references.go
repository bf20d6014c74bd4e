package step

import (
	"iter"
	"maps"
	"slices"
	"sort"
	"sync"
)

// refRange returns where the instance's present references are in the index.
func (in Instance) refRange() (from, to uint32) {
	if in.file == nil {
		return 0, 0
	}
	if e := in.file.edit(in.row); e != nil {
		return e.firstRef, e.endRef
	}
	return in.file.scannedRefRange(in.row)
}

func (f *File) scannedRefRange(row uint32) (from, to uint32) {
	if row+1 < f.scannedRows {
		return f.rows.at(row).firstRef, f.rows.at(row + 1).firstRef
	}
	return f.rows.at(row).firstRef, f.scannedRefs
}

// Refs yields every reference in the instance, in order, from the index and
// without parsing. A number may be dangling, and may come more than once.
func (in Instance) Refs() iter.Seq[ID] {
	return func(yield func(ID) bool) {
		from, to := in.refRange()
		for ref := from; ref < to; ref++ {
			if !yield(in.file.idOf(*in.file.targets.at(ref))) {
				return
			}
		}
	}
}

// RefsAt is like [Instance.Refs] for the parameter at one position, counted
// from 0, with all that is nested in it.
func (in Instance) RefsAt(position int) iter.Seq[ID] {
	return func(yield func(ID) bool) {
		if position >= lastParameter {
			if param, err := in.Param(position); err == nil {
				param.eachRef(yield)
			}
			return
		}
		f := in.file
		from, to := in.refRange()
		ref := from + uint32(sort.Search(int(to-from), func(i int) bool { return int(*f.parameters.at(from + uint32(i))) >= position }))
		for ; ref < to && int(*f.parameters.at(ref)) == position; ref++ {
			if !yield(f.idOf(*f.targets.at(ref))) {
				return
			}
		}
	}
}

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
// order. Given upper-case keywords, it returns only instances that have one of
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
	if in.file == nil {
		return nil
	}
	f := in.file
	target := f.rows.at(in.row).name
	lookUp := func(keyword string) {
		referrals := f.referralsFrom(referralSource{keyword, position})
		i, _ := slices.BinarySearch(referrals, newReferral(target, 0))
		for ; i < len(referrals) && referrals[i].target() == target; i++ {
			if row := referrals[i].row(); f.edit(row) == nil {
				found = append(found, Instance{f, row})
			}
		}
	}
	if len(keywords) == 0 {
		lookUp("")
	}
	for _, keyword := range keywords {
		lookUp(keyword)
	}
	for use := range f.editedUses[target] {
		referrer := Instance{f, use.row}
		if (position == anyPosition || use.position == position) && (len(keywords) == 0 || referrer.hasAny(keywords)) {
			found = append(found, referrer)
		}
	}
	if len(found) > 1 {
		slices.SortFunc(found, func(a, b Instance) int { return int(a.row) - int(b.row) })
	}
	return slices.Compact(found)
}

// A referral says that a scanned row refers to a name. Referrals sort by name.
type referral uint64

func newReferral(target name, row uint32) referral { return referral(target)<<32 | referral(row) }

func (r referral) target() name { return name(r >> 32) }
func (r referral) row() uint32  { return uint32(r) }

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
	if source.keyword != "" {
		rows := f.scannedRowsWith(source.keyword)
		referrals = make([]referral, 0, len(rows))
		for _, row := range rows {
			add(row)
		}
	} else {
		referrals = make([]referral, 0, f.scannedRefs)
		for row := range f.scannedRows {
			if !f.isDuplicate(row) {
				add(row)
			}
		}
	}
	slices.Sort(referrals)
	return referrals
}

// parsedReferrals serves the positions that the index does not tell apart.
func (f *File) parsedReferrals(row uint32, position int) (referrals []referral) {
	if f.closed {
		return nil
	}
	t := f.sourceOf(row)
	parsed, _ := parseWith(&t, f.maxDepth, (*parser).parseInstance) // the scanner has accepted it
	for _, record := range parsed.records {
		if 0 <= position && position < len(record.Params) {
			record.Params[position].eachRef(func(id ID) bool {
				target, _ := f.nameOf(id)
				referrals = append(referrals, newReferral(target, row))
				return true
			})
		}
		position -= len(record.Params)
	}
	return referrals
}
