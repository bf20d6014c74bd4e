package shape_test

import (
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/internal/ifctest"
)

func arbitrary(curve string) string { return "{ARBITRARYCLOSEDPROFILEDEF(.AREA.,$," + curve + ")}" }

func TestProfiles(t *testing.T) {
	const flat = "{AXIS2PLACEMENT2D([0 0],$)}"
	halfCircle := func(centre, from, to string) string {
		return "{COMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,{TRIMMEDCURVE({CIRCLE({AXIS2PLACEMENT2D([" + centre +
			"],$)},100.)}," +
			"(IFCPARAMETERVALUE(" + from + ")),(IFCPARAMETERVALUE(" + to + ")),.T.,.PARAMETER.)})}"
	}
	side := func(points string) string {
		return "{COMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,{POLYLINE((" + points + "))})}"
	}
	for name, test := range map[string]struct{ profile, want string }{
		"circle":    {circle, "round 200×200"},
		"rectangle": {rectangle, "rectangular 400×250"},
		"hollow":    {tube, "rectangular 400×250"},
		"turned": {
			"{RECTANGLEPROFILEDEF(.AREA.,$,{AXIS2PLACEMENT2D([0 0],<0 1>)},400.,250.)}", "rectangular 250×400"},
		"rounded":   {"{ROUNDEDRECTANGLEPROFILEDEF(.AREA.,$,$,400.,250.,20.)}", "rectangular 400×250"},
		"flat oval": {"{ROUNDEDRECTANGLEPROFILEDEF(.AREA.,$,$,400.,200.,100.)}", "oval 400×200"},
		"ellipse":   {"{ELLIPSEPROFILEDEF(.AREA.,$,$,200.,100.)}", "oval 400×200"},
		"U":         {"{USHAPEPROFILEDEF(.AREA.,$,$,300.,60.,2.,2.,$,$,$)}", "rectangular 60×300"},
		"C":         {"{CSHAPEPROFILEDEF(.AREA.,$,$,300.,60.,2.,10.,$)}", "rectangular 60×300"},
		"derived": {
			"{DERIVEDPROFILEDEF(.AREA.,$," + circle + ",{CARTESIANTRANSFORMATIONOPERATOR2D($,$,[0 0],1.5)},$)}",
			"round 300×300"},
		"whole circle": {arbitrary("{CIRCLE(" + flat + ",50.)}"), "round 100×100"},
		"two arcs": {arbitrary("{INDEXEDPOLYCURVE({CARTESIANPOINTLIST2D(((50.,0.),(0.,50.),(-50.,0.),(0.,-50.)),$)}," +
			"(IFCARCINDEX((1,2,3)),IFCARCINDEX((3,4,1))),.F.)}"), "round 100×100"},
		"octagon": {arbitrary("{POLYLINE(([50 0],[35.3553 35.3553],[0 50],[-35.3553 35.3553],[-50 0]," +
			"[-35.3553 -35.3553],[0 -50],[35.3553 -35.3553],[50 0]))}"), "round 100×100"},
		"clockwise, with a split side": {
			arbitrary("{POLYLINE(([-200 -125],[-200 125],[0 125],[200 125],[200 -125],[-200 -125]))}"), "rectangular 400×250"},
		"lines and arcs": {arbitrary("{COMPOSITECURVE((" + halfCircle("100 0", "270.", "90.") + "," +
			side("[100 100],[-100 100]") + "," + halfCircle("-100 0", "90.", "270.") + "," + side("[-100 -100],[100 -100]") +
			"),.F.)}"), "oval 400×200"},
		"folded sheet": {
			"{CENTERLINEPROFILEDEF(.AREA.,$,{POLYLINE(([-149 30],[-149 -29],[149 -29],[149 30]))},2.)}", "rectangular 300×60"},
	} {
		t.Run(name, func(t *testing.T) { equal(t, ends(segmentBody(t, extruded(test.profile))), straight(test.want)) })
	}
}

func TestSolids(t *testing.T) {
	const (
		// A quarter circle from the origin along x, to (500, 500) along y.
		quarter = "{TRIMMEDCURVE({CIRCLE({AXIS2PLACEMENT3D([0 500 0],$,$)},500.)}," +
			"(IFCPARAMETERVALUE(270.)),(IFCPARAMETERVALUE(0.)),.T.,.PARAMETER.)}"
		corner = "{POLYLINE(([0 0 0],[500 0 0],[500 500 0]))}"
		plane  = "{PLANE(" + origin + ")}"
	)
	bend := func(section string) string { return "[0 0 0] [-1 0 0] " + section + "; [500 500 0] [0 1 0] " + section }
	clipped := func(solid, normal, agrees string) string {
		return "{BOOLEANCLIPPINGRESULT(.DIFFERENCE.," + solid +
			",{HALFSPACESOLID({PLANE({AXIS2PLACEMENT3D([1000 0 0]," + normal + ",<0 1 0>)})}," + agrees + ")})}"
	}
	long := func(profile string) string { return strings.Replace(extruded(profile), "1000.)", "1500.)", 1) }
	for name, test := range map[string]struct{ item, want string }{
		"sideways": {
			"{EXTRUDEDAREASOLID({RECTANGLEPROFILEDEF(.AREA.,$,$,1000.,400.)}," +
				"{AXIS2PLACEMENT3D([500 0 -125],$,$)},<0 0 1>,250.)}",
			straight("rectangular 400×250")},
		"backwards": {
			"{EXTRUDEDAREASOLID(" + circle + ",{AXIS2PLACEMENT3D([1000 0 0],<1 0 0>,<0 1 0>)},<0 0 -1>,1000.)}",
			straight("round 200×200")},
		"oblique": {
			"{EXTRUDEDAREASOLID(" + tube + "," + alongX + ",<3 0 4>,1000.)}",
			"[0 0 0] [-1 0 0] rectangular 400×250; [800 600 0] [1 0 0] rectangular 400×250"},
		"tapered": {
			"{EXTRUDEDAREASOLIDTAPERED(" + circle + "," + alongX + ",<0 0 1>,1000.,{CIRCLEPROFILEDEF(.AREA.,$,$,50.)})}",
			"[0 0 0] [-1 0 0] round 200×200; [1000 0 0] [1 0 0] round 100×100"},
		"revolved": {
			"{REVOLVEDAREASOLID(" + rectangle + "," + alongX + ",{AXIS1PLACEMENT([500 0 0],<0 1 0>)},90.)}",
			bend("rectangular 400×250")},
		"turned on a lathe": {
			"{REVOLVEDAREASOLID(" + arbitrary("{POLYLINE(([0 0],[1000 0],[1000 50],[0 100],[0 0]))}") + "," + origin +
				",{AXIS1PLACEMENT([0 0 0],<1 0 0>)},360.)}",
			"[0 0 0] [-1 0 0] round 200×200; [1000 0 0] [1 0 0] round 100×100"},
		"disk along an arc":        {"{SWEPTDISKSOLID(" + quarter + ",100.,90.,$,$)}", bend("round 200×200")},
		"disk along a polyline":    {"{SWEPTDISKSOLID(" + corner + ",100.,$,0.,2.)}", bend("round 200×200")},
		"disk with 0 to 1 for all": {"{SWEPTDISKSOLID(" + quarter + ",100.,$,0.,1.)}", bend("round 200×200")},
		"disk along a stretch": {
			"{SWEPTDISKSOLID({POLYLINE(([-1000 0 0],[1000 0 0],[1000 900 0]))},100.,$,0.5,1.)}", straight("round 200×200")},
		"disk along a line": {
			"{SWEPTDISKSOLID({LINE([0 0 0],{VECTOR(<1 0 0>,10.)})},100.,$,0.,100.)}", straight("round 200×200")},
		"disk along a spline": {
			"{SWEPTDISKSOLID({RATIONALBSPLINECURVEWITHKNOTS(2,([0 0 0],[500 0 0],[500 500 0]),.UNSPECIFIED.,.F.,.F.," +
				"(3,3),(0.,1.),.UNSPECIFIED.,(1.,0.7071,1.))},100.,$,$,$)}", bend("round 200×200")},
		"fixed reference": {
			"{FIXEDREFERENCESWEPTAREASOLID(" + tube + ",$," + quarter + ",$,$,<0 0 1>)}", bend("rectangular 250×400")},
		"along a plane": {
			"{SURFACECURVESWEPTAREASOLID(" + tube + ",$," + quarter + ",$,$," + plane + ")}", bend("rectangular 250×400")},
		"along an extruded surface": {
			"{SURFACECURVESWEPTAREASOLID(" + tube + ",$," + quarter + ",$,$,{SURFACEOFLINEAREXTRUSION(" +
				"{ARBITRARYOPENPROFILEDEF(.CURVE.,$," + quarter + ")},$,<0 0 1>,1.)})}", bend("rectangular 400×250")},
		"cylinder": {"{CSGSOLID({RIGHTCIRCULARCYLINDER(" + alongX + ",1000.,100.)})}", straight("round 200×200")},
		"block": {
			"{BLOCK({AXIS2PLACEMENT3D([0 -200 -125],$,$)},1000.,400.,250.)}", straight("rectangular 400×250")},
		"clipped":            {clipped(long(circle), "<1 0 0>", ".F."), straight("round 200×200")},
		"clipped at a slant": {clipped(long(circle), "<-1 0 -1>", ".T."), straight("round 200×200")},
		"clipped block":      {clipped(long(rectangle), "<1 0 0>", ".F."), straight("rectangular 400×250")},
		"bored": {
			"{BOOLEANRESULT(.DIFFERENCE.," + extruded(circle) + "," + extruded("{CIRCLEPROFILEDEF(.AREA.,$,$,95.)}") + ")}",
			straight("round 200×200")},
		"saddled": {
			"{BOOLEANRESULT(.DIFFERENCE.," + long(circle) + ",{SPHERE({AXIS2PLACEMENT3D([1500 0 0],$,$)},500.)})}",
			straight("round 200×200")},
		"scaled and mirrored": {
			mapped(extruded(circle), "{CARTESIANTRANSFORMATIONOPERATOR3D(<-1 0 0>,<0 1 0>,[500 0 0],0.5,<0 0 1>)}"),
			"[0 0 0] [-1 0 0] round 100×100; [500 0 0] [1 0 0] round 100×100"},
		"stretched in a nested map": {
			mapped(mapped(extruded(circle), "{CARTESIANTRANSFORMATIONOPERATOR3D($,$,[0 0 0],2.,$)}"),
				"{CARTESIANTRANSFORMATIONOPERATOR3DNONUNIFORM($,$,[0 0 0],0.5,$,1.,0.5)}"),
			straight("oval 400×200")},
	} {
		t.Run(name, func(t *testing.T) { equal(t, ends(segmentBody(t, test.item)), test.want) })
	}
}

func TestRevitTurnsTheProfileOfASweepAlongASurface(t *testing.T) {
	const arc = "{TRIMMEDCURVE({CIRCLE({AXIS2PLACEMENT2D([0 500],$)},500.)},([0 0]),([500 500]),.T.,.CARTESIAN.)}"
	model := parse(t, "#3=IFCAPPLICATION($,'2020','Autodesk Revit 2020','Revit');"+ifctest.Element(10, "DUCTFITTING",
		"{SURFACECURVESWEPTAREASOLID("+tube+",$,"+arc+",0.,360.,{SURFACEOFLINEAREXTRUSION($,$,<0 0 1>,1.)})}"))
	equal(t, ends(bodyOf(model)), "[0 0 0] [-1 0 0] rectangular 250×400; [500 500 0] [0 1 0] rectangular 250×400")
}

func TestABlockHasThreeRunsAndATubeOne(t *testing.T) {
	equal(t, len(segmentBody(t, extruded(rectangle)).Runs()), 3)
	equal(t, len(segmentBody(t, extruded(tube)).Runs()), 1)
}

func TestALadderRunsAsTheBlockAroundIt(t *testing.T) {
	rail := func(y string) string { return "{BLOCK({AXIS2PLACEMENT3D([0 " + y + " -30],$,$)},1000.,10.,60.)}" }
	rung := func(x string) string {
		return "{RIGHTCIRCULARCYLINDER({AXIS2PLACEMENT3D([" + x + " -145 0],<0 1 0>,<1 0 0>)},290.,5.)}"
	}
	body := segmentBody(t, rail("-150"), rail("140"), rung("200"), rung("500"), rung("800"))
	equal(t, ends(body), straight("rectangular 300×60"))
}

func TestATeeHidesTheInnerEndOfItsBranch(t *testing.T) {
	branch := "{EXTRUDEDAREASOLID({CIRCLEPROFILEDEF(.AREA.,$,$,50.)},{AXIS2PLACEMENT3D([500 0 0],$,$)},<0 0 1>,300.)}"
	body := segmentBody(t, extruded(circle), branch)
	equal(t, len(body.Mouths()), 4)
	equal(t, describe(body.OuterMouths()), straight("round 200×200")+"; [500 0 300] [0 0 1] round 100×100")
}

func TestTouches(t *testing.T) {
	bend := "{REVOLVEDAREASOLID(" + circle + "," + alongX + ",{AXIS1PLACEMENT([500 0 0],<0 1 0>)},90.)}"
	for name, test := range map[string]struct {
		item            string
		inside, outside geom.Vector // the second lies 20 mm from the body, or more
	}{
		"bore":   {extruded(tube), geom.Vector{0.5, 0, 0}, geom.Vector{0.5, 0, 0.145}},
		"corner": {extruded(circle), geom.Vector{0.5, 0.07, 0.07}, geom.Vector{0.5, 0.09, 0.09}},
		"bend":   {bend, geom.Vector{0.354, 0.146, 0.09}, geom.Vector{0.1, 0.4, 0}},
		"cone":   {"{RIGHTCIRCULARCONE(" + alongX + ",1000.,100.)}", geom.Vector{0.5, 0.04, 0}, geom.Vector{0.9, 0.04, 0}},
		"mesh":   {tubeMesh(12, false), geom.Vector{0.5, 0, 0}, geom.Vector{0.5, 0.09, 0.09}},
		"clipped": {
			"{BOOLEANCLIPPINGRESULT(.DIFFERENCE.," + extruded(circle) +
				",{HALFSPACESOLID({PLANE({AXIS2PLACEMENT3D([500 0 0],<1 0 0>,<0 1 0>)})},.F.)})}",
			geom.Vector{0.4, 0, 0}, geom.Vector{0.6, 0, 0}},
	} {
		t.Run(name, func(t *testing.T) {
			body := segmentBody(t, test.item)
			equal(t, body.Touches(test.inside, 0), true)
			equal(t, body.Touches(test.outside, 0.01), false)
			equal(t, body.Touches(test.outside, 0.5), true)
			equal(t, body.Extent().Meets(geom.Around(test.inside, 0)), true)
		})
	}
}

func TestAnAxisServesWhereThereIsNoBody(t *testing.T) {
	axis := ifctest.Representation("Axis", "{POLYLINE(([0 0 0],[1000 0 0]))}")
	model := parse(t, "#10=IFCPIPESEGMENT(@,$,$,$,{LOCALPLACEMENT($,"+origin+")},{PRODUCTDEFINITIONSHAPE($,$,("+
		axis+"))},$,$);")
	equal(t, ends(bodyOf(model)), straight(" 0×0"))
}

func TestOtherUnitsFarFromTheOrigin(t *testing.T) {
	feet := "#1=IFCPROJECT(@,'P',$,$,$,$,$,{UNITASSIGNMENT(({CONVERSIONBASEDUNIT($,.LENGTHUNIT.,'FOOT'," +
		"{MEASUREWITHUNIT(IFCLENGTHMEASURE(0.3048),{SIUNIT(*,.LENGTHUNIT.,$,.METRE.)})})}))});#2=IFCCARTESIANPOINT((0.,0.));"
	pipe := "{EXTRUDEDAREASOLID({CIRCLEPROFILEDEF(.AREA.,$,$,0.5)},{AXIS2PLACEMENT3D([1.E7 0 0],$,$)},<0 0 1>,10.)}"
	element := strings.Replace(ifctest.Element(10, "FLOWSEGMENT", pipe), ",$,$);", ",$);", 1)
	model, err := ifc.Read(strings.NewReader(ifctest.Text("IFC2X3", feet+element)))
	if err != nil {
		t.Fatal(err)
	}
	equal(t, ends(bodyOf(model)),
		"[3.048e+09 0 0] [0 0 -1] round 304.8×304.8; [3.048e+09 0 3048] [0 0 1] round 304.8×304.8")
}
