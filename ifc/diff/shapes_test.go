package diff_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc/diff"
	"github.com/ifcport/ifcport/ifc/internal/ifctest"
)

// upright is a cylinder that runs along the y axis from a point.
func upright(from string, radius, length float64) string {
	return strings.Replace(cylinder(from, radius, length), "<1 0 0>,<0 1 0>", "<0 1 0>,<1 0 0>", 1)
}

func hose(points string) string { return "{SWEPTDISKSOLID({POLYLINE((" + points + "))},20.,$,$,$)}" }

func ball(radius float64) string {
	return fmt.Sprintf("{SPHERE({AXIS2PLACEMENT3D([0 0 0],$,$)},%f)}", radius)
}

// mapped turns a solid so that its x and y axes are the given ones.
func mapped(solid, x, y string) string {
	source := "{REPRESENTATIONMAP({AXIS2PLACEMENT3D([0 0 0],$,$)}," + ifctest.Representation("Body", solid) + ")}"
	return "{MAPPEDITEM(" + source + ",{CARTESIANTRANSFORMATIONOPERATOR3D(<" + x + ">,<" + y + ">,[0 0 0],$,$)})}"
}

const unreadable = "{SECTIONEDSPINE($,(),())}"

func TestShapes(t *testing.T) {
	origin := at("0 0 0")
	detour := func(from, to int) string {
		return pipe(origin, hose(fmt.Sprintf("[0 0 0],[%d 0 0],[%[1]d 800 0],[%d 800 0],[%[2]d 0 0],[3000 0 0]", from, to)))
	}
	vessel := func(radius float64) string {
		return tank(origin, ball(radius), cylinder("0 0 0", 20, 1000), cylinder("0 100 0", 20, 1000))
	}
	box := block("-50 -100 0", 100, 200, 300)
	unit := func(placement, corner string) string {
		return element(10, "UNITARYEQUIPMENT", "U", placement, "$") + "#30=IFCRELAGGREGATES(@,$,$,#10,(#20));\n" +
			element(20, "BUILDINGELEMENTPART", "Casing", placement, bodyOf(block(corner, 200, 400, 600)))
	}
	try(t, []revisions{
		{
			name: "detour", before: pipe(origin, hose("[0 0 0],[3000 0 0]")), after: detour(1000, 2000),
			want: []string{"P resized Dimensions: 3000×40×40 mm → 3000×840×40 mm"},
		},
		{
			name: "detour elsewhere", before: detour(1000, 2000), after: detour(500, 1700),
			want: []string{"P resized Shape: one of 3000×840×40 mm → another of 3000×840×40 mm"},
		},
		{
			name: "same mouths", before: vessel(300), after: vessel(800),
			want: []string{"T resized Dimensions: 1300×600×600 mm → 1800×1600×1600 mm"},
		},
		{
			name: "bend turned in its box", before: tank(origin, cylinder("0 20 0", 20, 200), upright("20 0 0", 20, 200)),
			after: tank(origin, cylinder("0 180 0", 20, 200), upright("180 0 0", 20, 200)),
			want:  []string{"T moved Orientation: x (1, 0, 0), z (0, 0, 1) → x (-1, 0, 0), z (0, 0, 1) (by 180°)"},
		},
		{
			name: "moved and resized", before: tank(origin, block("0 0 0", 100, 200, 300)),
			after: tank(origin, block("5000 0 0", 110, 200, 300)),
			want: []string{
				"T moved Centre: 0.05, 0.1, 0.15 m → 5.055, 0.1, 0.15 m (by 5005 mm)",
				"T resized Dimensions: 100×200×300 mm → 110×200×300 mm",
			},
		},
		{
			name: "turned by its mapping", before: tank(origin, mapped(box, "1 0 0", "0 1 0")),
			after: tank(origin, mapped(box, "0.8 0.6 0", "-0.6 0.8 0")),
			want:  []string{"T moved Orientation: x (1, 0, 0), z (0, 0, 1) → x (0.8, 0.6, 0), z (0, 0, 1) (by 36.87°)"},
		},
		{
			name: "turn that the mapping undoes", before: tank(origin, box),
			after: tank(turnedAt("0 0 0"), mapped(box, "0 -1 0", "1 0 0")),
		},
		{
			name: "no placement", before: pipe("$", cylinder("0 0 0", 10, 1000)), after: pipe("$", cylinder("0 0 0", 10, 3000)),
			want: []string{"P resized Length: 1000 mm → 3000 mm"},
		},
		{
			name: "partly readable", before: tank(origin, ball(50), unreadable), after: tank(origin, ball(60), unreadable),
			want: []string{"T resized Dimensions: 100×100×100 mm → 120×120×120 mm"},
		},
		{
			name: "part moved", before: unit(origin, "0 0 0"), after: unit(origin, "5000 0 0"),
			want: []string{"U moved Parts.Casing.Centre: 0.1, 0.2, 0.3 m → 5.1, 0.2, 0.3 m (by 5000 mm)"},
		},
		{
			name: "part moved with its whole", before: unit(origin, "0 0 0"), after: unit(at("70 0 0"), "0 0 0"),
			want: []string{"U moved Position: 0, 0, 0 m → 0.07, 0, 0 m (by 70 mm)"},
		},
	})
}

func TestGeometryThatIsNotComparedIsCounted(t *testing.T) {
	onGrid := func(point string) string {
		return "#40=IFCGRIDAXIS('A',{POLYLINE(([0 0],[0 1000]))},.T.);" +
			"#41=IFCGRIDAXIS('1',{POLYLINE(([0 0],[1000 0]))},.T.);" +
			"#42=IFCGRID(@,'G',$,$," + at(point) + ",$,(#40),(#41),$,$);\n" +
			tank("{GRIDPLACEMENT({VIRTUALGRIDINTERSECTION((#40,#41),(0.,0.))},$)}", ball(5))
	}
	partly := tank(at("0 0 0"), ball(5), unreadable)
	note := []string{
		"the place or shape of 1 of the elements and ports could not be read in full, and may differ unnoticed: T #10",
	}
	for _, c := range []revisions{
		{name: "grid", before: onGrid("0 0 0"), after: onGrid("5000 0 0"), want: note},
		{name: "one body", before: partly, after: tank(at("0 0 0"), ball(5), ball(9)), want: note},
		{name: "the same text", before: partly, after: partly},
	} {
		t.Run(c.name, func(t *testing.T) {
			result := compare(t, read(t, "IFC4", c.before), read(t, "IFC4", c.after), diff.Options{})
			equal(t, result.IsEmpty(), true)
			equal(t, result.Notes(), c.want)
		})
	}
}
