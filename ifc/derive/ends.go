package derive

import (
	"cmp"
	"context"
	"slices"

	"github.com/ifcport/ifcport/ifc/shape"
)

// A solid block can run along any of its three axes. Two ducts side by side and
// two short ones end to end look the same, so a block is settled by what is known
// to be a mouth: a fitting's, or the end of a segment that is settled already.

// A contact says that one of a block's runs ends at a mouth of another member.
type contact struct {
	run   shape.Run
	other *member
	mouth shape.Mouth
}

// settleEnds leaves each segment one run at most, and gives it a site at each end.
func (d *deriver) settleEnds(ctx context.Context) {
	blocks := slices.DeleteFunc(slices.Clone(d.members), func(m *member) bool { return len(m.runs) < 2 })
	found := each(ctx, blocks, d.contactsOf)
	contacts := make(map[*member][]contact, len(found))
	for i := range found {
		contacts[blocks[i]] = found[i]
	}
	for _, m := range blocks {
		settleFrom(m, contacts)
	}
	// Nothing known meets those that remain, so their own shape must tell, the longest first.
	slices.SortStableFunc(blocks, func(a, b *member) int { return cmp.Compare(b.runs[0].Length(), a.runs[0].Length()) })
	for _, m := range blocks {
		run, ok := shape.Likeliest(m.runs)
		if len(m.runs) == 1 || !ok {
			continue
		}
		m.runs = []shape.Run{run}
		for _, c := range contacts[m] {
			settleFrom(c.other, contacts)
		}
	}
	for _, m := range d.members {
		if len(m.runs) > 1 {
			m.runs = nil
		}
		for _, run := range m.runs {
			for _, end := range run {
				m.sites = append(m.sites, &site{Mouth: end, owner: m, why: "an end of the segment"})
			}
		}
	}
}

func (d *deriver) contactsOf(block *member) (contacts []contact) {
	for _, run := range block.runs {
		for _, end := range run {
			others, _ := d.near(block, end.Centre, d.tolerance)
			for _, other := range others {
				if !canJoin(block, other) {
					continue
				}
				for _, mouth := range other.mouths() {
					if d.fitOf(end, mouth) == flush && sizeRatio(end.Section, mouth.Section) <= sameSize {
						contacts = append(contacts, contact{run, other, mouth})
					}
				}
			}
		}
	}
	return contacts
}

// settleFrom settles a block if known mouths tell its run, and then the blocks that it meets.
func settleFrom(first *member, contacts map[*member][]contact) {
	for queue := []*member{first}; len(queue) > 0; queue = queue[1:] {
		m := queue[0]
		if len(m.runs) < 2 {
			continue
		}
		run, ok := bestSupported(m.runs, contacts[m])
		if !ok {
			continue
		}
		m.runs = []shape.Run{run}
		for _, c := range contacts[m] {
			queue = append(queue, c.other)
		}
	}
}

// bestSupported returns the run that meets the most known mouths, and of equals the longest.
func bestSupported(runs []shape.Run, contacts []contact) (best shape.Run, ok bool) {
	most := 0
	for _, run := range runs {
		support := 0
		for _, c := range contacts {
			isKnown := !c.other.hasEnds() || len(c.other.runs) == 1 && slices.Contains(c.other.runs[0][:], c.mouth)
			if c.run == run && isKnown {
				support++
			}
		}
		if support > most {
			best, most = run, support
		}
	}
	return best, most > 0
}
