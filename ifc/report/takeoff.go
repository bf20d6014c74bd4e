package report

import (
	"cmp"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/network"
)

// addTakeoff adds the table of systems. Without properties it is by outer size, since nominal ones are in the sets.
func (b *builder) addTakeoff(systems []network.System) {
	for _, s := range systems {
		row := takeoffRow{
			Name: noSystem, System: -1, Depth: s.Depth, Kinds: s.Kinds,
			Elements: s.Elements, Terminals: s.Terminals, Portless: s.Portless,
			Pieces: s.Pieces, OpenEnds: s.OpenEnds + s.DeadEnds, amount: amountOf(s.Total),
		}
		if s.Object.IsValid() {
			key := keyOf(s.Object)
			row.Name = key.name
			row.Type = key.systemType
			row.File = b.models.Name(s.Object.Model())
			if index, isDrawn := b.systems[key]; isDrawn {
				row.System = index
				row.Meaning = b.Systems[index].Meaning
			} else {
				row.Meaning = meaningOf(key.systemType, cmp.Or(s.Kinds...), namesOf(s.Object))
			}
		}
		sizes := s.Sizes
		if b.OmitsProperties {
			sizes = s.OuterSizes
		}
		for _, size := range sizes {
			text := size.Label()
			if b.OmitsProperties && size.Size == (ifc.Size{}) {
				text = "outer size unknown" // it may well have a nominal one
			}
			row.Sizes = append(row.Sizes, sizeAmount{text, size.Derived, amountOf(size.Amount)})
		}
		b.Takeoff = append(b.Takeoff, row)
	}
}

func amountOf(a network.Amount) amount {
	return amount{float64(a.Length), a.Segments, a.Estimated, a.Unmeasured}
}
