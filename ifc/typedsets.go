package ifc

import (
	"slices"

	"github.com/ifcport/ifcport/psets"
)

// Duct returns the port's Pset_DistributionPortTypeDuct, under any of its names.
func (p Port) Duct() (psets.DuctPort, bool) { return getTyped[psets.DuctPort](p.Object) }

// Pipe returns the port's Pset_DistributionPortTypePipe, under any of its names.
func (p Port) Pipe() (psets.PipePort, bool) { return getTyped[psets.PipePort](p.Object) }

// Cable returns the port's Pset_DistributionPortTypeCable.
func (p Port) Cable() (psets.CablePort, bool) { return getTyped[psets.CablePort](p.Object) }

// Common returns the port's Pset_DistributionPortCommon.
func (p Port) Common() (psets.PortCommon, bool) { return getTyped[psets.PortCommon](p.Object) }

// DuctSegment returns the element's Pset_DuctSegmentTypeCommon, merged over its type's.
func (e Element) DuctSegment() (psets.DuctSegment, bool) {
	return getTyped[psets.DuctSegment](e.Object)
}

// PipeSegment returns the element's Pset_PipeSegmentTypeCommon, merged over its type's.
func (e Element) PipeSegment() (psets.PipeSegment, bool) {
	return getTyped[psets.PipeSegment](e.Object)
}

// SetDuct writes each field that differs from what [Port.Duct] gives, as
// [Object.SetProperty] does. An unset field removes the port's own value, but
// not one that it inherits. Properties that have no field are kept.
func (p Port) SetDuct(duct psets.DuctPort) error { return setTyped(p.Object, duct) }

// SetPipe is like [Port.SetDuct].
func (p Port) SetPipe(pipe psets.PipePort) error { return setTyped(p.Object, pipe) }

// SetCable is like [Port.SetDuct].
func (p Port) SetCable(cable psets.CablePort) error { return setTyped(p.Object, cable) }

// SetCommon is like [Port.SetDuct].
func (p Port) SetCommon(common psets.PortCommon) error { return setTyped(p.Object, common) }

// SetDuctSegment is like [Port.SetDuct].
func (e Element) SetDuctSegment(segment psets.DuctSegment) error { return setTyped(e.Object, segment) }

// SetPipeSegment is like [Port.SetDuct].
func (e Element) SetPipeSegment(segment psets.PipeSegment) error { return setTyped(e.Object, segment) }

type typedSet[T any] interface {
	*T
	psets.Typed
}

func getTyped[T any, P typedSet[T]](o Object) (typed T, ok bool) {
	ok = psets.Decode(o.propertySets(isTypedSet), P(&typed))
	return typed, ok
}

func setTyped[T any, P typedSet[T]](o Object, typed T) error {
	present, _ := getTyped[T, P](o)
	before, after := psets.Encode(P(&present)), psets.Encode(P(&typed))
	return o.edit(func(ed *editor) error {
		for i, p := range after.Properties {
			var err error
			switch {
			case sameValues(p, before.Properties[i]):
			case len(p.All()) == 0:
				_, err = ed.removeProperty(o, psets.KeyOf(after.Name, p.Name), nil)
			default:
				err = ed.setProperty(o, after.Name, p)
			}
			if err != nil {
				return err
			}
		}
		return nil
	})
}

func sameValues(a, b psets.Property) bool {
	return a.Kind == b.Kind && a.Value == b.Value && a.Lower == b.Lower && a.Upper == b.Upper &&
		a.SetPoint == b.SetPoint && slices.Equal(a.Values, b.Values)
}
