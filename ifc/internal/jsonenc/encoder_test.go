package jsonenc

import (
	"encoding/json"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ifcport/ifcport/psets"
)

func TestTextReadsBack(t *testing.T) {
	const want = "\"\\\x00\n\x1b\x7f\u009b\uFFFD Düse 🚰"
	var e Encoder
	e.Text(want)
	var got string
	if err := json.Unmarshal(e.Bytes, &got); err != nil || got != want {
		t.Errorf("%s reads as %q, %v", e.Bytes, got, err)
	}
}

func TestPropertyKindsBeyondTheSimpleOnes(t *testing.T) {
	mm, _ := psets.ParseUnit("mm")
	length := []psets.Value{psets.Number(5).As("IfcLengthMeasure")}
	series := &psets.TimeSeries{Step: 60, Samples: []psets.Sample{{Values: []psets.Value{psets.Bool(true)}}}}
	reference := &psets.Reference{ID: 7, Class: "IfcRegularTimeSeries", Series: series}
	var e Encoder
	e.properties([]psets.Property{
		{Name: "C", Kind: psets.KindSingle},
		{
			Name: "T", Kind: psets.KindTable, Defining: length, DefiningUnit: mm,
			Values: []psets.Value{psets.Integer(1)}, Unit: psets.Unresolved("EUR"),
		},
		{
			Name: "C", Kind: psets.KindComplex,
			Properties: []psets.Property{{Name: "R", Kind: psets.KindReference, Reference: reference}},
		},
	})
	want := `{"T":{"kind":"table",` +
		`"defining":{"type":"IfcLengthMeasure","values":[5],"unit":"mm","si":{"values":[0.005],"unit":"m"}},` +
		`"type":null,"values":[1],"unit":"EUR","si":null},` +
		`"C":{"kind":"complex","properties":{"R":{"kind":"reference","reference":` +
		`{"id":7,"class":"IfcRegularTimeSeries","name":null,` +
		`"series":{"start":null,"end":null,"step":60,"samples":[{"time":null,"type":null,"values":[true]}]}}}}}}`
	if diff := cmp.Diff(want, string(e.Bytes)); diff != "" {
		t.Error(diff)
	}
}
