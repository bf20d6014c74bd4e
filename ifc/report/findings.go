package report

import (
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/label"
	"github.com/ifcport/ifcport/ifc/internal/nodekey"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/step"
)

func (b *builder) addFaults(faults []network.Finding) {
	byCode := map[string][]finding{}
	for _, f := range faults {
		placed := b.place(b.messageOf(f.Code, f.Problem, f.Objects), b.keysOf(f), f.Objects)
		placed.Cure = f.Cure
		placed.FaultID = f.FaultID
		if position, ok := f.Position.Get(); ok {
			placed.Position = &position
		}
		byCode[f.Code] = append(byCode[f.Code], placed)
	}
	for _, r := range network.Rules() {
		if findings := byCode[r.Code]; findings != nil {
			b.Rules = append(b.Rules, rule{
				Code: r.Code, Severity: r.Severity, When: r.When, Cure: r.Cure, Findings: findings,
			})
		}
	}
}

func (b *builder) keysOf(f network.Finding) (keys []nodekey.Key) {
	if !b.models.AreSeveral() {
		return b.keysIn(b.models.First(), f.Entities)
	}
	for _, e := range f.Involved {
		keys = append(keys, nodekey.Of(b.models, e))
	}
	return keys
}

func (b *builder) keysIn(model *ifc.Model, numbers []step.ID) (keys []nodekey.Key) {
	for _, number := range numbers {
		if e, ok := model.Entity(number); ok {
			keys = append(keys, nodekey.Of(b.models, e))
		}
	}
	return keys
}

// place ties a finding to the drawing. An element without ports is not drawn, so it is described instead.
func (b *builder) place(message string, keys []nodekey.Key, objects []ifc.Element) finding {
	placed := finding{Message: message}
	for _, key := range keys {
		if i, ok := b.ports[key]; ok {
			placed.Ports = append(placed.Ports, i)
			placed.Message = b.Ports[i].withoutUnsavedNumber(placed.Message)
		} else if i, ok := b.elements[key]; ok {
			placed.Elements = append(placed.Elements, i)
		}
	}
	if placed.Ports == nil && placed.Elements == nil && len(objects) > 0 {
		placed.Whereabouts = network.Whereabouts(objects[0])
		placed.GlobalID = objects[0].GlobalID()
		if storey, ok := objects[0].Storey(); ok {
			placed.Storey = label.Of(storey)
		}
	}
	return placed
}

// withoutUnsavedNumber takes the port's number out of a message, if the reader would not find it in the file.
func (p port) withoutUnsavedNumber(message string) string {
	if !p.IsUnsaved {
		return message
	}
	number := p.ID.String()
	if p.File != "" {
		number = p.File + ":" + number
	}
	var text strings.Builder
	for {
		before, after, found := strings.Cut(message, number)
		text.WriteString(before)
		if !found {
			return text.String()
		}
		if strings.TrimLeft(after, "0123456789") == after {
			text.WriteString("(derived)")
		} else {
			text.WriteString(number) // the start of a longer number
		}
		message = after
	}
}
