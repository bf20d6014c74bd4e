package query_test

import (
	"context"
	"errors"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/query"
	"github.com/ifcport/ifcport/step"
)

func tee(t *testing.T) *ifc.Model {
	t.Helper()
	model, err := ifc.Open("../../testdata/tee-ifc4x3.ifc")
	if err != nil {
		t.Fatal(err)
	}
	return model
}

func TestFilters(t *testing.T) {
	all := []step.ID{101, 102, 111, 112, 113, 121, 122, 131, 132}
	for name, c := range map[string]struct {
		filter query.Filter
		want   []step.ID
	}{
		"none":           {query.Filter{}, all},
		"open":           {query.Filter{Open: true}, []step.ID{101, 122, 132}},
		"kind":           {query.Filter{Kinds: []string{"Duct"}}, all},
		"other kind":     {query.Filter{Kinds: []string{"pipe"}}, nil},
		"system name":    {query.Filter{Systems: []string{"supply AIR"}}, all},
		"system type":    {query.Filter{Systems: []string{"ventilation"}}, all},
		"other system":   {query.Filter{Systems: []string{"Steam"}}, nil},
		"class":          {query.Filter{Elements: []string{"IfcFlowFitting"}}, []step.ID{111, 112, 113}},
		"GlobalId":       {query.Filter{Elements: []string{"3AcC8SujPr9sMmHe8hXGA8"}}, []step.ID{101, 102}},
		"values widen":   {query.Filter{Elements: []string{"#100", "120"}}, []step.ID{101, 102, 121, 122}},
		"fields narrow":  {query.Filter{Elements: []string{"Main duct"}, Open: true}, []step.ID{101}},
		"an empty value": {query.Filter{Elements: []string{""}}, nil},
	} {
		found, err := query.Run(t.Context(), tee(t), c.filter)
		if err != nil {
			t.Fatal(err)
		}
		var got []step.ID
		for _, port := range found.Ports {
			got = append(got, port.ID())
		}
		if diff := cmp.Diff(c.want, got); diff != "" {
			t.Errorf("%s: -want +got:\n%s", name, diff)
		}
	}
}

func TestRunRefuses(t *testing.T) {
	for _, model := range []*ifc.Model{nil, {}} {
		if _, err := query.Run(t.Context(), model, query.Filter{}); err == nil {
			t.Error("a missing model is accepted")
		}
	}
	_, err := query.Run(t.Context(), tee(t), query.Filter{Kinds: []string{"hose"}})
	if !errors.Is(err, ifc.ErrBadValue) {
		t.Errorf("an unknown kind gives %v, want a bad value", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := query.Run(ctx, tee(t), query.Filter{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the context's error", err)
	}
}
