package derive_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/derive"
	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/internal/ifctest"
)

// An xyz is a point in millimetres.
type xyz = geom.Vector

func words(v xyz) string { return fmt.Sprintf("%f %f %f", v[0], v[1], v[2]) }

func cylinder(from, to xyz, diameter float64) string {
	axis, _ := to.Minus(from).Unit()
	frame := geom.Frame(from, axis, xyz{1, 0, 0})
	return fmt.Sprintf("{EXTRUDEDAREASOLID({CIRCLEPROFILEDEF(.AREA.,$,$,%f)},"+
		"{AXIS2PLACEMENT3D([%s],<%s>,<%s>)},<0 0 1>,%f)}",
		diameter/2, words(from), words(axis), words(frame.X), from.Distance(to))
}

func block(from, to xyz) string {
	size := to.Minus(from)
	return fmt.Sprintf("{BLOCK({AXIS2PLACEMENT3D([%s],$,$)},%f,%f,%f)}", words(from), size[0], size[1], size[2])
}

func pipe(number int, from, to xyz, diameter float64) string {
	return ifctest.Element(number, "PIPESEGMENT", cylinder(from, to, diameter))
}

func duct(number int, from, to xyz) string {
	return ifctest.Element(number, "DUCTSEGMENT", block(from, to))
}

// squat is a duct of 1200 by 600 that is extruded 1500 along x.
func squat(number int, x, y float64) string {
	return ifctest.Element(number, "DUCTSEGMENT", "{EXTRUDEDAREASOLID({RECTANGLEPROFILEDEF(.AREA.,$,$,1200.,600.)},"+
		"{AXIS2PLACEMENT3D(["+words(xyz{x, y})+"],<1 0 0>,<0 1 0>)},<0 0 1>,1500.)}")
}

// port gives an element a port. Its attributes are those from FlowDirection on.
func port(owner, number int, at xyz, attributes string) string {
	return fmt.Sprintf("#%d=IFCDISTRIBUTIONPORT(@,$,$,$,{LOCALPLACEMENT($,{AXIS2PLACEMENT3D([%s],$,$)})},$,%s);"+
		"#%d=IFCRELNESTS(@,$,$,#%d,(#%[1]d));\n", number, words(at), attributes, 10_000+number, owner)
}

func joint(a, b int) string {
	return fmt.Sprintf("#%d=IFCRELCONNECTSPORTS(@,$,$,#%d,#%d,$);\n", 20_000+a, a, b)
}

func system(number int, systemType string, members ...int) string {
	var refs []string
	for _, member := range members {
		refs = append(refs, fmt.Sprintf("#%d", member))
	}
	return fmt.Sprintf("#%d=IFCDISTRIBUTIONSYSTEM(@,'S%[1]d',$,$,$,.%s.);#%d=IFCRELASSIGNSTOGROUP(@,$,$,(%s),$,#%[1]d);\n",
		number, systemType, 30_000+number, strings.Join(refs, ","))
}

func parse(t *testing.T, data string) *ifc.Model {
	t.Helper()
	model, err := ifctest.Model(data)
	must(t, err)
	return model
}

func text(t *testing.T, model *ifc.Model) string {
	t.Helper()
	var out strings.Builder
	_, err := model.File().WriteTo(&out)
	must(t, err)
	return out.String()
}

// derived applies a plan. It checks what holds for every one: that the model is as
// valid as before, and that deriving the written model again changes nothing.
func derived(t *testing.T, model *ifc.Model, options derive.Options) *derive.Plan {
	t.Helper()
	before := validate(model)
	plan, err := derive.NewPlan(t.Context(), model, options)
	must(t, err)
	must(t, plan.Apply(t.Context()))
	for _, message := range validate(model) {
		if !slices.Contains(before, message) {
			t.Error(message)
		}
	}

	first := text(t, model)
	again, err := ifc.Read(strings.NewReader(first))
	must(t, err)
	options.Sources = counterparts(options.Sources, again)
	options.Sinks = counterparts(options.Sinks, again)
	second, err := derive.NewPlan(t.Context(), again, options)
	must(t, err)
	equal(t, len(slices.Collect(second.Changes())), 0)
	must(t, second.Apply(t.Context()))
	equal(t, text(t, again), first)
	return plan
}

func counterparts(objects []ifc.Object, in *ifc.Model) (others []ifc.Object) {
	for _, o := range objects {
		other, _ := in.Entity(o.ID())
		others = append(others, ifc.Object{Entity: other})
	}
	return others
}

func validate(model *ifc.Model) (messages []string) {
	for _, f := range slices.Concat(slices.Collect(model.ValidateSchema()), slices.Collect(model.ValidatePropertySets())) {
		messages = append(messages, f.Message)
	}
	return messages
}

// joints lists the connected elements, such as "10-20 20-30".
func joints(model *ifc.Model) string {
	var pairs []string
	for p := range model.Ports() {
		for _, link := range p.Connections() {
			a, _ := p.Element()
			b, _ := link.Port.Element()
			if a.ID() < b.ID() {
				pairs = append(pairs, fmt.Sprintf("%d-%d", a.ID(), b.ID()))
			}
		}
	}
	slices.Sort(pairs)
	return strings.Join(pairs, " ")
}

func codes(plan *derive.Plan) string {
	var all []string
	for _, f := range plan.Findings {
		all = append(all, f.Code)
	}
	return strings.Join(slices.Compact(all), " ")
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
