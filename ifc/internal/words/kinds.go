package words

import "github.com/ifcport/ifcport/ifc"

// kindsBySystemType leaves out the types that have both ducts and pipes, such as AIRCONDITIONING.
var kindsBySystemType = map[string]ifc.Kind{
	"VENTILATION": ifc.Duct, "EXHAUST": ifc.Duct,

	"CHILLEDWATER": ifc.Pipe, "COMPRESSEDAIR": ifc.Pipe, "CONDENSERWATER": ifc.Pipe, "DOMESTICCOLDWATER": ifc.Pipe,
	"DOMESTICHOTWATER": ifc.Pipe, "DRAINAGE": ifc.Pipe, "FUEL": ifc.Pipe, "GAS": ifc.Pipe, "HEATING": ifc.Pipe,
	"OIL": ifc.Pipe, "RAINWATER": ifc.Pipe, "REFRIGERATION": ifc.Pipe, "SEWAGE": ifc.Pipe, "STORMWATER": ifc.Pipe,
	"VENT": ifc.Pipe, "WASTEWATER": ifc.Pipe, "WATERSUPPLY": ifc.Pipe,

	"AUDIOVISUAL": ifc.Cable, "COMMUNICATION": ifc.Cable, "CONTROL": ifc.Cable, "DATA": ifc.Cable,
	"EARTHING": ifc.Cable, "ELECTRICAL": ifc.Cable, "LIGHTING": ifc.Cable, "POWERGENERATION": ifc.Cable,
	"SIGNAL": ifc.Cable, "TELEPHONE": ifc.Cable, "TV": ifc.Cable,
}

// KindOfSystemType returns the kind of port that a system type implies: [ifc.Pipe] for "HEATING".
// It is "" where the type does not tell.
func KindOfSystemType(systemType string) ifc.Kind { return kindsBySystemType[systemType] }
