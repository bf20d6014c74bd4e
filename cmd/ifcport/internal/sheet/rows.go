package sheet

import (
	"errors"
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/step"
)

// A row is one of a sheet's, with the object that it stands for.
type row struct {
	index  int
	object ifc.Object
}

func isBlank(text string) bool { return strings.TrimSpace(text) == "" }

func (g *grid) column(header int, name string) int {
	return slices.IndexFunc(g.rows[header], func(text string) bool { return fieldName(text) == name })
}

// chooseFile returns the value of the file column that marks the model's rows,
// or "" to take all. A sheet of one model fits it under any name.
func (b *Book) chooseFile(model, wanted string) (string, error) {
	var files []string
	for _, g := range b.grids {
		header := findHeader(g.rows)
		if header < 0 {
			continue
		}
		column, id, globalID := g.column(header, "file"), g.column(header, "id"), g.column(header, "global_id")
		for i := header + 1; i < len(g.rows); i++ {
			file, identified := unescape(g.at(i, column)), !isBlank(g.at(i, id)+g.at(i, globalID))
			if identified && !isBlank(file) && !slices.Contains(files, file) && fieldName(file) != "file" {
				files = append(files, file)
			}
		}
	}
	if wanted == "" {
		if wanted = model; len(files) < 2 {
			return "", nil
		}
	}
	clean := func(file string) string { return path.Clean(strings.ReplaceAll(file, `\`, "/")) }
	for _, key := range [...]func(string) string{clean, func(file string) string { return path.Base(clean(file)) }} {
		if matches := slices.DeleteFunc(slices.Clone(files), func(file string) bool { return key(file) != key(wanted) }); len(matches) == 1 {
			return matches[0], nil
		}
	}
	return "", fmt.Errorf("the sheet has rows of %q, and it is not clear which belong to %q; choose with --rows-of", files[:min(len(files), 10)], wanted)
}

// matchRows finds the object of each row below the header.
func (r *reconciler) matchRows(g *grid, header int) (rows []row) {
	file, id, globalID := g.column(header, "file"), g.column(header, "id"), g.column(header, "global_id")
	for i := header + 1; i < len(g.rows); i++ {
		of := unescape(g.at(i, file))
		if !slices.ContainsFunc(g.rows[i], func(text string) bool { return !isBlank(text) }) || slices.Equal(g.rows[i], g.rows[header]) ||
			r.file != "" && !isBlank(of) && of != r.file {
			continue
		}
		guid := strings.TrimSpace(unescape(g.at(i, globalID)))
		switch object, err := findObject(r.model, guid, strings.TrimSpace(g.at(i, id))); {
		case err == nil:
			rows = append(rows, row{i, object})
		case globalID < 0 || guid == "" && id >= 0:
			r.remark(step.Error, place{g, i, id, g.at(header, id)}, err.Error())
		default:
			r.remark(step.Error, place{g, i, globalID, g.at(header, globalID)}, err.Error())
		}
	}
	return rows
}

func findObject(model *ifc.Model, globalID, id string) (ifc.Object, error) {
	number, idErr := strconv.ParseUint(strings.TrimPrefix(strings.TrimSuffix(id, ".0"), "#"), 10, 64)
	numbered, hasNumber := model.Entity(step.ID(number))
	hasNumber = hasNumber && idErr == nil
	var e ifc.Entity
	switch {
	case hasNumber && (globalID == "" || sameText(globalID, numbered.GlobalID())):
		e = numbered
	case globalID == "" && id == "":
		return ifc.Object{}, errors.New("the row has neither a global_id nor an id")
	case globalID == "":
		return ifc.Object{}, fmt.Errorf("the model has no instance %q", id)
	default:
		found := model.ByGlobalID(globalID)
		if len(found) == 0 {
			return ifc.Object{}, fmt.Errorf("the model has nothing with the GlobalId %q", globalID)
		} else if len(found) > 1 {
			return ifc.Object{}, fmt.Errorf("%s and %s both have the GlobalId %q; say which in an id column", found[0].ID(), found[1].ID(), globalID)
		}
		e = found[0]
	}
	object, ok := e.AsObject()
	if !ok {
		return object, fmt.Errorf("%s is neither a port nor an element", e)
	}
	return object, nil
}
