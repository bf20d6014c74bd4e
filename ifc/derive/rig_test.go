package derive_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/derive"
	"github.com/ifcport/ifcport/ifc/schema"
	"github.com/ifcport/ifcport/step"
)

// A rig is a network without bodies. Its description has statements such as these, divided by semicolons:
//
//	fan IfcFan Set.Property=value  an element; without such a statement it is a duct segment
//	fan.1 SOURCE PIPE flow=50L/s   a port with a direction, kind, system type or property
//	fan.1 - a.1                    a connection
//	s has a                        a is in the system s
type rig struct {
	t     *testing.T
	model *ifc.Model
	named map[string]ifc.Object
}

var shortNames = strings.NewReplacer(
	"flow=", "Pset_DistributionPortTypeDuct.VolumetricFlowRate=", "duct.", "Pset_DistributionPortTypeDuct.",
	"pipe.", "Pset_DistributionPortTypePipe.", "cable.", "Pset_DistributionPortTypeCable.",
)

func newRig(t *testing.T, description string) *rig {
	t.Helper()
	model, err := ifc.New(schema.IFC4X3)
	must(t, err)
	r := &rig{t, model, map[string]ifc.Object{}}
	ref := func(name string) step.Value { return step.Ref(r.get(name).ID()) }
	for statement := range strings.SplitSeq(description, ";") {
		switch words := strings.Fields(statement); {
		case len(words) == 3 && words[1] == "-":
			r.add("IfcRelConnectsPorts", ifc.Attrs{"RelatingPort": ref(words[0]), "RelatedPort": ref(words[2])})
		case len(words) == 3 && words[1] == "has":
			r.add("IfcRelAssignsToGroup", ifc.Attrs{"RelatingGroup": ref(words[0]), "RelatedObjects": step.List(ref(words[2]))})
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

func (r *rig) get(name string) ifc.Object {
	if _, ok := r.named[name]; !ok {
		r.define(name)
	}
	return r.named[name]
}

func (r *rig) define(name string, words ...string) {
	class := "IfcDuctSegment"
	if len(words) > 0 && strings.HasPrefix(words[0], "Ifc") {
		class, words = words[0], words[1:]
	}
	if owner, _, isPort := strings.Cut(name, "."); isPort {
		port, err := ifc.Element{Object: r.get(owner)}.AddPort(ifc.NewPort{Name: name})
		must(r.t, err)
		r.named[name] = port.Object
	} else {
		r.named[name] = r.add(class, ifc.Attrs{"Name": step.String(name)})
	}
	for _, word := range words {
		_, isPort := r.named[name].AsPort()
		switch {
		case strings.Contains(word, "="):
		case strings.HasPrefix(word, "SOURCE") || word == "SINK":
			word = "FlowDirection=" + word
		case !isPort || slices.Contains([]string{"DUCT", "PIPE", "CABLE", "USERDEFINED"}, word):
			word = "PredefinedType=" + word
		default:
			word = "SystemType=" + word
		}
		r.set(name, word)
	}
}

// set takes "Target=value". An empty value unsets.
func (r *rig) set(name, assignment string) {
	target, value, _ := strings.Cut(shortNames.Replace(assignment), "=")
	_, err := r.model.Apply(ifc.Assignment{Object: r.named[name], Target: target, Value: value, Unset: value == ""})
	must(r.t, err)
}

func (r *rig) objects(names string) (objects []ifc.Object) {
	for name := range strings.FieldsSeq(names) {
		objects = append(objects, r.named[name])
	}
	return objects
}

// show repeats a text such as "a.1=SINK b.2=", with what a function gives for each object in it.
func (r *rig) show(want string, valueOf func(ifc.Port) string) string {
	var got []string
	for word := range strings.FieldsSeq(want) {
		name, _, _ := strings.Cut(word, "=")
		got = append(got, name+"="+valueOf(ifc.Port{Object: r.named[name]}))
	}
	return strings.Join(got, " ")
}

func direction(p ifc.Port) string { return strings.TrimPrefix(string(p.FlowDirection()), "NOTDEFINED") }

// scaled returns a function that gives a property's number in SI, times a factor.
func scaled(property string, factor float64) func(ifc.Port) string {
	return func(p ifc.Port) string {
		set, name, _ := strings.Cut(shortNames.Replace(property), ".")
		found, _ := p.Property(set, name)
		found, _ = found.SI()
		var texts []string
		for _, value := range found.All() {
			x, _ := value.Number()
			texts = append(texts, fmt.Sprintf("%.6g", x*factor))
		}
		return strings.Join(texts, ",")
	}
}

var litres = scaled("duct.VolumetricFlowRate", 1000)

func undecided(plan *derive.Plan, step derive.Step) (messages []string) {
	for _, u := range plan.Undecided {
		if u.Step == step {
			messages = append(messages, u.Message)
		}
	}
	return messages
}
