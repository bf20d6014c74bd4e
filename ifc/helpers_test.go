package ifc_test

import (
	"bytes"
	"errors"
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/step"
)

// rooted matches the short form of the tests, such as #20=IFCDISTRIBUTIONPORT(@,
// where @ stands for a GlobalId and an owner history.
var rooted = regexp.MustCompile(`#(\d+)=(\w+)\(@`)

func source(schema, data string) string {
	data = rooted.ReplaceAllStringFunc(data, func(start string) string {
		parts := rooted.FindStringSubmatch(start)
		return fmt.Sprintf("#%s=%s('%022s',$", parts[1], parts[2], parts[1])
	})
	return "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');" +
		"FILE_NAME('','2026-01-05T09:00:00',(''),(''),'','','');" +
		"FILE_SCHEMA(('" + schema + "'));ENDSEC;DATA;\n" + data + "\nENDSEC;END-ISO-10303-21;\n"
}

// millimetres is a project with that unit. onePort is a duct port #20 on the segment #10.
const (
	millimetres = "#1=IFCPROJECT(@,'P',$,$,$,$,$,#2);#2=IFCUNITASSIGNMENT((#3));" +
		"#3=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);\n"
	onePort = `#10=IFCDUCTSEGMENT(@,'A',$,$,$,$,$,$);
#20=IFCDISTRIBUTIONPORT(@,'Out',$,$,$,$,.SOURCE.,.DUCT.,$);
#30=IFCRELNESTS(@,$,$,#10,(#20));
`
)

func parse(t *testing.T, data string) *ifc.Model {
	t.Helper()
	return get(ifc.Read(strings.NewReader(source("IFC4X3_ADD2", data))))(t)
}

func open(t *testing.T, sample string) *ifc.Model {
	t.Helper()
	return get(ifc.Open("../testdata/" + sample + ".ifc"))(t)
}

// get unwraps a result that must not be an error.
func get[T any](value T, err error) func(*testing.T) T {
	return func(t *testing.T) T {
		t.Helper()
		must(t, err)
		return value
	}
}

func text(t *testing.T, m *ifc.Model) string {
	t.Helper()
	var out bytes.Buffer
	get(m.File().WriteTo(&out))(t)
	return out.String()
}

func reopen(t *testing.T, m *ifc.Model) *ifc.Model {
	t.Helper()
	path := t.TempDir() + "/saved.ifc"
	must(t, m.Save(path))
	return get(ifc.Open(path, step.Strict()))(t)
}

func object(t *testing.T, m *ifc.Model, id step.ID) ifc.Object {
	t.Helper()
	return ifc.Object{Entity: get(m.Find(id.String()))(t)}
}

func port(t *testing.T, m *ifc.Model, id step.ID) ifc.Port {
	t.Helper()
	return ifc.Port{Object: object(t, m, id)}
}

func element(t *testing.T, m *ifc.Model, id step.ID) ifc.Element {
	t.Helper()
	return ifc.Element{Object: object(t, m, id)}
}

func ids[E interface{ ID() step.ID }](entities []E) (out []step.ID) {
	for _, e := range entities {
		out = append(out, e.ID())
	}
	return out
}

func diagnosticCodes(m *ifc.Model) (codes []string) {
	for _, d := range m.Diagnostics() {
		codes = append(codes, d.Code)
	}
	return slices.Compact(codes)
}

func findingCodes(findings ...iter.Seq[ifc.Finding]) (codes []string) {
	for _, some := range findings {
		for f := range some {
			codes = append(codes, f.Code)
		}
	}
	return codes
}

func wantValid(t *testing.T, m *ifc.Model) {
	t.Helper()
	findings := slices.Collect(ifc.ValidateSyntax(m.File()))
	findings = slices.AppendSeq(findings, m.ValidateSchema())
	findings = slices.AppendSeq(findings, m.ValidatePropertySets())
	for _, f := range findings {
		t.Errorf("%s: %s", f.Code, f.Message)
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func equal[T any](t *testing.T, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}

func wantKind(t *testing.T, err, kind error) {
	t.Helper()
	if !errors.Is(err, kind) {
		t.Errorf("error %v, want one that matches %q", err, kind)
	}
}

func wantError(t *testing.T, err error, part string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), part) {
		t.Errorf("error %v, want one with %q", err, part)
	}
}
