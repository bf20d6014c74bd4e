package export

import (
	"bytes"
	"encoding/json"

	"github.com/ifcport/ifcport/step"
)

// Diagnostics gives diagnostics the JSON form that they have in a [Dump].
type Diagnostics []step.Diagnostic

type diagnosticJSON struct {
	Severity step.Severity `json:"severity"`
	Code     string        `json:"code"`
	Line     *int          `json:"line"`
	Column   *int          `json:"column"`
	Message  string        `json:"message"`
	Instance *step.ID      `json:"instance"`
	Repeats  int           `json:"repeats,omitzero"`
}

// MarshalJSON gives a list of the errors and warnings, each with the members
// severity, code, line, column, message, instance and, if it has any, repeats.
func (all Diagnostics) MarshalJSON() ([]byte, error) {
	listed := []diagnosticJSON{}
	for _, d := range all {
		if d.Severity == step.Info {
			continue
		}
		listed = append(listed, diagnosticJSON{
			Severity: d.Severity,
			Code:     d.Code,
			Line:     nilIfZero(d.Line),
			Column:   nilIfZero(d.Column),
			Message:  d.Message,
			Instance: nilIfZero(d.Instance),
			Repeats:  d.Repeats,
		})
	}
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false) // the caller's encoder decides that
	err := encoder.Encode(listed)
	return bytes.TrimSpace(text.Bytes()), err
}

// nilIfZero makes encoding/json write null for 0 or "".
func nilIfZero[T comparable](value T) *T {
	var zero T
	if value == zero {
		return nil
	}
	return &value
}
