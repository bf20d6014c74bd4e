package number_test

import (
	"math"
	"testing"

	"github.com/ifcport/ifcport/ifc/internal/number"
	"github.com/ifcport/ifcport/step"
)

func TestIn(t *testing.T) {
	for _, value := range []step.Value{step.Real(2), step.Int(2), step.Typed("IFCREAL", step.Real(2))} {
		if x, ok := number.In(value); x != 2 || !ok {
			t.Errorf("%v gives %v, %v", value, x, ok)
		}
	}
	for _, value := range []step.Value{{}, step.String("2"), step.Real(math.NaN()), step.Real(math.Inf(1))} {
		if x, ok := number.In(value); ok {
			t.Errorf("a value of the kind %v gives %v", value.Kind(), x)
		}
	}
}
