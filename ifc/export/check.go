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
	Position    *ifc.Vector `json:"position"`
	FaultID     string      `json:"fault"`
	IsSymptom   bool        `json:"symptom"`
	EntityFiles []string    `json:"entity_files,omitzero"` // for each of the entities, if there are several models
}

func (c Check) fileName() string {
	return cmp.Or(c.File, cmp.Or(c.Model, c.Models.First()).File().Name())
}

// WriteJSON writes the document on one line, with the members file, findings and coverage.
// With several models, file is the first of them, files has them all, and notes says how they fit together.
// It has every finding, the symptoms too. Once the context is done, it stops with the
// context's error and leaves the document incomplete.
func (c Check) WriteJSON(ctx context.Context, w io.Writer) error {
	if err := cmp.Or(guard.Context(ctx), guard.Writer(w), guard.Inspected(c.Model, c.Models.All())); err != nil {
		return err
	}
	coverage, err := json.Marshal(c.Coverage)
	if err != nil {
		return err
	}
	ending := `,"coverage":` + string(coverage)
	if c.Models.AreSeveral() {
		files, _ := json.Marshal(c.Models.Paths()) // strings always encode
		notes, _ := json.Marshal(append([]string{}, c.Models.NoteTexts()...))
		ending += `,"files":` + string(files) + `,"notes":` + string(notes)
	}
	document := findingsDocument[network.Finding]{
		file:     c.fileName(),
		findings: slices.Values(c.Findings),
		encode:   c.encodeFinding,
		ending:   ending,
	}
	return document.write(ctx, w)
}

func (c Check) encodeFinding(f network.Finding) ([]byte, error) {
	encoded := checkFindingJSON{findingJSON: newFindingJSON(f.Finding), FaultID: f.FaultID, IsSymptom: f.IsSymptom}
	encoded.Objects = make([]objectJSON, len(f.Objects))
	for i, e := range f.Objects {
		encoded.Objects[i] = newObjectJSON(cmp.Or(c.Models.Path(e.Entity), c.fileName()), e.Object)
	}
	for _, e := range f.Involved {
		encoded.EntityFiles = append(encoded.EntityFiles, c.Models.Path(e))
	}
	if position, ok := f.Position.Get(); ok {
		encoded.Position = &position
	}
	return json.Marshal(encoded)
}
