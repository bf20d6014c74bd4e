package derive

import (
	"context"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/across"
	"github.com/ifcport/ifcport/ifc/internal/label"
	"github.com/ifcport/ifcport/ifc/internal/words"
)

// statedSystems leaves out the one that an earlier run has put the member in.
// It needs the sets that readSets keeps.
func (m *member) statedSystems() []ifc.Object { return m.systemsBut(m.mark(ifc.DerivedSystem)) }

// readStatedSystems is statedSystems for the stages before readSets. It reads the one set that it needs.
func (m *member) readStatedSystems() []ifc.Object {
	marks := holder{sets: m.PropertySetsWhere(isDerivedSet, nil)}
	return m.systemsBut(marks.mark(ifc.DerivedSystem))
}

func (m *member) systemsBut(globalID string) []ifc.Object {
	isMarked := func(system ifc.Entity) bool { return system.GlobalID() == globalID }
	return slices.DeleteFunc(m.Systems(), func(system ifc.Object) bool {
		return globalID != "" && slices.ContainsFunc(m.models.Copies(system.Entity), isMarked)
	})
}

// systemsWith returns the systems that the port itself is assigned to, or else those given for its owner.
func (p *Port) systemsWith(ofOwner []ifc.Object) []ifc.Object {
	if own := p.ownSystems(); len(own) > 0 {
		return own
	}
	return ofOwner
}

// systemTypesOf returns the distinct defined types.
func systemTypesOf(systems []ifc.Object) (types []string) {
	for _, system := range systems {
		name := system.DistributionType()
		if name != "" && !slices.Contains(types, name) {
			types = append(types, name)
		}
	}
	return types
}

func onlyType(systems []ifc.Object) string {
	if types := systemTypesOf(systems); len(types) == 1 {
		return types[0]
	}
	return ""
}

// staysInSystem reports whether all the member's ports are in one system, as those of
// a valve are and those of a boiler are not.
func (m *member) staysInSystem() bool { return m.isPassive() || m.isInLine && len(m.ports) == 2 }

func (d *deriver) deriveSystems(ctx context.Context) {
	each(ctx, d.members, func(m *member) bool {
		if d.takes(Systems) {
			m.systems = m.statedSystems()
		} else {
			m.systems = m.Systems()
		}
		for _, p := range m.ports {
			p.systems = p.systemsWith(m.systems)
		}
		return true
	})
	d.joinSystems()
	d.deriveSystemTypes()
}

func sameKind(a, b *Port) bool { return a.Kind == b.Kind }

// joinSystems puts each member that is in no system into the only one that its runs are in.
func (d *deriver) joinSystems() {
	lacks := func(p *Port) bool { return len(p.systems) == 0 }
	for r := range d.runs(reach{lacks, (*member).staysInSystem, sameKind}) {
		if common := commonSystems(r.borders); len(common) == 1 {
			for _, p := range r.ports {
				p.systems = common
			}
		}
	}
	for _, m := range d.members {
		var found []ifc.Object
		for _, p := range m.ports {
			for _, system := range p.systems {
				if len(m.systems) == 0 && len(found) < 2 && !slices.Contains(found, system) {
					found = append(found, system)
				}
			}
		}
		if len(found) == 1 && found[0].GlobalID() != "" {
			d.setSystem(m, found[0])
		} else {
			d.setSystem(m, ifc.Object{})
		}
	}
}

// commonSystems returns those that all the ports are in. The systems of equipment with several
// ports narrow the choice, but alone they tell nothing: an air handler's may be that of its other side.
func commonSystems(ports []*Port) []ifc.Object {
	if !slices.ContainsFunc(ports, (*Port).hasOwnSystems) {
		return nil
	}
	common := slices.Clone(ports[0].systems)
	for _, p := range ports {
		common = slices.DeleteFunc(common, func(system ifc.Object) bool { return !slices.Contains(p.systems, system) })
	}
	return common
}

// setSystem takes the zero Object for a member that is to have no derived system.
func (d *deriver) setSystem(m *member, system ifc.Object) {
	if !d.takes(Systems) {
		return
	}
	system.Entity, _ = across.CopyIn(d.models, m.Model(), system.Entity) // a file can assign only to a system that it has
	var old ifc.Object
	if mark := m.mark(ifc.DerivedSystem); mark != "" {
		for _, present := range m.Element.Systems() {
			if present.GlobalID() == mark {
				old = present
			}
		}
	}
	d.setMark(&m.holder, ifc.DerivedSystem, system.GlobalID())
	if old == system {
		return
	}
	m.leaves, m.joins = old, system
	name := func(o ifc.Object) string {
		if !o.IsValid() {
			return ""
		}
		return label.Of(o)
	}
	const evidence = "that of the run that it lies in"
	d.record(Change{Systems, m.Element, nil, ifc.DerivedSystem, name(old), name(system), evidence})
}

// deriveSystemTypes hands a stated type on within its system first. Otherwise the
// type of a filling line would spread through the heating that it fills.
func (d *deriver) deriveSystemTypes() {
	why := make([]string, len(d.ports))
	ofSystem := make([]string, len(d.ports))
	for _, p := range d.ports {
		p.systemType = d.given(p, systemAttribute)
		ofSystem[p.index] = p.typeOfSystem()
	}
	lacks := func(p *Port) bool { return p.systemType == "" }
	spread := func(links func(a, b *Port) bool) {
		for r := range d.runs(reach{lacks, (*member).staysInSystem, links}) {
			systemType := onlyValue(r.borders, func(p *Port) string { return p.systemType })
			for _, p := range r.ports {
				p.systemType, why[p.index] = systemType, "that of the ports that it leads to"
			}
		}
	}
	spread(func(from, to *Port) bool {
		isStatedAlone := !lacks(to) && ofSystem[to.index] == ""
		return sameKind(from, to) && (ofSystem[from.index] == ofSystem[to.index] || isStatedAlone)
	})
	for _, p := range d.ports {
		if lacks(p) {
			p.systemType, why[p.index] = ofSystem[p.index], "that of its system"
		}
	}
	spread(sameKind)
	for _, p := range d.ports {
		d.setAttribute(p, systemAttribute, p.systemType, why[p.index])
	}
}

// hasOwnSystems is false where the port's systems are only those of its equipment,
// which may have other circuits too, as a boiler has its gas.
func (p *Port) hasOwnSystems() bool {
	return p.owner.staysInSystem() || len(p.owner.ports) == 1 || len(p.ownSystems()) > 0
}

// typeOfSystem does not give a cable port the type of a piped system, nor the other way round.
func (p *Port) typeOfSystem() string {
	systemType := onlyType(p.systems)
	isCable := func(kind ifc.Kind) bool { return kind == ifc.Cable || kind == ifc.CableCarrier }
	implied := words.KindOfSystemType(systemType)
	if !p.hasOwnSystems() || implied != "" && isCable(implied) != isCable(p.Kind) {
		return ""
	}
	return systemType
}
