package derive_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/derive"
	"github.com/ifcport/ifcport/ifc/federation"
	"github.com/ifcport/ifcport/ifc/internal/ifctest"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/step"
)

// united reads each text as a model with GlobalIds of its own.
func united(t *testing.T, parts ...string) *federation.Models {
	t.Helper()
	var models []*ifc.Model
	for i, data := range parts {
		own := strings.ReplaceAll(text(t, parse(t, data)), "'0000000000", fmt.Sprintf("'%010d", i+1))
		model, err := ifc.Read(strings.NewReader(own))
		must(t, err)
		models = append(models, model)
	}
	federated, err := federation.New(t.Context(), models...)
	must(t, err)
	n, err := network.Unite(t.Context(), network.DefaultTolerance, federated)
	must(t, err)
	return n.Models()
}

// derivedInAll applies a plan, and checks that each model is as valid as before.
func derivedInAll(t *testing.T, all *federation.Models, options derive.Options) *derive.Plan {
	t.Helper()
	before := map[*ifc.Model][]string{}
	for _, model := range all.All() {
		before[model] = validate(model)
	}
	plan, err := derive.NewPlanForAll(t.Context(), all, options)
	must(t, err)
	must(t, plan.Apply(t.Context()))
	for _, model := range all.All() {
		equal(t, validate(model), before[model])
	}
	_, err = network.Unite(t.Context(), network.DefaultTolerance, all)
	must(t, err)
	return plan
}

// jointsInAll is like joints. The elements' numbers must differ between the files.
func jointsInAll(all *federation.Models) string {
	var pairs []string
	for p := range all.Ports() {
		for _, link := range all.Connections(p) {
			a, _ := all.Element(p)
			b, _ := all.Element(link.Port)
			if a.ID() < b.ID() {
				pairs = append(pairs, fmt.Sprintf("%d-%d", a.ID(), b.ID()))
			}
		}
	}
	slices.Sort(pairs)
	return strings.Join(pairs, " ")
}

func elementIn(model *ifc.Model, number step.ID) ifc.Element {
	e, _ := model.Entity(number)
	element, _ := e.AsElement()
	return element
}

func TestPartsAreJoinedAsTheWholeIs(t *testing.T) {
	const plain = "$,.PIPE.,$"
	main := pipe(10, xyz{}, xyz{1000}, 50)
	for _, c := range []struct{ name, first, second, want string }{
		{"end to end", main, pipe(20, xyz{1000}, xyz{2000}, 50), "10-20"},
		{"overlapping", main, pipe(20, xyz{580}, xyz{2000}, 50), "10-20"},
		{"a tap", main, pipe(20, xyz{500, 25}, xyz{500, 800}, 20), "10-20"},
		{
			"a valve between two pipes", main + pipe(30, xyz{1100}, xyz{2000}, 50),
			ifctest.Element(20, "VALVE", cylinder(xyz{1000}, xyz{1100}, 60)), "10-20 20-30",
		},
		{
			"a pipe that is shorter than the tolerance",
			main + port(10, 11, xyz{1000}, plain) + pipe(30, xyz{1006}, xyz{2000}, 50) + port(30, 31, xyz{1006}, plain),
			pipe(20, xyz{1000}, xyz{1006}, 50) + port(20, 21, xyz{1000}, plain) + port(20, 22, xyz{1006}, plain),
			"10-20 20-30",
		},
		{
			"stated ports beyond the tolerance", main + port(10, 11, xyz{980}, plain),
			pipe(20, xyz{1000}, xyz{2000}, 50) + port(20, 21, xyz{1020}, plain), "10-20",
		},
		{"side by side", main, pipe(20, xyz{0, 50}, xyz{1000, 50}, 50), ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			for _, all := range []*federation.Models{united(t, c.first, c.second), united(t, c.second, c.first)} {
				plan := derivedInAll(t, all, derive.Options{})
				equal(t, jointsInAll(all), c.want)
				equal(t, codes(plan), "")
			}
		})
	}
}

func TestValuesCrossFiles(t *testing.T) {
	all := united(t,
		pipe(10, xyz{}, xyz{1000}, 50)+system(40, "HEATING", 10),
		ifctest.Element(20, "VALVE", cylinder(xyz{1000}, xyz{1100}, 60))+pipe(30, xyz{1100}, xyz{2000}, 50))
	inlet := elementIn(all.First(), 10)
	derivedInAll(t, all, derive.Options{Sources: []ifc.Object{inlet.Object}})
	valve := elementIn(all.All()[1], 20)
	var got []string
	for _, p := range valve.Ports() {
		position, _ := p.Position()
		outer := scaled("pipe.OuterDiameter", 1000)(p)
		got = append(got, fmt.Sprintf("%.1f %s %s %s", position[0], p.FlowDirection(), p.SystemType(), outer))
	}
	slices.Sort(got)
	equal(t, got, []string{"1.0 SINK HEATING 50", "1.1 SOURCE HEATING 50"})
	equal(t, len(valve.Systems()), 0)
}

func TestPortsAreWrittenInTheWorldOfTheirModel(t *testing.T) {
	onMap := func(numbers string) string {
		return "#90=IFCMAPCONVERSION(#2,{PROJECTEDCRS('EPSG:25832',$,$,$,$,$,{SIUNIT(*,.LENGTHUNIT.,$,.METRE.)})}," +
			numbers + ",0.001);"
	}
	// The second world lies a metre further east, and its y axis points west.
	all := united(t,
		pipe(10, xyz{}, xyz{1000}, 50)+onMap("500000.,5000000.,0.,1.,0."),
		pipe(20, xyz{}, xyz{0, -700}, 50)+onMap("500001.,5000000.,0.,0.,1."))
	derivedInAll(t, all, derive.Options{})
	equal(t, jointsInAll(all), "10-20")
	var got []string
	for _, p := range elementIn(all.All()[1], 20).Ports() {
		position, _ := p.Position()
		axis, _ := p.Axis()
		got = append(got, fmt.Sprint(position, axis))
	}
	slices.Sort(got)
	equal(t, got, []string{"[0 -0.7 0] [0 -1 0]", "[0 0 0] [0 1 0]"})
}

func TestACopyIsDerivedOnce(t *testing.T) {
	main := pipe(10, xyz{}, xyz{1000}, 50)
	all, err := federation.New(t.Context(), parse(t, main), parse(t, main+pipe(20, xyz{1000}, xyz{2000}, 50)))
	must(t, err)
	plan := derivedInAll(t, all, derive.Options{})
	equal(t, jointsInAll(all), "10-20")
	equal(t, len(plan.Ports), 4)
	equal(t, codes(plan), "")
}

func TestAFindingBelongsToOneModel(t *testing.T) {
	all := united(t, pipe(10, xyz{}, xyz{1000}, 50), pipe(20, xyz{1030}, xyz{2000}, 50))
	plan := derivedInAll(t, all, derive.Options{})
	equal(t, codes(plan), derive.CodeNearMiss)
	equal(t, plan.FindingsIn(all.First())[0].Entities, []step.ID{10})
	equal(t, len(plan.FindingsIn(all.All()[1])), 0)
	other := all.Label(elementIn(all.All()[1], 20).Entity)
	equal(t, strings.Contains(plan.Findings[0].Message, other), true)
}

func TestAnEditToAnyModelMakesAPlanStale(t *testing.T) {
	all := united(t, pipe(10, xyz{}, xyz{1000}, 50), pipe(20, xyz{1000}, xyz{2000}, 50))
	plan, err := derive.NewPlanForAll(t.Context(), all, derive.Options{})
	must(t, err)
	must(t, elementIn(all.All()[1], 20).SetAttr("Name", step.String("renamed")))
	equal(t, errors.Is(plan.Apply(t.Context()), derive.ErrStale), true)
}
