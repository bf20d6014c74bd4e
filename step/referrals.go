package step

import (
	"maps"
	"math/bits"
	"slices"
	"sync"
)

// A referral says that a scanned row refers to an instance. Referrals sort by
// target, then by row.
type referral uint64

func newReferral(target compactID, row uint32) referral { return referral(target)<<32 | referral(row) }

func (r referral) target() compactID { return compactID(r >> 32) }
func (r referral) row() uint32       { return uint32(r) }

// A referralTable is a sorted list of referrals. Its targets are grouped into buckets
// by their high bits, so that a search needs only a few steps.
type referralTable struct {
	referrals []referral
	shift     int      // takes a target to its bucket
	starts    []uint32 // of each bucket in referrals, and then the length of that
}

// maxBucketBits keeps the buckets of the largest table within a megabyte.
const maxBucketBits = 18

func newReferralTable(referrals []referral) *referralTable {
	if len(referrals) == 0 {
		return &referralTable{}
	}
	largest := slices.Max(referrals).target()
	bucketBits := min(bits.Len(uint(len(referrals))), maxBucketBits)
	t := &referralTable{shift: max(bits.Len32(uint32(largest))-bucketBits, 0)}
	t.starts = make([]uint32, largest>>t.shift+2)
	for _, r := range referrals {
		t.starts[r.target()>>t.shift+1]++
	}
	for i := 1; i < len(t.starts); i++ {
		t.starts[i] += t.starts[i-1]
	}
	// Dealing the referrals into their buckets leaves only short lists to sort.
	t.referrals = make([]referral, len(referrals))
	ends := slices.Clone(t.starts)
	for _, r := range referrals {
		bucket := r.target() >> t.shift
		t.referrals[ends[bucket]] = r
		ends[bucket]++
	}
	for bucket, start := range t.starts {
		slices.Sort(t.referrals[start:ends[bucket]])
	}
	return t
}

// from returns the referrals from first on. They include all later ones with its target,
// and may go on with other targets.
func (t *referralTable) from(first referral) []referral {
	bucket := uint64(first.target() >> t.shift)
	if bucket+1 >= uint64(len(t.starts)) {
		return nil
	}
	referrals := t.referrals[t.starts[bucket]:t.starts[bucket+1]]
	i, _ := slices.BinarySearch(referrals, first)
	return referrals[i:]
}

// A referralSource selects the references that one index covers.
type referralSource struct {
	keyword  string // "" for all
	position int    // or anyPosition
}

// referralsFrom builds each index once, on first use.
func (f *File) referralsFrom(source referralSource) *referralTable {
	for {
		old := f.referrals.Load()
		if index, ok := (*old)[source]; ok {
			return index()
		}
		more := maps.Clone(*old)
		more[source] = sync.OnceValue(func() *referralTable { return newReferralTable(f.listReferrals(source)) })
		f.referrals.CompareAndSwap(old, &more)
	}
}

func (f *File) listReferrals(source referralSource) (referrals []referral) {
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
		var t tokenizer
		t.startAtSource(f, row)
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
