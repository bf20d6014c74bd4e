package step

import (
	"cmp"
	"slices"
	"strings"
)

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

func (in Instance) referrers(position int, keywords []string) []Instance {
	if in.file == nil {
		return nil
	}
	return in.file.referrerIndex(position, keywords).Append(nil, in)
}

// A ReferrerIndex answers [Instance.ReferrersAt] for one position and one list of keywords.
// It is faster where that is asked of many instances, and it follows edits.
// The zero ReferrerIndex finds nothing.
type ReferrerIndex struct{ query *referrerQuery }

type referrerQuery struct {
	file     *File
	position int
	keywords []string
	scanned  []*referralTable
}

// ReferrerIndex returns the index of the references from the parameter at one position,
// counted from 0. Given keywords, in any case, it covers only instances that have one of them.
func (f *File) ReferrerIndex(position int, keywords ...string) ReferrerIndex {
	if f == nil || position < 0 {
		return ReferrerIndex{}
	}
	return f.referrerIndex(position, slices.Clone(keywords))
}

func (f *File) referrerIndex(position int, keywords []string) ReferrerIndex {
	index := &referrerQuery{file: f, position: position, keywords: keywords}
	if len(keywords) == 0 {
		index.scanned = append(index.scanned, f.referralsFrom(referralSource{"", position}))
	}
	for _, keyword := range keywords {
		keyword = strings.ToUpper(keyword)
		if len(f.byKeyword.contains[keyword]) > 0 {
			index.scanned = append(index.scanned, f.referralsFrom(referralSource{keyword, position}))
		}
	}
	return ReferrerIndex{index}
}

// Append appends the instances that refer to target, each once and in file order,
// and returns the longer slice. An instance of another file has none.
func (x ReferrerIndex) Append(found []Instance, target Instance) []Instance {
	f := target.file
	if x.query == nil || x.query.file != f {
		return found
	}
	start := len(found)
	id := f.rows.at(target.row).id
	for _, table := range x.query.scanned {
		for _, r := range table.from(newReferral(id, 0)) {
			if r.target() != id {
				break
			}
			if f.edit(r.row()) == nil {
				found = append(found, Instance{f, r.row()})
			}
		}
	}
	for _, group := range f.editedReferrersOf(id) {
		if x.query.covers(group) {
			for ref := group.first; ref != nil; ref = ref.next {
				found = append(found, Instance{f, ref.row})
			}
		}
	}
	added := found[start:]
	if len(added) < 2 {
		return found
	}
	slices.SortFunc(added, func(a, b Instance) int { return cmp.Compare(a.row, b.row) })
	return found[:start+len(slices.Compact(added))]
}

func (q *referrerQuery) covers(group referrerGroup) bool {
	if q.position != anyPosition && group.position != q.position {
		return false
	}
	return len(q.keywords) == 0 || q.file.hasAnyKeyword(group.keyword, q.keywords)
}

// otherReferrer finds one other instance that refers to this one, without listing all.
func (in Instance) otherReferrer() (Instance, bool) {
	f := in.file
	target := f.rows.at(in.row).id
	table := f.referralsFrom(referralSource{"", anyPosition})
	for _, r := range table.from(newReferral(target, f.editedBelow[target])) {
		if r.target() != target {
			break
		}
		row := r.row()
		if row != in.row && f.edit(row) == nil {
			return Instance{f, row}, true
		}
		f.editedBelow[target] = row + 1
	}
	for _, group := range f.editedReferrersOf(target) {
		for ref := group.first; ref != nil; ref = ref.next {
			if ref.row != in.row {
				return Instance{f, ref.row}, true
			}
		}
	}
	return Instance{}, false
}
