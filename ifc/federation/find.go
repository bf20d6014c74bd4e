package federation

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/ifc/internal/guard"
)

// CutFile splits a name such as "heating.ifc:Boiler" into one of several models and the rest. The file
// is its short name or its path, and its case matters only between files that differ in nothing else.
// Without such a start, it returns nil and the whole name. It does so too, with an error that matches
// [ifc.ErrAmbiguous], if the file fits several models.
func (m *Models) CutFile(name string) (only *ifc.Model, rest string, err error) {
	if !m.AreSeveral() {
		return nil, name, nil
	}
	for _, model := range m.all {
		for _, file := range [...]string{m.Name(model), model.File().Name()} {
			if rest, ok := strings.CutPrefix(strings.TrimSpace(name), file+":"); ok && file != "" {
				return model, rest, nil
			}
		}
	}
	return m.cutFileInAnyCase(name)
}

// cutFileInAnyCase also fails for a "FILE:" that files in several folders have.
func (m *Models) cutFileInAnyCase(name string) (only *ifc.Model, rest string, err error) {
	trimmed := strings.TrimSpace(name)
	var fitting []string
	var given string
	for _, model := range m.all {
		path := model.File().Name()
		for _, file := range [...]string{m.Name(model), path, filepath.Base(path)} {
			// A path may have colons of its own, as after a drive's letter.
			colons := strings.Count(file, ":")
			parts := strings.SplitN(trimmed, ":", colons+2)
			start := strings.Join(parts[:len(parts)-1], ":")
			if start != "" && strings.EqualFold(start, file) {
				only, given, rest = model, start, parts[len(parts)-1]
				fitting = append(fitting, m.Name(model))
				break
			}
		}
	}
	switch len(fitting) {
	case 0:
		return nil, name, nil
	case 1:
		return only, rest, nil
	}
	return nil, name, errkind.Errorf(ifc.ErrAmbiguous, "%q fits %d files: %s; write one of these before the colon",
		given, len(fitting), strings.Join(fitting, ", "))
}

// FindObject looks a name up in each model as [ifc.Model.FindObjects] does, or after "FILE:" in that one,
// and returns the object's lead. The error matches [ifc.ErrNotFound] if no model has it, and
// [ifc.ErrAmbiguous] if it fits several objects.
func (m *Models) FindObject(name string) (ifc.Object, error) {
	if err := guard.Models(m.All()...); err != nil {
		return ifc.Object{}, err
	}
	only, name, err := m.CutFile(name)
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

// Ambiguity returns the error, matching [ifc.ErrAmbiguous], for a name that fits several objects.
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
