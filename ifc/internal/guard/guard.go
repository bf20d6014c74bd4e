// Package guard checks the arguments that the packages above ifc have in common,
// so that a bad one gives an error, and not a panic or a wrong result.
package guard

import (
	"context"
	"errors"
	"io"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/step"
)

var errNoModel = errors.New("there is no model")

// Context returns the error of a context that is done. A nil context is never done.
func Context(ctx context.Context) error {
	if ctx == nil {
		return nil
	}
	return ctx.Err()
}

// Model refuses a model that is nil, zero or closed.
func Model(model *ifc.Model) error {
	if model == nil || model.File() == nil {
		return errNoModel
	}
	if model.File().Closed() {
		return step.ErrClosed
	}
	return nil
}

// Models refuses an empty list, and any model that [Model] refuses.
func Models(models ...*ifc.Model) error {
	if len(models) == 0 {
		return errNoModel
	}
	for _, model := range models {
		if err := Model(model); err != nil {
			return err
		}
	}
	return nil
}

// Inspected is [Models] for those of a network's inspection, which lists them only if there are several.
func Inspected(only *ifc.Model, several []*ifc.Model) error {
	if len(several) == 0 {
		return Model(only)
	}
	return Models(several...)
}

// Handle refuses a handle that is not valid, belongs to another model, or belongs
// to a closed one.
func Handle(e ifc.Entity, model *ifc.Model) error {
	switch {
	case !e.IsValid():
		return errkind.Errorf(ifc.ErrInvalidHandle, "found %s, expected an entity of the model", e)
	case e.Model() != model:
		return errkind.Errorf(ifc.ErrWrongModel, "%s belongs to another model", e)
	}
	return Model(model)
}

// Selection refuses what [Model] refuses, and a port that [Handle] refuses.
func Selection(model *ifc.Model, ports []ifc.Port) error {
	if err := Model(model); err != nil {
		return err
	}
	for _, port := range ports {
		if err := Handle(port.Entity, model); err != nil {
			return err
		}
	}
	return nil
}

// Writer refuses a nil writer.
func Writer(w io.Writer) error {
	if w == nil {
		return errors.New("there is no writer")
	}
	return nil
}
