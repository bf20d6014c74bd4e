package ifc_test

import (
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc"
)

// twoMeasuredDucts has the ducts #10 and #11, which share a set of quantities.
const twoMeasuredDucts = millimetres + onePort + `#11=IFCDUCTSEGMENT(@,'B',$,$,$,$,$,$);
#12=IFCDUCTSEGMENT(@,'C',$,$,$,$,$,$);
#40=IFCRELDEFINESBYPROPERTIES(@,$,$,(#10,#11),#41);#41=IFCELEMENTQUANTITY(@,'Takeoff',$,'VOB',(#42,#43));
#42=IFCQUANTITYLENGTH('Run',$,$,3.,'1+2');#43=IFCPHYSICALCOMPLEXQUANTITY('Layer',$,(#44),'layer',$,$);
#44=IFCQUANTITYAREA('Face',$,$,2.,$);`

func quantities(o ifc.Object) (all []string) {
	for _, set := range o.QuantitySets() {
		for _, p := range set.Properties {
			all = append(all, set.Name+"."+p.Name+"="+p.String())
		}
	}
	return all
}

func TestQuantitiesAreEditedLikeProperties(t *testing.T) {
	m := parse(t, twoMeasuredDucts)
	before := []string{"Takeoff.Run=3 mm", "Takeoff.Layer=Face (2 m²)"}
	equal(t, quantities(object(t, m, 10)), before)

	get(apply(m, object(t, m, 10), "takeoff.run=4m", "Takeoff.Layer", "Takeoff.Sheet=2kg", "Takeoff.Clips=3",
		"qto_ductsegmentbasequantities.length=1500"))(t)
	get(apply(m, object(t, m, 12), "Takeoff.Run=1000"))(t)
	m = reopen(t, m)
	wantValid(t, m)
	equal(t, quantities(object(t, m, 10)), []string{
		"Takeoff.Run=4000 mm", "Takeoff.Sheet=2 kg", "Takeoff.Clips=3", "Qto_DuctSegmentBaseQuantities.Length=1500 mm",
	})
	equal(t, quantities(object(t, m, 11)), before)
	equal(t, quantities(object(t, m, 12)), []string{"Takeoff.Run=1000 mm"})
	written := text(t, m)
	equal(t, strings.Contains(written, "IFCPROPERTYSET"), false)
	equal(t, strings.Count(written, "'VOB'"), 2)
	equal(t, strings.Count(written, "'1+2'"), 1)
}

func TestWhatAQuantityCannotBe(t *testing.T) {
	for edit, kind := range map[string]error{
		"Takeoff.Run=-1":                        ifc.ErrBadValue,
		"Takeoff.Run=2m2":                       ifc.ErrWrongUnit,
		"Takeoff.New=5.5":                       ifc.ErrBadValue,
		"Takeoff.New=long":                      ifc.ErrBadValue,
		"Takeoff.New=5bar":                      ifc.ErrBadValue,
		"Takeoff.New=1..2m":                     ifc.ErrBadValue,
		"Qto_DuctSegmentBaseQuantities.Lngth=1": ifc.ErrNotFound,
		"Qto_WallBaseQuantities.Length=1":       ifc.ErrNotApplicable,
	} {
		m := parse(t, twoMeasuredDucts)
		_, err := apply(m, object(t, m, 10), edit)
		wantKind(t, err, kind)
	}
}

func TestAPropertyLeavesTheQuantityOfItsNameAlone(t *testing.T) {
	m := parse(t, twoMeasuredDucts+`#30000=IFCRELDEFINESBYPROPERTIES(@,$,$,(#10),#51);
#51=IFCPROPERTYSET(@,'Takeoff',$,(#52));#52=`+single("Run", "IFCLENGTHMEASURE(1.)")+";")
	o := object(t, m, 10)
	before := quantities(o)
	get(apply(m, o, "Takeoff.Run=9", "Takeoff.Colour=red"))(t)
	equal(t, values(o), []string{"Run=9 mm", "Colour=red"})
	changes := get(apply(m, o, "Takeoff.Run"))(t)
	equal(t, listed(changes), []string{"Takeoff.Run: 9 mm > 3 mm (the quantity of the same name)"})
	equal(t, quantities(o), before)
}

func TestQuantitiesInEverySchema(t *testing.T) {
	for _, sample := range []string{"tee-ifc2x3", "tee-ifc4", "tee-ifc4x3"} {
		m := open(t, sample)
		get(apply(m, object(t, m, 100), "Qto_DuctSegmentBaseQuantities.OuterSurfaceArea=2m2"))(t)
		m = reopen(t, m)
		wantValid(t, m)
		equal(t, quantities(object(t, m, 100)), []string{"Qto_DuctSegmentBaseQuantities.OuterSurfaceArea=2 m²"})
	}
}
