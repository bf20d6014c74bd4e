package export

import (
	"bufio"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"iter"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/guard"
	"github.com/ifcport/ifcport/step"
)

// Findings is the document that lists the result of a validation or a network check.
type Findings struct {
	File string // the name of the file that was checked
	// All is a sequence because a large model can have millions of findings.
	// Use [slices.Values] for a slice. Nil stands for none.
	All iter.Seq[ifc.Finding]
}

type findingJSON struct {
	Severity step.Severity `json:"severity"`
	Code     string        `json:"code"`
	Message  string        `json:"message"`
	Entities []step.ID     `json:"entities"`
	Line     *int          `json:"line"`
}

// WriteJSON writes the document on one line, with the members file and findings.
// It iterates over All once. Once the context is done, it stops with the context's
// error and leaves the document incomplete.
func (f Findings) WriteJSON(ctx context.Context, w io.Writer) error {
	if err := cmp.Or(guard.Context(ctx), guard.Writer(w)); err != nil {
		return err
	}
	if f.All == nil {
		f.All = slices.Values([]ifc.Finding{})
	}
	name, err := json.Marshal(f.File)
	if err != nil {
		return err
	}
	// A bufio.Writer keeps its first error, and returns it from each later call.
	out := bufio.NewWriter(w)
	_, _ = fmt.Fprintf(out, `{"file":%s,"findings":[`, name)
	separator := ""
	for finding := range f.All {
		if err := guard.Context(ctx); err != nil {
			return err
		}
		text, err := encodeFinding(finding)
		if err != nil {
			return err
		}
		_, _ = out.WriteString(separator)
		if _, err := out.Write(text); err != nil {
			return err
		}
		separator = ","
	}
	_, _ = out.WriteString("]}\n")
	return out.Flush()
}

func encodeFinding(f ifc.Finding) ([]byte, error) {
	if f.Entities == nil {
		f.Entities = []step.ID{}
	}
	return json.Marshal(findingJSON{f.Severity, f.Code, f.Message, f.Entities, nilIfZero(f.Line)})
}
