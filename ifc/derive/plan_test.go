package derive_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/derive"
	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/internal/ifctest"
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

func sample(t *testing.T) *ifc.Model {
	t.Helper()
	model, err := ifc.Open("../../testdata/bodies.ifc")
	must(t, err)
	return model
}

func TestNewPortsAreProperOnes(t *testing.T) {
	model := sample(t)
	plan := derived(t, model, portsOnly)
	for _, p := range plan.Ports {
		owner, _ := p.Port.Owner()
		placement, _ := p.Port.Ref("ObjectPlacement")
		parent, _ := placement.Ref("PlacementRelTo")
		ownersPlacement, _ := owner.Ref("ObjectPlacement")
		description, _ := p.Port.Description()
		position, _ := p.Port.Position()
		if owner != p.Owner || parent != ownersPlacement || description != "Derived by ifcport" || p.Evidence == "" ||
			!ifc.Defined(p.Port.PredefinedType()) || geom.Vector(position).Distance(p.Position.Value) > 1e-6 {
			t.Errorf("%v of %v is not as planned: %+v", p.Port, owner, p)
		}
	}
	for _, j := range plan.Joints {
		a, _ := j.A.Port.Placement()
		b, _ := j.B.Port.Placement()
		if a.Origin.Distance(b.Origin) > 1e-6 || a.Z.Dot(b.Z) > -0.999 {
			t.Errorf("%v and %v do not face each other at one place", j.A.Port, j.B.Port)
		}
	}
	// The far end of the main duct: z points out, x along the width, and so y up.
	for _, p := range plan.Ports {
		if frame, _ := p.Port.Placement(); p.Owner.ID() == 101 && frame.Origin[0] == 6 {
			equal(t, [2]geom.Vector{frame.Z, frame.Y}, [2]geom.Vector{{1, 0, 0}, {0, 0, 1}})
			return
		}
	}
	t.Error("the main duct has no port at its end")
}

func TestTheOutputIsTheSameOnEveryRun(t *testing.T) {
	first, second := sample(t), sample(t)
	derived(t, first, derive.Options{})
	derived(t, second, derive.Options{})
	equal(t, text(t, first), text(t, second))
}

func TestIFC2X3AttachesItsPortsAndTakesKindsFromTypes(t *testing.T) {
	segment := func(number int, from float64, typeClass string) string {
		const atOrigin = "{AXIS2PLACEMENT2D([0 0],$)}"
		body := strings.Replace(cylinder(xyz{from}, xyz{from + 1000}, 100), ".AREA.,$,$", ".AREA.,$,"+atOrigin, 1)
		return strings.Replace(ifctest.Element(number, "FLOWSEGMENT", body), ",$,$);", ",$);", 1) +
			fmt.Sprintf("#%d=IFCRELDEFINESBYTYPE(@,$,$,(#%d),{%s(@,'T',$,$,$,$,$,$,.NOTDEFINED.)});", number+1, number,
				typeClass)
	}
	data := segment(10, 0, "PIPESEGMENTTYPE") + segment(20, 1000, "PIPESEGMENTTYPE") + segment(30, 2000, "DUCTSEGMENTTYPE")
	model, err := ifc.Read(strings.NewReader(ifctest.Text("IFC2X3", ifctest.Millimetres+data)))
	must(t, err)
	derived(t, model, derive.Options{})
	equal(t, joints(model), "10-20")
	equal(t, strings.Count(text(t, model), "IFCRELCONNECTSPORTTOELEMENT"), 6)
}

func TestAPlanChangesNothingUntilItIsApplied(t *testing.T) {
	model := sample(t)
	plan, err := derive.NewPlan(t.Context(), model, derive.Options{})
	must(t, err)
	equal(t, model.File().Edited(), false)

	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	equal(t, errors.Is(plan.Apply(cancelled), context.Canceled), true)
	equal(t, model.File().Edited(), false)
	equal(t, plan.Ports[0].Port.IsValid(), false)
	_, err = derive.NewPlan(cancelled, model, derive.Options{})
	equal(t, errors.Is(err, context.Canceled), true)
}

func TestRefusals(t *testing.T) {
	model := sample(t)
	_, err := derive.NewPlan(t.Context(), model, derive.Options{Only: []derive.Step{"colours"}})
	equal(t, errors.Is(err, ifc.ErrNotFound), true)
	_, err = derive.NewPlan(t.Context(), model, derive.Options{Tolerance: psets.Some(psets.Length(-1))})
	equal(t, errors.Is(err, ifc.ErrBadValue), true)
	_, err = derive.NewPlan(t.Context(), nil, derive.Options{})
	equal(t, err != nil, true)
	equal(t, errors.Is(new(derive.Plan).Apply(t.Context()), ifc.ErrInvalidHandle), true)

	plan, err := derive.NewPlan(t.Context(), model, derive.Options{})
	must(t, err)
	must(t, plan.Ports[0].Owner.SetAttr("Name", step.String("Renamed")))
	equal(t, errors.Is(plan.Apply(t.Context()), derive.ErrStale), true)
}
