package listing

import (
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

func (e *encoder) set(s psets.Set) {
	e.raw(`{"id":`).id(step.ID(s.ID))
	e.raw(`,"name":`).text(s.Name)
	e.raw(`,"source":`).text(string(s.Source))
	e.raw(`,"properties":`).properties(s.Properties)
	e.raw("}")
}

// properties keeps the last of those with one name, as [psets.Lookup] does.
func (e *encoder) properties(properties []psets.Property) {
	last := make(map[string]int, min(len(properties), 8))
	for i := range properties {
		last[properties[i].Name] = i
	}
	separator := ""
	e.raw("{")
	for i := range properties {
		if p := &properties[i]; last[p.Name] == i {
			e.raw(separator).text(p.Name)
			e.raw(":").property(p)
			separator = ","
		}
	}
	e.raw("}")
}

func (e *encoder) property(p *psets.Property) {
	e.raw(`{"kind":`).text(string(p.Kind))
	switch p.Kind {
	case psets.KindReference:
		e.raw(`,"reference":`).reference(p.Reference)
	case psets.KindComplex:
		e.raw(`,"properties":`).properties(p.Properties)
	case psets.KindTable:
		e.raw(`,"defining":{`).quantity(&psets.Property{Kind: psets.KindList, Values: p.Defining, Unit: p.DefiningUnit})
		e.raw("},").quantity(p)
	default:
		e.raw(",").quantity(p)
	}
	e.raw("}")
}

// quantity writes the members for a type, values, a unit and the same in SI.
func (e *encoder) quantity(p *psets.Property) {
	e.raw(`"type":`).word(p.Type())
	e.raw(",").values(p)
	if p.Unit == (psets.Unit{}) {
		return
	}
	e.raw(`,"unit":`).text(p.Unit.String())
	if si, ok := p.SI(); ok {
		e.raw(`,"si":{`).values(&si)
		e.raw(`,"unit":`).text(si.Unit.String())
		e.raw("}")
	} else {
		e.raw(`,"si":null`)
	}
}

func (e *encoder) values(p *psets.Property) {
	switch p.Kind {
	case psets.KindSingle:
		e.raw(`"value":`).value(p.Value)
	case psets.KindBounded:
		e.raw(`"lower":`).value(p.Lower)
		e.raw(`,"upper":`).value(p.Upper)
		e.raw(`,"set_point":`).value(p.SetPoint)
	default:
		list(e.raw(`"values":`), p.Values, (*encoder).value)
	}
}

func (e *encoder) value(v psets.Value) {
	_, isInteger := v.Integer()
	if text, ok := v.Text(); ok {
		e.text(text)
	} else if x, ok := v.Number(); ok && !isInteger {
		e.number(x)
	} else if v.IsSet() {
		e.raw(v.String())
	} else {
		e.null()
	}
}

func (e *encoder) reference(r *psets.Reference) {
	if r == nil {
		e.null()
		return
	}
	e.raw(`{"id":`).id(step.ID(r.ID))
	e.raw(`,"class":`).text(r.Class)
	e.raw(`,"name":`).word(r.Name)
	if series := r.Series; series != nil {
		e.raw(`,"series":{"start":`).word(series.Start)
		e.raw(`,"end":`).word(series.End)
		if e.raw(`,"step":`); series.Step != 0 {
			e.number(series.Step)
		} else {
			e.null()
		}
		list(e.raw(`,"samples":`), series.Samples, func(e *encoder, s psets.Sample) {
			e.raw(`{"time":`).word(s.Time)
			e.raw(",").quantity(&psets.Property{Kind: psets.KindList, Values: s.Values, Unit: series.Unit})
			e.raw("}")
		})
		e.raw("}")
	}
	e.raw("}")
}
