package report

import (
	"maps"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/derive"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/step"
)

func (b *builder) addFaults(faults []network.Finding) {
	byCode := map[string][]finding{}
	for _, f := range faults {
		placed := b.place(f.Problem, f.Entities, f.Objects)
		placed.Cure = f.Cure
		placed.FaultID = f.FaultID
		if position, ok := f.Position.Get(); ok {
			placed.Position = &position
		}
		byCode[f.Code] = append(byCode[f.Code], placed)
	}
	for _, r := range network.Rules() {
		if findings := byCode[r.Code]; findings != nil {
			b.Rules = append(b.Rules, rule{r.Code, r.Severity, r.When, r.Cure, findings})
		}
	}
}

func (b *builder) addDoubts(model *ifc.Model, doubts []ifc.Finding) {
	cures := derive.Cures()
	byCode := map[string][]finding{}
	var holders ifc.Holders
	for _, f := range doubts {
		var elements []ifc.Element
		for _, o := range holders.OfFinding(model, f) {
			elements = append(elements, ifc.Element{Object: o})
		}
		message := strings.TrimSuffix(f.Message, "; "+cures[f.Code])
		byCode[f.Code] = append(byCode[f.Code], b.place(message, f.Entities, elements))
	}
	for _, code := range slices.Sorted(maps.Keys(byCode)) {
		b.Rules = append(b.Rules, rule{code, step.Warning, "deriving left this in doubt", cures[code], byCode[code]})
	}
}

// place ties a finding to the drawing. An element without ports is not drawn, so it is described instead.
func (b *builder) place(message string, entities []step.ID, objects []ifc.Element) finding {
	placed := finding{Message: message}
	for _, id := range entities {
		if i, ok := b.ports[id]; ok {
			placed.Ports = append(placed.Ports, i)
		} else if i, ok := b.elements[id]; ok {
			placed.Elements = append(placed.Elements, i)
		}
	}
	if placed.Ports == nil && placed.Elements == nil && len(objects) > 0 {
		placed.Whereabouts = network.Whereabouts(objects[0])
	}
	return placed
}
