// Package guard checks the arguments that the packages above ifc have in common,
// so that a nil one gives an error and not a panic.
package guard

import (
	"context"
	"errors"
	"io"

	"github.com/ifcport/ifcport/ifc"
)

// Context returns the error of a context that is done. A nil context is never done.
func Context(ctx context.Context) error {
	if ctx == nil {
		return nil
	}
	return ctx.Err()
}

// Model refuses a nil or zero model.
func Model(model *ifc.Model) error {
	if model == nil || model.File() == nil {
		return errors.New("there is no model")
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
