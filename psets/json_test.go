package psets_test

import (
	"encoding/json"
	"fmt"
	"log"
	"math"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ifcport/ifcport/psets"
)

func ExampleValue_MarshalJSON() {
	text, err := json.Marshal([]psets.Value{psets.Number(400).As("IfcLengthMeasure"), psets.Text("FLANGED"), {}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(string(text))
	// Output: [{"Type":"IfcLengthMeasure","Value":400.0},{"Type":"","Value":"FLANGED"},{"Type":"","Value":null}]
}

func TestASetReadsBackFromJSON(t *testing.T) {
	flow, err := psets.ParseUnit("dm³/s")
	if err != nil {
		t.Fatal(err)
	}
	want := psets.Set{ID: 7, Name: "Own", Source: psets.FromType, Properties: []psets.Property{
		{Name: "Flow", Kind: psets.KindBounded, Lower: psets.Number(350).As("IfcVolumetricFlowRateMeasure"), Unit: flow},
		{Name: "Cost", Kind: psets.KindSingle, Value: psets.Number(1e21), Unit: psets.Unresolved("EUR")},
		{Name: "Mixed", Kind: psets.KindList, Values: []psets.Value{
			psets.Integer(math.MaxInt64), psets.Number(-1e-9), psets.Text(""), psets.Text("\"1\"\n"),
			psets.Bool(true), psets.Bool(false), {Type: "IfcLogical"},
		}},
	}}
	text, err := json.Marshal(want)
	if err != nil {
		t.Fatal(err)
	}
	var got psets.Set
	if err := json.Unmarshal(text, &got); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}

func TestAPropertyKeepsItsJSONMembers(t *testing.T) {
	const unset = `{"Type":"","Value":null}`
	want := `{"Name":"Width","Kind":"single","Value":{"Type":"IfcReal","Value":0.5},` +
		`"Lower":` + unset + `,"Upper":` + unset + `,"SetPoint":` + unset + `,"Values":null,"Unit":"EUR",` +
		`"Defining":null,"DefiningUnit":null,"Reference":null,"Properties":null}`
	got, err := json.Marshal(psets.Property{
		Name: "Width", Kind: psets.KindSingle, Value: psets.Number(0.5).As("IfcReal"),
		Upper: psets.Number(math.Inf(1)), Unit: psets.Unresolved("EUR"),
	})
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(want, string(got)); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}

func TestJSONWithoutValuesOrSymbolsStillReads(t *testing.T) {
	var got psets.Property
	if err := json.Unmarshal([]byte(`{"Name":"A","Value":{"Type":"IfcLabel"},"Unit":{ }}`), &got); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(psets.Property{Name: "A", Value: psets.Value{Type: "IfcLabel"}}, got); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}

func TestJSONOfTheWrongShapeIsRefused(t *testing.T) {
	for _, text := range []string{`{"Value":1}`, `{"Value":{"Value":[1]}}`, `{"Value":{"Value":1e999}}`, `{"Unit":1}`} {
		if err := json.Unmarshal([]byte(text), new(psets.Property)); err == nil {
			t.Errorf("%s is accepted", text)
		}
	}
}
