package export_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/export"
	"github.com/ifcport/ifcport/ifc/query"
	"github.com/ifcport/ifcport/step"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// manyPorts repeats the ports of the sample plant, to fill several batches.
func manyPorts(t *testing.T) query.Selection {
	t.Helper()
	model, err := ifc.Open("../../testdata/plant.ifc")
	must(t, err)
	return query.Selection{Model: model, Ports: slices.Repeat(slices.Collect(model.Ports()), 20)}
}

func TestADumpHasTheJSONOfEachPortInOrder(t *testing.T) {
	selection := manyPorts(t)
	var text bytes.Buffer
	must(t, export.Dump{Selection: selection, Elements: true}.WriteJSON(t.Context(), &text))
	var document struct{ Ports, Elements []json.RawMessage }
	must(t, json.Unmarshal(text.Bytes(), &document))
	if len(document.Ports) != len(selection.Ports) || len(document.Elements) != 77 {
		t.Fatalf("got %d ports and %d elements", len(document.Ports), len(document.Elements))
	}
	for i, port := range selection.Ports {
		members := bytes.TrimSuffix(port.AppendJSON(nil), []byte("}"))
		if !bytes.HasPrefix(document.Ports[i], members) {
			t.Fatalf("port %d is %s, want it to start with %s", i, document.Ports[i], members)
		}
	}
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(data []byte) (int, error) { return f(data) }

func TestWritingStopsAtAnError(t *testing.T) {
	findings := slices.Values(make([]ifc.Finding, 1000))
	for name, write := range map[string]func(context.Context, io.Writer) error{
		"dump":     export.Dump{Selection: manyPorts(t)}.WriteJSON,
		"findings": export.Findings{All: findings}.WriteJSON,
	} {
		ctx, cancel := context.WithCancel(t.Context())
		cancelling := writerFunc(func(data []byte) (int, error) {
			cancel()
			return len(data), nil
		})
		if err := write(ctx, cancelling); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v, want the context's error", name, err)
		}
		failing := writerFunc(func([]byte) (int, error) { return 0, io.ErrClosedPipe })
		if err := write(t.Context(), failing); !errors.Is(err, io.ErrClosedPipe) {
			t.Errorf("%s: got %v, want the writer's error", name, err)
		}
		if write(t.Context(), nil) == nil {
			t.Errorf("%s: a nil writer is accepted", name)
		}
	}
}

func TestZeroDocuments(t *testing.T) {
	var text bytes.Buffer
	if new(export.Dump).WriteJSON(t.Context(), &text) == nil {
		t.Error("a dump without a model is written")
	}
	must(t, export.Findings{}.WriteJSON(t.Context(), &text))
	if diff := cmp.Diff(`{"file":"","findings":[]}`+"\n", text.String()); diff != "" {
		t.Error(diff)
	}
}

func TestDiagnosticsLeaveOutInformation(t *testing.T) {
	got, err := json.Marshal(export.Diagnostics{
		{Severity: step.Info, Code: "a"},
		{Severity: step.Warning, Code: "b", Line: 2, Message: "odd", Repeats: 3},
	})
	must(t, err)
	want := `[{"severity":"warning","code":"b","line":2,"column":null,"message":"odd","instance":null,"repeats":3}]`
	if diff := cmp.Diff(want, string(got)); diff != "" {
		t.Error(diff)
	}
}
