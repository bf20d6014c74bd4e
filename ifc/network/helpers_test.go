package network_test

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/ifc/schema"
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

// A rig is a model that is described in a few words.
type rig struct {
	t     *testing.T
	model *ifc.Model
	named map[string]ifc.Object
}

// newRig reads statements that are separated by semicolons:
//
//	a IfcPipeSegment                  an element; by default a pipe segment
//	a.1 SOURCE PIPE HEATING x=0.5 ... a port of a, with any of these and Set.Property=value
//	a body=0.1                        an element whose body is a cylinder of that diameter
//	a.1 - b.1                         a connection
//	a has b                           b is a part of a, or in the system a
func newRig(t *testing.T, description string) *rig {
	t.Helper()
	model, err := ifc.New(schema.IFC4X3)
	must(t, err)
	r := &rig{t, model, map[string]ifc.Object{}}
	for statement := range strings.SplitSeq(description, ";") {
		switch words := strings.Fields(statement); {
		case len(words) == 3 && words[1] == "-":
			r.add("IfcRelConnectsPorts", ifc.Attrs{"RelatingPort": r.ref(words[0]), "RelatedPort": r.ref(words[2])})
		case len(words) == 3 && words[1] == "has":
			r.relate(words[0], words[2])
		default:
			r.define(words[0], words[1:]...)
		}
	}
	return r
}

func (r *rig) add(class string, attrs ifc.Attrs) ifc.Object {
	e, err := r.model.Add(class, attrs)
	must(r.t, err)
	return ifc.Object{Entity: e}
}

func (r *rig) addRef(class string, attrs ifc.Attrs) step.Value {
	return step.Ref(r.add(class, attrs).ID())
}

func (r *rig) origin() step.Value {
	point := r.addRef("IfcCartesianPoint", ifc.Attrs{"Coordinates": step.List(step.Real(0), step.Real(0), step.Real(0))})
	return r.addRef("IfcAxis2Placement3D", ifc.Attrs{"Location": point})
}

// cylinder adds a body that is a metre long. The diameter is in metres.
func (r *rig) cylinder(diameter float64) step.Value {
	profile := r.addRef("IfcCircleProfileDef",
		ifc.Attrs{"ProfileType": step.Enum("AREA"), "Radius": step.Real(diameter / 2)})
	up := r.addRef("IfcDirection", ifc.Attrs{"DirectionRatios": step.List(step.Real(0), step.Real(0), step.Real(1))})
	solid := r.addRef("IfcExtrudedAreaSolid",
		ifc.Attrs{"SweptArea": profile, "ExtrudedDirection": up, "Depth": step.Real(1)})
	context := r.addRef("IfcGeometricRepresentationContext", ifc.Attrs{
		"CoordinateSpaceDimension": step.Int(3), "WorldCoordinateSystem": r.origin(),
	})
	body := r.addRef("IfcShapeRepresentation", ifc.Attrs{
		"ContextOfItems": context, "RepresentationIdentifier": step.String("Body"), "Items": step.List(solid),
	})
	return r.addRef("IfcProductDefinitionShape", ifc.Attrs{"Representations": step.List(body)})
}

func (r *rig) get(name string) ifc.Object {
	if _, ok := r.named[name]; !ok {
		r.define(name)
	}
	return r.named[name]
}

func (r *rig) port(name string) ifc.Port { return ifc.Port{Object: r.get(name)} }

func (r *rig) ref(name string) step.Value { return step.Ref(r.get(name).ID()) }

func (r *rig) relate(whole, part string) {
	class, attribute := "IfcRelAggregates", "RelatingObject"
	if r.get(whole).Is("IfcSystem") {
		class, attribute = "IfcRelAssignsToGroup", "RelatingGroup"
	} else if strings.Contains(part, ".") {
		class = "IfcRelNests"
	}
	r.add(class, ifc.Attrs{attribute: r.ref(whole), "RelatedObjects": step.List(r.ref(part))})
}

var sets = strings.NewReplacer("pipe.", "Pset_DistributionPortTypePipe.", "duct.", "Pset_DistributionPortTypeDuct.",
	"cable.", "Pset_DistributionPortTypeCable.", "segment.", "Pset_PipeSegmentTypeCommon.")

func (r *rig) define(name string, words ...string) {
	class, spec := "IfcPipeSegment", ifc.NewPort{Name: name}
	attrs := ifc.Attrs{"Name": step.String(name)}
	var assignments []string
	for _, word := range words {
		switch {
		case strings.HasPrefix(word, "x="):
			x, err := strconv.ParseFloat(word[2:], 64)
			must(r.t, err)
			spec.Offset = psets.Some(ifc.Vector{x})
		case strings.HasPrefix(word, "body="):
			diameter, err := strconv.ParseFloat(word[5:], 64)
			must(r.t, err)
			attrs["Representation"] = r.cylinder(diameter)
			attrs["ObjectPlacement"] = r.addRef("IfcLocalPlacement", ifc.Attrs{"RelativePlacement": r.origin()})
		case strings.Contains(word, "="):
			assignments = append(assignments, word)
		case strings.HasPrefix(word, "Ifc"):
			class = word
		case strings.HasPrefix(word, "SOURCE") || word == "SINK":
			spec.FlowDirection = ifc.Direction(word)
		case word == "DUCT", word == "PIPE", word == "CABLE", word == "USERDEFINED":
			spec.Kind = ifc.Kind(word)
		default:
			spec.SystemType = word
		}
	}
	switch owner, _, isPort := strings.Cut(name, "."); {
	case isPort && owner != "":
		port, err := ifc.Element{Object: r.get(owner)}.AddPort(spec)
		must(r.t, err)
		r.named[name] = port.Object
	case isPort:
		r.named[name] = r.add("IfcDistributionPort", attrs)
	default:
		r.named[name] = r.add(class, attrs)
	}
	for _, assignment := range assignments {
		target, value, _ := strings.Cut(assignment, "=")
		_, err := r.model.Apply(ifc.Assignment{Object: r.named[name], Target: sets.Replace(target), Value: value})
		must(r.t, err)
	}
}

func (r *rig) network() *network.Network { return network.Build(r.model) }

func (r *rig) text() string {
	var out strings.Builder
	_, err := r.model.File().WriteTo(&out)
	must(r.t, err)
	return out.String()
}

func nameOf(o ifc.Object) string {
	name, _ := o.Name()
	return name
}

// route gives such as "b1 c2?": each element with its depth, and a mark if it is uncertain.
func route(hops []network.Hop) string {
	var words []string
	for _, h := range hops {
		word := fmt.Sprint(nameOf(h.Element.Object), h.Depth)
		if !h.Certain {
			word += "?"
		}
		words = append(words, word)
	}
	return strings.Join(words, " ")
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantKind(t *testing.T, err, kind error) {
	t.Helper()
	if !errors.Is(err, kind) {
		t.Errorf("error %v, want one that matches %q", err, kind)
	}
}

func equal[T any](t *testing.T, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}
