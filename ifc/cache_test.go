package ifc_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/schema"
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

const pipeSegmentSet = "Pset_PipeSegmentTypeCommon"

// cachedModel has a placed port on a typed pipe, so that every cache is in use.
const cachedModel = millimetres + placedPort + `#51=IFCLOCALPLACEMENT($,#61);#61=IFCAXIS2PLACEMENT3D(#71,$,$);
#71=IFCCARTESIANPOINT((0.,0.,500.));#10=IFCPIPESEGMENT(@,$,$,$,#51,$,$,$);#30=IFCRELNESTS(@,$,$,#10,(#20));
#11=IFCPIPESEGMENTTYPE(@,'T',$,$,(#41),$,$,$,.NOTDEFINED.);#31=IFCRELDEFINESBYTYPE(@,$,$,(#10),#11);
#41=IFCPROPERTYSET(@,'Pset_PipeSegmentTypeCommon',$,(#42));
#42=IFCPROPERTYSINGLEVALUE('NominalDiameter',$,IFCPOSITIVELENGTHMEASURE(50.),$);`

// answers holds a result from each cache.
type answers struct {
	Position       ifc.Vector
	Size, Diameter string
	ByGlobalID     []step.ID
}

func ask(t *testing.T, m *ifc.Model) (a answers) {
	t.Helper()
	a.Position, _ = port(t, m, 20).Position()
	size, _ := port(t, m, 20).Size()
	diameter, _ := object(t, m, 10).Property(pipeSegmentSet, "NominalDiameter")
	a.Size, a.Diameter = size.String(), diameter.String()
	for _, id := range []string{object(t, m, 10).GlobalID(), "0000000000000000000031", ifc.GlobalIDFor("new")} {
		a.ByGlobalID = append(a.ByGlobalID, ids(m.ByGlobalID(id))...)
	}
	return a
}

func TestAnswersFollowEveryEdit(t *testing.T) {
	setAttr := func(id step.ID, name, value string) func(*testing.T, *ifc.Model) {
		return func(t *testing.T, m *ifc.Model) {
			must(t, object(t, m, id).SetAttr(name, get(step.ParseValue(value))(t)))
		}
	}
	setDiameter := func(id step.ID) func(*testing.T, *ifc.Model) {
		return func(t *testing.T, m *ifc.Model) {
			get(apply(m, object(t, m, id), pipeSegmentSet+".NominalDiameter=65"))(t)
		}
	}
	for name, edit := range map[string]func(*testing.T, *ifc.Model){
		"point":           setAttr(71, "Coordinates", "(0.,0.,700.)"),
		"axes":            setAttr(61, "Location", "#70"),
		"placement":       setAttr(51, "RelativePlacement", "#60"),
		"unit":            setAttr(3, "Prefix", ".CENTI."),
		"value":           setAttr(42, "NominalValue", "IFCPOSITIVELENGTHMEASURE(80.)"),
		"set name":        setAttr(41, "Name", "'Other'"),
		"sets of a type":  setAttr(11, "HasPropertySets", "$"),
		"GlobalId":        setAttr(31, "GlobalId", "'"+ifc.GlobalIDFor("other")+"'"),
		"type's property": setDiameter(11),
		"own property":    setDiameter(10),
		"added port": func(t *testing.T, m *ifc.Model) {
			get(element(t, m, 10).AddPort(ifc.NewPort{GlobalID: ifc.GlobalIDFor("new")}))(t)
		},
		"step edit before ours": func(t *testing.T, m *ifc.Model) {
			must(t, object(t, m, 3).Instance().SetParam(2, step.Enum("DECI")))
			must(t, object(t, m, 20).SetAttr("Name", step.String("x")))
		},
		"step removal": func(t *testing.T, m *ifc.Model) { must(t, object(t, m, 31).Instance().Remove()) },
	} {
		t.Run(name, func(t *testing.T) {
			m := parse(t, cachedModel)
			before := ask(t, m)
			rolledBack(t, m, func() {
				edit(t, m)
				after := ask(t, m)
				equal(t, after, ask(t, reopen(t, m)))
				equal(t, cmp.Equal(after, before), false)
			})
			equal(t, ask(t, m), before)
		})
	}
}

func TestARemovedConnectionLeavesTheGlobalIDIndex(t *testing.T) {
	m := parse(t, twoPorts)
	id := ifc.GlobalIDFor("joint")
	equal(t, len(m.ByGlobalID(id)), 0)
	must(t, port(t, m, 20).ConnectWith(port(t, m, 21), ifc.NewConnection{GlobalID: id}))
	equal(t, len(m.ByGlobalID(id)), 1)
	must(t, port(t, m, 20).Disconnect(port(t, m, 21)))
	equal(t, len(m.ByGlobalID(id)), 0)
}

func TestAnswersAreAsBeforeAfterARefusedEdit(t *testing.T) {
	m := parse(t, cachedModel)
	before := ask(t, m)
	pipe := element(t, m, 10)
	// The second assignment reads the type's changed set into the cache before all are undone.
	_, err := m.Apply(
		ifc.Assignment{Object: object(t, m, 11), Target: pipeSegmentSet + ".NominalDiameter", Value: "65"},
		ifc.Assignment{Object: pipe.Object, Target: pipeSegmentSet + ".OuterDiameter", Value: "70"},
		ifc.Assignment{Object: pipe.Object, Target: "Nothing", Value: "1"},
	)
	wantKind(t, err, ifc.ErrNotFound)
	equal(t, ask(t, m), before)

	id := ifc.GlobalIDFor("new")
	_, err = pipe.AddPorts(ifc.NewPort{GlobalID: id}, ifc.NewPort{Offset: vector(1e306, 0, 0)})
	wantKind(t, err, ifc.ErrBadValue) // the second offset is too large only in millimetres
	equal(t, ask(t, m), before)
	added := get(pipe.AddPort(ifc.NewPort{GlobalID: id}))(t)
	equal(t, ids(m.ByGlobalID(id)), []step.ID{added.ID()})
}

func TestUnrelatedEditsKeepTheSetCache(t *testing.T) {
	m := parse(t, cachedModel)
	// Results from the cache share their properties.
	cached := func() *psets.Property { return &object(t, m, 10).PropertySets()[0].Properties[0] }
	before := cached()
	spec := ifc.NewPort{Offset: psets.Some(ifc.Vector{1}), Axis: psets.Some(ifc.Vector{1})}
	added := get(element(t, m, 10).AddPort(spec))(t)
	must(t, added.Connect(port(t, m, 20)))
	must(t, added.SetAttr("Name", step.String("x")))
	equal(t, cached() == before, true)
}

func TestTheModelIsSoundAfterARollback(t *testing.T) {
	spec := ifc.NewPort{Axis: psets.Some(ifc.Vector{1})}
	for _, version := range []schema.Version{schema.IFC2X3, schema.IFC4} {
		m := get(ifc.New(version))(t)
		empty := text(t, m)
		build := func() ifc.Port {
			segment, _ := get(m.Add("IfcFlowSegment", nil))(t).AsElement()
			get(segment.AddPort(spec))(t)
			return get(segment.AddPort(spec))(t)
		}
		func() {
			defer func() { equal(t, recover() != nil, true) }()
			_ = m.File().Atomically(func() error {
				panics := func(string) (string, error) { panic("in the caller's function") }
				_, err := m.Apply(ifc.Assignment{Object: build().Object, Target: "S.P", Value: "1", Number: panics})
				return err
			})
		}()
		equal(t, text(t, m), empty)

		must(t, build().SetProperty("S", psets.Property{Name: "P", Value: psets.Text("x")}))
		wantValid(t, reopen(t, m))
	}
}

func TestPartOfASetIsTheSameOnceTheWholeIsCached(t *testing.T) {
	model := parse(t, millimetres+`#11=IFCPIPESEGMENTTYPE(@,'T',$,$,(#41),$,$,$,.NOTDEFINED.);
#41=IFCPROPERTYSET(@,'Own',$,(#42,#43,#44));#42=IFCPROPERTYSINGLEVALUE('Bore',$,IFCLENGTHMEASURE(50.),$);
#43=IFCPROPERTYSINGLEVALUE('Other',$,IFCLABEL('x'),$);#44=IFCQUANTITYLENGTH('Length',$,$,3000.,$);`)
	pipeType := object(t, model, 11)
	part := func() (texts []string) {
		anySet := func(string) bool { return true }
		for _, set := range pipeType.PropertySetsWhere(anySet, func(name string) bool { return name != "Other" }) {
			for _, p := range set.Properties {
				texts = append(texts, set.Name+"."+p.Name+"="+p.String())
			}
		}
		return texts
	}
	want := []string{"Own.Bore=50 mm", "Own.Length=3000 mm"}
	equal(t, part(), want)
	equal(t, len(pipeType.PropertySets()[0].Properties), 3)
	equal(t, part(), want)
}
