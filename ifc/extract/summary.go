package extract

import (
	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/step"
)

func (m *marker) summary() *Extract {
	x := &Extract{
		Systems:   m.keptObjects("IfcSystem"),
		Storeys:   m.keptObjects("IfcBuildingStorey"),
		Cuts:      m.cuts(),
		Instances: m.kept.Len(),
		Unknown:   m.unknownLeftOut(),
		subset:    m.kept,
	}
	for product := range m.all {
		if !m.kept.Has(product.Instance()) || m.natureOf(product) != element {
			continue
		}
		if port, ok := product.AsPort(); ok {
			x.Ports = append(x.Ports, port)
		} else {
			x.Elements = append(x.Elements, ifc.Element{Object: ifc.Object{Entity: product}})
		}
	}
	return x
}

func (m *marker) keptObjects(class string) (objects []ifc.Object) {
	for e := range m.model.Entities(class) {
		if m.kept.Has(e.Instance()) {
			objects = append(objects, ifc.Object{Entity: e})
		}
	}
	return objects
}

// cuts lists a pair of ports once, even if two relationships join it.
func (m *marker) cuts() (cuts []Cut) {
	listed := map[Cut]bool{}
	for a, b := range m.pairs(link{"IfcRelConnectsPorts", "RelatingPort", "RelatedPort"}) {
		if m.kept.Has(a.Instance()) == m.kept.Has(b.Instance()) {
			continue
		}
		if m.kept.Has(b.Instance()) {
			a, b = b, a
		}
		kept, keptIsPort := a.AsPort()
		dropped, droppedIsPort := b.AsPort()
		if cut := (Cut{kept, dropped}); keptIsPort && droppedIsPort && !listed[cut] {
			listed[cut] = true
			cuts = append(cuts, cut)
		}
	}
	return cuts
}

func (m *marker) unknownLeftOut() (counts []step.KeywordCount) {
	for _, keyword := range m.unknown {
		count := 0
		for e := range m.withKeyword(keyword) {
			if !m.kept.Has(e.Instance()) && e.GlobalID() == "" && m.refersToKept(e) {
				count++
			}
		}
		if count > 0 {
			counts = append(counts, step.KeywordCount{Keyword: keyword, Count: count})
		}
	}
	return counts
}

func (m *marker) refersToKept(e ifc.Entity) bool {
	for id := range e.Instance().Refs() {
		if m.hasID(id) {
			return true
		}
	}
	return false
}
