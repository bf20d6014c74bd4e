package extract

import "github.com/ifcport/ifcport/ifc"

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
		if !m.has(product) || m.natureOf(product) != element {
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
		if m.has(e) {
			objects = append(objects, ifc.Object{Entity: e})
		}
	}
	return objects
}

// cuts lists a pair of ports once, even if two relationships join it.
func (m *marker) cuts() (cuts []Cut) {
	listed := map[Cut]bool{}
	for a, b := range m.pairs(link{"IfcRelConnectsPorts", "RelatingPort", "RelatedPort"}) {
		if m.has(a) == m.has(b) {
			continue
		}
		if m.has(b) {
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
