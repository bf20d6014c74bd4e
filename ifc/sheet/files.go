package sheet

import (
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc/internal/errkind"
)

// files returns the distinct values of the file column.
func (b *Book) files() []string {
	var files []string
	for _, g := range b.grids {
		if !g.isApplied() {
			continue
		}
		column, id, globalID := g.column("file"), g.column("id"), g.column("global_id")
		for i := g.header + 1; i < len(g.rows); i++ {
			file := unescape(g.at(i, column))
			identified := !isBlank(g.at(i, id)+g.at(i, globalID)) && !isTotalLabel(file)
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
