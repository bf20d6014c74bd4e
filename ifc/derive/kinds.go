package derive

import (
	"context"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/words"
	"github.com/ifcport/ifcport/psets"
)

var portSets = map[ifc.Kind]string{ifc.Duct: ductPortSet, ifc.Pipe: pipePortSet, ifc.Cable: cablePortSet}

// deriveKinds takes the evidence from the best to the weakest, and hands each on to the neighbours.
func (d *deriver) deriveKinds(context.Context) {
	why := make([]string, len(d.ports))
	for _, p := range d.ports {
		p.Kind = ifc.Kind(d.given(p, kindAttribute))
	}
	fill := func(evidence string, kindOf func(*Port) ifc.Kind) {
		for _, p := range d.ports {
			if p.lacksKind() {
				p.Kind, why[p.index] = kindOf(p), evidence
			}
		}
	}
	always := func(_, _ *Port) bool { return true }
	spread := func() {
		for r := range d.runs(reach{(*Port).lacksKind, (*member).isPassive, always}) {
			kind := onlyValue(r.borders, func(p *Port) ifc.Kind { return p.Kind })
			for _, p := range r.ports {
				p.Kind, why[p.index] = kind, "that of the ports that it leads to"
			}
		}
	}
	fill("that of its set", d.kindOfSets)
	fill("that of its segment or fitting", func(p *Port) ifc.Kind {
		if !p.owner.isPassive() {
			return ""
		}
		return p.owner.kind
	})
	spread()
	fill("that of its system", d.kindOfSystem)
	// A pump has cable ports too, so the class of equipment comes last.
	fill("that of its owner", func(p *Port) ifc.Kind { return p.owner.kindOfOnlyMedium() })
	spread()

	for _, p := range d.ports {
		d.setAttribute(p, kindAttribute, string(p.Kind), why[p.index])
	}
	d.leaveUndecided(Kinds, "port", "no kind", setKind, (*Port).lacksKind)
}

func (p *Port) lacksKind() bool { return p.Kind == "" && p.declaredKind != "USERDEFINED" }

// kindOfSets returns the kind whose set the port has and will keep. Any other kind would forbid that set.
func (d *deriver) kindOfSets(p *Port) ifc.Kind {
	stays := func(property psets.Property) bool { return !property.Derived || !d.takes(Sizes) || !d.takes(Flows) }
	for _, set := range p.sets {
		for _, kind := range [...]ifc.Kind{ifc.Duct, ifc.Pipe, ifc.Cable} {
			if psets.KeyOf(set.Name, "").Set == portSets[kind] && slices.ContainsFunc(set.Properties, stays) {
				return kind
			}
		}
	}
	return ""
}

func (d *deriver) kindOfSystem(p *Port) ifc.Kind {
	systemType := p.present(systemAttribute)
	if !ifc.Defined(systemType) || systemType == p.mark(systemAttribute.name) {
		systemType = onlyType(p.systemsWith(p.owner.statedSystems()))
	}
	kind := words.KindOfSystemType(systemType)
	if kind == ifc.Cable && p.owner.isPassive() {
		return "" // it may as well be a cable carrier
	}
	return kind
}

// kindOfOnlyMedium returns the kind of equipment that has no more ports than its one medium needs.
func (m *member) kindOfOnlyMedium() ifc.Kind {
	if len(m.ports) > 2 && m.class != "IfcValve" && m.class != "IfcSanitaryTerminal" {
		return ""
	}
	return m.kind
}
