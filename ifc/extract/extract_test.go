package extract_test

import (
	"context"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/extract"
	"github.com/ifcport/ifcport/ifc/internal/ifctest"
	"github.com/ifcport/ifcport/step"
)

// twoPumps has the pump #10, which the tests choose, and #20.
const twoPumps = `
+#10=IFCPUMP(@,'chosen',$,$,$,$,$,$);
-#20=IFCPUMP(@,'other',$,$,$,$,$,$);
`

// In these models a line with + must be kept as it is, and one with - left out. One with ~
// must be kept, and end as the text after " => " does.
var models = map[string]string{
	"ports and connections": twoPumps + `
+#11=IFCDISTRIBUTIONPORT(@,$,$,$,$,$,$,$,$);
+#12=IFCDISTRIBUTIONPORT(@,$,$,$,$,$,$,$,$);
+#13=IFCDISTRIBUTIONPORT(@,$,$,$,$,$,$,$,$);
-#21=IFCDISTRIBUTIONPORT(@,$,$,$,$,$,$,$,$);
+#30=IFCRELNESTS(@,$,$,#10,(#11, #13));
+#31=IFCRELNESTS(@,$,$,#11,(#12));
-#32=IFCRELNESTS(@,$,$,#20,(#21));
-#33=IFCRELCONNECTSPORTS(@,$,$,#11,#21,$);
~#34=IFCRELCONNECTSPORTS(@,$,$,#12,#13,#20); => #12,#13,$);
+#35=IFCPERFORMANCEHISTORY(@,'history',$,$,$,'phase',$);
~#36=IFCRELASSIGNSTOCONTROL(@,$,$,(#11,#21),$,#35); => (#11),$,#35);
-#37=IFCCOSTITEM(@,'price',$,$,$,$,$,$);
-#38=IFCRELASSIGNSTOCONTROL(@,$,$,(#10),$,#37);`,

	"types, sets and materials": twoPumps + `
+#30=IFCPUMPTYPE(@,'type',$,$,$,$,$,$,.NOTDEFINED.);
+#31=IFCDISTRIBUTIONPORT(@,$,$,$,$,$,$,$,$);
+#32=IFCRELNESTS(@,$,$,#30,(#31));
~#33=IFCRELDEFINESBYTYPE(@,$,$,(#20,#10,#999),#30); => (#10),#30);
-#34=IFCPUMPTYPE(@,'unused',$,$,$,$,$,$,.NOTDEFINED.);
~#35=IFCRELDECLARES(@,$,$,#1,(#30,#34)); => #1,(#30));
+#40=IFCPROPERTYSET(@,'A',$,({PROPERTYSINGLEVALUE('a',$,$,$)}));
-#41=IFCPROPERTYSET(@,'B',$,({PROPERTYSINGLEVALUE('b',$,$,$)}));
+#42=IFCRELDEFINESBYPROPERTIES(@,$,$,(#10),IFCPROPERTYSETDEFINITIONSET((#40)));
-#43=IFCRELDEFINESBYPROPERTIES(@,$,$,(#20),#41);
+#50=IFCMATERIAL('steel',$,$);
-#51=IFCMATERIAL('gold',$,$);
+#52=IFCMATERIALLAYER(#50,1.,$,$,$,$,$);
+#53=IFCMATERIALLAYERSET((#52),$,$);
+#54=IFCRELASSOCIATESMATERIAL(@,$,$,(#30),#52);
+#55=IFCMATERIALPROPERTIES($,$,({PROPERTYSINGLEVALUE('c',$,$,$)}),#50);
-#56=IFCMATERIALPROPERTIES($,$,({PROPERTYSINGLEVALUE('d',$,$,$)}),#51);
+#57=IFCCLASSIFICATIONREFERENCE($,'1',$,$,$,$);
~#58=IFCEXTERNALREFERENCERELATIONSHIP($,$,#57,(#50,#51)); => (#50));`,

	"presentation": `
+#10=IFCPUMP(@,'chosen',$,$,$,#11,$,$);
+#11=IFCPRODUCTDEFINITIONSHAPE($,$,(#12));
+#12=IFCSHAPEREPRESENTATION(#2,'Body','Tessellation',(#13));
+#13=IFCTRIANGULATEDFACESET({CARTESIANPOINTLIST3D(((0.,0.,0.)),$)},$,$,((1,1,1)),$);
-#22=IFCSHAPEREPRESENTATION(#2,'Body','Point',(#23));
-#23=IFCCARTESIANPOINT((0.,0.,0.));
+#30=IFCSTYLEDITEM(#13,(#32),$);
-#31=IFCSTYLEDITEM(#23,(#32),$);
+#32=IFCCURVESTYLE('style',$,$,$,$);
+#33=IFCINDEXEDCOLOURMAP(#13,$,{COLOURRGBLIST(((0.,0.,0.)))},(1));
~#34=IFCPRESENTATIONLAYERASSIGNMENT('layer',$,(#12,#22),$); => (#12),$);
+#35=IFCSHAPEASPECT((#12),$,$,.U.,#11);
+#36=IFCMAPCONVERSION(#2,{PROJECTEDCRS('EPSG:25832',$,$,$,$,$,$)},0.,0.,0.,$,$,$);`,

	"systems and storeys": twoPumps + `
+#30=IFCDISTRIBUTIONSYSTEM(@,'own',$,$,$,$);
+#31=IFCDISTRIBUTIONSYSTEM(@,'above',$,$,$,$);
-#32=IFCDISTRIBUTIONSYSTEM(@,'beside',$,$,$,$);
~#33=IFCRELAGGREGATES(@,$,$,#31,(#30,#32)); => (#30));
+#34=IFCRELASSIGNSTOGROUP(@,$,$,(#10),$,#30);
-#35=IFCRELASSIGNSTOGROUP(@,$,$,(#20),$,#31);
+#40=IFCSPACE(@,'served',$,$,$,$,$,$,$,$);
+#41=IFCBUILDINGSTOREY(@,'up',$,$,$,$,$,$,$);
-#42=IFCBUILDINGSTOREY(@,'down',$,$,$,$,$,$,$);
+#43=IFCRELSERVICESBUILDINGS(@,$,$,#31,(#40));
+#44=IFCRELAGGREGATES(@,$,$,#41,(#40));
~#45=IFCRELAGGREGATES(@,$,$,#1,(#41,#42)); => (#41));
-#46=IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,(#20),#41);
-#47=IFCRELSPACEBOUNDARY(@,$,$,#40,#20,$,.PHYSICAL.,.INTERNAL.);`,

	"parts and wholes": twoPumps + `
+#11=IFCCOVERING(@,'insulation',$,$,$,$,$,$);
+#12=IFCOPENINGELEMENT(@,$,$,$,$,$,$,$);
+#13=IFCELECTRICMOTOR(@,$,$,$,$,$,$,$);
+#14=IFCRELCOVERSBLDGELEMENTS(@,$,$,#10,(#11));
+#15=IFCRELVOIDSELEMENT(@,$,$,#10,#12);
+#16=IFCRELAGGREGATES(@,$,$,#10,(#13));
-#17=IFCRELFILLSELEMENT(@,$,$,#12,#20);
-#30=IFCELEMENTASSEMBLY(@,'skid',$,$,$,$,$,$,$);
-#31=IFCRELAGGREGATES(@,$,$,#30,(#10,#20));
+#32=IFCBUILDINGSTOREY(@,$,$,$,$,$,$,$,$);
~#33=IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,(#30),#32); => (#10),#32);`,

	"an opening goes with its host": twoPumps + `
-#30=IFCOPENINGELEMENT(@,$,$,$,$,$,$,$);
-#31=IFCRELVOIDSELEMENT(@,$,$,#20,#30);
-#32=IFCRELNESTS(@,$,$,#10,(#30));
+#40=IFCPROJECTIONELEMENT(@,$,$,$,$,$,$,$);
+#41=IFCRELPROJECTSELEMENT(@,$,$,#10,#40);
-#42=IFCRELAGGREGATES(@,$,$,#20,(#40));`,

	"shared members bring no system": twoPumps + `
+#30=IFCSPACE(@,$,$,$,$,$,$,$,$,$);
+#31=IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,(#10),#30);
+#32=IFCZONE(@,$,$,$,$);
+#33=IFCRELASSIGNSTOGROUP(@,$,$,(#30),$,#32);
+#34=IFCPUMPTYPE(@,'type',$,$,$,$,$,$,.NOTDEFINED.);
+#35=IFCRELDEFINESBYTYPE(@,$,$,(#10),#34);
-#40=IFCSYSTEM(@,'other',$,$);
-#41=IFCRELASSIGNSTOGROUP(@,$,$,(#20,#30),$,#40);
-#42=IFCRELASSIGNSTOGROUP(@,$,$,(#32,#34),$,#40);
+#50=IFCSYSTEM(@,'own',$,$);
+#51=IFCRELASSIGNSTOGROUP(@,$,$,(#10),$,#50);
~#52=IFCRELASSIGNSTOGROUP(@,$,$,(#20,#30),$,#50); => (#30),$,#50);
+#53=IFCSYSTEM(@,'above',$,$);
+#54=IFCRELASSIGNSTOGROUP(@,$,$,(#50),$,#53);`,

	"assets and inventories": twoPumps + `
-#30=IFCCOSTVALUE('price',$,IFCMONETARYMEASURE(9.),$,$,$,$,$,$,$);
-#31=IFCASSET(@,$,$,$,$,#30,$,$,$,$,$,$,$);
-#32=IFCRELASSIGNSTOGROUP(@,$,$,(#10,#20),$,#31);
-#33=IFCINVENTORY(@,$,$,$,$,$,$,$,#30,$);
-#34=IFCRELASSIGNSTOGROUP(@,$,$,(#10),$,#33);`,

	"an element on no site": twoPumps + `
+#30=IFCSITE(@,'outer',$,$,$,$,$,$,(50,0,0),(8,0,0),0.,$,$);
-#31=IFCSITE(@,'inner',$,$,$,$,$,$,$,$,$,$,$);
+#32=IFCRELAGGREGATES(@,$,$,#1,(#30));
-#33=IFCRELAGGREGATES(@,$,$,#30,(#31));
+#34=IFCPROPERTYSET(@,'ePSet_MapConversion',$,({PROPERTYSINGLEVALUE('Eastings',$,$,$)}));
+#35=IFCRELDEFINESBYPROPERTIES(@,$,$,(#30),#34);`,

	"an element on one of two sites": twoPumps + `
+#30=IFCSITE(@,$,$,$,$,$,$,$,$,$,$,$,$);
-#31=IFCSITE(@,$,$,$,$,$,$,$,$,$,$,$,$);
+#32=IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,(#10),#30);`,

	"unknown relationships that cannot be cut": twoPumps + `
+#30=IFCRELWEIGHS(@,$,$,(#10),(1.,2.),#1);
-#31=IFCRELWEIGHS(@,$,$,(#10,#20),(1.,2.),#1);
+#32=IFCRELPAIRS(@,$,$,((#10,#1)));
-#33=IFCRELPAIRS(@,$,$,((#10,#20)));`,

	"grids": `
+#10=IFCPUMP(@,'chosen',$,$,{GRIDPLACEMENT($,{VIRTUALGRIDINTERSECTION((#30,#31),(0.,0.))},$)},$,$,$);
+#30=IFCGRIDAXIS('A',{POLYLINE(([0 0],[1 0]))},.T.);
+#31=IFCGRIDAXIS('1',{POLYLINE(([0 0],[0 1]))},.T.);
+#32=IFCGRID(@,$,$,$,$,$,(#30),(#31),$,$);`,

	"alignments": `
+#10=IFCPUMP(@,'chosen',$,$,{LINEARPLACEMENT($,{AXIS2PLACEMENTLINEAR(#11,$,$)},$)},$,$,$);
+#11=IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE(1.),$,$,$,#30);
+#30=IFCPOLYLINE(([0 0],[1 0]));
+#31=IFCALIGNMENT(@,$,$,$,$,{PRODUCTDEFINITIONSHAPE($,$,({SHAPEREPRESENTATION(#2,'Axis','Curve2D',(#30))}))},$);
+#32=IFCALIGNMENTHORIZONTAL(@,$,$,$,$,$);
+#33=IFCRELNESTS(@,$,$,#31,(#32));
-#34=IFCALIGNMENT(@,$,$,$,$,$,$);`,

	"unknown classes and complex instances": twoPumps + `
+#30=IFCCAVERN(@,$,$,$,$,$,$);
+#31=IFCMINE(@,$,$,$,$,$,$);
-#32=IFCDRILL(@,$,$,$,$,$,$);
~#33=IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,(#10,#32),#30); => (#10),#30);
+#34=IFCRELAGGREGATES(@,$,$,#31,(#30));
~#35=IFCRELDRAINS(@,$,$,#30,(#10,#20)); => #30,(#10));
-#36=IFCRELDRAINS(@,$,$,#32,(#10));
-#37=IFCREMARK('about',#10,#20);
+#40=IFCDOCUMENTREFERENCE($,$,'manual',$,$);
~#41=(IFCRELASSOCIATES((#10,#20))IFCRELASSOCIATESDOCUMENT(#40)IFCRELATIONSHIP()IFCROOT(@,$,$)); => ` +
		`((#10))IFCRELASSOCIATESDOCUMENT(#40)`,
}

func TestWhatIsKept(t *testing.T) {
	for name, marked := range models {
		t.Run(name, func(t *testing.T) { checkMarks(t, "IFC4X3_ADD2", marked) })
	}
}

// checkMarks extracts #10 from a model whose lines are marked as those of models are, and
// returns the text. The rest must be valid too.
func checkMarks(t *testing.T, version, marked string) string {
	t.Helper()
	var data strings.Builder
	lines := strings.FieldsFunc(marked, func(c rune) bool { return c == '\n' })
	for _, line := range lines {
		instance, _, _ := strings.Cut(line[1:], " => ")
		data.WriteString(instance + "\n")
	}
	source := ifctest.Text(version, ifctest.Millimetres+data.String()+history)
	source = withHistory.ReplaceAllString(source, "$1,#5")
	_, text := extracted(t, extract.Elements, read(t, source), 10)
	for _, line := range lines {
		id, _, _ := strings.Cut(line[1:], "=")
		_, cutText, _ := strings.Cut(line, " => ")
		got := lineOf(text, id)
		if line[0] == '+' && got != lineOf(source, id) || line[0] == '-' && got != "" ||
			line[0] == '~' && !strings.Contains(got, cutText) {
			t.Errorf("%s\ngot %q", line, got)
		}
	}
	extracted(t, extract.Rest, read(t, source), 10)
	return text
}

// lineOf returns what follows an instance's name on its line, or "".
func lineOf(text, id string) string {
	_, rest, _ := strings.Cut(text, "\n"+id+"=")
	line, _, _ := strings.Cut(rest, "\n")
	return line
}

func TestUnknownInstancesAreCounted(t *testing.T) {
	model := read(t, ifctest.Text("IFC4", `#1=IFCFAN(@,$,$,$,$,$,$,$);#2=IFCREMARK(#1);#3=IFCREMARK($);
#4=IFCFAN(@,$,$,$,$,$,$,$);#5=IFCRELWEIGHS(@,$,$,(#1,#4),(1.,2.));#6=IFCRELWEIGHS(@,$,$,(#4),(1.));
#7=IFCRELWEIGHS(@,$,$,(#1),(1.));`))
	part, _ := extracted(t, extract.Elements, model, 1)
	want := []step.KeywordCount{{Keyword: "IFCRELWEIGHS", Count: 1}, {Keyword: "IFCREMARK", Count: 1}}
	if diff := cmp.Diff(want, part.Unknown); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}

func TestRefusals(t *testing.T) {
	text := ifctest.Text("IFC4", "#1=IFCFAN(@,$,$,$,$,$,$,$);")
	model, other := read(t, text), read(t, text)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for want, chosen := range map[error][]ifc.Object{
		extract.ErrEmpty: nil, ifc.ErrWrongModel: {object(other, 1)}, ifc.ErrInvalidHandle: {{}},
	} {
		if _, err := extract.Rest(t.Context(), model, chosen...); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
	if _, err := extract.Elements(cancelled, model, object(model, 1)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the context's error", err)
	}
	if _, err := new(extract.Extract).WriteTo(io.Discard); err == nil {
		t.Error("the zero Extract was written")
	}
}
