package jsonenc

import (
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

// Set appends a property set.
func (e *Encoder) Set(s psets.Set) {
	e.Raw(`{"id":`).ID(step.ID(s.ID))
	e.Raw(`,"name":`).Text(s.Name)
	e.Raw(`,"source":`).Text(string(s.Source))
	e.Raw(`,"properties":`).properties(s.Properties)
	e.Raw("}")
}

// properties appends an object with a member for each name. Of several properties
// with one name it keeps the last, as [psets.Lookup] does.
func (e *Encoder) properties(properties []psets.Property) {
	last := make(map[string]int, min(len(properties), 8))
	for i := range properties {
		last[properties[i].Name] = i
	}
	separator := ""
	e.Raw("{")
	for i := range properties {
		if p := &properties[i]; last[p.Name] == i {
			e.Raw(separator).Text(p.Name)
			e.Raw(":").property(p)
			separator = ","
		}
	}
	e.Raw("}")
}

func (e *Encoder) property(p *psets.Property) {
	e.Raw(`{"kind":`).Text(string(p.Kind))
	switch p.Kind {
	case psets.KindReference:
		e.Raw(`,"reference":`).reference(p.Reference)
	case psets.KindComplex:
		e.Raw(`,"properties":`).properties(p.Properties)
	case psets.KindTable:
		defining := psets.Property{Kind: psets.KindList, Values: p.Defining, Unit: p.DefiningUnit}
		e.Raw(`,"defining":{`).quantity(&defining)
		e.Raw("},").quantity(p)
	default:
		e.Raw(",").quantity(p)
	}
	if p.Derived {
		e.Raw(`,"derived":true`)
	}
	e.Raw("}")
}

// quantity writes the members for a type, values, a unit and the same in SI.
func (e *Encoder) quantity(p *psets.Property) {
	e.Raw(`"type":`).NonEmpty(p.Type())
	e.Raw(",").values(p)
	if p.Unit == (psets.Unit{}) {
		return
	}
	e.Raw(`,"unit":`).Text(p.Unit.String())
	if si, ok := p.SI(); ok {
		e.Raw(`,"si":{`).values(&si)
		e.Raw(`,"unit":`).Text(si.Unit.String())
		e.Raw("}")
	} else {
		e.Raw(`,"si":null`)
	}
}

func (e *Encoder) values(p *psets.Property) {
	switch p.Kind {
	case psets.KindSingle:
		e.Raw(`"value":`).value(p.Value)
	case psets.KindBounded:
		e.Raw(`"lower":`).value(p.Lower)
		e.Raw(`,"upper":`).value(p.Upper)
		e.Raw(`,"set_point":`).value(p.SetPoint)
	default:
		List(e.Raw(`"values":`), p.Values, (*Encoder).value)
	}
}

func (e *Encoder) value(v psets.Value) {
	_, isInteger := v.Integer()
	if text, ok := v.Text(); ok {
		e.Text(text)
	} else if x, ok := v.Number(); ok && !isInteger {
		e.Number(x)
	} else if v.IsSet() {
		e.Raw(v.String())
	} else {
		e.Null()
	}
}

func (e *Encoder) reference(r *psets.Reference) {
	if r == nil {
		e.Null()
		return
	}
	e.Raw(`{"id":`).ID(step.ID(r.ID))
	e.Raw(`,"class":`).Text(r.Class)
	e.Raw(`,"name":`).NonEmpty(r.Name)
	if r.Series != nil {
		e.Raw(`,"series":`).series(r.Series)
	}
	e.Raw("}")
}

func (e *Encoder) series(series *psets.TimeSeries) {
	e.Raw(`{"start":`).NonEmpty(series.Start)
	e.Raw(`,"end":`).NonEmpty(series.End)
	if series.Step != 0 {
		e.Raw(`,"step":`).Number(series.Step)
	} else {
		e.Raw(`,"step":null`)
	}
	List(e.Raw(`,"samples":`), series.Samples, func(e *Encoder, s psets.Sample) {
		e.Raw(`{"time":`).NonEmpty(s.Time)
		e.Raw(",").quantity(&psets.Property{Kind: psets.KindList, Values: s.Values, Unit: series.Unit})
		e.Raw("}")
	})
	e.Raw("}")
}
