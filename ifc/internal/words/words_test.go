package words_test

import (
	"testing"

	"github.com/ifcport/ifcport/ifc/internal/words"
)

func TestAFanIsNoValve(t *testing.T) {
	for name, want := range map[string]bool{
		"Ventilador": false, "Ventilação": false, "Ventilazione": false, "Ventilo-convecteur": false,
		"Ventilator": false, "Absperrventil": true, "Ventilantrieb": true,
	} {
		got := words.In(name).Has(words.Valve)
		if got != want {
			t.Errorf("%s: got %v, want %v", name, got, want)
		}
	}
}

func TestTheFlowSide(t *testing.T) {
	for name, want := range map[string]bool{
		"CV aanvoer": true, "Heizung_VL": true, "Départ": true, "Department": false, "Gallery": false,
	} {
		got := words.In(name).Has(words.FlowSide)
		if got != want {
			t.Errorf("%s: got %v, want %v", name, got, want)
		}
	}
}
