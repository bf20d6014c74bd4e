package shape_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/ifctest"
	"github.com/ifcport/ifcport/ifc/shape"
	"github.com/ifcport/ifcport/step"
)

func portOn(owner, number int, position string) string {
	return fmt.Sprintf("#%d=IFCDISTRIBUTIONPORT(@,$,$,$,{LOCALPLACEMENT($,{AXIS2PLACEMENT3D([%s],$,$)})},$,$,$,$);"+
		"#%d=IFCRELNESTS(@,$,$,#%d,(#%[1]d));", number, position, 1000+number, owner)
}

func joint(a, b int) string {
	return fmt.Sprintf("#%d=IFCRELCONNECTSPORTS(@,$,$,#%d,#%d,$);", 2000+a, a, b)
}

func length(on int, set, name string, millimetres float64) string {
	return fmt.Sprintf("#%d=IFCRELDEFINESBYPROPERTIES(@,$,$,(#%d),{PROPERTYSET(@,'%s',$,"+
		"({PROPERTYSINGLEVALUE('%s',$,IFCPOSITIVELENGTHMEASURE(%f),$)}))});", 3000+100*len(name)+on, on, set, name,
		millimetres)
}

func pipe(diameter float64) string {
	return extruded(fmt.Sprintf("{CIRCLEPROFILEDEF(.AREA.,$,$,%f)}", diameter/2))
}

func portOf(model *ifc.Model, id step.ID) ifc.Port {
	e, _ := model.Entity(id)
	port, _ := e.AsPort()
	return port
}

func TestSizes(t *testing.T) {
	const segmentSet, fittingSet = "Pset_PipeSegmentTypeCommon", "Pset_PipeFittingTypeCommon"
	main := ifctest.Element(10, "PIPESEGMENT", pipe(60.3)) + length(10, segmentSet, "NominalDiameter", 50) +
		portOn(10, 11, "0 0 0") + portOn(10, 12, "1000 0 0")
	shortDuct := ifctest.Element(10, "DUCTSEGMENT", "{BLOCK({AXIS2PLACEMENT3D([0 -400 -150],$,$)},200.,800.,300.)}")
	reducer := "{EXTRUDEDAREASOLIDTAPERED({CIRCLEPROFILEDEF(.AREA.,$,$,33.)}," +
		"{AXIS2PLACEMENT3D([1000 0 0],<1 0 0>,<0 1 0>)}," +
		"<0 0 1>,90.,{CIRCLEPROFILEDEF(.AREA.,$,$,45.)})}"
	for name, test := range map[string]struct {
		data string
		port step.ID
		want string
	}{
		"on a segment": {main, 11, "Ø50 mm, Ø60.3 mm outer"},
		"from the peer": {
			main + ifctest.Element(20, "VALVE") + portOn(20, 21, "1000 0 0") + joint(12, 21), 21, "Ø50 mm, Ø60.3 mm outer"},
		"an open tap": {main + portOn(10, 13, "500 0 30"), 13, ""},
		"a tap": {
			main + portOn(10, 13, "500 0 0") + ifctest.Element(20, "PIPESEGMENT", pipe(21.3)) + portOn(20, 21, "0 0 0") +
				joint(13, 21), 13, "Ø21.3 mm outer"},
		"from a fitting's set": {
			ifctest.Element(20, "PIPEFITTING") + length(20, fittingSet, "NominalDiameter", 80) + portOn(20, 21, "0 0 0"),
			21, "Ø80 mm"},
		"not from the one size of a reducer": {
			main + ifctest.Element(20, "PIPEFITTING", reducer) + length(20, fittingSet, "NominalDiameter", 80) +
				portOn(20, 21, "1000 0 0") + joint(12, 21), 21, "Ø50 mm, Ø60.3 mm outer"},
		"a short duct, by its ports": {shortDuct + portOn(10, 11, "0 0 0"), 11, "800×300 mm outer"},
		"a very short duct, by a port off its centre": {
			strings.Replace(shortDuct, "200.,", "11.,", 1) + portOn(10, 11, "0 0 10"), 11, "800×300 mm outer"},
		"a cube tells nothing": {
			ifctest.Element(10, "DUCTSEGMENT", "{BLOCK("+origin+",400.,300.,350.)}") + portOn(10, 11, "0 0 0"), 11, ""},
		"a riser has its longer side first": {
			ifctest.Element(10, "DUCTSEGMENT", "{BLOCK("+origin+",250.,400.,3000.)}") + portOn(10, 11, "125 200 0"), 11,
			"400×250 mm outer"},
	} {
		t.Run(name, func(t *testing.T) {
			model := parse(t, test.data)
			equal(t, shape.NewReader(model).Size(portOf(model, test.port)).String(), test.want)
		})
	}
}

func TestContradictions(t *testing.T) {
	const pipeSet, ductSet = "Pset_DistributionPortTypePipe", "Pset_DistributionPortTypeDuct"
	for name, test := range map[string]struct{ class, item, stated, want string }{
		"DN15 in steel":  {"PIPESEGMENT", pipe(21.3), length(11, pipeSet, "NominalDiameter", 15), ""},
		"DN15 in copper": {"PIPESEGMENT", pipe(12.7), length(11, pipeSet, "NominalDiameter", 15), ""},
		"DN15 as DN50": {
			"PIPESEGMENT", pipe(60.3), length(11, pipeSet, "NominalDiameter", 15), "states Ø15 mm, but its body is Ø60.3 mm"},
		"a socket": {"PIPESEGMENT", pipe(66), length(11, pipeSet, "OuterDiameter", 60.3), ""},
		"another outside": {
			"PIPESEGMENT", pipe(88.9), length(11, pipeSet, "OuterDiameter", 60.3),
			"states the outer diameter Ø60.3 mm, but its body is Ø88.9 mm"},
		"the next duct size": {
			"DUCTSEGMENT", pipe(250), length(11, ductSet, "NominalWidth", 200), "states Ø200 mm, but its body is Ø250 mm"},
		"a lone width that is neither side": {
			"DUCTSEGMENT", extruded(tube), length(11, ductSet, "NominalWidth", 800),
			"states 800 mm (a diameter, or a width without its height), but its body is 400×250 mm"},
		"a turned duct": {
			"DUCTSEGMENT", extruded(tube), length(11, ductSet, "NominalWidth", 250) +
				length(11, ductSet, "NominalHeight", 400), ""},
	} {
		t.Run(name, func(t *testing.T) {
			model := parse(t, ifctest.Element(10, test.class, test.item)+portOn(10, 11, "0 0 0")+test.stated)
			equal(t, shape.NewReader(model).Contradiction(portOf(model, 11)), test.want)
		})
	}
}

func TestASetWithANameOfTheWrongKindHasAWarning(t *testing.T) {
	set := length(11, "Pset_DistributionPortTypePipe", "NominalDiameter", 15)
	set = strings.Replace(set, "'Pset_DistributionPortTypePipe'", "IFCLABEL('Pset_DistributionPortTypePipe')", 1)
	model := parse(t, ifctest.Element(10, "PIPESEGMENT", pipe(21.3))+portOn(10, 11, "0 0 0")+set)
	equal(t, shape.NewReader(model).Size(portOf(model, 11)).String(), "Ø21.3 mm outer")
	equal(t, strings.Contains(diagnostics(model), "Name: found typed value, expected string"), true)
}

func TestAnExportedSizeTellsHowAShortDuctRuns(t *testing.T) {
	for length, want := range map[string]string{"110.": "350×350 mm, 0.11 m", "355.6": "350×350 mm, 0.36 m"} {
		model := parse(t, ifctest.Element(10, "DUCTSEGMENT", "{BLOCK("+origin+","+length+",350.,350.)}")+
			"#20=IFCRELDEFINESBYPROPERTIES(@,$,$,(#10),{PROPERTYSET(@,'Dimensions',$,"+
			"({PROPERTYSINGLEVALUE('Size',$,IFCTEXT('350/350'),$)}))});")
		measure := shape.NewReader(model).Measure(elementsOf(model)[0])
		equal(t, fmt.Sprintf("%s, %.2f m", measure.Size, float64(measure.Length)), want)
	}
}
