package ifc_test

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

// The units that a test's project can have as #4, beside millimetres.
const (
	celsius    = "#4=IFCSIUNIT(*,.THERMODYNAMICTEMPERATUREUNIT.,$,.DEGREE_CELSIUS.);"
	celsiusAsK = "#4=IFCCONVERSIONBASEDUNIT(#5,.THERMODYNAMICTEMPERATUREUNIT.,'CELSIUS',#6);" + oneKelvin
	oneKelvin  = exponents + `#6=IFCMEASUREWITHUNIT(IFCREAL(1.),#7);
#7=IFCSIUNIT(*,.THERMODYNAMICTEMPERATUREUNIT.,$,.KELVIN.);`
	exponents      = "#5=IFCDIMENSIONALEXPONENTS(0,0,0,0,1,0,0);"
	flowAsVelocity = `#4=IFCDERIVEDUNIT((#5,#6),.VOLUMETRICFLOWRATEUNIT.,$,$);#5=IFCDERIVEDUNITELEMENT(#3,1);
#6=IFCDERIVEDUNITELEMENT(#7,-1);#7=IFCSIUNIT(*,.TIMEUNIT.,$,.SECOND.);`
)

// portWith returns a model whose port #20 has the property #42 in a set.
func portWith(t *testing.T, unit, set, property string) *ifc.Model {
	t.Helper()
	project := strings.Replace(millimetres, "((#3))", "((#3,#4))", 1) + cmp.Or(unit, celsius)
	return parse(t, project+onePort+fmt.Sprintf(`#40=IFCRELDEFINESBYPROPERTIES(@,$,$,(#20),#41);
#41=IFCPROPERTYSET(@,'%s',$,(#42));#42=%s;`, set, property))
}

func single(name, value string) string {
	return fmt.Sprintf("IFCPROPERTYSINGLEVALUE('%s',$,%s,$)", name, value)
}

const (
	sizesInCentimetres = `IFCPROPERTYENUMERATEDVALUE('X',$,(IFCLENGTHMEASURE(2.)),#43);
#43=IFCPROPERTYENUMERATION('L',(IFCLENGTHMEASURE(1.),IFCLENGTHMEASURE(2.)),#44);
#44=IFCSIUNIT(*,.LENGTHUNIT.,.CENTI.,.METRE.)`
	finishes = `IFCPROPERTYENUMERATEDVALUE('X',$,(IFCLABEL('Matt')),#43);
#43=IFCPROPERTYENUMERATION('L',(IFCLABEL('Matt'),IFCLABEL('Gloss'),IFCLABEL('Gloss, high')),$)`
	flows      = "IFCPROPERTYBOUNDEDVALUE('X',$,IFCVOLUMETRICFLOWRATEMEASURE(9.),IFCVOLUMETRICFLOWRATEMEASURE(1.),$,$)"
	lengths    = "IFCPROPERTYBOUNDEDVALUE('X',$,IFCLENGTHMEASURE(9.),IFCLENGTHMEASURE(1.),$,$)"
	lengthList = "IFCPROPERTYLISTVALUE('X',$,(IFCLENGTHMEASURE(9.)),$)"
	unrelated  = "IFCPROPERTYSINGLEVALUE('Unrelated',$,$,$)"
)

func TestEditsWriteTheRightValue(t *testing.T) {
	temperature := single("X", "IFCTHERMODYNAMICTEMPERATUREMEASURE(70.)")
	for _, c := range []struct{ unit, property, edits, want string }{
		{"", sizesInCentimetres, "X=1cm", "IfcLengthMeasure 1 cm"},
		{"", sizesInCentimetres, "X=10", "IfcLengthMeasure 1 cm"},
		{"", finishes, "X=gloss, HIGH", "IfcLabel Gloss, high"},
		{"", finishes, "X=Gloss, high,Gloss , matt", "IfcLabel Gloss, high, Gloss, Matt"},
		{"", unrelated, "X=20mm/m", "IfcRatioMeasure 0.02"},
		{"", unrelated, "X=5 N*m", "IfcTorqueMeasure 5 N·m"},
		{"", unrelated, "X=500cd", "IfcLuminousIntensityMeasure 500 cd"},
		{"", unrelated, "X=60rpm", "IfcRotationalFrequencyMeasure 1 1/s"},
		{"", unrelated, "X=3/4in", "IfcLengthMeasure 19.05 mm"},
		{"", unrelated, "X=DN50", "IfcLabel DN50"},
		{"", unrelated, "X=12a", "IfcLabel 12a"},
		{"", unrelated, "X=2F", "IfcLabel 2F"},
		{"", unrelated, "X=10am", "IfcLabel 10am"},
		{"", unrelated, "X=5'2", "IfcLengthMeasure 1574.8 mm"},
		{"", unrelated, "TemperatureAtSunrise=300K", "IfcThermodynamicTemperatureMeasure 26.85 °C"},
		{"", unrelated, "Diff_Supply_Temp=300K", "IfcThermodynamicTemperatureMeasure 26.85 °C"},
		{"", unrelated, "TempAtPressureDrop=300K", "IfcThermodynamicTemperatureMeasure 26.85 °C"},
		{"", unrelated, "AirTemperatureRise=9degF", "IfcThermodynamicTemperatureMeasure 5 °C"},
		{"", unrelated, "Supply_dT=9degF", "IfcThermodynamicTemperatureMeasure 5 °C"},
		{"#4=IFCSIUNIT(*,.LUMINOUSINTENSITYUNIT.,$,.LUMEN.);", unrelated, "X=5cd", "IfcLuminousIntensityMeasure 5 cd"},
		{"", single("X", "IFCSOUNDPOWERLEVELMEASURE(1.)"), "X=35dB", "IfcSoundPowerLevelMeasure 35"},
		{"", strings.NewReplacer("(IFCLENGTHMEASURE(2.)),#43", "$,#43", "LENGTHMEASURE", "REAL").Replace(sizesInCentimetres),
			"X=20mm", "IfcReal 2 cm"},
		{"", lengths, "X=Ø5..10cm", "IfcLengthMeasure 50..100 mm"},
		{"", lengthList, "X=15,20,25", "IfcLengthMeasure 15 mm, 20 mm, 25 mm"},
		{"", unrelated, "X.lower=0.2|X.upper=50%", "IfcRatioMeasure 0.2..0.5"},
		{"", unrelated, "X.lower=5|X.upper=1cm", "IfcLengthMeasure 5..10 mm"},
		{"", single("X", "IFCANGULARVELOCITYMEASURE(1.)"), "X=60rpm", "IfcAngularVelocityMeasure 6.283185307179586 rad/s"},
		{"", single("X", "IFCPOSITIVELENGTHMEASURE(1.)"), "X=Ø50", "IfcPositiveLengthMeasure 50 mm"},
		{"", single("X", "IFCBOOLEAN(.F.)"), "X=VERO", "IfcBoolean true"},
		{"", single("X", "IFCDATE('2020-01-01')"), "X=2024-02-29", "IfcDate 2024-02-29"},
		{"", temperature, "X=300K", "IfcThermodynamicTemperatureMeasure 26.85 °C"},
		{"", temperature, "X=8K", "IfcThermodynamicTemperatureMeasure 8 K"},
		{"", unrelated, "DeltaT=8K", "IfcThermodynamicTemperatureMeasure 8 °C"},
		{"", unrelated, "Spreizung=-18degF", "IfcThermodynamicTemperatureMeasure -10 °C"},
		{celsiusAsK, temperature, "X=70degC", "IfcThermodynamicTemperatureMeasure 343.15 K"},
		{"", lengths, "X=1m..2000", "IfcLengthMeasure 1000..2000 mm"},
		{"", lengths, `X=1/2..3/4"`, "IfcLengthMeasure 12.7..19.05 mm"},
		{flowAsVelocity, flows, "X=1..9L/s", "IfcVolumetricFlowRateMeasure 0.001..0.009 m³/s"},
		{flowAsVelocity, flows, "X.lower=1L/s|X.upper=36m3/h", "IfcVolumetricFlowRateMeasure 0.001..0.01 m³/s"},
		{flowAsVelocity, flows, "X.lower=2", "IfcVolumetricFlowRateMeasure 2..9 mm/s"},
	} {
		t.Run(c.edits, func(t *testing.T) {
			m := portWith(t, c.unit, "Own", c.property)
			edits := strings.Split("Own."+strings.ReplaceAll(c.edits, "|", "|Own."), "|")
			changes := get(apply(m, object(t, m, 20), edits...))(t)
			equal(t, len(changes), 1)
			m = reopen(t, m)
			wantValid(t, m)
			p, _ := object(t, m, 20).Property("Own", strings.TrimPrefix(changes[0].Target, "Own."))
			equal(t, p.Type()+" "+p.String(), c.want)
			equal(t, len(get(apply(m, object(t, m, 20), edits...))(t)), 0)
		})
	}
}

func TestEditsThatWouldBeWrongAreRefused(t *testing.T) {
	for _, c := range []struct{ unit, property, edits, want string }{
		{"", finishes, "X=Satin", "Matt, Gloss"},
		{"", sizesInCentimetres, "X=1", "1 cm, 2 cm"},
		{"", unrelated, "X=100Pa/m", "not the unit of any one IFC measure"},
		{"", unrelated, "X=-400degC", "absolute zero"},
		{"", unrelated, "X=-1K", "absolute zero"},
		{"", unrelated, "X=20 C", "degC"},
		{"", single("X", "IFCTHERMODYNAMICTEMPERATUREMEASURE(1.)"), "X=70/55°C", "expected one number"},
		{"", single("X", "IFCTORQUEMEASURE(1.)"), "X=5kWh", "torque"},
		{"", lengthList, "X=21,3mm", "one number or two"},
		{"", lengthList, "X=1,200mm", "one number or two"},
		{"", lengths, `X=1..2' 6"`, "feet or inches"},
		{"", single("X", "IFCPLANEANGLEMEASURE(1.)"), "X=20mm/m", "cannot be converted"},
		{"", single("X", "IFCLUMINOUSFLUXMEASURE(1.)"), "X=500cd", "cannot be converted"},
		{"", single("X", "IFCLENGTHMEASURE(1.)"), "X=3/4", "expected a unit"},
		{"", single("X", "IFCDATE('2020-01-01')"), "X=2023-02-29", "ISO 8601"},
		{"", single("X", "IFCDURATION('P1Y')"), "X=2 years", "ISO 8601"},
		{"", "IFCPROPERTYBOUNDEDVALUE('X',$,IFCTHERMODYNAMICTEMPERATUREMEASURE(9.),$,$,$)", "X.lower=8K", "difference"},
		{flowAsVelocity, flows, "X.lower=1L/s", "share one unit"},
		{flowAsVelocity, flows, "X.lower=1L/s|X.upper=10", "share one unit"},
		{flowAsVelocity, "IFCPROPERTYENUMERATEDVALUE('X',$,(IFCVOLUMETRICFLOWRATEMEASURE(2.)),$)", "X=1L/s", "not resolved"},
	} {
		t.Run(c.edits, func(t *testing.T) {
			m := portWith(t, c.unit, "Own", c.property)
			before := text(t, m)
			_, err := apply(m, object(t, m, 20), strings.Split("Own."+strings.ReplaceAll(c.edits, "|", "|Own."), "|")...)
			wantError(t, err, c.want)
			equal(t, text(t, m), before)
		})
	}
}

func TestADifferenceOfTemperaturesReadsAsOne(t *testing.T) {
	m := portWith(t, celsius, "Own", single("CoolingTemperatureDelta", "IFCTHERMODYNAMICTEMPERATUREMEASURE(8.)"))
	p, _ := object(t, m, 20).Property("Own", "CoolingTemperatureDelta")
	si, _ := p.SI()
	equal(t, si.String(), "8 K")
}

func TestAUnitOfOneBaseIsNotDerived(t *testing.T) {
	m := portWith(t, celsiusAsK, "Own", unrelated)
	get(apply(m, object(t, m, 20), "Own.X=70degC"))(t)
	equal(t, strings.Contains(text(t, m), "IFCTHERMODYNAMICTEMPERATUREMEASURE(343.15),#7)"), true)
}

func TestAnOverrideKeepsTheUnitAndEnumerationOfTheType(t *testing.T) {
	m := parse(t, millimetres+onePort+`#39=IFCRELDEFINESBYTYPE(@,$,$,(#10),#40);
#40=IFCDUCTSEGMENTTYPE(@,'T',$,$,(#41),$,$,$,.RIGIDSEGMENT.);#41=IFCPROPERTYSET(@,'Own',$,(#42,#45));
#45=IFCPROPERTYSINGLEVALUE('Y',$,IFCREAL(1.),#44);#42=`+sizesInCentimetres+";")
	_, err := apply(m, object(t, m, 10), "Own.X=3cm")
	wantKind(t, err, ifc.ErrBadValue)
	get(apply(m, object(t, m, 10), "Own.X=1cm", "Own.Y=5"))(t)
	equal(t, values(object(t, m, 10)), []string{"X=2 cm", "Y=1 cm", "X=1 cm", "Y=5 cm"})

	get(apply(m, object(t, m, 10), "Own.X=2cm"))(t)
	changes := get(apply(m, object(t, m, 10), "Own.X"))(t)
	equal(t, listed(changes), []string{"Own.X: 2 cm > 2 cm (inherited from the type)"})
}

func listed(changes []ifc.Change) (lines []string) {
	for _, c := range changes {
		lines = append(lines, fmt.Sprintf("%s: %s > %s (%s)", c.Target, c.Old, c.New, c.Note))
	}
	return lines
}

func TestARemovalFromASecondSetIsListed(t *testing.T) {
	m := portWith(t, "", "Own", single("X", "IFCREAL(1.)")+`;#50=IFCRELDEFINESBYPROPERTIES(@,$,$,(#20),#51);
#51=IFCPROPERTYSET(@,'Own',$,(#52));#52=`+single("X", "IFCREAL(2.)"))
	changes := get(apply(m, object(t, m, 20), "Own.X=3"))(t)
	equal(t, listed(changes), []string{"Own.X: 2 > 3 ()", "Own.X: 1 >  (a second value, in the set #41)"})
}

func TestUnsettingLeavesNoOrphans(t *testing.T) {
	for _, property := range []string{
		sizesInCentimetres,
		"IFCCOMPLEXPROPERTY('X',$,'U',(#43));#43=IFCCOMPLEXPROPERTY('Y',$,'U',(#44));#44=" + unrelated,
		"IFCPROPERTYSINGLEVALUE('X',$,IFCLENGTHMEASURE(1.),#3)",
		single("X", "$") + ";#50=IFCRELDEFINESBYTEMPLATE(@,$,$,(#41),$);#51=IFCEXTERNALREFERENCERELATIONSHIP($,$,$,(#42))",
	} {
		m := portWith(t, "", "Own", property)
		get(apply(m, object(t, m, 20), "Own.X"))(t)
		equal(t, strings.Count(text(t, m), "=IFC"), 7) // the project with its units, and the port
	}
}

func TestBoundsKeepASingleValueAsTheSetPoint(t *testing.T) {
	const temperature = "Pset_DistributionPortTypeDuct.DryBulbTemperature"
	m := portWith(t, "", "Pset_DistributionPortTypeDuct",
		single("DryBulbTemperature", "IFCTHERMODYNAMICTEMPERATUREMEASURE(20.)"))
	equal(t, get(apply(m, object(t, m, 20), temperature+"=16..24"))(t)[0].New, "16..24 °C, set point 20 °C")

	m = open(t, "tee-ifc2x3")
	get(apply(m, object(t, m, 102), temperature+"=20degC"))(t)
	get(apply(m, object(t, m, 102), temperature+".upper=24degC"))(t)
	equal(t, len(warningsOf(m, ifc.CodeDoubtfulValue)), 1)
}

func TestAValueWithTwoReadingsGivesAWarning(t *testing.T) {
	for _, edit := range []string{"Own.X=12,75", "Own.New=1,5m", "Own.DeltaT=9degF"} {
		m := portWith(t, "", "Own", lengthList)
		get(apply(m, object(t, m, 20), edit))(t)
		equal(t, len(warningsOf(m, ifc.CodeDoubtfulValue)), 1)
	}
}

func TestANameNearOneJustAddedGivesAWarning(t *testing.T) {
	m := parse(t, millimetres+onePort)
	get(apply(m, object(t, m, 20), "Commissioning.Tested=true"))(t)
	get(apply(m, object(t, m, 10), "Commissioninq.Tested=true"))(t)
	equal(t, len(warningsOf(m, ifc.CodeSimilarName)), 1)
}

func TestATypedSetterKeepsTheBoundsThatItCannotShow(t *testing.T) {
	const set = "Pset_DistributionPortTypeDuct"
	m := portWith(t, "", set, strings.Replace(lengths, "'X'", "'NominalWidth'", 1))
	must(t, port(t, m, 20).SetDuct(psets.DuctPort{NominalWidth: psets.Some(psets.Millimetres(5))}))
	equal(t, values(object(t, m, 20)), []string{"NominalWidth=1..9 mm, set point 5 mm"})

	m = portWith(t, flowAsVelocity, set, strings.Replace(flows, "'X'", "'VolumetricFlowRate'", 1))
	flow := psets.Range[psets.VolumeFlow]{SetPoint: psets.Some[psets.VolumeFlow](0.005)}
	wantKind(t, port(t, m, 20).SetDuct(psets.DuctPort{VolumetricFlowRate: flow}), ifc.ErrWrongUnit)
	must(t, port(t, m, 20).SetDuct(psets.DuctPort{VolumetricFlowRate: psets.Between[psets.VolumeFlow](1, 2)}))
	equal(t, values(object(t, m, 20)), []string{"VolumetricFlowRate=1..2 m³/s"})
}

func TestAnExactNameWins(t *testing.T) {
	m := parse(t, millimetres+onePort+`#40=IFCRELDEFINESBYPROPERTIES(@,$,$,(#20),#41);
#41=IFCPROPERTYSET(@,'Own',$,(#42,#43,#44));#42=`+single("Room ", "$")+";#43="+single("Room", "$")+
		";#44="+single("Zone ", "$")+";")
	get(apply(m, object(t, m, 20), "Own.Room =a", "Own.Room=b", " own.zone=c"))(t)
	equal(t, values(object(t, m, 20)), []string{"Room =a", "Room=b", "Zone =c"})
	_, err := apply(m, object(t, m, 20), "Own. room=d")
	wantKind(t, err, ifc.ErrAmbiguous)
}

// warningsOf returns the messages of the diagnostics with a code.
func warningsOf(m *ifc.Model, code string) (messages []string) {
	for _, d := range m.Diagnostics() {
		if d.Code == code {
			messages = append(messages, d.Message)
		}
	}
	return messages
}

func TestANewNameNearAKnownOneGivesAWarning(t *testing.T) {
	for target, want := range map[string]string{
		"Pest_DistributionPortTypeDuct.NominalWidth": "Pset_DistributionPortTypeDuct.NominalWidth",
		"Desing.Airflow":     "Design.Airflow",
		"Design.Air flow":    "Design.Airflow",
		"Own.NominalDiamter": "Own.NominalDiameter",
		"Design.Airflow":     "",
		"Design.Airflow2":    "",
		"Own.Remark":         "",
	} {
		m := portWith(t, "", "Design", single("Airflow", "IFCREAL(1.)"))
		get(apply(m, object(t, m, 10), target+"=5"))(t)
		var messages []string
		if want != "" {
			messages = []string{fmt.Sprintf("#10: %q is new; did you mean %q?", target, want)}
		}
		equal(t, warningsOf(m, ifc.CodeSimilarName), messages)
	}
}

func TestTheRulesOfObjectsHold(t *testing.T) {
	const typed = millimetres + onePort + "#40=IFCDUCTSEGMENTTYPE(@,'T',$,$,$,$,$,'Own',.USERDEFINED.);" +
		"#41=IFCSTRUCTURALLOADCASE(@,'L',$,$,.LOAD_CASE.,.NOTDEFINED.,.NOTDEFINED.,$,$,$);"
	for _, c := range []struct{ id, edits, refusal string }{
		{"10", "PredefinedType=USERDEFINED", "ObjectType"},
		{"10", "PredefinedType=USERDEFINED|ObjectType=Hose", ""},
		{"40", "ElementType", "ElementType"},
		{"40", "ElementType|PredefinedType=RIGIDSEGMENT", ""},
		{"40", "Name", "requires a name"},
		{"1", "Name", "requires a name"},
		{"40", "Name=", "requires a name"},
		{"41", "PredefinedType=LOAD_GROUP", "does not allow"},
		{"10", "Name", ""},
	} {
		m := parse(t, typed)
		_, err := apply(m, ifc.Object{Entity: get(m.Find("#" + c.id))(t)}, strings.Split(c.edits, "|")...)
		if c.refusal == "" {
			must(t, err)
		} else {
			wantError(t, err, c.refusal)
		}
	}
}

func TestANewPredefinedTypeWarnsOfSetsThatNoLongerApply(t *testing.T) {
	const set = "Pset_DistributionPortTypeDuct"
	width := single("NominalWidth", "IFCNONNEGATIVELENGTHMEASURE(1.)")
	m := portWith(t, "", set, width)
	get(apply(m, object(t, m, 20), "PredefinedType=PIPE"))(t)
	messages := warningsOf(m, ifc.CodePsetApplicability)
	equal(t, len(messages), 1)
	equal(t, strings.Contains(messages[0], set), true)

	m = portWith(t, "", set, width)
	get(apply(m, object(t, m, 20), "PredefinedType=PIPE", set+".NominalWidth"))(t)
	equal(t, warningsOf(m, ifc.CodePsetApplicability), nil)
}

func TestValidateChecksDatesAndTimes(t *testing.T) {
	for value, isValid := range map[string]bool{
		"IFCDATE('2026-01-31')": true, "IFCDATE('31.01.2026')": false, "IFCDATE('2026-02-30')": false,
		"IFCTIME('13:30:00.5+01:00')": true, "IFCTIME('24:00:00')": true, "IFCTIME('1:30:00')": false,
		"IFCDATETIME('2026-01-31T13:30:00Z')": true, "IFCDATETIME('2026-01-31 13:30')": false,
		"IFCDURATION('P1Y2M3DT4H5M6.5S')": true, "IFCDURATION('P2W')": true, "IFCDURATION('PT')": false,
		"IFCDURATION('P1H')": false, "IFCDURATION('P1.5Y2M')": false, "IFCDATETIME('20260131ZT13:30')": false,
		"IFCDATETIME('2016-12-31T23:59:60Z')": true,
	} {
		m := portWith(t, "", "Own", single("X", value))
		if found := slices.Contains(findingCodes(m.ValidateSchema()), ifc.CodeTimeFormat); found == isValid {
			t.Errorf("%s: a finding is %t", value, found)
		}
	}
}

func TestTemplatesAreInDoubtUnderAnotherEdition(t *testing.T) {
	data := millimetres + `#41=IFCPROPERTYSET(@,'Pset_DistributionPortTypeDuct',$,(#42,#43));#42=` +
		single("Width", "IFCREAL(1.)") + ";#43=" + single("NominalWidth", "IFCNONNEGATIVELENGTHMEASURE(-1.)") + ";"
	var severities []step.Severity
	for f := range get(ifc.Read(strings.NewReader(source("IFC4X3_RC3", data))))(t).ValidatePropertySets() {
		severities = append(severities, f.Severity)
	}
	equal(t, severities, []step.Severity{step.Warning, step.Error})
}

func TestASetOfAnotherKindOfPortGivesAWarning(t *testing.T) {
	m := parse(t, millimetres+strings.NewReplacer("DUCTSEGMENT", "PIPESEGMENT", ".DUCT.", "$").Replace(onePort))
	get(apply(m, object(t, m, 20), "Pset_DistributionPortTypePipe.InnerDiameter=20"))(t)
	equal(t, warningsOf(m, ifc.CodePsetApplicability), nil)
	get(apply(m, object(t, m, 20), duct+"NominalWidth=200"))(t)
	equal(t, len(warningsOf(m, ifc.CodePsetApplicability)), 1)
}
