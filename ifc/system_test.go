package ifc_test

import (
	"testing"

	"github.com/ifcport/ifcport/step"
)

func TestSystemsOfAPort(t *testing.T) {
	m := parse(t, `#10=IFCSANITARYTERMINAL(@,'Basin',$,$,$,$,$,$);
#11=IFCDISTRIBUTIONPORT(@,'Own',$,$,$,$,$,$,.WASTEWATER.);
#12=IFCDISTRIBUTIONPORT(@,'Typed',$,$,$,$,$,$,.WASTEWATER.);
#13=IFCDISTRIBUTIONPORT(@,'Untyped',$,$,$,$,$,$,.NOTDEFINED.);
#14=IFCDISTRIBUTIONPORT(@,'Within own',$,$,$,$,$,$,$);
#15=IFCDISTRIBUTIONPORT(@,'Within typed',$,$,$,$,$,$,$);
#20=IFCRELNESTS(@,$,$,#10,(#11,#12,#13));#21=IFCRELNESTS(@,$,$,#11,(#14));#22=IFCRELNESTS(@,$,$,#12,(#15));
#60=IFCDISTRIBUTIONSYSTEM(@,'Cold',$,$,$,.DOMESTICCOLDWATER.);#61=IFCRELASSIGNSTOGROUP(@,$,$,(#10),$,#60);
#70=IFCDISTRIBUTIONSYSTEM(@,'Waste',$,$,$,.WASTEWATER.);#71=IFCRELASSIGNSTOGROUP(@,$,$,(#10),$,#70);
#80=IFCSYSTEM(@,'Sanitary',$,$);#81=IFCRELASSIGNSTOGROUP(@,$,$,(#10),$,#80);
#90=IFCSYSTEM(@,'Stack',$,$);#91=IFCRELASSIGNSTOGROUP(@,$,$,(#11),$,#90);`)
	for id, want := range map[step.ID][]step.ID{11: {90}, 12: {70, 80}, 13: {60, 70, 80}, 14: {90}, 15: {70, 80}} {
		equal(t, ids(port(t, m, id).Systems()), want)
	}
}

func TestSubSystems(t *testing.T) {
	m := parse(t, onePort+`#1=IFCSYSTEM(@,'Whole',$,$);
#2=IFCSYSTEM(@,'Aggregated',$,$);#3=IFCSYSTEM(@,'Nested',$,$);#4=IFCSYSTEM(@,'Assigned',$,$);
#5=IFCRELAGGREGATES(@,$,$,#1,(#2));#6=IFCRELNESTS(@,$,$,#1,(#3));
#7=IFCRELASSIGNSTOGROUP(@,$,$,(#1,#2,#4,#10),$,#1);`)
	equal(t, ids(object(t, m, 1).SubSystems()), []step.ID{2, 3, 4})
	for _, id := range []step.ID{2, 3, 4} {
		equal(t, ids(object(t, m, id).SuperSystems()), []step.ID{1})
	}
	equal(t, len(object(t, m, 1).SuperSystems()), 0)
	equal(t, len(object(t, m, 10).SuperSystems()), 0) // a member is no sub-system
}
