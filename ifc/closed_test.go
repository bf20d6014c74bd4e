package ifc_test

import (
	"errors"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/derive"
	"github.com/ifcport/ifcport/ifc/export"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/ifc/query"
	"github.com/ifcport/ifcport/ifc/report"
	"github.com/ifcport/ifcport/ifc/shape"
	"github.com/ifcport/ifcport/ifc/sheet"
	"github.com/ifcport/ifcport/step"
)

func openMapped(t *testing.T) *ifc.Model {
	t.Helper()
	return get(ifc.Open("../testdata/tee-ifc4.ifc", step.Mapped()))(t)
}

func errorOf[T any](_ T, err error) error { return err }

func TestAClosedModelGivesNoWrongAnswers(t *testing.T) {
	for name, closeModel := range map[string]func(*ifc.Model) error{
		"model": (*ifc.Model).Close,
		"file":  func(m *ifc.Model) error { return m.File().Close() },
	} {
		t.Run(name, func(t *testing.T) {
			m := openMapped(t)
			p := port(t, m, 102)
			nameBefore, _ := p.Name()
			_, scaledBefore := m.MetresPerUnit()
			must(t, closeModel(m))

			_, named := p.Name()
			_, scaled := m.MetresPerUnit()
			_, placed := p.Position()
			equal(t, nameBefore, "Out")
			equal(t, []bool{scaledBefore, scaled, named, placed}, []bool{true, false, false, false})
			equal(t, m.Unit("IfcLengthMeasure").Resolved(), false)
			equal(t, m.Unit("IfcLabel").String(), "")
			for _, findings := range [][]ifc.Finding{
				slices.Collect(m.ValidateSchema()),
				slices.Collect(m.ValidatePropertySets()),
			} {
				equal(t, findingCodes(slices.Values(findings)), []string{ifc.CodeClosed})
				equal(t, findings[0].Severity, step.Error)
			}
			equal(t, diagnosticCodes(m), nil)
		})
	}
}

func TestEveryMethodOfAClosedModelFailsWithErrClosed(t *testing.T) {
	m := openMapped(t)
	p := port(t, m, 102)
	n := network.Build(m)
	earlierShapes := shape.NewReader(m)
	samples := append(handlesOf(p), reflect.ValueOf("Name"), reflect.ValueOf(ifc.NestedIn))
	samples = append(samples, reflect.ValueOf([]ifc.Assignment{{Object: p.Object, Target: "Name", Unset: true}}))
	must(t, m.Close())

	receivers := handlesOf(p)
	for _, other := range []any{m, n, network.Build(m), earlierShapes, shape.NewReader(m)} {
		receivers = append(receivers, reflect.ValueOf(other))
	}
	t.Chdir(t.TempDir()) // in case Save writes a file
	for _, receiver := range receivers {
		for method, err := range callEveryMethod(t, receiver, samples...) {
			if method != "Close" && method != "MarshalJSON" && !errors.Is(err, step.ErrClosed) {
				t.Errorf("%s.%s gives the error %v", receiver.Type(), method, err)
			}
		}
	}
	equal(t, diagnosticCodes(m), nil)
}

func TestThePackagesAboveRefuseAClosedModel(t *testing.T) {
	ctx := t.Context()
	m := openMapped(t)
	selection := get(query.Run(ctx, m, query.Filter{}))(t).Selection
	book := get(sheet.Read(ctx, strings.NewReader("id,name\n102,x\n")))(t)
	derived := get(derive.NewPlan(ctx, m, derive.Options{}))(t)
	must(t, m.Close())
	for name, err := range map[string]error{
		"query.Run":          errorOf(query.Run(ctx, m, query.Filter{})),
		"Dump.WriteJSON":     export.Dump{Selection: selection}.WriteJSON(ctx, io.Discard),
		"sheet.Write":        sheet.Write(ctx, io.Discard, selection, sheet.WriteOptions{}),
		"Book.Apply":         errorOf(book.Apply(ctx, m, sheet.ApplyOptions{})),
		"report.New":         errorOf(report.New(ctx, m, report.Options{})),
		"derive.NewPlan":     errorOf(derive.NewPlan(ctx, m, derive.Options{})),
		"derive.Plan.Apply":  derived.Apply(ctx),
		"network.Plan.Apply": network.Plan{}.Apply(m),
	} {
		t.Run(name, func(t *testing.T) { wantKind(t, err, step.ErrClosed) })
	}
}

func TestClosingNoModelDoesNothing(t *testing.T) {
	must(t, (*ifc.Model)(nil).Close())
	must(t, new(ifc.Model).Close())
}
