// Package ifctest writes the small models of tests in a short form.
package ifctest

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/ifcport/ifcport/ifc"
)

// Millimetres is a project whose lengths are in millimetres and whose angles are in degrees.
const Millimetres = `#1=IFCPROJECT(@,'P',$,$,$,$,(#2),{UNITASSIGNMENT(({SIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.)},
{CONVERSIONBASEDUNIT({DIMENSIONALEXPONENTS(0,0,0,0,0,0,0)},.PLANEANGLEUNIT.,'DEGREE',
{MEASUREWITHUNIT(IFCPLANEANGLEMEASURE(0.017453292519943295),{SIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.)})})}))});
#2=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-5,{AXIS2PLACEMENT3D([0 0 0],$,$)},$);
`

var (
	point     = regexp.MustCompile(`\[[^\[\]]*\]`)
	direction = regexp.MustCompile(`<[^<>]*>`)
	innermost = regexp.MustCompile(`\{[^{}]*\}`)
)

// Text returns a whole file with the given instances. In them,
//
//	[1 2 3]      stands for a reference to a new IfcCartesianPoint,
//	<0 0 1>      for one to a new IfcDirection,
//	{BLOCK(…)}   for one to a new IFCBLOCK(…), and
//	@            for a new GlobalId and an unset owner history.
//
// The new instances are numbered from 100,000.
func Text(schema, data string) string {
	withReals := func(keyword string) func(string) string {
		return func(text string) string {
			numbers := strings.Fields(text[1 : len(text)-1])
			for i, number := range numbers {
				if !strings.Contains(number, ".") {
					numbers[i] += "."
				}
			}
			return "{" + keyword + "((" + strings.Join(numbers, ",") + "))}"
		}
	}
	data = point.ReplaceAllStringFunc(data, withReals("CARTESIANPOINT"))
	data = direction.ReplaceAllStringFunc(data, withReals("DIRECTION"))
	var added strings.Builder
	number := 100_000
	for innermost.MatchString(data) {
		data = innermost.ReplaceAllStringFunc(data, func(text string) string {
			number++
			fmt.Fprintf(&added, "#%d=IFC%s;\n", number, text[1:len(text)-1])
			return fmt.Sprintf("#%d", number)
		})
	}
	var file strings.Builder
	file.WriteString("ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');")
	file.WriteString("FILE_NAME('','2026-01-05T09:00:00',(''),(''),'','','');")
	file.WriteString("FILE_SCHEMA(('" + schema + "'));ENDSEC;DATA;\n")
	for i, piece := range strings.Split(data+"\n"+added.String(), "@") {
		if i > 0 {
			fmt.Fprintf(&file, "'%022d',$", i)
		}
		file.WriteString(piece)
	}
	return file.String() + "ENDSEC;END-ISO-10303-21;\n"
}

// Model reads the [Text] of some instances, in IFC4X3 and after [Millimetres].
func Model(data string) (*ifc.Model, error) {
	return ifc.Read(strings.NewReader(Text("IFC4X3_ADD2", Millimetres+data)))
}

// Element returns an instance of a class with nine attributes, such as DUCTSEGMENT,
// that lies at the origin and has some items as its body.
func Element(number int, class string, items ...string) string {
	return fmt.Sprintf("#%d=IFC%s(@,'E%[1]d',$,$,{LOCALPLACEMENT($,{AXIS2PLACEMENT3D([0 0 0],$,$)})},%[3]s,$,$);\n",
		number, class, "{PRODUCTDEFINITIONSHAPE($,$,("+Representation("Body", items...)+"))}")
}

// Representation returns a shape representation in the context of [Millimetres].
func Representation(identifier string, items ...string) string {
	return fmt.Sprintf("{SHAPEREPRESENTATION(#2,'%s','SolidModel',(%s))}", identifier, strings.Join(items, ","))
}
