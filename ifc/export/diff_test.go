package export_test

import (
	"archive/zip"
	"bytes"
	"io"
	"io/fs"
	"os"
	"path"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/diff"
	"github.com/ifcport/ifcport/ifc/export"
)

// changeTopics compares the sample plant with an edited text of it, and returns the title of each topic by its id.
func changeTopics(t *testing.T, edit func(text string) string) map[string]string {
	t.Helper()
	text, err := os.ReadFile("../../testdata/plant.ifc")
	must(t, err)
	before, err := ifc.Read(bytes.NewReader(text))
	must(t, err)
	after, err := ifc.Read(strings.NewReader(edit(string(text))))
	must(t, err)
	result, err := diff.Compare(t.Context(), before, after, diff.Options{})
	must(t, err)
	var written bytes.Buffer
	must(t, export.Diff{Result: result}.WriteBCF(t.Context(), &written))
	archive, err := zip.NewReader(bytes.NewReader(written.Bytes()), int64(written.Len()))
	must(t, err)
	markups, err := fs.Glob(archive, "*/markup.bcf")
	must(t, err)
	titles := map[string]string{}
	for _, name := range markups {
		markup, err := fs.ReadFile(archive, name)
		must(t, err)
		titles[path.Dir(name)] = string(regexp.MustCompile(`<Title>(.*)</Title>`).FindSubmatch(markup)[1])
	}
	return titles
}

func TestTopicsOfChangesKeepTheirIDs(t *testing.T) {
	rename := func(text string) string { return strings.Replace(text, "'Duct 1'", "'Main'", 1) }
	reexport := func(text string) string {
		text = regexp.MustCompile(`#(\d+)`).ReplaceAllString(rename(text), "#7${1}")
		return regexp.MustCompile(`PORT\('.`).ReplaceAllString(text, "PORT('0")
	}
	first := changeTopics(t, rename)
	if difference := cmp.Diff(first, changeTopics(t, reexport)); difference != "" || len(first) != 1 {
		t.Errorf("got the topics %v, want one that stays the same:\n%s", first, difference)
	}
	other := changeTopics(t, func(text string) string { return strings.Replace(text, "'Duct 1'", "'Riser'", 1) })
	for id, title := range first {
		if title != "edited: Main" || other[id] != "" {
			t.Errorf("got the title %q, and another change with its id: %q", title, other[id])
		}
	}
}

func TestDiffWithoutAResultIsRefused(t *testing.T) {
	var empty export.Diff
	if empty.WriteJSON(t.Context(), io.Discard) == nil || empty.WriteBCF(t.Context(), io.Discard) == nil {
		t.Error("got no error")
	}
}
