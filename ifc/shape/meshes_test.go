package shape_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc/internal/ifctest"
)

// tubePoints gives the rim at x = 0 and then that at x = 1000, of a tube of radius 100.
func tubePoints(corners int) (points []string) {
	for _, x := range []float64{0, 1000} {
		for i := range corners {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(corners))
			points = append(points, fmt.Sprintf("%.4f %.4f %.4f", x, 100*cos, 100*sin))
		}
	}
	return points
}

func pointList(points []string) string {
	return "{CARTESIANPOINTLIST3D(((" + strings.ReplaceAll(strings.Join(points, "),("), " ", ",") + ")),$)}"
}

// tubeFaces gives the sides of a tube, as indices from 1.
func tubeFaces(corners int) (faces [][]int) {
	for i := range corners {
		next := (i + 1) % corners
		faces = append(faces, []int{i + 1, next + 1, corners + next + 1, corners + i + 1})
	}
	return faces
}

func indexList(indices []int) string {
	return strings.NewReplacer("[", "(", "]", ")", " ", ",").Replace(fmt.Sprint(indices))
}

func tubeMesh(corners int, capped bool) string {
	var triangles []string
	for i, f := range tubeFaces(corners) {
		triangles = append(triangles, indexList(f[:3]), indexList([]int{f[0], f[2], f[3]}))
		if capped && i > 0 && i < corners-1 {
			triangles = append(triangles, indexList([]int{1, f[0], f[1]}), indexList([]int{corners + 1, f[3], f[2]}))
		}
	}
	return "{TRIANGULATEDFACESET(" + pointList(tubePoints(corners)) + ",$,$,(" + strings.Join(triangles, ",") + "),$)}"
}

// shell gives each face points of its own, as some exporters do.
func shell(points []string, faces [][]int) string {
	var entities []string
	for _, face := range faces {
		var corners []string
		for _, index := range face {
			corners = append(corners, "["+points[index-1]+"]")
		}
		entities = append(entities, "{FACE(({FACEOUTERBOUND({POLYLOOP(("+strings.Join(corners, ",")+"))},.T.)}))}")
	}
	return "{OPENSHELL((" + strings.Join(entities, ",") + "))}"
}

func surface(faces [][]int) string {
	return "{SHELLBASEDSURFACEMODEL((" + shell(tubePoints(8), faces) + "))}"
}

func TestMeshesOfATube(t *testing.T) {
	faces := tubeFaces(8)
	caps := [][]int{{1, 2, 3, 4, 5, 6, 7, 8}, {9, 10, 11, 12, 13, 14, 15, 16}}
	var polygons []string
	for _, face := range append(tubeFaces(8), caps...) {
		polygons = append(polygons, "{INDEXEDPOLYGONALFACE("+indexList(face)+")}")
	}
	for name, items := range map[string][]string{
		"open triangles":   {tubeMesh(24, false)},
		"capped triangles": {tubeMesh(24, true)},
		"polygons": {"{POLYGONALFACESET(" + pointList(tubePoints(8)) + ",.T.,(" +
			strings.Join(polygons, ",") + "),$)}"},
		"faceted B-rep":  {"{FACETEDBREP(" + shell(tubePoints(8), append(tubeFaces(8), caps...)) + ")}"},
		"shell":          {surface(faces)},
		"face-based":     {"{FACEBASEDSURFACEMODEL((" + shell(tubePoints(8), faces) + "))}"},
		"two halves":     {surface(faces[:4]), surface(faces[4:])},
		"both sides":     {surface(append(tubeFaces(8), faces...))},
		"a sheet inside": {surface(append(tubeFaces(8), []int{1, 5, 13, 9}))},
	} {
		t.Run(name, func(t *testing.T) { equal(t, ends(segmentBody(t, items...)), straight("round 200×200")) })
	}
}

func TestAMeshCutAtASlantIsRoundAcrossItsAxis(t *testing.T) {
	points := tubePoints(24)
	for i := range 24 {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / 24)
		points[24+i] = fmt.Sprintf("%.4f %.4f %.4f", 1000+100*cos, 100*cos, 100*sin)
	}
	body := segmentBody(t, "{SHELLBASEDSURFACEMODEL(("+shell(points, tubeFaces(24))+"))}")
	equal(t, ends(body), straight("round 200×200"))
}

func TestAFaceWithAHoleHasAWall(t *testing.T) {
	points := []string{
		"0 -200 -125", "0 200 -125", "0 200 125", "0 -200 125", "0 -198 -123", "0 198 -123", "0 198 123", "0 -198 123",
		"900 -200 -125", "900 200 -125",
	}
	body := segmentBody(t, "{POLYGONALFACESET("+pointList(points)+
		",$,({INDEXEDPOLYGONALFACEWITHVOIDS((1,2,3,4),((5,6,7,8)))},"+
		"{INDEXEDPOLYGONALFACE((1,2,10,9))}),$)}")
	ring := body.Mouths()[0]
	equal(t, ring.Evident, true)
	equal(t, math.Round(ring.Section.Wall*1e4), 20)
}

func TestAnAdvancedBrep(t *testing.T) {
	const edges = `#21=IFCVERTEXPOINT([0 100 0]);#22=IFCVERTEXPOINT([0 -100 0]);
#23=IFCVERTEXPOINT([1000 100 0]);#24=IFCVERTEXPOINT([1000 -100 0]);
#25=IFCCIRCLE(` + alongX + `,100.);#26=IFCCIRCLE({AXIS2PLACEMENT3D([1000 0 0],<1 0 0>,<0 1 0>)},100.);
#31=IFCEDGECURVE(#21,#22,#25,.T.);#32=IFCEDGECURVE(#21,#22,#25,.F.);
#33=IFCEDGECURVE(#23,#24,#26,.T.);#34=IFCEDGECURVE(#24,#23,#26,.T.);
#35=IFCEDGECURVE(#21,#23,{POLYLINE(([0 100 0],[1000 100 0]))},.T.);
#36=IFCEDGECURVE(#22,#24,{LINE([0 -100 0],{VECTOR(<1 0 0>,1.)})},.T.);
#41=IFCPLANE(` + alongX + `);#42=IFCCYLINDRICALSURFACE(` + alongX + `,100.);`
	// A negative number is an edge that the loop takes backwards.
	face := func(surface string, numbers ...int) string {
		var oriented []string
		for _, number := range numbers {
			oriented = append(oriented, fmt.Sprintf("{ORIENTEDEDGE(*,*,#%d,.%s.)}", max(number, -number),
				map[bool]string{true: "T", false: "F"}[number > 0]))
		}
		return "{ADVANCEDFACE(({FACEOUTERBOUND({EDGELOOP((" + strings.Join(oriented, ",") + "))},.T.)})," + surface + ",.T.)}"
	}
	faces := []string{face("#41", 31, -32), face("#41", 33, 34), face("#42", 31, 36, -33, -35),
		face("#42", 32, 36, 34, -35)}
	model := parse(t, edges+ifctest.Element(10, "PIPESEGMENT", "{ADVANCEDBREP({CLOSEDSHELL(("+
		strings.Join(faces, ",")+"))})}"))
	body := bodyOf(model)
	equal(t, diagnostics(model), "")
	equal(t, describe(body.Mouths()), straight("round 200×200"))
	equal(t, body.Touches([3]float64{0.5, 0.06, 0.06}, 0), true)
	equal(t, body.Touches([3]float64{0.5, 0.09, 0.09}, 0.01), false)
}
