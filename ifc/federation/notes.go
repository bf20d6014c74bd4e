package federation

import (
	"fmt"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/step"
)

type note struct {
	model *ifc.Model
	step.Diagnostic
}

// Notes says how the models fit together: which objects are copies, where those differ, and where
// coordinates could not be related. A warning means that an answer for all of them may be wrong.
func (m *Models) Notes() (notes []step.Diagnostic) {
	if m.AreSeveral() {
		for _, n := range m.notes {
			notes = append(notes, n.Diagnostic)
		}
	}
	return notes
}

// NoteTexts returns each of the [Models.Notes] as a line for a document, with the short name of its file.
func (m *Models) NoteTexts() (texts []string) {
	if m.AreSeveral() {
		for _, n := range m.notes {
			texts = append(texts, fmt.Sprintf("%s: %s: %s [%s]", m.Name(n.model), n.Severity, n.Message, n.Code))
		}
	}
	return texts
}

// Warn adds a warning about one of several models to [Models.Notes], and so to the documents that are written
// from them. It does nothing if there is only one model, or if the given one is not among them.
func (m *Models) Warn(model *ifc.Model, code, message string) {
	if m.partOf(model).number > 0 {
		m.note(model, step.Warning, code, message)
	}
}

func (m *Models) note(model *ifc.Model, severity step.Severity, code, message string) {
	diagnostic := step.Diagnostic{File: model.File().Name(), Severity: severity, Code: code, Message: message}
	m.notes = append(m.notes, note{model, diagnostic})
}
