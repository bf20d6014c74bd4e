// Package number reads a number from an attribute or from an item of a list.
package number

import (
	"math"

	"github.com/ifcport/ifcport/step"
)

// In reads a bare number, or a typed one such as IFCREAL(0.5). It fails for NaN and infinity.
func In(value step.Value) (float64, bool) {
	if value.Kind() == step.KindTyped {
		_, value, _ = value.AsTyped()
	}
	x, err := value.AsReal()
	return x, err == nil && !math.IsNaN(x) && !math.IsInf(x, 0)
}
