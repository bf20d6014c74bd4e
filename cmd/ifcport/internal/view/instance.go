package view

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/term"
	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/step"
)

// Instance is the result of show.
type Instance struct {
	File string `json:"file"`
	Object
	Line       int         `json:"line"`
	Attributes []attribute `json:"attributes"`
	Referrers  []referrer  `json:"referrers"`
	setsJSON
	object ifc.Object // zero unless the instance can have sets
}

// setsJSON holds an object's sets as the dump has them.
type setsJSON struct {
	Psets        json.RawMessage `json:"psets,omitempty"`
	QuantitySets json.RawMessage `json:"quantity_sets,omitempty"`
}

type attribute struct {
	Name  string   `json:"name"`
	Value string   `json:"value"` // as STEP text
	Text  *string  `json:"text"`  // decoded, if it is a string
	Refs  []Object `json:"refs"`
	value step.Value
}

type referrer struct {
	Object
	Attributes []string `json:"attributes"`
}

// describe gives an instance's identity and the name of each parameter. The model may be nil.
func describe(in step.Instance, model *ifc.Model) (Object, func(position int) string) {
	object := Object{ID: in.ID(), Class: in.Keyword()}
	var names []string
	if model != nil {
		e, _ := model.Entity(in.ID())
		object = objectOf(e)
		names = e.AttrNames()
	}
	return object, func(position int) string {
		if position < len(names) {
			return names[position]
		}
		return fmt.Sprintf("parameter %d", position+1)
	}
}

// NewInstance describes an instance. The model is nil unless the file is IFC.
func NewInstance(file *step.File, model *ifc.Model, in step.Instance) (Instance, error) {
	params, err := in.Params()
	object, nameAt := describe(in, model)
	v := Instance{File: file.Name(), Object: object, Attributes: []attribute{}, Referrers: []referrer{}}
	v.Line, _ = in.Position()
	for position, value := range params {
		a := attribute{Name: nameAt(position), Value: value.String(), Refs: []Object{}, value: value}
		if text, err := value.AsString(); err == nil {
			a.Text = &text
		}
		for id := range in.RefsAt(position) {
			if target, ok := file.Instance(id); ok {
				object, _ := describe(target, model)
				a.Refs = append(a.Refs, object)
			}
		}
		v.Attributes = append(v.Attributes, a)
	}
	for _, other := range in.Referrers() {
		object, nameAt := describe(other, model)
		r := referrer{Object: object}
		params, _ := other.Params() // every indexed instance parses
		for position := range params {
			if slices.Contains(slices.Collect(other.RefsAt(position)), in.ID()) {
				r.Attributes = append(r.Attributes, nameAt(position))
			}
		}
		v.Referrers = append(v.Referrers, r)
	}
	if err != nil || model == nil {
		return v, err
	}
	e, _ := model.Entity(in.ID())
	if object, ok := e.AsObject(); ok {
		v.object = object
		err = json.Unmarshal(ifc.Element{Object: object}.AppendJSON(nil), &v.setsJSON)
	}
	return v, err
}

// mostShown is how many items of a list, and how many referrers, the text shows.
const mostShown = 50

// readable is like STEP text, with the strings decoded and long lists cut.
func readable(value step.Value) string {
	switch value.Kind() {
	case step.KindString:
		text, _ := value.AsString()
		return "'" + text + "'"
	case step.KindTyped:
		keyword, inner, _ := value.AsTyped()
		return keyword + "(" + readable(inner) + ")"
	case step.KindList:
		items, _ := value.AsList()
		var texts []string
		for _, item := range items[:min(len(items), mostShown)] {
			texts = append(texts, readable(item))
		}
		if len(items) > mostShown {
			texts = append(texts, "and "+term.Number(len(items)-mostShown)+" more")
		}
		return "(" + strings.Join(texts, ", ") + ")"
	default:
		return value.String()
	}
}

// Print implements [View].
func (v Instance) Print(page *term.Page) {
	page.Line(term.Bold.Of(v.Class+" "+v.ID.String()), term.Dim.Of(fmt.Sprintf("  %s:%d", v.File, v.Line)))
	var rows [][]term.Span
	for _, a := range v.Attributes {
		text := readable(a.value)
		if len(a.Refs) == 1 {
			text += " " + strings.TrimSpace(a.Refs[0].Class+" "+orElse(a.Refs[0].Name, ""))
		}
		rows = append(rows, []term.Span{term.Dim.Of(a.Name), term.Plain.Of(text)})
	}
	page.Table(2, rows)
	page.Line()
	if len(setsOf(v.object)) > 0 {
		page.Line(term.Bold.Of("Sets"))
		addSets(page, 2, v.object)
		page.Line()
	}
	page.Line(term.Bold.Of("Referred to by " + term.Count(len(v.Referrers), "instance")))
	rows = nil
	for _, r := range v.Referrers[:min(len(v.Referrers), mostShown)] {
		rows = append(rows, []term.Span{
			term.Plain.Of(r.ID.String()),
			term.Plain.Of(r.Class),
			term.Dim.Of(strings.Join(r.Attributes, ", ")),
			term.Plain.Of(orElse(r.Name, "")),
		})
	}
	page.Table(2, rows)
	if rest := len(v.Referrers) - mostShown; rest > 0 {
		page.Line(term.Dim.Of("  and " + term.Number(rest) + " more; --format json lists them"))
	}
}
