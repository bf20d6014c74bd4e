package diff_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/diff"
	"github.com/ifcport/ifcport/ifc/internal/ifctest"
	"github.com/ifcport/ifcport/ifc/internal/label"
)

// A tester is a test, or one run of a property test.
type tester interface {
	Helper()
	Fatal(args ...any)
	Errorf(format string, args ...any)
}

func must(t tester, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func equal[T any](t tester, got, want T) {
	t.Helper()
	if difference := cmp.Diff(want, got, cmpopts.EquateEmpty()); difference != "" {
		t.Errorf("-want +got:\n%s", difference)
	}
}

// read takes the short form of package ifctest, without the project.
func read(t tester, schema, data string) *ifc.Model {
	t.Helper()
	return readWhole(t, schema, ifctest.Millimetres+data)
}

func readWhole(t tester, schema, data string) *ifc.Model {
	t.Helper()
	model, err := ifc.Read(strings.NewReader(ifctest.Text(schema, data)))
	must(t, err)
	return model
}

func compare(t *testing.T, before, after *ifc.Model, options diff.Options) *diff.Result {
	t.Helper()
	result, err := diff.Compare(t.Context(), before, after, options)
	must(t, err)
	return result
}

// linesOf gives a line for each difference, sorted. The text of a change is up to describe.
func linesOf(r *diff.Result, describe func(diff.Change) string) (lines []string) {
	for _, d := range slices.Concat(r.Elements.All(), r.Ports.All()) {
		if len(d.Changes) == 0 {
			lines = append(lines, fmt.Sprint(label.Of(d.Object()), " ", d.Kinds()[0]))
		}
		for _, c := range d.Changes {
			lines = append(lines, fmt.Sprint(label.Of(d.Object()), " ", c.Kind, " ", describe(c)))
		}
	}
	for _, c := range r.Connections.Added {
		lines = append(lines, jointLine("connected", label.Of(c[0].Object), label.Of(c[1].Object)))
	}
	for _, c := range r.Connections.Removed {
		lines = append(lines, jointLine("disconnected", label.Of(c[0].Object), label.Of(c[1].Object)))
	}
	slices.Sort(lines)
	return lines
}

func jointLine(verb, a, b string) string { return verb + " " + min(a, b) + " " + max(a, b) }

// at is a placement in the world, and turnedAt one whose x axis is the world's y axis.
func at(point string) string       { return "{LOCALPLACEMENT($,{AXIS2PLACEMENT3D([" + point + "],$,$)})}" }
func turnedAt(point string) string { return strings.Replace(at(point), "$,$)", "<0 0 1>,<0 1 0>)", 1) }

func bodyOf(items ...string) string {
	return "{PRODUCTDEFINITIONSHAPE($,$,(" + ifctest.Representation("Body", items...) + "))}"
}

// cylinder runs along the x axis from a point.
func cylinder(from string, radius, length float64) string {
	return fmt.Sprintf("{EXTRUDEDAREASOLID({CIRCLEPROFILEDEF(.AREA.,$,{AXIS2PLACEMENT2D([0 0],$)},%f)},"+
		"{AXIS2PLACEMENT3D([%s],<1 0 0>,<0 1 0>)},<0 0 1>,%f)}", radius, from, length)
}

func block(corner string, x, y, z float64) string {
	return fmt.Sprintf("{BLOCK({AXIS2PLACEMENT3D([%s],$,$)},%f,%f,%f)}", corner, x, y, z)
}

// element has its name as its GlobalId.
func element(number int, class, name, placement, body string) string {
	return fmt.Sprintf("#%d=IFC%s('%s',$,'%[3]s',$,$,%s,%s,$,$);\n", number, class, name, placement, body)
}

func port(number, owner int, globalID, name, placement, direction string) string {
	return fmt.Sprintf("#%d=IFCDISTRIBUTIONPORT('%s',$,'%s',$,$,%s,$,.%s.,$,$);\n"+
		"#%[1]d01=IFCRELNESTS(@,$,$,#%[6]d,(#%[1]d));\n", number, globalID, name, placement, direction, owner)
}

func joint(a, b int) string {
	return fmt.Sprintf("#%d02=IFCRELCONNECTSPORTS(@,$,$,#%[1]d,#%d,$);\n", a, b)
}

func single(name, value string) string {
	return "{PROPERTYSINGLEVALUE('" + name + "',$," + value + ",$)}"
}

func set(name string, properties ...string) string {
	return "{PROPERTYSET(@,'" + name + "',$,(" + strings.Join(properties, ",") + "))}"
}

// holds gives some sets to an object.
func holds(object int, sets ...string) (text string) {
	for i, s := range sets {
		text += fmt.Sprintf("#%d1%d=IFCRELDEFINESBYPROPERTIES(@,$,$,(#%[1]d),%[3]s);\n", object, i, s)
	}
	return text
}

// typed gives an object a type, which has one set unless that is "".
func typed(object int, class, name, predefined, set string) string {
	sets := "$"
	if set != "" {
		sets = "(" + set + ")"
	}
	return fmt.Sprintf("#%d03=IFCRELDEFINESBYTYPE(@,$,$,(#%[1]d),{%s(@,'%s',$,$,%s,$,$,$,.%s.)});\n",
		object, class, name, sets, predefined)
}

func inSystem(object int, name string) string {
	return fmt.Sprintf("#%d04=IFCRELASSIGNSTOGROUP(@,$,$,(#%[1]d),$,{SYSTEM(@,'%s',$,$)});\n", object, name)
}

func onStorey(object int, name string) string {
	return fmt.Sprintf("#%d05=IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,(#%[1]d),"+
		"{BUILDINGSTOREY(@,'%s',$,$,$,$,$,.ELEMENT.,$)});\n", object, name)
}
