package label

import (
	"path/filepath"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/errkind"
)

// A namer gives the short name by which labels tell a model from the others.
type namer = func(*ifc.Model) string

// CutFile splits a name such as "heating.ifc:Boiler" into one of several models and the rest. The file
// is its short name or its path, and its case matters only between files that differ in nothing else.
// Without such a start, it returns nil and the whole name. It does so too, with an error that matches
// [ifc.ErrAmbiguous], if the file fits several models.
func CutFile(name string, models []*ifc.Model, shortName namer) (only *ifc.Model, rest string, err error) {
	if len(models) < 2 {
		return nil, name, nil
	}
	for _, model := range models {
		for _, file := range [...]string{shortName(model), model.File().Name()} {
			if rest, ok := strings.CutPrefix(strings.TrimSpace(name), file+":"); ok && file != "" {
				return model, rest, nil
			}
		}
	}
	return cutFileInAnyCase(name, models, shortName)
}

// cutFileInAnyCase also fails for a "FILE:" that files in several folders have.
func cutFileInAnyCase(name string, models []*ifc.Model, shortName namer) (only *ifc.Model, rest string, err error) {
	trimmed := strings.TrimSpace(name)
	var fitting []string
	var given string
	for _, model := range models {
		path := model.File().Name()
		for _, file := range [...]string{shortName(model), path, filepath.Base(path)} {
			// A path may have colons of its own, as after a drive's letter.
			colons := strings.Count(file, ":")
			parts := strings.SplitN(trimmed, ":", colons+2)
			start := strings.Join(parts[:len(parts)-1], ":")
			if start != "" && strings.EqualFold(start, file) {
				only, given, rest = model, start, parts[len(parts)-1]
				fitting = append(fitting, shortName(model))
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
