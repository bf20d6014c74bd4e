package ifc_test

import (
	"testing"

	"github.com/ifcport/ifcport/psets"
)

func withProperty(definition string) string {
	return onePort + "#40=IFCRELDEFINESBYPROPERTIES(@,$,$,(#20),#41);#41=IFCPROPERTYSET(@,'S',$,(#42));#42=" + definition
}

func TestEveryKindOfProperty(t *testing.T) {
	for _, c := range []struct{ definition, want string }{
		{"IFCPROPERTYSINGLEVALUE('P',$,IFCLENGTHMEASURE(0.),$);", "single: 0 mm"},
		{"IFCPROPERTYSINGLEVALUE('P',$,IFCBOOLEAN(.F.),$);", "single: false"},
		{"IFCPROPERTYSINGLEVALUE('P',$,$,$);", "single: "},
		{"IFCPROPERTYENUMERATEDVALUE('P',$,(IFCLABEL('A'),IFCLABEL('B')),$);", "enumerated: A, B"},
		{"IFCPROPERTYBOUNDEDVALUE('P',$,IFCREAL(2.),IFCREAL(1.),$,IFCREAL(1.5));", "bounded: 1..2, set point 1.5"},
		{"IFCPROPERTYLISTVALUE('P',$,(IFCINTEGER(1),IFCINTEGER(2)),$);", "list: 1, 2"},
		{"IFCPROPERTYTABLEVALUE('P',$,(IFCLENGTHMEASURE(1.)),(IFCPRESSUREMEASURE(5.)),$,$,$,$);", "table: 1 mm: 5 Pa"},
		{"IFCCOMPLEXPROPERTY('P',$,'U',(#43));#43=IFCPROPERTYSINGLEVALUE('Q',$,IFCLABEL('x'),$);", "complex: Q (x)"},
		{"IFCPROPERTYREFERENCEVALUE('P',$,$,#43);#43=IFCMATERIAL('Steel',$,$);", "reference: IfcMaterial #43 Steel"},
		{
			"IFCPROPERTYREFERENCEVALUE('P',$,$,#43);" + series + "#44=IFCTIMESERIESVALUE((IFCREAL(4.)));",
			"reference: IfcRegularTimeSeries #43 Log (1 samples from 2026-01-01 to 2026-01-02)",
		},
	} {
		p, _ := port(t, parse(t, millimetres+withProperty(c.definition)), 20).Property("S", "P")
		equal(t, string(p.Kind)+": "+p.String(), c.want)
	}
}

const series = "#43=IFCREGULARTIMESERIES('Log',$,'2026-01-01','2026-01-02',.CONTINUOUS.,.MEASURED.,$,$,60.,(#44));"

func TestUnits(t *testing.T) {
	const (
		metre  = "#60=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);"
		foot   = "#61=IFCCONVERSIONBASEDUNIT(*,.LENGTHUNIT.,'foot',#62);#62=IFCMEASUREWITHUNIT(IFCREAL(0.3048),#60);"
		minute = "#63=IFCCONVERSIONBASEDUNIT(*,.TIMEUNIT.,'minute',#64);#64=IFCMEASUREWITHUNIT(IFCREAL(60.),#65);" +
			"#65=IFCSIUNIT(*,.TIMEUNIT.,$,.SECOND.);"
	)
	for _, c := range []struct{ value, unit, want, si string }{
		{"IFCAREAMEASURE(5.)", "IFCSIUNIT(*,.AREAUNIT.,.CENTI.,.SQUARE_METRE.);", "5 cm²", "0.0005 m²"},
		{"IFCVOLUMEMEASURE(5.)", "IFCSIUNIT(*,.VOLUMEUNIT.,.DECI.,.CUBIC_METRE.);", "5 dm³", "0.005 m³"},
		{"IFCMASSMEASURE(5.)", "IFCSIUNIT(*,.MASSUNIT.,$,.GRAM.);", "5 g", "0.005 kg"},
		{
			"IFCTHERMODYNAMICTEMPERATUREMEASURE(18.)",
			"IFCSIUNIT(*,.THERMODYNAMICTEMPERATUREUNIT.,$,.DEGREE_CELSIUS.);",
			"18 °C", "291.15 K",
		},
		{
			"IFCTHERMODYNAMICTEMPERATUREMEASURE(32.)",
			`IFCCONVERSIONBASEDUNITWITHOFFSET(*,.THERMODYNAMICTEMPERATUREUNIT.,'Fahrenheit',#51,-459.67);
#51=IFCMEASUREWITHUNIT(IFCREAL(0.5555555555555556),#52);#52=IFCSIUNIT(*,.THERMODYNAMICTEMPERATUREUNIT.,$,.KELVIN.);`,
			"32 °F", "273.15 K",
		},
		{
			"IFCVOLUMETRICFLOWRATEMEASURE(60.)",
			"IFCDERIVEDUNIT((#51,#52),.VOLUMETRICFLOWRATEUNIT.,$,$);" +
				"#51=IFCDERIVEDUNITELEMENT(#61,3);#52=IFCDERIVEDUNITELEMENT(#63,-1);" + metre + foot + minute,
			"60 ft³/min", "0.028316846592 m³/s",
		},
		{"IFCLENGTHMEASURE(3.)", "IFCCONTEXTDEPENDENTUNIT(*,.LENGTHUNIT.,'bricks');", "3 bricks", ""},
		{"IFCLENGTHMEASURE(3.)", "IFCSIUNIT(*,.TIMEUNIT.,$,.SECOND.);", "3 s", ""},
	} {
		m := parse(t, withProperty("IFCPROPERTYSINGLEVALUE('P',$,"+c.value+",#50);#50="+c.unit))
		p, _ := port(t, m, 20).Property("S", "P")
		si, resolved := p.SI()
		equal(t, []string{p.String(), si.String()}, []string{c.want, c.si})
		equal(t, len(m.Diagnostics()) == 0, resolved)
	}
}

func TestOccurrenceOverridesTypePropertyByProperty(t *testing.T) {
	m := open(t, "tee-ifc4")
	height := psets.Property{Name: "NominalHeight", Kind: psets.KindSingle, Value: psets.Number(200)}
	must(t, object(t, m, 120).SetProperty("Pset_DuctSegmentTypeCommon", height))
	changed, _ := element(t, m, 120).DuctSegment()
	sibling, _ := element(t, m, 130).DuctSegment()
	equal(t, sibling.NominalHeight, psets.Some(psets.Millimetres(250)))
	sibling.NominalHeight = psets.Some(psets.Millimetres(200))
	equal(t, changed, sibling)
}

func TestAirConditioningIsTheDuctSet(t *testing.T) {
	m := parse(t, millimetres+onePort+`#40=IFCRELDEFINESBYPROPERTIES(@,$,$,(#20),#41);
#41=IFCPROPERTYSET(@,'Pset_DistributionPortTypeAirConditioning',$,(#42));
#42=IFCPROPERTYSINGLEVALUE('ConnectionSubType',$,IFCLABEL('TDC'),$);`)
	duct, _ := port(t, m, 20).Duct()
	equal(t, duct, psets.DuctPort{ConnectionSubtype: psets.Some("TDC")})
}
