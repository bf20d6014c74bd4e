package sheet

import (
	"errors"
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/step"
)

// A row is the index of a row in its grid, with the object that it stands for.
type row struct {
	index  int
	object ifc.Object
}

func isBlank(text string) bool { return strings.TrimSpace(text) == "" }

func (g *grid) column(header int, name string) int {
	return slices.IndexFunc(g.rows[header], func(text string) bool { return fieldName(text) == name })
}

// files returns the distinct values of the file column.
func (b *Book) files() []string {
	var files []string
	for _, g := range b.grids {
		header := findHeader(g.rows)
		if header < 0 {
			continue
		}
		column, id, globalID := g.column(header, "file"), g.column(header, "id"), g.column(header, "global_id")
		for i := header + 1; i < len(g.rows); i++ {
			file := unescape(g.at(i, column))
			identified := !isBlank(g.at(i, id) + g.at(i, globalID))
			if identified && !isBlank(file) && !slices.Contains(files, file) && fieldName(file) != "file" {
				files = append(files, file)
			}
		}
	}
	return files
}

// chooseFile returns the value of the file column that marks the model's rows,
// or "" to take all. A sheet of one model applies whatever the model's name is.
// Whole paths are compared first, and then their last elements.
func (b *Book) chooseFile(model, wanted string) (string, error) {
	files := b.files()
	if wanted == "" {
		if len(files) < 2 {
			return "", nil
		}
		wanted = model
	}
	clean := func(file string) string { return path.Clean(strings.ReplaceAll(file, `\`, "/")) }
	base := func(file string) string { return path.Base(clean(file)) }
	for _, key := range [...]func(string) string{clean, base} {
		matches := slices.DeleteFunc(slices.Clone(files), func(file string) bool { return key(file) != key(wanted) })
		if len(matches) == 1 {
			return matches[0], nil
		}
	}
	listed := files[:min(len(files), 10)]
	message := fmt.Sprintf("the sheet has rows of %q, and it is not clear which belong to %q", listed, wanted)
	return "", errkind.Mark(ErrAmbiguousFile, errors.New(message))
}

// matchRows finds the object of each row below the header. It skips empty rows,
// repeats of the header, and the rows of other models.
func (r *reconciler) matchRows(g *grid, header int) (rows []row) {
	fileColumn := g.column(header, "file")
	idColumn := g.column(header, "id")
	globalIDColumn := g.column(header, "global_id")
	for i := header + 1; i < len(g.rows); i++ {
		file := unescape(g.at(i, fileColumn))
		isEmpty := !slices.ContainsFunc(g.rows[i], func(text string) bool { return !isBlank(text) })
		isOfOtherModel := r.file != "" && !isBlank(file) && file != r.file
		if isEmpty || isOfOtherModel || slices.Equal(g.rows[i], g.rows[header]) {
			continue
		}
		globalID := strings.TrimSpace(unescape(g.at(i, globalIDColumn)))
		object, err := findObject(r.model, globalID, strings.TrimSpace(g.at(i, idColumn)))
		if err == nil {
			rows = append(rows, row{i, object})
			continue
		}
		column := globalIDColumn
		if globalIDColumn < 0 || globalID == "" && idColumn >= 0 {
			column = idColumn
		}
		r.refuse(place{g, i, column, g.at(header, column)}, err)
	}
	return rows
}

// findObject goes by the GlobalId. It uses the id where there is no GlobalId, or
// where both agree.
func findObject(model *ifc.Model, globalID, id string) (ifc.Object, error) {
	number, idErr := strconv.ParseUint(strings.TrimPrefix(strings.TrimSuffix(id, ".0"), "#"), 10, 64)
	numbered, hasNumber := model.Entity(step.ID(number))
	hasNumber = hasNumber && idErr == nil
	var e ifc.Entity
	switch {
	case hasNumber && (globalID == "" || sameText(globalID, numbered.GlobalID())):
		e = numbered
	case globalID == "" && id == "":
		return ifc.Object{}, errkind.Errorf(ifc.ErrNotFound, "the row has neither a global_id nor an id")
	case globalID == "":
		return ifc.Object{}, errkind.Errorf(ifc.ErrNotFound, "the model has no instance %q", id)
	default:
		found := model.ByGlobalID(globalID)
		if len(found) == 0 {
			return ifc.Object{}, errkind.Errorf(ifc.ErrNotFound, "the model has nothing with the GlobalId %q", globalID)
		}
		if len(found) > 1 {
			return ifc.Object{}, errkind.Errorf(ifc.ErrAmbiguous,
				"%s and %s both have the GlobalId %q; say which in an id column", found[0].ID(), found[1].ID(), globalID)
		}
		e = found[0]
	}
	object, ok := e.AsObject()
	if !ok {
		return object, errkind.Errorf(ifc.ErrNotApplicable, "%s is neither a port nor an element", e)
	}
	return object, nil
}
