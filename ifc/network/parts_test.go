package network_test

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/extract"
	"github.com/ifcport/ifcport/ifc/federation"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/ifc/query"
	"github.com/ifcport/ifcport/step"
)

// A cut gives the name of the part that an element goes to.
type cut func(ifc.Element) string

var cuts = map[string]cut{
	"by system": func(e ifc.Element) string {
		return cmp.Or(append(e.Systems(), ifc.Object{})...).GlobalID()
	},
	"by storey": func(e ifc.Element) string {
		storey, _ := e.Storey()
		return storey.GlobalID()
	},
	"by class": func(e ifc.Element) string { return fmt.Sprint(e.IsKindOf("IfcFlowSegment")) },
	"in three": func(e ifc.Element) string { return fmt.Sprint(e.GlobalID()[21] % 3) },
}

func TestPartsAnswerAsTheWhole(t *testing.T) {
	corpus := cmp.Or(os.Getenv("IFCPORT_CORPUS"), "../../../shared/corpus/ports")
	paths := []string{"../../testdata/plant.ifc"}
	for _, name := range []string{
		"revit2016-2x3-boiler", "revit2026-2x3-re1-ventilation", "revit2015-ifc4-boiler-hotwater",
		"revit2024-ifc4-hydro-eval-rev1", "ifcopenshell-ifc4-inl-ventilation",
	} {
		paths = append(paths, filepath.Join(corpus, name+".ifc"))
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			if _, err := os.Stat(path); err != nil {
				t.Skip("set IFCPORT_CORPUS to a folder of real models")
			}
			whole := connectedModel(t, path)
			want := answersOf(t, whole)
			for name, partOf := range cuts {
				t.Run(name, func(t *testing.T) { equal(t, answersOf(t, cutUp(t, whole, partOf)...), want) })
			}
			t.Run("twice", func(t *testing.T) { equal(t, answersOf(t, whole, connectedModel(t, path)), want) })
		})
	}
}

func TestPartsInOtherCoordinates(t *testing.T) {
	whole := connectedModel(t, "../../testdata/plant.ifc")
	want := answersOf(t, whole)
	parts := cutUp(t, whole, cuts["in three"])
	equal(t, answersOf(t, parts[0], inMetres(t, parts[1]), parts[2]), want)

	// The last part is turned a quarter to the left and moved by 10, 20 and 3 m. Its conversion undoes that.
	const placed = "500000.,5400000.,0.,1.,0.,0.001"
	moved := rewritten(t, parts[2], func(text string) string {
		return strings.ReplaceAll(text, "IFCLOCALPLACEMENT($,", "IFCLOCALPLACEMENT(#900001,") + `
			#900001=IFCLOCALPLACEMENT($,#900002); #900002=IFCAXIS2PLACEMENT3D(#900003,$,#900004);
			#900003=IFCCARTESIANPOINT((10000.,20000.,3000.)); #900004=IFCDIRECTION((0.,1.,0.));`
	})
	got := answersOf(t,
		onMap(t, parts[0], placed), onMap(t, parts[1], placed), onMap(t, moved, "499980.,5400010.,-3.,0.,-1.,0.001"),
	)
	equal(t, withoutIDs(got), withoutIDs(want)) // an id follows the order of the ports in their own world
}

func withoutIDs(answers []string) (stripped []string) {
	id := regexp.MustCompile(`[-0-9a-f]{36}`)
	for _, answer := range answers {
		stripped = append(stripped, id.ReplaceAllString(answer, ""))
	}
	slices.Sort(stripped)
	return stripped
}

// connectedModel has no missed connection, which between two files would be a joint.
func connectedModel(t *testing.T, path string) *ifc.Model {
	t.Helper()
	model, err := ifc.Open(path)
	must(t, err)
	plan, err := network.Build(model).Plan(network.DefaultTolerance)
	must(t, err)
	must(t, plan.Apply(model))
	return model
}

func cutUp(t *testing.T, whole *ifc.Model, partOf cut) (parts []*ifc.Model) {
	t.Helper()
	all, err := query.Run(t.Context(), whole, query.Filter{})
	must(t, err)
	elements, err := all.Elements(t.Context())
	must(t, err)
	var names []string
	members := map[string][]ifc.Object{}
	for _, e := range elements {
		name := partOf(e)
		if members[name] == nil {
			names = append(names, name)
		}
		members[name] = append(members[name], e.Object)
	}
	for _, name := range names {
		part, err := extract.Elements(t.Context(), whole, members[name]...)
		must(t, err)
		var text bytes.Buffer
		_, err = part.WriteTo(&text)
		must(t, err)
		model, err := ifc.Read(&text, step.Name(name))
		must(t, err)
		parts = append(parts, model)
	}
	return parts
}

// rewritten lets change edit a model's text up to the end of its data.
func rewritten(t *testing.T, model *ifc.Model, change func(string) string) *ifc.Model {
	t.Helper()
	var written strings.Builder
	_, err := model.File().WriteTo(&written)
	must(t, err)
	text := written.String()
	end := strings.LastIndex(text, "ENDSEC;")
	changed, err := ifc.Read(strings.NewReader(change(text[:end]) + text[end:]))
	must(t, err)
	return changed
}

func onMap(t *testing.T, model *ifc.Model, numbers string) *ifc.Model {
	t.Helper()
	return rewritten(t, model, func(text string) string {
		return text + "#900010=IFCMAPCONVERSION(#1013,#900011," + numbers + ");" +
			"#900011=IFCPROJECTEDCRS('EPSG:25832',$,$,$,$,$,#900012); #900012=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);"
	})
}

// inMetres converts a part of the sample plant, whose only lengths are points and properties.
func inMetres(t *testing.T, model *ifc.Model) *ifc.Model {
	t.Helper()
	lengths := regexp.MustCompile(`(CARTESIANPOINT|LENGTHMEASURE)\([^)]*\)`)
	number := regexp.MustCompile(`\d+\.\d*`)
	return rewritten(t, model, func(text string) string {
		text = strings.Replace(text, ".LENGTHUNIT.,.MILLI.", ".LENGTHUNIT.,$", 1)
		return lengths.ReplaceAllStringFunc(text, func(length string) string {
			return number.ReplaceAllStringFunc(length, func(digits string) string {
				millimetres, _ := strconv.ParseFloat(digits, 64)
				return fmt.Sprintf("%.6f", millimetres/1000)
			})
		})
	})
}

// answersOf returns what a check, the totals of the systems, and some traces and isolations say, without numbers.
func answersOf(t *testing.T, models ...*ifc.Model) (answers []string) {
	t.Helper()
	say := func(parts ...any) { answers = append(answers, fmt.Sprintln(parts...)) }
	federated, err := federation.New(t.Context(), models...)
	must(t, err)
	n, err := network.Unite(t.Context(), network.DefaultTolerance, federated)
	must(t, err)

	inspection, err := n.Inspect(t.Context(), network.CheckOptions{})
	must(t, err)
	inspection.Coverage.Inferred = 0
	say(inspection.Coverage)
	for _, f := range inspection.Findings {
		say(f.Code, f.FaultID)
		if f.Code == network.CodeOpenPort {
			say(f.FaultID, f.Position)
		}
	}
	open, err := query.RunAll(t.Context(), n.Models(), query.Filter{Open: true})
	must(t, err)
	say("open", len(open.Ports))

	systems, err := n.Systems(t.Context(), nil)
	must(t, err)
	for _, s := range systems {
		if s.Elements > 0 {
			say(s.Object.GlobalID(), s.Elements, s.Terminals, s.Pieces, s.OpenEnds, s.DeadEnds, len(s.Sizes),
				fmt.Sprintf("%.3f", float64(s.Total.Length)))
		}
	}

	nodes := n.ElementGraph().Nodes
	slices.SortFunc(nodes, func(a, b network.Node) int { return cmp.Compare(a.GlobalID, b.GlobalID) })
	for i := 0; i < len(nodes); i += len(nodes)/5 + 1 {
		start, err := n.Models().FindObject(nodes[i].GlobalID)
		must(t, err)
		for _, way := range []network.Way{network.Upstream, network.Connected, network.Downstream} {
			hops, err := n.Trace(start.Entity, network.TraceOptions{Way: way})
			must(t, err)
			for _, h := range hops {
				say(i, way, h.Element.GlobalID(), h.Certain)
			}
		}
		isolation, err := n.Isolate(start.Entity)
		must(t, err)
		say(i, isolation.IsCertain(), len(isolation.Hops), len(isolation.Gaps), len(isolation.Unsupplied))
		for _, valve := range isolation.Close {
			say(i, "close", valve.Element.GlobalID())
		}
	}
	slices.Sort(answers)
	return answers
}
