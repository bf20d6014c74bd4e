package ifc_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/schema"
	"github.com/ifcport/ifcport/step"
)

var tees = []string{"tee-ifc4x3", "tee-ifc4", "tee-ifc2x3"}

func TestTeeIsTheSameInEverySchema(t *testing.T) {
	for _, sample := range tees {
		t.Run(sample, func(t *testing.T) {
			m := open(t, sample)
			wantValid(t, m)
			tee, left := element(t, m, 110), port(t, m, 112)
			equal(t, ids(tee.Ports()), []step.ID{111, 112, 113})
			equal(t, ids(tee.Neighbours()), []step.ID{100, 120, 130})
			storey, _ := tee.Storey()
			equal(t, storey.String(), `IfcBuildingStorey #3 "Level 1"`)
			equal(t, tee.IsKindOf("IfcDuctFitting"), true)
			equal(t, tee.IsKindOf("IfcDuctSegment"), false)
			equal(t, left.FlowDirection(), ifc.Source)
			equal(t, left.Kind(), ifc.Duct)
			equal(t, ids(left.Systems()), []step.ID{10})
			position, _ := left.Position()
			equal(t, position, ifc.Vector{3.3, 0.3, 2.7})
			size, _ := left.Connections()[0].Port.Size()
			equal(t, size.String(), "250×250 mm")
			equal(t, len(slices.Collect(m.Entities("IfcFlowSegment"))), 3)
			equal(t, ids(m.ByGlobalID(left.GlobalID())), []step.ID{112})
			equal(t, diagnosticCodes(m), nil)
		})
	}
}

func TestAttributesByName(t *testing.T) {
	m := parse(t, onePort)
	segment := object(t, m, 10)
	equal(t, get(segment.Attr("Name"))(t), step.String("A"))
	nests := get(segment.Inverse("IsNestedBy"))(t)
	equal(t, ids(get(nests[0].Refs("RelatedObjects"))(t)), []step.ID{20})
	_, err := segment.Attr("Colour")
	wantError(t, err, `no attribute "Colour"`)
	_, err = m.Find("99")
	wantError(t, err, "no #99")
}

func TestOwners(t *testing.T) {
	m := parse(t, onePort+`#21=IFCDISTRIBUTIONPORT(@,$,$,$,$,$,$,$,$);#31=IFCRELNESTS(@,$,$,#20,(#21));
#22=IFCDISTRIBUTIONPORT(@,'',$,$,$,$,$,$,$);#32=IFCRELCONNECTSPORTTOELEMENT(@,$,$,#22,#10);
#5=IFCDISTRIBUTIONCIRCUIT(@,'C',$,$,$,$);#6=IFCRELASSIGNSTOGROUP(@,$,$,(#10),$,#5);`)
	inner := port(t, m, 21)
	owner, _ := inner.Owner()
	holder, _ := inner.Element()
	equal(t, ids([]ifc.Element{owner, holder}), []step.ID{20, 10})
	equal(t, ids(holder.Ports()), []step.ID{20, 22})
	equal(t, ids(inner.Systems()), []step.ID{5})
	_, unsetIsSet := inner.Name()
	_, emptyIsSet := port(t, m, 22).Name()
	equal(t, []bool{unsetIsSet, emptyIsSet}, []bool{false, true})
}

func TestMirroredRelationshipsAreOneConnection(t *testing.T) {
	m := parse(t, onePort+`#21=IFCDISTRIBUTIONPORT(@,$,$,$,$,$,$,$,$);
#40=IFCRELCONNECTSPORTS(@,$,$,#20,#21,$);#41=IFCRELCONNECTSPORTS(@,$,$,#21,#20,#10);`)
	links := port(t, m, 20).Connections()
	equal(t, len(links), 1)
	equal(t, ids(links[0].Relations), []step.ID{40, 41})
	realizing, _ := links[0].RealizingElement()
	equal(t, realizing.ID(), 10)
}

const placedPort = `#20=IFCDISTRIBUTIONPORT(@,$,$,$,#50,$,$,$,$);#50=IFCLOCALPLACEMENT(#51,#60);
#60=IFCAXIS2PLACEMENT3D(#70,$,$);#70=IFCCARTESIANPOINT((1000.,0.,0.));`

func TestTurnedPlacement(t *testing.T) {
	m := parse(t, millimetres+placedPort+`#51=IFCLOCALPLACEMENT($,#61);#61=IFCAXIS2PLACEMENT3D(#71,#80,#81);
#71=IFCCARTESIANPOINT((0.,0.,500.));#80=IFCDIRECTION((2.,0.,0.));#81=IFCDIRECTION((1.,1.,0.));`)
	position, _ := port(t, m, 20).Position()
	axis, _ := port(t, m, 20).Axis()
	equal(t, []ifc.Vector{position, axis}, []ifc.Vector{{0, 1, 0.5}, {1, 0, 0}})
}

func TestLongPlacementChain(t *testing.T) {
	var chain strings.Builder
	chain.WriteString("#51=IFCLOCALPLACEMENT(#100,#60);#20100=IFCLOCALPLACEMENT($,#60);")
	for i := 100; i < 20_100; i++ {
		fmt.Fprintf(&chain, "#%d=IFCLOCALPLACEMENT(#%d,#60);", i, i+1)
	}
	m := parse(t, millimetres+placedPort+chain.String())
	position, _ := port(t, m, 20).Position()
	equal(t, position, ifc.Vector{20_003, 0, 0})
}

func TestCirclesEndInADiagnostic(t *testing.T) {
	const set = "#40=IFCRELDEFINESBYPROPERTIES(@,$,$,(#20),#41);#41=IFCPROPERTYSET(@,'S',$,(#42));"
	for name, c := range map[string]struct{ data, code string }{
		"placement": {placedPort + "#51=IFCLOCALPLACEMENT(#50,#60);", "circular"},
		"nest":      {"#20=IFCDISTRIBUTIONPORT(@,$,$,$,$,$,$,$,$);#30=IFCRELNESTS(@,$,$,#20,(#20));", "circular"},
		"complex":   {onePort + set + "#42=IFCCOMPLEXPROPERTY('C',$,'U',(#42,#42));", "circular"},
		"unit": {onePort + set + `#42=IFCPROPERTYSINGLEVALUE('L',$,IFCLENGTHMEASURE(1.),#43);
#43=IFCCONVERSIONBASEDUNIT(*,.LENGTHUNIT.,'ell',#44);#44=IFCMEASUREWITHUNIT(IFCREAL(2.),#43);`, "unit"},
	} {
		t.Run(name, func(t *testing.T) {
			m := parse(t, c.data)
			p := port(t, m, 20)
			_, placed := p.Position()
			p.Element()
			p.PropertySets()
			equal(t, placed, false)
			equal(t, diagnosticCodes(m), []string{c.code})
		})
	}
}

func TestSchemaNames(t *testing.T) {
	for declared, want := range map[string]schema.Version{
		"IFC2X_FINAL":     schema.IFC2X3,
		"IFC4x1":          schema.IFC4,
		"IFC4X4_75858e21": schema.IFC4X3,
	} {
		m := get(ifc.Read(strings.NewReader(source(declared, ""))))(t)
		equal(t, m.Schema().Version(), want)
		equal(t, diagnosticCodes(m), []string{"schema-version"})
	}
	_, err := ifc.Read(strings.NewReader(source("AUTOMOTIVE_DESIGN", "")))
	equal(t, errors.Is(err, ifc.ErrNotIFC), true)
}

func TestDanglingReferenceNamesItsAttribute(t *testing.T) {
	m := parse(t, "#30=IFCRELNESTS(@,$,$,#10,());")
	wantError(t, m.Diagnostics()[0], "#30: IfcRelNests.RelatingObject refers to #10")
}

func TestConcurrentReaders(t *testing.T) {
	describe := func(m *ifc.Model) (lines []string) {
		for p := range m.Ports() {
			position, _ := p.Position()
			size, _ := p.Size()
			found := m.ByGlobalID(p.GlobalID())
			lines = append(lines, fmt.Sprint(p, position, size, p.Systems(), len(p.PropertySets()), found))
		}
		return lines
	}
	want, shared := describe(open(t, "plant")), open(t, "plant")
	var readers sync.WaitGroup
	for range 4 {
		readers.Go(func() { equal(t, describe(shared), want) })
	}
	readers.Wait()
}

func TestAddConnectAndDisconnect(t *testing.T) {
	for _, sample := range tees {
		t.Run(sample, func(t *testing.T) {
			m := open(t, sample)
			spec := ifc.NewPort{Name: "Tap", FlowDirection: ifc.Sink}
			spec.Offset.Value, spec.Offset.Valid = ifc.Vector{0.1, 0, 0}, true
			added := get(element(t, m, 130).AddPort(spec))(t)
			wantError(t, added.Connect(port(t, m, 102)), "connected to #111 already")
			must(t, added.Connect(port(t, m, 122)))
			must(t, port(t, m, 111).Disconnect(port(t, m, 102)))

			m = reopen(t, m)
			wantValid(t, m)
			added = port(t, m, added.ID())
			position, _ := added.Position()
			equal(t, position, ifc.Vector{3.4, -0.3, 2.7})
			equal(t, ids(get(added.Connections()[0].Relations[0].Refs("RelatingPort"))(t)), []step.ID{122})
			equal(t, ids(element(t, m, 130).Neighbours()), []step.ID{110, 120})
			equal(t, ids(element(t, m, 100).Neighbours()), nil)
		})
	}
}

func TestAddRefusesWhatSTEPCannotHold(t *testing.T) {
	m := open(t, tees[0])
	before := len(slices.Collect(m.File().Instances()))
	_, err := m.Add("IfcOrganization", ifc.Attrs{"Name": step.String("caf\xe9")})
	wantError(t, err, "UTF-8")
	_, err = element(t, m, 130).AddPort(ifc.NewPort{Name: "caf\xe9"})
	wantError(t, err, "UTF-8")
	equal(t, len(slices.Collect(m.File().Instances())), before)
}
