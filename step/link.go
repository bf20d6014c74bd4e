package step

import (
	"fmt"
	"iter"
	"sort"
	"sync"

	"github.com/ifcport/ifcport/step/parallel"
)

// link makes instances findable by number and keyword, and checks every reference.
func (r *reader) link() {
	f := r.file
	f.scannedRows = f.rows.len
	f.largestID = max(f.largestID, ID(r.largestCompactID))

	var indexing sync.WaitGroup
	indexing.Go(func() { f.byKeyword = f.buildKeywordIndex(r.counts) })
	r.indexNumbers()
	r.indexExternals()
	f.indexAnchors()
	r.checkReferences()
	indexing.Wait()

	for _, row := range f.duplicates {
		f.byKeyword.countChange[f.rows.at(row).keyword()]--
	}
	for _, id := range f.wideIDs.values {
		if _, defined := f.Instance(id); defined {
			f.largestID = max(f.largestID, id)
		}
	}
}

func (r *reader) indexNumbers() {
	f := r.file
	// The table has at most eight entries for each instance. Larger numbers go into a map.
	size := min(uint64(r.largestCompactID)+1, 8*uint64(f.rows.len))
	f.finder.dense = make([]uint32, size)
	for i := range f.rows.len {
		id := f.rows.at(i).id
		if first, taken := f.finder.find(id); taken {
			r.reportDuplicate(i, first)
		} else {
			f.finder.set(id, i)
		}
	}
}

func (r *reader) indexExternals() {
	f := r.file
	for _, external := range f.externals {
		id, err := external.Name.AsRef()
		if err != nil {
			continue // a value instance
		}
		f.externalIDs[id] = true
		f.largestID = max(f.largestID, id)
		if in, defined := f.Instance(id); defined {
			r.report(rawDiagnostic{
				severity: Warning, code: CodeStructure, offset: f.rows.at(in.row).offset(), instance: id,
				message: "the number is also defined in the REFERENCE section; this instance is used",
			})
		}
	}
}

func (f *File) indexAnchors() {
	for _, anchor := range f.anchors {
		record := func(id ID) bool {
			if _, known := f.anchored[id]; !known {
				f.anchored[id] = anchor.Name
			}
			return true
		}
		anchor.Item.eachRef(record)
		for _, tag := range anchor.Tags {
			tag.Item.eachRef(record)
		}
	}
}

func (r *reader) checkReferences() {
	f := r.file
	for dangling := range parallel.Map(indexes(len(f.targets.pages)), f.danglingInPage) {
		for _, ref := range dangling {
			if id := f.idOf(*f.targets.at(ref)); !f.externalIDs[id] {
				r.reportDangling(ref, id)
			}
		}
	}
}

// indexes yields 0 to n-1.
func indexes(n int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := range n {
			if !yield(i) {
				return
			}
		}
	}
}

func (f *File) danglingInPage(page int) (refs []uint32) {
	for i, target := range f.targets.pages[page] {
		if _, ok := f.finder.find(target); !ok {
			refs = append(refs, uint32(page*pageSize+i))
		}
	}
	return refs
}

func (r *reader) reportDuplicate(row, first uint32) {
	f := r.file
	f.duplicates = append(f.duplicates, row)
	d := rawDiagnostic{severity: Error, code: CodeDuplicateID}
	if r.log.keeps(d.code) {
		line, _ := Instance{f, first}.Position()
		d.offset = f.rows.at(row).offset()
		d.instance = Instance{f, row}.ID()
		d.message = fmt.Sprintf("the number is already used on line %d; "+
			"this instance is skipped and its text kept, so renumber one of them", line)
	}
	r.report(d)
}

func (r *reader) reportDangling(ref uint32, target ID) {
	f := r.file
	f.largestID = max(f.largestID, target) // a new instance must not take this number
	d := rawDiagnostic{severity: Warning, code: CodeDanglingReference}
	if r.log.keeps(d.code) {
		nextRow := sort.Search(int(f.rows.len), func(i int) bool { return f.rows.at(uint32(i)).firstRef > ref })
		referrer := f.rows.at(uint32(nextRow - 1))
		d.offset = referrer.offset()
		d.instance = f.idOf(referrer.id)
		d.parameter = int(*f.parameters.at(ref)) + 1
		d.message = fmt.Sprintf("parameter %d refers to %s, which is not defined", d.parameter, target)
	}
	r.report(d)
}
