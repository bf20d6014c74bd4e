package report

import (
	"slices"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/ifctest"
	"github.com/ifcport/ifcport/ifc/internal/words"
)

func TestMeanings(t *testing.T) {
	for _, c := range []struct {
		name, systemType string
		kind             ifc.Kind
		want             string
	}{
		{"Heating flow", "HEATING", ifc.Pipe, "heating-flow"},
		{"H_Rücklauf 2", "HEATING", ifc.Pipe, "heating-return"},
		{"Heizung_VL", "", ifc.Pipe, "heating-flow"},
		{"Heating hot water return", "", ifc.Pipe, "heating-return"},
		{"Flow and return", "HEATING", ifc.Pipe, "heating"},
		{"Hydronic Supply 1", "", ifc.Pipe, "flow"},
		{"Chilled water return", "HEATING", ifc.Pipe, "cooling-return"},
		{"Domestic Hot Water 2", "", ifc.Pipe, "hot-water"},
		{"Hot water return", "DOMESTICHOTWATER", ifc.Pipe, "circulation"},
		{"Água Fria", "", ifc.Pipe, "cold-water"},
		{"S1", "WASTEWATER", ifc.Pipe, "waste-water"},
		{"Mechanical Return Air 1", "", ifc.Duct, "extract-air"},
		{"Приточный воздух", "", ifc.Duct, "supply-air"},
		{"Fresh air supply", "VENTILATION", ifc.Duct, "outdoor-air"},
		{"E1", "EXHAUST", ifc.Duct, "exhaust-air"},
		{"Central", "VENTILATION", ifc.Pipe, "air"},
		{"Heating supply", "ELECTRICAL", ifc.Cable, "power"},
		{"Fire alarm supply", "", ifc.Cable, ""},
		{"Sanitary Cold Water", "", ifc.Pipe, "cold-water"},
		{"Sanitary Hot Water", "", ifc.Pipe, "hot-water"},
		{"Sanitary 1", "", ifc.Pipe, "waste-water"},
		{"Trinkwasser warm", "", ifc.Pipe, "hot-water"},
		{"Heizöl", "", ifc.Pipe, "fuel"},
		{"Heating oil supply", "", ifc.Pipe, "fuel"},
		{"Gas heating flow", "", ifc.Pipe, "heating-flow"},
		{"Medical Gas Oxygen", "", ifc.Pipe, ""},
		{"Sanitary Vent", "", ifc.Pipe, "vent"},
		{"Soil vent pipe", "", ifc.Pipe, "vent"},
		{"Low temperature hot water flow", "", ifc.Pipe, "heating-flow"},
		{"Kaltwasser Vorlauf", "", ifc.Pipe, "cooling-flow"},
		{"Kaltwasser Rücklauf", "", ifc.Pipe, "cooling-return"},
		{"Cold water supply", "", ifc.Pipe, "cold-water"},
		{"CHWS", "", ifc.Pipe, "cooling-flow"},
		{"CHWR", "", ifc.Pipe, "cooling-return"},
		{"Condenser Water Supply", "", ifc.Pipe, "condenser-water-flow"},
		{"Tower return", "CONDENSERWATER", ifc.Pipe, "condenser-water-return"},
		{"HHWR", "", ifc.Pipe, "heating-return"},
		{"DHWR", "", ifc.Pipe, "circulation"},
		{"2_VL Vorlauf", "", ifc.Pipe, "flow"},
		{"Oxygen supply", "", ifc.Pipe, ""},
		{"Irrigation supply", "", ifc.Pipe, ""},
		{"Druckluft", "", ifc.Pipe, "compressed-air"},
		{"Exhaust to outside", "EXHAUST", ifc.Duct, "exhaust-air"},
		{"Exhaust to outside", "", ifc.Duct, "exhaust-air"},
		{"Fresh air supply", "EXHAUST", ifc.Duct, "exhaust-air"},
		{"Hot water", "WATERSUPPLY", ifc.Pipe, "hot-water"},
		{"Acid supply", "CHEMICAL", ifc.Pipe, "chemical"},
		{"Chute", "MUNICIPALSOLIDWASTE", ifc.Duct, "refuse"},
		{"Supply air", "AIRCONDITIONING", ifc.Pipe, "supply-air"},
		{"Supply and extract", "VENTILATION", ifc.Duct, "air"},
		{"Other 3", "", ifc.Pipe, ""},
	} {
		if got := meaningOf(c.systemType, c.kind, words.In(c.name)); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestEverySystemTypeThatTellsHasAMeaning(t *testing.T) {
	model, err := ifctest.Model("")
	if err != nil {
		t.Fatal(err)
	}
	enumeration, _ := model.Schema().Type("IfcDistributionSystemEnum")
	var without []string
	for _, systemType := range enumeration.Enumeration {
		if words.Media.ByType(systemType) == "" {
			without = append(without, systemType)
		}
	}
	if !slices.Equal(without, []string{"CONVEYING", "OPERATIONAL", "USERDEFINED", "NOTDEFINED"}) {
		t.Errorf("these have no meaning: %v", without)
	}
}

func TestThePageHasAColourForEveryMeaning(t *testing.T) {
	script, err := concatenate("meanings.js")
	if err != nil {
		t.Fatal(err)
	}
	all := []string{"circulation", "flow", "return", "heating-flow", "heating-return", "cooling-flow", "cooling-return"}
	all = append(all, "condenser-water-flow", "condenser-water-return")
	for _, service := range slices.Concat(words.Media, words.InwardAir, words.OutwardAir) {
		all = append(all, service.Name)
	}
	for _, m := range all {
		if m != "" && !strings.Contains(strings.ReplaceAll(script, `"`, ""), "  "+m+": [") {
			t.Errorf("%s has no colour", m)
		}
	}
}
