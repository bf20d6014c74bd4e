package query

import (
	"fmt"
	"strings"
	"sync/atomic"
)

// The codes of a [Warning].
const (
	CodeNoKind     = "no-kind"     // ports were left out because nothing tells their kind
	CodeMixedSizes = "mixed-sizes" // a condition met both nominal sizes and ports with only an outer one
	CodeBareNumber = "bare-number" // a number without a unit was compared with a length in a text
)

// Warning tells of a way in which a selection may not be what the user means.
type Warning struct{ Code, Message string }

// warnings is for when the ports have been tested.
func (m *matcher) warnings() (all []Warning) {
	if count := m.kindless.Load(); count > 0 {
		message := fmt.Sprintf("ports that match no kind, since nothing tells theirs: %d; derive may find it", count)
		all = append(all, Warning{CodeNoKind, message})
	}
	for _, c := range m.conditions {
		warn := func(code, message string) {
			all = append(all, Warning{code, fmt.Sprintf("the condition %q %s", strings.TrimSpace(c.text), message)})
		}
		if c.metNominal.Load() && c.metOuter.Load() {
			warn(CodeMixedSizes, "meets nominal sizes, and ports with only an outer size, which no DN is equal "+
				"or unequal to; size.nominal and size.outer choose")
		}
		if c.metOtherUnit.Load() {
			warn(CodeBareNumber, "takes its number for millimetres, though some texts have another unit; write a unit")
		}
	}
	return all
}

// notice remembers what a condition has met that may call for a warning.
func (c *condition) notice(r reading, wanted operand) {
	switch {
	case r.size == nominalSize:
		setOnce(&c.metNominal)
	case r.size == outerSize:
		setOnce(&c.metOuter)
	case wanted.isBareNumber() && c.operator.orders():
		text, _ := r.value.Text()
		found, err := parseQuantity(text)
		if err == nil && found.isLength() && found.unit != millimetre {
			setOnce(&c.metOtherUnit)
		}
	}
}

// setOnce spares the cores from contending for a flag that is set already.
func setOnce(flag *atomic.Bool) {
	if !flag.Load() {
		flag.Store(true)
	}
}
