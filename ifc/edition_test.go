package ifc_test

import (
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc"
)

// schemaFindings leaves out the warning that the declared schema is not the one used.
func schemaFindings(t *testing.T, declared, data string) (findings []ifc.Finding) {
	for f := range get(ifc.Read(strings.NewReader(source(declared, data))))(t).ValidateSchema() {
		if f.Code != ifc.CodeSchemaVersion {
			findings = append(findings, f)
		}
	}
	return findings
}

const (
	curveDistance = "#1=IFCCARTESIANPOINT((0.,0.));#2=IFCPOLYLINE((#1,#1));" +
		"#3=IFCPOINTBYDISTANCEEXPRESSION(IFCNONNEGATIVELENGTHMEASURE(2.),$,$,$,#2);"
	pointsOfIFC4 = "#1=IFCCARTESIANPOINTLIST3D(((0.,0.,0.)));"
	normalIndex  = pointsOfIFC4 + "#2=IFCTRIANGULATEDFACESET(#1,$,$,((1,1,1)),((1,1,1)));"
)

func TestWhatMayDifferInTheDeclaredEditionIsAWarning(t *testing.T) {
	const (
		closedFirst = "#1=IFCCARTESIANPOINTLIST3D(((0.,0.,0.)),$);" +
			"#2=IFCTRIANGULATEDFACESET(#1,.T.,((0.,0.,1.)),((1,1,1)),$);"
		conversion = "#1=IFCPROJECTEDCRS('a',$,$,$,$,$,$);#2=IFCMAPCONVERSION(#1,#1,0.,0.,0.,$,$,$"
	)
	for _, c := range []struct{ declared, data, want string }{
		{"IFC4X3_ADD2", curveDistance, "error select"},
		{"ifc4x3 add2", curveDistance, "error select"},
		{"IFC4X3_ADD1", curveDistance, "warning select"},
		{"IFC4X3", curveDistance, "warning select"},
		{"IFC4X3", closedFirst, "warning attribute-type, warning attribute-type"},
		{"IFC4X3_ADD2", closedFirst, "error attribute-type, error attribute-type"},
		{"IFC4X3_TC1", conversion + ",$,$);", "warning attribute-count"},
		{"IFC4X3_TC1", conversion + ",$);", "error attribute-count"},
		{"IFC4X3_RC3", "#1=IFCFACILITYPART(@,$,$,$,$,$,$,$,$,$);", "warning abstract-class, warning attribute-count"},
		{"IFC4X3_RC1", "#1=IFCWALL(@,$,$,$,$,$,$,.OF_A_DRAFT.);", "warning enumeration"},
		{"IFC4X1", "#1=IFCALIGNMENT2DHORIZONTAL();", "warning unknown-class"},
		{"IFC4X1", "#1=IFCCARTESIANPOINTLIST3D(((0.,0.,0.)),$);", "warning attribute-count"},
		{"IFC4X4", "#1=IFCTUNNEL();", "warning unknown-class"},
		{"IFC2X2_FINAL", "#1=IFCWALL(@,$,$,$,$,$,$);", "warning required"},
		{"IFC2X3", "#1=IFCWALL(@,$,$,$,$,$,$);", "error required"},

		// Files of every addendum declare IFC4, so only the known changes are warnings.
		{"IFC4", normalIndex, "warning attribute-type"},
		{"IFC4_ADD2", normalIndex, "error attribute-type"},
		{"IFC4", pointsOfIFC4 + "#2=IFCTRIANGULATEDFACESET(#1,$,$,((1,1,1)),((1,1)));", "error attribute-type"},
		{"IFC4", "#1=IFCBUILDINGSYSTEM(@,$,$,$,$);", "warning attribute-count"},
		{"IFC4", "#1=IFCBUILDINGSYSTEM(@,$,$,$);", "error attribute-count"},
		{"IFC4", "#1=IFCCOLOURRGB($,0.,0.,0.);#2=IFCSURFACESTYLESHADING(#1);", "warning attribute-count"},
		{"IFC4", "#1=IFCMATERIALLAYER($,1.,$,$,$,$,0.5);#2=IFCMATERIALLAYERSET((#1),$,$);", "warning attribute-type"},
		{"IFC4", "#1=IFCPROJECTEDCRS($,$,'a',$,$,$,$);", "warning required"},
		{"IFC4", conversion + ");#3=IFCMAPCONVERSION(#1,#1,0.,0.,0.,$,$,$);", "warning inverse"},
		{"IFC4", "#1=IFCEXTERNALSPATIALELEMENT(@,$,$,$,$,$,$,.NOTDEFIEND.);", "warning enumeration"},
		{"IFC4", "#1=IFCTUNNEL();", "error unknown-class"},

		// These are wrong in every edition.
		{"IFC4X3", "#1=CARTESIAN_POINT();", "error unknown-class"},
		{"IFC4X3", "#1=IFCELEMENT(@,$,$,$,$,$,$);", "error abstract-class"},
		{"IFC4X3", "#1=IFCDIRECTION((1.,0.),$);", "error attribute-count"},
		{"IFC4X4", "#1=IFCDIRECTION(('1',0.));", "error attribute-type"},
		{"IFC2X2_FINAL", "#1=IFCDIRECTION((1.));", "error aggregate"},
		{"IFC4X3", "#1=IFCDIRECTION((1.,0.));#2=IFCPOLYLINE((#1,#1));", "error attribute-type"},
		{"IFC4X3", "#1=IFCROAD($,$,$,$,$,$,$,$,$,$);", "error required"},
		{"IFC4X3", "#1=IFCDISTRIBUTIONPORT(@,$,$,$,$,$,.UP.,$,$);", "error enumeration"},
		{"IFC4X3", "#1=IFCPROPERTYSINGLEVALUE('P',$,'untyped',$);", "error select"},
		{"IFC4X3", onePort + "#5=IFCRELNESTS(@,$,$,#10,(#20));", "error inverse"},
		{"IFC4X3", "#1=IFCVECTOR(#99,1.);", "error dangling-reference"},
		{"IFC4X3", "#1=IFCGROUP('x',$,$,$,$);", "error global-id"},
	} {
		var got []string
		for _, f := range schemaFindings(t, c.declared, c.data) {
			got = append(got, string(f.Severity)+" "+f.Code)
		}
		if strings.Join(got, ", ") != c.want {
			t.Errorf("%s with %s gives %q, want %q", c.declared, c.data, got, c.want)
		}
	}
}

func TestAWarningSaysThatTheEditionDiffers(t *testing.T) {
	for _, c := range []struct{ declared, data, want string }{
		{"IFC4X3_ADD1", curveDistance, "; this is a rule of IFC4X3_ADD2, and may differ in the declared IFC4X3_ADD1"},
		{"", curveDistance, "; this is a rule of IFC4X3_ADD2, which the file does not declare"},
		{"IFC4", normalIndex, "; legal in an earlier edition of IFC4, where this is NormalIndex"},
	} {
		if got := schemaFindings(t, c.declared, c.data)[0].Message; !strings.HasSuffix(got, c.want) {
			t.Errorf("got %q, want it to end in %q", got, c.want)
		}
	}
}
