package ifc

import "strings"

// Kind returns the kind of port that the class of the element, or of its type,
// implies: [Pipe] for a valve. It is "" where the class does not tell, as for a boiler.
func (e Element) Kind() Kind {
	kind, ok := kindsByOwner[strings.TrimSuffix(e.Class(), "Type")]
	if ok {
		return kind
	}
	elementType, _ := e.Type()
	return kindsByOwner[strings.TrimSuffix(elementType.Class(), "Type")]
}

// kindsBySystemType leaves out the types that have both ducts and pipes, such as AIRCONDITIONING.
var kindsBySystemType = map[string]Kind{
	"VENTILATION": Duct, "EXHAUST": Duct,

	"CHILLEDWATER": Pipe, "COMPRESSEDAIR": Pipe, "CONDENSERWATER": Pipe, "DOMESTICCOLDWATER": Pipe,
	"DOMESTICHOTWATER": Pipe, "DRAINAGE": Pipe, "FUEL": Pipe, "GAS": Pipe, "HEATING": Pipe,
	"OIL": Pipe, "RAINWATER": Pipe, "REFRIGERATION": Pipe, "SEWAGE": Pipe, "STORMWATER": Pipe,
	"VENT": Pipe, "WASTEWATER": Pipe, "WATERSUPPLY": Pipe,

	"AUDIOVISUAL": Cable, "COMMUNICATION": Cable, "CONTROL": Cable, "DATA": Cable,
	"EARTHING": Cable, "ELECTRICAL": Cable, "LIGHTING": Cable, "POWERGENERATION": Cable,
	"SIGNAL": Cable, "TELEPHONE": Cable, "TV": Cable,
}

// KindOfSystemType returns the kind of port that a system type implies: [Pipe] for "HEATING".
// It is "" where the type does not tell.
func KindOfSystemType(systemType string) Kind { return kindsBySystemType[systemType] }
