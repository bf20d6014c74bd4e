package psets

// The names of the typed sets in IFC4X3.
const (
	ductPortSet    = "Pset_DistributionPortTypeDuct"
	pipePortSet    = "Pset_DistributionPortTypePipe"
	cablePortSet   = "Pset_DistributionPortTypeCable"
	portCommonSet  = "Pset_DistributionPortCommon"
	ductSegmentSet = "Pset_DuctSegmentTypeCommon"
	pipeSegmentSet = "Pset_PipeSegmentTypeCommon"
)

// Key names a property in the same way for every schema: as IFC4X3 does.
type Key struct{ Set, Property string }

// KeyOf returns the key of a property. It changes only the names that have moved
// between schemas, among the sets of ports and segments.
func KeyOf(set, property string) Key {
	key := Key{presentSetName(set), property}
	switch key {
	case Key{ductPortSet, "ConnectionSubType"},
		Key{pipePortSet, "ConnectionSubType"},
		Key{cablePortSet, "ConnectionSubType"}:
		key.Property = "ConnectionSubtype"
	case Key{ductPortSet, "PortNumber"}, Key{pipePortSet, "PortNumber"}:
		key.Set = portCommonSet
	case Key{cablePortSet, "ConnectionType"}:
		key.Property = "ElectricalConnectionType"
	case Key{portCommonSet, "ColorCode"}:
		key.Property = "ColourCode"
	case Key{ductSegmentSet, "Shape"}:
		key.Property = "CrossSectionShape"
	}
	return key
}

// presentSetName returns the name that a set has in IFC4X3.
func presentSetName(set string) string {
	switch set {
	case "Pset_DistributionPortDuct", "Pset_DistributionPortTypeAirConditioning", "e" + ductPortSet:
		return ductPortSet
	case "Pset_DistributionPortPipe", "e" + pipePortSet:
		return pipePortSet
	case "e" + cablePortSet:
		return cablePortSet
	}
	return set
}

// mayHold reports whether a set of this name can have the property.
func mayHold(set string, key Key) bool {
	return presentSetName(set) == key.Set || KeyOf(set, key.Property) == key
}
