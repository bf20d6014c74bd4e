// Package compared checks the result of a comparison for the packages that write it.
// Package guard cannot, since package diff imports that.
package compared

import (
	"cmp"
	"errors"

	"github.com/ifcport/ifcport/ifc/diff"
	"github.com/ifcport/ifcport/ifc/internal/guard"
)

// Check refuses a result that is nil or zero, or of which a model is closed.
func Check(r *diff.Result) error {
	if r == nil {
		return errors.New("there is no result; make one with Compare")
	}
	return cmp.Or(guard.Model(r.Old), guard.Model(r.New))
}
