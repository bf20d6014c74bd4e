package ifc

import (
	"cmp"
	"fmt"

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
// not one that it inherits. Properties that have no field are kept, and so are
// bounds that the field could not show. If those are in a unit that is not resolved, no
// value can be put beside them, and the edit is refused with [ErrWrongUnit].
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
			if sameValues(p, before.Properties[i]) {
				continue
			}
			if err := ed.setField(o, after.Name, p, before.Properties[i]); err != nil {
				return err
			}
		}
		return nil
	})
}

// setField writes one field of a typed set. Decoded is what the field showed before.
func (ed *editor) setField(o Object, set string, p, decoded psets.Property) error {
	stored, _ := o.Property(set, p.Name)
	hidden := hiddenParts(stored, asRange(decoded), asRange(p))
	hasHidden := len(hidden.All()) > 0
	if len(p.All()) == 0 && !hasHidden {
		_, err := ed.removeProperty(o, psets.KeyOf(set, p.Name), nil)
		return err
	}
	to, err := o.locate(set, p.Name)
	if err != nil {
		return err
	}
	if !hasHidden {
		return ed.write(o, to, p)
	}
	if len(p.All()) > 0 {
		p, err = inUnit(asRange(p), stored.Unit)
	}
	if err != nil {
		return &targetError{to.String(), fmt.Errorf("its range %s would be lost: %w", hidden, err)}
	}
	hidden.Lower = cmp.Or(hidden.Lower, p.Lower)
	hidden.Upper = cmp.Or(hidden.Upper, p.Upper)
	hidden.SetPoint = cmp.Or(hidden.SetPoint, p.SetPoint)
	to.template = nil // it may want a single value, where the model has a range
	return ed.write(o, to, hidden)
}

// asRange makes a single value the set point of a range, as decoding reads it.
func asRange(p psets.Property) psets.Property {
	if p.Kind == psets.KindSingle {
		return psets.Property{Name: p.Name, Kind: psets.KindBounded, SetPoint: p.Value, Unit: p.Unit}
	}
	return p
}

// hiddenParts returns the parts of a stored range that were neither decoded nor given anew.
func hiddenParts(stored, decoded, given psets.Property) psets.Property {
	hidden := psets.Property{Kind: psets.KindBounded, Unit: stored.Unit}
	if !decoded.Lower.IsSet() && !given.Lower.IsSet() {
		hidden.Lower = stored.Lower
	}
	if !decoded.Upper.IsSet() && !given.Upper.IsSet() {
		hidden.Upper = stored.Upper
	}
	if !decoded.SetPoint.IsSet() && !given.SetPoint.IsSet() {
		hidden.SetPoint = stored.SetPoint
	}
	return hidden
}
