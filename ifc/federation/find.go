package federation

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/ifc/internal/guard"
	"github.com/ifcport/ifcport/ifc/internal/label"
)

// FindObject looks a name up in each model as [ifc.Model.FindObjects] does, or after "FILE:" in that one,
// and returns the object's lead. FILE is a model's [Models.Name] or its path. The error matches
// [ifc.ErrNotFound] if no model has the object, and [ifc.ErrAmbiguous] if the name fits several.
func (m *Models) FindObject(name string) (ifc.Object, error) {
	if err := guard.Models(m.All()...); err != nil {
		return ifc.Object{}, err
	}
	only, name, err := label.CutFile(name, m.all, m.Name)
	if err != nil {
		return ifc.Object{}, err
	}
	searched := m.all
	if only != nil {
		searched = []*ifc.Model{only}
	}
	var found []ifc.Entity
	var failures []error
	var ambiguities []string
	for _, model := range searched {
		objects, err := model.FindObjects(name)
		switch {
		case err == nil:
			found = append(found, m.Lead(objects[0].Entity))
		case errors.Is(err, ifc.ErrAmbiguous) && m.AreSeveral():
			ambiguities = append(ambiguities, "in "+m.Name(model)+", "+err.Error())
		default:
			failures = append(failures, err)
		}
	}
	slices.SortFunc(found, m.Compare)
	found = slices.Compact(found)
	switch {
	case len(ambiguities) > 0:
		for _, e := range found {
			ambiguities = append(ambiguities, "it is also "+m.Describe(e))
		}
		return ifc.Object{}, errkind.Errorf(ifc.ErrAmbiguous, "%s; FILE:OBJECT picks a file", strings.Join(ambiguities, "; "))
	case len(found) > 1:
		return ifc.Object{}, m.Ambiguity(name, found)
	case len(found) == 1:
		return ifc.Object{Entity: found[0]}, nil
	}
	return ifc.Object{}, m.bestFailure(name, searched, failures)
}

// bestFailure takes one failure for each model that was searched, and prefers one that suggests a name.
func (m *Models) bestFailure(name string, searched []*ifc.Model, failures []error) error {
	if !m.AreSeveral() {
		return failures[0]
	}
	best := max(0, slices.IndexFunc(failures, func(err error) bool { return strings.HasSuffix(err.Error(), "?") }))
	err := fmt.Errorf("in %s, %w", m.Name(searched[best]), failures[best])
	if len(searched) > 1 {
		return fmt.Errorf("no file has an object %q: %w", name, err)
	}
	return err
}

// Ambiguity returns the error that [Models.FindObject] gives for a name that fits several objects, for a
// program that looks names up in its own way. It lists the candidates, and matches [ifc.ErrAmbiguous].
func (m *Models) Ambiguity(name string, candidates []ifc.Entity) error {
	const mostListed = 8
	var texts []string
	for _, e := range candidates[:min(len(candidates), mostListed)] {
		texts = append(texts, m.Describe(e))
	}
	if rest := len(candidates) - len(texts); rest > 0 {
		texts = append(texts, "and "+strconv.Itoa(rest)+" more")
	}
	noun, means := "elements", "its number"
	if m.AreSeveral() {
		noun, means = "objects", "its file and number, as FILE:OBJECT"
	}
	return errkind.Errorf(ifc.ErrAmbiguous, "%q stands for %d %s: %s; name one by %s",
		name, len(candidates), noun, strings.Join(texts, ", "), means)
}
