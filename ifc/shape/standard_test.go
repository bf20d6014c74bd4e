package shape_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/internal/ifctest"
)

// placedAt is a placement that is not turned.
func placedAt(point string) string { return "{AXIS2PLACEMENT3D([" + point + "],$,$)}" }

func TestAnUnsetAxis2IsTheYAxis(t *testing.T) {
	pipe := "{RIGHTCIRCULARCYLINDER(" + placedAt("300 500 0") + ",1000.,100.)}"
	for axis1, want := range map[string]string{
		"<-1 0 0>": "[-300 500 0] [0 0 -1] round 200×200; [-300 500 1000] [0 0 1] round 200×200",
		// The schema gives no second axis here, so the result stays right-handed.
		"<0 1 0>": "[-500 300 0] [0 0 -1] round 200×200; [-500 300 1000] [0 0 1] round 200×200",
	} {
		operator := "{CARTESIANTRANSFORMATIONOPERATOR3D(" + axis1 + ",$,[0 0 0],$,$)}"
		equal(t, ends(segmentBody(t, mapped(pipe, operator))), want)
	}
}

func TestTheMappingOriginAppliesBeforeTheTarget(t *testing.T) {
	pipe := ifctest.Representation("Body", extruded(circle))
	item := "{MAPPEDITEM({REPRESENTATIONMAP(" + placedAt("100 0 0") + "," + pipe + ")}," +
		"{CARTESIANTRANSFORMATIONOPERATOR3D($,$,[0 0 0],2.,$)})}"
	equal(t, ends(segmentBody(t, item)), "[200 0 0] [-1 0 0] round 400×400; [2200 0 0] [1 0 0] round 400×400")
}

func TestAPyramidHasACornerAtItsOrigin(t *testing.T) {
	body := segmentBody(t, "{RECTANGULARPYRAMID("+origin+",400.,200.,300.)}")
	equal(t, describe(body.Mouths()), "[200 100 0] [0 0 -1] rectangular 400×200")
}

func TestAStretchAcrossTheAxesOfASection(t *testing.T) {
	const (
		diagonal = "{AXIS2PLACEMENT2D([0 0],<1 1>)}"
		twiceInY = "{CARTESIANTRANSFORMATIONOPERATOR3DNONUNIFORM($,$,[0 0 0],1.,$,2.,1.)}"
	)
	round := extruded("{CIRCLEPROFILEDEF(.AREA.,$," + diagonal + ",100.)}")
	equal(t, ends(segmentBody(t, mapped(round, twiceInY))), straight("oval 400×200"))

	square := extruded("{RECTANGLEHOLLOWPROFILEDEF(.AREA.,$," + diagonal + ",200.,200.,1.,$,$)}")
	equal(t, segmentBody(t, mapped(square, twiceInY)).Mouths()[0].Section.Form, geom.Irregular)
}

func TestAMapThatShrinksKeepsItsNormals(t *testing.T) {
	scaled := func(factor string) string { return "{CARTESIANTRANSFORMATIONOPERATOR3D($,$,[0 0 0]," + factor + ",$)}" }
	item := mapped(mapped(extruded(circle), scaled("1.E-7")), scaled("1.E7"))
	equal(t, ends(segmentBody(t, item)), straight("round 200×200"))
}

func TestAFullTurnThatIsRoundedUp(t *testing.T) {
	for _, trims := range []string{
		"(IFCPARAMETERVALUE(0.)),(IFCPARAMETERVALUE(360.0002)),.T.",
		"(IFCPARAMETERVALUE(360.0002)),(IFCPARAMETERVALUE(0.)),.F.",
	} {
		curve := "{TRIMMEDCURVE({CIRCLE({AXIS2PLACEMENT2D([0 0],$)},100.)}," + trims + ",.PARAMETER.)}"
		equal(t, ends(segmentBody(t, extruded(arbitrary(curve)))), straight("round 200×200"))
	}
}

func TestThinAndFinelyDividedProfiles(t *testing.T) {
	sheet := arbitrary("{POLYLINE(([-1000 -0.5],[1000 -0.5],[1000 0.5],[-1000 0.5],[-1000 -0.5]))}")
	equal(t, len(segmentBody(t, extruded(sheet)).Mouths()), 6)

	const corners = 5000
	var points []string
	for i := range corners {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / corners)
		points = append(points, fmt.Sprintf("(%.9f,%.9f)", 100*cos, 100*sin))
	}
	fine := arbitrary("{INDEXEDPOLYCURVE({CARTESIANPOINTLIST2D((" + strings.Join(points, ",") + "),$)},$,$)}")
	equal(t, ends(segmentBody(t, extruded(fine))), straight("round 200×200"))
}

func TestTheParametersOfASweep(t *testing.T) {
	const (
		path   = "{POLYLINE(([0 -900 0],[0 0 0],[1000 0 0]))}"
		joined = "{COMPOSITECURVE(({COMPOSITECURVESEGMENT(.DISCONTINUOUS.,.T.," + path + ")}),.F.)}"
	)
	for name, item := range map[string]string{
		"no end":              "{SWEPTDISKSOLID(" + path + ",100.,$,1.,$)}",
		"no end of composite": "{SWEPTDISKSOLID(" + joined + ",100.,$,1.,$)}",
		"end beyond":          "{SWEPTDISKSOLID(" + path + ",100.,$,1.,3.)}",
		"lengths": "{FIXEDREFERENCESWEPTAREASOLID(" + circle + ",$," + path +
			",IFCLENGTHMEASURE(900.),IFCLENGTHMEASURE(1900.),<0 0 1>)}",
		"a length and a parameter": "{FIXEDREFERENCESWEPTAREASOLID(" + circle + ",$," + path +
			",IFCLENGTHMEASURE(900.),IFCPARAMETERVALUE(2.),<0 0 1>)}",
	} {
		t.Run(name, func(t *testing.T) { equal(t, ends(segmentBody(t, item)), straight("round 200×200")) })
	}
}

func TestTheNormalOfAnExtrudedSurfaceFollowsItsOwnCurve(t *testing.T) {
	const (
		forwards  = "{POLYLINE(([0 0 0],[1000 0 0]))}"
		backwards = "{POLYLINE(([1000 0 0],[0 0 0]))}"
		aside     = "{CIRCLEPROFILEDEF(.AREA.,$,{AXIS2PLACEMENT2D([300 0],$)},100.)}"
	)
	for curve, y := range map[string]string{forwards: "-300", backwards: "300"} {
		item := "{SURFACECURVESWEPTAREASOLID(" + aside + ",$," + forwards + ",$,$,{SURFACEOFLINEAREXTRUSION(" +
			"{ARBITRARYOPENPROFILEDEF(.CURVE.,$," + curve + ")},$,<0 0 1>,1.)})}"
		want := "[0 " + y + " 0] [-1 0 0] round 200×200; [1000 " + y + " 0] [1 0 0] round 200×200"
		equal(t, ends(segmentBody(t, item)), want)
	}
}

func TestNothingIsGuessedSilently(t *testing.T) {
	const line = "{POLYLINE(([0 0 0],[1000 0 0]))}"
	segment := func(sense, curve string) string {
		return "{COMPOSITECURVESEGMENT(.CONTINUOUS.," + sense + "," + curve + ")}"
	}
	along := func(segments ...string) string {
		return "{SWEPTDISKSOLID({COMPOSITECURVE((" + strings.Join(segments, ",") + "),.F.)},10.,$,$,$)}"
	}
	for name, test := range map[string]struct{ item, want string }{
		"no flag": {
			"{BOOLEANCLIPPINGRESULT(.DIFFERENCE.," + extruded(circle) + ",{HALFSPACESOLID({PLANE(" + origin + ")},$)})}",
			"true or false in AgreementFlag"},
		"no sense": {along(segment("$", line)), "true or false in SameSense"},
		"gap": {
			along(segment(".T.", line), segment(".T.", "{POLYLINE(([1000 900 0],[1000 0 0]))}")), "do not join"},
		"reference along the path": {
			"{FIXEDREFERENCESWEPTAREASOLID(" + tube + ",$," + line + ",$,$,<1 0 0>)}", "along its Directrix"},
		"reference along the axis": {
			"{BLOCK({AXIS2PLACEMENT3D([0 0 0],<1 0 0>,<1 0 0>)},1.,2.,3.)}", "RefDirection along its Axis"},
		"operator without an x axis": {
			mapped(extruded(tube), "{CARTESIANTRANSFORMATIONOPERATOR3D(<0 0 1>,$,[0 0 0],$,$)}"), "Axis1 along its Axis3"},
		"axis above the profile": {
			"{REVOLVEDAREASOLID(" + circle + ",$,{AXIS1PLACEMENT([500 0 300],<0 1 0>)},90.)}", "the profile's plane"},
		"surface in a set": {"{GEOMETRICSET((" + line + ",{PLANE(" + origin + ")}))}", "IfcGeometricSet is not"},
		"index of words": {
			"{TRIANGULATEDFACESET(" + pointList(tubePoints(3)) + ",$,$,((1,2,3)),('a','b','c'))}", "numbers in PnIndex"},
		"hole larger than the profile": {
			extruded("{ARBITRARYPROFILEDEFWITHVOIDS(.AREA.,$,{CIRCLE(" + origin + ",5.)},({CIRCLE(" + origin + ",6.)}))}"),
			"has no area"},
	} {
		t.Run(name, func(t *testing.T) {
			model := parse(t, ifctest.Element(10, "DUCTSEGMENT", test.item))
			bodyOf(model)
			if got := diagnostics(model); !strings.Contains(got, test.want) {
				t.Errorf("the diagnostics are %q, want one with %q", got, test.want)
			}
		})
	}
}

// beyond is the half space of all that lies further along the x axis than a point.
func beyond(point string) string {
	return "{HALFSPACESOLID({PLANE({AXIS2PLACEMENT3D([" + point + "],<1 0 0>,<0 1 0>)})},.F.)}"
}

func TestAnIntersectionWithAHalfSpaceDropsTheRest(t *testing.T) {
	body := segmentBody(t, "{BOOLEANRESULT(.INTERSECTION.,"+extruded(circle)+","+beyond("500 0 0")+")}")
	equal(t, body.Touches(geom.Vector{0.7, 0, 0}, 0), true)
	equal(t, body.Touches(geom.Vector{0.3, 0, 0}, 0.01), false)
	equal(t, body.Touches(geom.Vector{0.495, 0, 0}, 0.01), true)
}

func TestAPointNearTheSideOfABoundedCutTouches(t *testing.T) {
	tool := "{POLYGONALBOUNDEDHALFSPACE({PLANE(" + placedAt("0 0 -500") + ")},.F.," + origin +
		",{POLYLINE(([500 -500],[1500 -500],[1500 500],[500 500],[500 -500]))})}"
	body := segmentBody(t, "{BOOLEANCLIPPINGRESULT(.DIFFERENCE.,"+extruded(circle)+","+tool+")}")
	equal(t, ends(body), "[0 0 0] [-1 0 0] round 200×200; [500 0 0] [1 0 0] round 200×200")
	equal(t, body.Touches(geom.Vector{0.505, 0, 0}, 0.01), true)
	equal(t, body.Touches(geom.Vector{0.52, 0, 0}, 0.01), false)
}

func TestACutMovesNoMouthOutOfItsSolid(t *testing.T) {
	bend := "{REVOLVEDAREASOLID(" + circle + "," + alongX + ",{AXIS1PLACEMENT([500 0 0],<0 1 0>)},90.)}"
	tool := "{HALFSPACESOLID({PLANE({AXIS2PLACEMENT3D([0 50 0],<0 1 0>,<1 0 0>)})},.F.)}"
	body := segmentBody(t, "{BOOLEANCLIPPINGRESULT(.DIFFERENCE.,"+bend+","+tool+")}")
	equal(t, describe(body.Mouths()), "[0 0 0] [-1 0 0] round 200×200")
}

func TestWhatIsCutOffCoversNoMouth(t *testing.T) {
	shortened := "{BOOLEANRESULT(.DIFFERENCE.," + extruded(circle) + ",{SPHERE(" + placedAt("1000 0 0") + ",300.)})}"
	body := segmentBody(t, shortened, "{SPHERE("+placedAt("300 0 0")+",150.)}")
	equal(t, ends(body), "[0 0 0] [-1 0 0] round 200×200; [700 0 0] [1 0 0] round 200×200")
}

func TestASleeveThatIsTurnedOnALathe(t *testing.T) {
	flanged := arbitrary("{POLYLINE(([0 90],[1000 90],[1000 150],[990 150],[990 100],[10 100],[10 150],[0 150],[0 90]))}")
	body := segmentBody(t, "{REVOLVEDAREASOLID("+flanged+",$,{AXIS1PLACEMENT([0 0 0],<1 0 0>)},360.)}")
	equal(t, ends(body), straight("round 300×300"))
	equal(t, body.Touches(geom.Vector{0.5, 0, 0}, 0), true)
	equal(t, body.Touches(geom.Vector{0.5, 0.14, 0.14}, 0.01), false)
}

func TestAWideBendLiesWithinItsExtent(t *testing.T) {
	// Each is furthest along x halfway between two of the points that divide it.
	for _, item := range []string{
		"{SWEPTDISKSOLID({CIRCLE(" + origin + ",100000.)},50.,$,356.25,3.75)}",
		"{REVOLVEDAREASOLID({CIRCLEPROFILEDEF(.AREA.,$,{AXIS2PLACEMENT2D([100000 0],$)},50.)}," +
			"{AXIS2PLACEMENT3D([0 0 0],<-0.0654031 -0.9978589 0>,<0.9978589 -0.0654031 0>)}," +
			"{AXIS1PLACEMENT([0 0 0],<0 1 0>)},7.5)}",
	} {
		equal(t, segmentBody(t, item).Touches(geom.Vector{100, 0, 0}, 0), true)
	}
}

func TestEdgesThatPassTheStartOfAClosedCurve(t *testing.T) {
	const square = "{POLYLINE(([0 100 0],[0 100 100],[0 -100 100],[0 -100 -100],[0 100 -100],[0 100 0]))}"
	for curve, want := range map[string]string{
		"{SURFACECURVE({CIRCLE(" + alongX + ",100.)},$,.CURVE3D.)}": "round 200×200",
		square: "rectangular 200×200",
	} {
		edge := func(from, to string) string {
			return "{ORIENTEDEDGE(*,*,{EDGECURVE({VERTEXPOINT([" + from + "])},{VERTEXPOINT([" + to + "])}," +
				curve + ",.T.)},.T.)}"
		}
		for _, edges := range []string{
			edge("0 0 100", "0 0 -100") + "," + edge("0 0 -100", "0 0 100"),
			edge("0 0 100", "0 0 100"),
		} {
			face := "{ADVANCEDFACE(({FACEBOUND({EDGELOOP((" + edges + "))},.T.)}),{PLANE(" + alongX + ")},.T.)}"
			got := describe(segmentBody(t, "{ADVANCEDBREP({CLOSEDSHELL(("+face+"))})}").Mouths())
			if !strings.HasPrefix(got, "[0 0 0]") || !strings.HasSuffix(got, want) {
				t.Errorf("the mouths are %q, want one at the origin that is %s", got, want)
			}
		}
	}
}
