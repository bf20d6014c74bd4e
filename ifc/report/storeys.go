package report

import (
	"math"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/label"
)

// A level is what the storeys of different files must have in common to be shown as one.
type level struct {
	name   string
	metres float64 // the rounded elevation, if some file has the name twice; else 0
}

// A sharedStorey is an entry of the page's list, which stands for one storey of each file at most.
type sharedStorey struct {
	index  int
	models []*ifc.Model
}

func (b *builder) indexStorey(e *element) {
	lead := ifc.Object{Entity: b.models.Lead(e.storey.Entity)}
	if _, known := b.storeys[lead]; !known {
		b.storeys[lead] = b.addStorey(lead)
	}
	e.Storey = b.storeys[lead]
	e.storey = ifc.Object{}
}

// addStorey returns the storey's index.
func (b *builder) addStorey(o ifc.Object) int {
	s := storey{Name: label.Of(o)}
	if position, ok := b.models.Position(o); ok {
		s.Elevation = &position[2]
	}
	index, exists := b.namesakes[s.Name]
	if b.models.AreSeveral() {
		index, exists = b.shareStorey(o, s)
	}
	if exists {
		return index
	}
	b.Storeys = append(b.Storeys, s)
	return len(b.Storeys) - 1
}

// shareStorey finds the entry that other files have for a storey. Failing that, it reserves the next one.
func (b *builder) shareStorey(o ifc.Object, s storey) (index int, exists bool) {
	key := level{name: s.Name}
	if s.Elevation != nil && b.isRepeatedInAFile(s.Name) {
		key.metres = math.Round(*s.Elevation)
	}
	var own []*ifc.Model
	for _, c := range b.models.Copies(o.Entity) {
		own = append(own, c.Model())
	}
	isOwn := func(model *ifc.Model) bool { return slices.Contains(own, model) }
	for i, shared := range b.levels[key] {
		if !slices.ContainsFunc(shared.models, isOwn) {
			b.levels[key][i].models = slices.Concat(shared.models, own)
			return shared.index, true
		}
	}
	b.levels[key] = append(b.levels[key], sharedStorey{len(b.Storeys), own})
	return 0, false
}

func (b *builder) isRepeatedInAFile(name string) bool {
	return slices.ContainsFunc(b.models.All(), func(model *ifc.Model) bool {
		count := 0
		for e := range model.Entities("IfcBuildingStorey") {
			if label.Of(ifc.Object{Entity: e}) == name {
				count++
			}
		}
		return count > 1
	})
}
