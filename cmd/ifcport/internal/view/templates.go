package view

import (
	"fmt"
	"strings"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/term"
	"github.com/ifcport/ifcport/psets"
)

// Templates is the result of psets.
type Templates struct {
	Schema string     `json:"schema"`
	Sets   []template `json:"psets"`
}

type template struct {
	Name       string             `json:"name"`
	Use        psets.Use          `json:"use"`
	AppliesTo  []string           `json:"applies_to"`
	Properties []propertyTemplate `json:"properties"`
}

type propertyTemplate struct {
	Name       string             `json:"name"`
	Kind       psets.Kind         `json:"kind"`
	Type       *string            `json:"type"`
	SIUnit     *string            `json:"si_unit"`
	Values     []string           `json:"values"`
	Properties []propertyTemplate `json:"properties,omitzero"`
}

// NewTemplates describes some standard sets.
func NewTemplates(schema string, sets []psets.Template) Templates {
	v := Templates{Schema: schema}
	for _, set := range sets {
		t := template{set.Name, set.Use, []string{}, orEmpty(propertyTemplates(set.Properties))}
		for _, a := range set.AppliesTo {
			t.AppliesTo = append(t.AppliesTo, strings.TrimSuffix(a.Class+"/"+a.PredefinedType, "/"))
		}
		v.Sets = append(v.Sets, t)
	}
	return v
}

func propertyTemplates(properties []psets.PropertyTemplate) (converted []propertyTemplate) {
	for _, p := range properties {
		unit, _ := psets.SIUnit(p.Type)
		converted = append(converted, propertyTemplate{
			Name:       p.Name,
			Kind:       p.Kind,
			Type:       unlessZero(p.Type),
			SIUnit:     unlessZero(unit.String()),
			Values:     orEmpty(p.Enumeration),
			Properties: propertyTemplates(p.Properties),
		})
	}
	return converted
}

// Print explains a single set, and lists several.
func (v Templates) Print(page *term.Page) {
	if len(v.Sets) == 1 {
		set := v.Sets[0]
		page.Line(term.Bold.Of(set.Name), term.Dim.Of("  "+v.Schema))
		use := fmt.Sprintf("For the %s: %s", set.Use, strings.Join(set.AppliesTo, ", "))
		page.Line(term.Plain.Of(strings.TrimSuffix(use, ": ")))
		page.Line()
		page.Table(2, propertyRows(set.Properties, ""))
		return
	}
	var rows [][]term.Span
	for _, set := range v.Sets {
		rows = append(rows, []term.Span{term.Plain.Of(set.Name), term.Dim.Of(strings.Join(set.AppliesTo, ", "))})
	}
	page.Table(0, rows)
	page.Line()
	page.Line(term.Plain.Of(term.Count(len(v.Sets), "set") + " of " + v.Schema + "; name one to see its properties"))
}

func propertyRows(properties []propertyTemplate, prefix string) (rows [][]term.Span) {
	for _, p := range properties {
		what := orElse(p.Type, "")
		if p.SIUnit != nil {
			what += " [" + *p.SIUnit + "]"
		}
		if len(p.Values) > 0 {
			what = strings.Join(p.Values, " ")
		}
		rows = append(rows, []term.Span{term.Plain.Of(prefix + p.Name), term.Dim.Of(string(p.Kind)), term.Plain.Of(what)})
		rows = append(rows, propertyRows(p.Properties, prefix+"  ")...)
	}
	return rows
}
