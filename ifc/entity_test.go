package ifc_test

import (
	"errors"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/export"
	"github.com/ifcport/ifcport/ifc/query"
	"github.com/ifcport/ifcport/ifc/sheet"
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

var errUndo = errors.New("undo")

// rolledBack runs edits and takes them back.
func rolledBack(t *testing.T, m *ifc.Model, edits func()) {
	t.Helper()
	err := m.File().Atomically(func() error {
		edits()
		return errUndo
	})
	wantKind(t, err, errUndo)
}

// invalidPorts returns a handle for each way in which one can be invalid.
func invalidPorts(t *testing.T, m *ifc.Model) map[string]ifc.Port {
	t.Helper()
	removed, _ := get(m.Add("IfcDistributionPort", nil))(t).AsPort()
	must(t, removed.Instance().Remove())
	var undone ifc.Port
	rolledBack(t, m, func() { undone = get(element(t, m, 10).AddPort(ifc.NewPort{Name: "Undone"}))(t) })
	get(element(t, m, 10).AddPort(ifc.NewPort{Name: "Next"}))(t) // it may get the number of the undone one
	return map[string]ifc.Port{"zero": {}, "removed": removed, "rolled back": undone}
}

// callEveryMethod calls each exported method of a value, with the zero value for
// every argument that has no sample. It runs the iterators that they return, and
// gives their errors by the name of the method.
func callEveryMethod(t *testing.T, receiver reflect.Value, samples ...reflect.Value) map[string]error {
	t.Helper()
	errs := map[string]error{}
	for method, function := range receiver.Methods() {
		var args []reflect.Value
		for parameter := range function.Type().Ins() {
			args = append(args, sampleOf(parameter, samples))
		}
		call := function.Call
		if function.Type().IsVariadic() {
			call = function.CallSlice
		}
		t.Run(receiver.Type().Name()+"."+method.Name, func(*testing.T) {
			for _, result := range call(args) {
				drain(result)
				if result.Type() == reflect.TypeFor[error]() {
					errs[method.Name], _ = reflect.TypeAssert[error](result)
				}
			}
		})
	}
	return errs
}

func sampleOf(parameter reflect.Type, samples []reflect.Value) reflect.Value {
	for _, sample := range samples {
		if sample.Type() == parameter {
			return sample
		}
	}
	return reflect.Zero(parameter)
}

func drain(result reflect.Value) {
	if result.Kind() != reflect.Func {
		return
	}
	goOn := func([]reflect.Value) []reflect.Value { return []reflect.Value{reflect.ValueOf(true)} }
	result.Call([]reflect.Value{reflect.MakeFunc(result.Type().In(0), goOn)})
}

func handlesOf(p ifc.Port) []reflect.Value {
	return []reflect.Value{
		reflect.ValueOf(p.Entity),
		reflect.ValueOf(p.Object),
		reflect.ValueOf(ifc.Element(p)),
		reflect.ValueOf(p),
		reflect.ValueOf(ifc.Connection{Port: p, Relations: []ifc.Entity{p.Entity}}),
	}
}

func TestEveryMethodOfAnInvalidHandleIsSafe(t *testing.T) {
	m := parse(t, millimetres+onePort)
	template, _ := m.Catalog().Template("Pset_DistributionPortTypeDuct")
	samples := []reflect.Value{
		reflect.ValueOf("Name"),
		reflect.ValueOf(ifc.NestedIn),
		reflect.ValueOf(template),
		reflect.ValueOf(port(t, m, 20)),
		reflect.ValueOf(psets.Property{Name: "P", Value: psets.Text("x")}),
	}
	ports := invalidPorts(t, m)
	before := text(t, m)
	for name, p := range ports {
		t.Run(name, func(t *testing.T) {
			equal(t, p.IsValid() || p.IsOpen(), false)
			for _, handle := range handlesOf(p) {
				callEveryMethod(t, handle)
				for method, err := range callEveryMethod(t, handle, samples...) {
					if method != "MarshalJSON" && !errors.Is(err, ifc.ErrInvalidHandle) {
						t.Errorf("%s.%s gives the error %v", handle.Type(), method, err)
					}
				}
			}
			_, owned := p.Owner()
			_, isPort := p.AsPort()
			_, isObject := p.AsObject()
			_, hasName := p.AttrPosition("Name")
			equal(t, []bool{owned, isPort, isObject, hasName}, make([]bool, 4))
			equal(t, p.AttrNames(), nil)
		})
	}
	equal(t, text(t, m), before)
	equal(t, diagnosticCodes(m), nil)
}

func TestZeroArgumentsAreSafe(t *testing.T) {
	m := parse(t, millimetres+onePort)
	for _, handle := range handlesOf(port(t, m, 20)) {
		callEveryMethod(t, handle)
	}
	for _, zero := range []reflect.Value{
		reflect.ValueOf(ifc.Connection{}),
		reflect.ValueOf(ifc.AssignmentError{}),
		reflect.ValueOf(&ifc.RefusedError{}),
		reflect.ValueOf(ifc.Size{}),
		reflect.ValueOf(ifc.Relation{}),
	} {
		callEveryMethod(t, zero)
	}
	equal(t, ifc.NewFinding(step.Error, "code", "message", ifc.Entity{}).Line, 0)
	equal(t, findingCodes(ifc.ValidateSyntax(nil)), nil)
	_, err := ifc.FromFile(nil)
	wantKind(t, err, ifc.ErrNotIFC)
	_, err = ifc.Read(nil)
	wantError(t, err, "there is no reader")
}

func TestHandlesPrintSensibly(t *testing.T) {
	m := parse(t, onePort)
	removed := invalidPorts(t, m)["removed"]
	equal(t, fmt.Sprint(ifc.Port{}), "no entity")
	equal(t, fmt.Sprint(removed), "IfcDistributionPort #31 (removed)")
	equal(t, fmt.Sprint(ifc.Connection{}), "no connection")
	equal(t, fmt.Sprint(ifc.Connection{Port: port(t, m, 20)}), `connection to IfcDistributionPort #20 "Out"`)
}

func TestHandlesOfAnotherModelAreRefused(t *testing.T) {
	a, b := parse(t, twoPorts), parse(t, twoPorts)
	before := text(t, a)
	_, err := a.Apply(
		ifc.Assignment{Object: object(t, a, 20), Target: "Name", Value: "x"},
		ifc.Assignment{Object: object(t, b, 20), Target: "Name", Value: "x"},
	)
	wantKind(t, err, ifc.ErrWrongModel)
	wantKind(t, port(t, a, 20).Connect(port(t, b, 21)), ifc.ErrWrongModel)
	wantKind(t, port(t, a, 20).Disconnect(port(t, b, 21)), ifc.ErrWrongModel)
	_, err = a.Apply(ifc.Assignment{Target: "Name", Value: "x"})
	wantKind(t, err, ifc.ErrInvalidHandle)
	equal(t, []string{text(t, a), text(t, b)}, []string{before, before})
}

func TestASelectionHoldsOnlyPortsOfItsModel(t *testing.T) {
	m := parse(t, onePort)
	wantRefusal := func(p ifc.Port, kind error) {
		t.Helper()
		var out strings.Builder
		selection := query.Selection{Model: m, Ports: []ifc.Port{port(t, m, 20), p}}
		wantKind(t, export.Dump{Selection: selection}.WriteJSON(t.Context(), &out), kind)
		wantKind(t, sheet.Write(t.Context(), &out, selection, sheet.WriteOptions{}), kind)
		equal(t, out.String(), "")
	}
	wantRefusal(port(t, parse(t, onePort), 20), ifc.ErrWrongModel)
	for _, p := range invalidPorts(t, m) {
		wantRefusal(p, ifc.ErrInvalidHandle)
	}
}

func TestWalkingRelationships(t *testing.T) {
	m := parse(t, onePort)
	var walked []ifc.Entity
	for relationship, owner := range port(t, m, 20).Related(ifc.NestedIn) {
		walked = append(walked, relationship, owner)
	}
	for relationship, part := range object(t, m, 10).Related(ifc.NestedIn.Reversed()) {
		walked = append(walked, relationship, part)
	}
	equal(t, ids(walked), []step.ID{30, 10, 30, 20})
	equal(t, ids(object(t, m, 10).Referrers("IfcRelDecomposes", "RelatingObject")), []step.ID{30})
	equal(t, ids(object(t, m, 10).Referrers("IfcRelNests", "RelatedObjects")), nil)
	equal(t, ids(object(t, m, 10).Referrers("IfcNothing", "RelatingObject")), nil)
}
