package psets_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ifcport/ifcport/psets"
)

func TestNearest(t *testing.T) {
	systems := []string{"H_Rücklauf 3", "H_Vorlauf 2", "H_Vorlauf 2", "S_Kaltwasser 2", "Zuluft", ""}
	for name, want := range map[string][]string{
		"H_Vorlauf 3": {"H_Vorlauf 2", "H_Rücklauf 3"},
		"kaltwasser":  {"S_Kaltwasser 2"},
		"Zulfut":      {"Zuluft"},
		"Sprinkler":   nil,
		"":            nil,
	} {
		if diff := cmp.Diff(want, psets.Nearest(name, systems)); diff != "" {
			t.Errorf("%q (-want +got):\n%s", name, diff)
		}
	}
}

func TestIsSlip(t *testing.T) {
	for _, c := range []struct {
		a, b string
		want bool
	}{
		{"Pest_Warranty", "Pset_Warranty", true},
		{"PsetWarranty", "Pset_Warranty", true},
		{"Room", "Room ", true},
		{"Größe", "Gröse", true},
		{"Widht", "width", true},
		{"Room", "Room", false},
		{"Flow1", "Flow2", false},
		{"Kv", "Kvs", false},
		{"Width", "Height", false},
	} {
		if got := psets.IsSlip(c.a, c.b); got != c.want {
			t.Errorf("IsSlip(%q, %q) = %t", c.a, c.b, got)
		}
	}
}
