package export

import (
	"cmp"
	"context"
	"encoding/json"
	"io"
	"slices"
	"time"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/guard"
	"github.com/ifcport/ifcport/ifc/network"
)

// Check is the document that lists the result of a network check, with the elements and
// the place of each finding.
type Check struct {
	network.Inspection
	File    string    // the name under which the model appears; "" for that of its file
	Created time.Time // when the topics of a BCF file were created; zero for now
}

type checkFindingJSON struct {
	findingJSON
	Position  *ifc.Vector `json:"position"`
	FaultID   string      `json:"fault"`
	IsSymptom bool        `json:"symptom"`
}

func (c Check) fileName() string { return cmp.Or(c.File, c.Model.File().Name()) }

// WriteJSON writes the document on one line, with the members file, findings and coverage.
// It has every finding, the symptoms too. Once the context is done, it stops with the
// context's error and leaves the document incomplete.
func (c Check) WriteJSON(ctx context.Context, w io.Writer) error {
	if err := cmp.Or(guard.Context(ctx), guard.Writer(w), guard.Model(c.Model)); err != nil {
		return err
	}
	coverage, err := json.Marshal(c.Coverage)
	if err != nil {
		return err
	}
	document := findingsDocument[network.Finding]{
		file:     c.fileName(),
		findings: slices.Values(c.Findings),
		encode:   c.encodeFinding,
		ending:   `,"coverage":` + string(coverage),
	}
	return document.write(ctx, w)
}

func (c Check) encodeFinding(f network.Finding) ([]byte, error) {
	encoded := checkFindingJSON{findingJSON: newFindingJSON(f.Finding), FaultID: f.FaultID, IsSymptom: f.IsSymptom}
	encoded.Objects = make([]objectJSON, len(f.Objects))
	for i, e := range f.Objects {
		encoded.Objects[i] = newObjectJSON(c.fileName(), e.Object)
	}
	if position, ok := f.Position.Get(); ok {
		encoded.Position = &position
	}
	return json.Marshal(encoded)
}
