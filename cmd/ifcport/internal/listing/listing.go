// Package listing selects the ports of a model and writes them as text or JSON.
package listing

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/step/parallel"
)

// Filter selects ports. A port must pass each field that is set, by any of its values.
type Filter struct {
	Systems  []string // name, number or GlobalId of a system, or a system type
	Kinds    []string
	Elements []string // number, GlobalId, name or class of the owner
	Open     bool
}

// Listing is the selected ports of one model.
type Listing struct {
	Model *ifc.Model
	Ports []ifc.Port
	total int
}

var kinds = []ifc.Kind{ifc.Duct, ifc.Pipe, ifc.Cable, ifc.CableCarrier, ifc.Wireless, "USERDEFINED", "NOTDEFINED"}

// Check refuses a filter that no model can pass.
func (f Filter) Check() error {
	for _, kind := range f.Kinds {
		if !slices.Contains(kinds, ifc.Kind(strings.ToUpper(kind))) {
			return fmt.Errorf("there is no kind %q; the kinds are duct, pipe, cable, cablecarrier and wireless", kind)
		}
	}
	return nil
}

// Select applies a filter to a model.
func Select(model *ifc.Model, f Filter) Listing {
	ports := slices.AppendSeq(make([]ifc.Port, 0, portCount(model)), model.Ports())
	l := Listing{Model: model, total: len(ports)}
	if len(f.Systems)+len(f.Kinds)+len(f.Elements) == 0 && !f.Open {
		l.Ports = ports
		return l
	}
	for kept := range parallel.Map(slices.Chunk(ports, batchSize), func(batch []ifc.Port) []ifc.Port {
		return slices.DeleteFunc(batch, func(p ifc.Port) bool { return !f.passes(p) })
	}) {
		l.Ports = append(l.Ports, kept...)
	}
	return l
}

// portCount is only a hint, which spares growing a list of a million.
func portCount(model *ifc.Model) int {
	for _, k := range model.File().Keywords() {
		if k.Keyword == "IFCDISTRIBUTIONPORT" {
			return k.Count
		}
	}
	return 0
}

func anyOf(values []string, matches func(string) bool) bool {
	return len(values) == 0 || slices.ContainsFunc(values, matches)
}

func isNamed(o ifc.Object, name string) bool {
	own, _ := o.Name()
	return o.ID().String() == "#"+strings.TrimPrefix(name, "#") || name != "" && (o.GlobalID() == name || strings.EqualFold(own, name))
}

func (f Filter) passes(p ifc.Port) bool {
	ofKind := func(kind string) bool {
		return strings.EqualFold(kind, string(p.Kind())) || strings.EqualFold(kind, string(p.PredefinedType()))
	}
	inSystem := func(name string) bool {
		return strings.EqualFold(name, p.SystemType()) || slices.ContainsFunc(p.Systems(), func(s ifc.Object) bool { return isNamed(s, name) })
	}
	ownedBy := func(name string) bool {
		element, ok := p.Element()
		owner, _ := p.Owner()
		return ok && (isNamed(element.Object, name) || isNamed(owner.Object, name) || element.IsKindOf(name))
	}
	return (!f.Open || len(p.Connections()) == 0) && anyOf(f.Kinds, ofKind) && anyOf(f.Systems, inSystem) && anyOf(f.Elements, ownedBy)
}

// Group is an owner with those of its ports that are selected.
type Group struct {
	Owner ifc.Element
	Ports []ifc.Port
}

// Groups returns the owners in order of number, and the ports that have none.
func (l Listing) Groups() (groups []Group, unowned []ifc.Port) {
	places := map[ifc.Element]int{}
	for _, port := range l.Ports {
		owner, ok := port.Owner()
		if !ok {
			unowned = append(unowned, port)
			continue
		}
		place, known := places[owner]
		if !known {
			place, places[owner], groups = len(groups), len(groups), append(groups, Group{Owner: owner})
		}
		groups[place].Ports = append(groups[place].Ports, port)
	}
	slices.SortFunc(groups, func(a, b Group) int { return cmp.Compare(a.Owner.ID(), b.Owner.ID()) })
	return groups, unowned
}

const batchSize = 256

// writeBatches renders on all cores and writes in order.
func writeBatches[T any](w io.Writer, items []T, separator string, render func(buffer []byte, batch []T) []byte) error {
	spare, before := make(chan []byte, 16), ""
	renderInSpare := func(batch []T) []byte {
		select {
		case buffer := <-spare:
			return render(buffer[:0], batch)
		default:
			return render(make([]byte, 0, 512*len(batch)), batch)
		}
	}
	for text := range parallel.Map(slices.Chunk(items, batchSize), renderInSpare) {
		if _, err := io.WriteString(w, before); err != nil {
			return err
		}
		if _, err := w.Write(text); err != nil {
			return err
		}
		before = separator
		select {
		case spare <- text:
		default:
		}
	}
	return nil
}
