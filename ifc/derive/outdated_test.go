package derive_test

import (
	"testing"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/derive"
	"github.com/ifcport/ifcport/step"
)

func TestWhichEditsOutdateDerivedValues(t *testing.T) {
	const data = "#10=IFCDUCTSEGMENT(@,'A',$,$,$,$,$,$);#20=IFCDUCTSEGMENT(@,'Apart',$,$,$,$,$,$);" +
		"#30=IFCDUCTSEGMENTTYPE(@,'T',$,$,$,$,$,$,$,.RIGIDSEGMENT.);#31=IFCRELDEFINESBYTYPE(@,$,$,(#10),#30);" +
		"#40=IFCAIRTERMINAL(@,'Grille',$,$,$,$,$,$);"
	const width = "Pset_DuctSegmentTypeCommon.NominalDiameterOrWidth"
	for name, test := range map[string]struct {
		object        step.ID
		target, value string
		want          bool
	}{
		"the size of a type":                   {30, width, "315mm", true},
		"the direction beside a derived one":   {11, "FlowDirection", "SOURCE", true},
		"the direction opposite a derived one": {41, "FlowDirection", "SOURCE", true},
		"the type of a system":                 {50, "PredefinedType", "EXHAUST", true},
		"the name of a system":                 {50, "Name", "Extract air", true},
		"what a terminal is called":            {40, "ObjectType", "Extract", true},
		"the name of a duct":                   {10, "Name", "B", false},
		"a name":                               {12, "Name", "Out", false},
		"an element without derived values":    {20, width, "315mm", false},
	} {
		t.Run(name, func(t *testing.T) {
			model := parse(t, data+port(10, 11, xyz{}, ".SINK.,.DUCT.,$")+port(10, 12, xyz{1000}, "$,.DUCT.,$")+
				port(40, 41, xyz{1000}, ".SINK.,.DUCT.,.VENTILATION.")+joint(12, 41)+system(50, "VENTILATION", 10))
			derived(t, model, derive.Options{})
			entity, _ := model.Entity(test.object)
			object, _ := entity.AsObject()
			changes, err := model.Apply(ifc.Assignment{Object: object, Target: test.target, Value: test.value})
			must(t, err)
			_, isOutdated := derive.Outdated(changes)
			equal(t, isOutdated, test.want)
		})
	}
}
