package psets_test

import (
	"testing"

	"github.com/ifcport/ifcport/psets"
)

func TestANilTypedSetIsSafe(t *testing.T) {
	sets := []psets.Set{psets.Encode(&psets.DuctPort{})}
	for _, typed := range []psets.Typed{nil, (*psets.DuctPort)(nil)} {
		if set := psets.Encode(typed); set.Name != "" || set.Properties != nil {
			t.Errorf("Encode(%#v) = %v, want the zero Set", typed, set)
		}
		if psets.Decode(sets, typed) {
			t.Errorf("Decode fills %#v", typed)
		}
	}
}
