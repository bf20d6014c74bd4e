package extract_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc/extract"
	"github.com/ifcport/ifcport/ifc/internal/ifctest"
)

const twoPipes = `
+#10=IFCFLOWSEGMENT(@,'chosen',$,$,$,$,$);
-#20=IFCFLOWSEGMENT(@,'other',$,$,$,$,$);
`

const twoSystems = twoPipes + `
+#30=IFCSYSTEM(@,'own',$,$);
+#31=IFCSYSTEM(@,'above',$,$);
+#32=IFCRELASSIGNSTOGROUP(@,$,$,(#10),.PRODUCT.,#30);
~#33=IFCRELASSIGNSTOGROUP(@,$,$,(#20),.PRODUCT.,#31); => (#30),$,#31);
`

var ifc2x3Models = map[string]string{
	"aggregated systems": twoSystems + `+#34=IFCRELAGGREGATES(@,$,$,#31,(#30));`,
	"nested systems":     twoSystems + `+#34=IFCRELNESTS(@,$,$,#31,(#30));`,

	"a system in a zone": twoPipes + `
+#30=IFCSYSTEM(@,$,$,$);
+#31=IFCRELASSIGNSTOGROUP(@,$,$,(#10),$,#30);
+#32=IFCZONE(@,'outer',$,$);
+#33=IFCRELAGGREGATES(@,$,$,#32,(#30));
+#34=IFCZONE(@,'inner',$,$);
+#35=IFCRELASSIGNSTOGROUP(@,$,$,(#34),.GROUP.,#32);
+#36=IFCSPACE(@,$,$,$,$,$,$,.ELEMENT.,.INTERNAL.,$);
-#37=IFCSPACE(@,$,$,$,$,$,$,.ELEMENT.,.INTERNAL.,$);
~#38=IFCRELASSIGNSTOGROUP(@,$,$,(#36,#37),$,#34); => (#36),$,#34);`,

	"classifications": twoPipes + `
+#30=IFCCLASSIFICATION('source','1',$,'Uniclass');
+#31=IFCCLASSIFICATIONNOTATIONFACET('L71');
+#32=IFCCLASSIFICATIONITEM(#31,#30,'Pipes');
+#33=IFCRELASSOCIATESCLASSIFICATION(@,$,$,(#10),{CLASSIFICATIONNOTATION((#31))});
+#34=IFCCLASSIFICATIONITEM({CLASSIFICATIONNOTATIONFACET('L7')},#30,'Services');
-#35=IFCCLASSIFICATIONITEM({CLASSIFICATIONNOTATIONFACET('L72')},#30,'Ducts');
~#36=IFCCLASSIFICATIONITEMRELATIONSHIP(#34,(#32,#35)); => (#34,(#32));`,

	"controls and costs": twoPipes + `
+#30=IFCSERVICELIFE(@,$,$,$,.EXPECTEDSERVICELIFE.,20.);
+#31=IFCRELASSIGNSTOCONTROL(@,$,$,(#10),$,#30);
+#32=IFCEQUIPMENTSTANDARD(@,$,$,$);
+#33=IFCRELASSIGNSTOCONTROL(@,$,$,(#10),$,#32);
-#34=IFCCOSTVALUE($,$,IFCMONETARYMEASURE(9.),$,$,$,'price',$);
-#35=IFCRELASSOCIATESAPPLIEDVALUE(@,$,$,(#10),#34);`,
}

func TestWhatIsKeptInIFC2X3(t *testing.T) {
	for name, marked := range ifc2x3Models {
		t.Run(name, func(t *testing.T) { checkMarks(t, "IFC2X3", marked) })
	}
}

func TestAGroupThatAnAttributeNeedsGetsAnAnnotation(t *testing.T) {
	text := checkMarks(t, "IFC2X3", twoPipes+`
+#30=IFCSTRUCTURALANALYSISMODEL(@,$,$,$,.LOADING_3D.,$,(#32),$);
+#31=IFCRELASSIGNSTOGROUP(@,$,$,(#10),$,#30);
+#32=IFCSTRUCTURALLOADGROUP(@,$,$,$,.LOAD_GROUP.,.NOTDEFINED.,.NOTDEFINED.,$,$);
~#900000=IFCRELASSIGNSTOGROUP(@,$,$,(#20),$,#32); => (#900001),$,#32);`)
	if got := lineOf(text, "#900001"); !strings.HasPrefix(got, "IFCANNOTATION(") {
		t.Errorf("got %q, want an annotation", got)
	}
}

// Allocated bytes stand for the work here, since they do not depend on the machine's load.
func TestASharedPlacementTakesLinearWork(t *testing.T) {
	allocated := func(sharers int) uint64 {
		var data strings.Builder
		data.WriteString(`#10=IFCFLOWSEGMENT(@,$,$,$,{LOCALPLACEMENT(#11,#12)},$,$);
#11=IFCLOCALPLACEMENT($,#12);#12=IFCAXIS2PLACEMENT3D([0 0 0],$,$);`)
		for i := range sharers {
			fmt.Fprintf(&data, "#%d=IFCFLOWSEGMENT(@,$,$,$,#11,$,$);\n", 100+i)
		}
		model := read(t, ifctest.Text("IFC2X3", data.String()))
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		part, err := extract.Elements(t.Context(), model, object(model, 10))
		runtime.ReadMemStats(&after)
		if err != nil || part.Instances != 6 { // with one annotation
			t.Fatalf("got %v and %v, want 6 instances", part, err)
		}
		return after.TotalAlloc - before.TotalAlloc
	}
	allocated(1) // loads the schemas
	few, many := allocated(500), allocated(2000)
	if many > 8*few {
		t.Errorf("four times the products took %d bytes instead of %d", many, few)
	}
}
