// Package view holds the results of the commands. Each encodes as JSON through
// its fields, and prints itself for people.
package view

import (
	"cmp"
	"encoding/json"
	"io"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/term"
	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/step"
)

// View is the result of a command.
type View interface {
	Print(page *term.Page)
}

// WriteJSON writes a view on one line.
func WriteJSON(w io.Writer, v View) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(v)
}

// Object identifies an entity.
type Object struct {
	ID       step.ID `json:"id"`
	GlobalID *string `json:"global_id"`
	Class    string  `json:"class"`
	Name     *string `json:"name"`
}

func objectOf(e ifc.Entity) Object {
	o := Object{ID: e.ID(), GlobalID: unlessZero(e.GlobalID()), Class: e.Class()}
	if name, ok := e.Name(); ok {
		o.Name = &name
	}
	return o
}

func (o Object) spans() []term.Span {
	what := o.Class + " " + o.ID.String()
	if o.Name == nil || *o.Name == "" {
		return []term.Span{term.Plain.Of(what)}
	}
	return []term.Span{term.Plain.Of(*o.Name), term.Dim.Of("  " + what)}
}

// unlessZero gives what JSON writes as null for a zero value.
func unlessZero[T comparable](value T) *T {
	if value == *new(T) {
		return nil
	}
	return &value
}

// orEmpty gives what JSON writes as [] for nil.
func orEmpty[T any](items []T) []T {
	if items == nil {
		return []T{}
	}
	return items
}

func orElse(text *string, fallback string) string { return *cmp.Or(text, &fallback) }

func styleOf(severity step.Severity) term.Style {
	switch severity {
	case step.Error:
		return term.Red
	case step.Warning:
		return term.Yellow
	default:
		return term.Cyan
	}
}
