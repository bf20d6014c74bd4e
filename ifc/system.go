package ifc

import "slices"

const systemClass = "IfcSystem"

// Systems returns the systems that the object is assigned to, in order of number.
func (o Object) Systems() []Object { return o.relatedSystems(GroupedIn) }

// Systems returns the systems that the port is assigned to, in order of number. Only a
// port that is assigned to none is in those of its owner, less those of another system
// type. The embedded Object gives the port's own systems alone.
func (p Port) Systems() []Object {
	systems := p.Object.Systems()
	if len(systems) > 0 {
		return systems
	}
	systemType := p.SystemType()
	p.climb(func(owner Entity) bool {
		systems = Object{owner}.Systems()
		if outer, ok := owner.AsPort(); ok && !Defined(systemType) {
			systemType = outer.SystemType()
		}
		return len(systems) > 0 || !owner.isPort()
	}, NestedIn, attachedTo)
	if !Defined(systemType) {
		return systems
	}
	return slices.DeleteFunc(systems, func(system Object) bool {
		other := system.DistributionType()
		return other != "" && other != systemType
	})
}

// DistributionType returns the system type of an IfcDistributionSystem, such as "HEATING".
// It is "" if that is not [Defined], and for an object of any other class.
func (o Object) DistributionType() string {
	if !o.Is("IfcDistributionSystem") {
		return ""
	}
	systemType := o.enum("PredefinedType")
	if !Defined(systemType) {
		return ""
	}
	return systemType
}

// SubSystems returns the systems that are aggregated in, nested in or assigned to this
// system, in order of number. It gives the direct ones only. A faulty model can lead
// from these back to the system, so a caller that descends must note where it has been.
func (o Object) SubSystems() []Object {
	if !o.Is(systemClass) {
		return nil
	}
	return o.relatedSystems(PartOf.Reversed(), NestedIn.Reversed(), GroupedIn.Reversed())
}

// SuperSystems returns the systems that have this one among their [Object.SubSystems],
// in order of number.
func (o Object) SuperSystems() []Object {
	if !o.Is(systemClass) {
		return nil
	}
	return o.relatedSystems(PartOf, NestedIn, GroupedIn)
}

// relatedSystems leaves out the object itself.
func (o Object) relatedSystems(relations ...Relation) (systems []Object) {
	for _, r := range relations {
		for _, other := range o.Related(r) {
			if other.Is(systemClass) && other != o.Entity {
				systems = append(systems, Object{other})
			}
		}
	}
	return sortedByID(systems)
}
