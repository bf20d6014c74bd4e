package report_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"testing"

	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/ifc/report"
)

func TestTheDataHasTheFindingsThatAreAskedFor(t *testing.T) {
	options := report.Options{Check: network.CheckOptions{Ignore: []string{network.CodeOpenPort}}}
	r, err := report.New(t.Context(), open(t, "plant"), options)
	must(t, err)
	var text bytes.Buffer
	must(t, r.WriteJSON(&text))
	type rule struct{ Code string }
	var data struct {
		Project         string
		Elements, Ports []json.RawMessage
		Rules           []rule
	}
	must(t, json.Unmarshal(text.Bytes(), &data))
	equal(t, data.Project, "Small plant")
	equal(t, []int{len(data.Elements), len(data.Ports)}, []int{77, 161})
	equal(t, data.Rules, []rule{{network.CodeSizeMismatch}, {network.CodeMissedConnection}})
}

func TestTotalsGroupTheirThousands(t *testing.T) {
	r, err := report.New(t.Context(), comb(t, 200, false), report.Options{})
	must(t, err)
	var page bytes.Buffer
	must(t, r.WriteHTML(&page))
	equal(t, bytes.Contains(page.Bytes(), []byte("<b>1,400</b> <span>ports</span>")), true)
}

func TestRefusals(t *testing.T) {
	model := open(t, "tee-ifc4")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := report.New(ctx, model, report.Options{})
	equal(t, errors.Is(err, context.Canceled), true)

	r, err := report.New(t.Context(), model, report.Options{})
	must(t, err)
	var none *report.Report
	_, noModelErr := report.New(t.Context(), nil, report.Options{})
	_, ruleErr := report.New(t.Context(), model, report.Options{Check: network.CheckOptions{Ignore: []string{"x"}}})
	for name, err := range map[string]error{
		"no model":     noModelErr,
		"unknown rule": ruleErr,
		"no writer":    r.WriteHTML(nil),
		"nil Report":   none.WriteJSON(io.Discard),
		"zero Report":  new(report.Report).WriteHTML(io.Discard),
	} {
		if err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}
