package sheet_test

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"testing"

	"github.com/ifcport/ifcport/ifc/sheet"
)

func TestAWorkbookHasAWorksheetForNotes(t *testing.T) {
	var out bytes.Buffer
	if err := sheet.WriteSystems(t.Context(), &out, sheet.XLSX, nil, "the maps differ"); err != nil {
		t.Fatal(err)
	}
	archive, err := zip.NewReader(bytes.NewReader(out.Bytes()), int64(out.Len()))
	if err != nil {
		t.Fatal(err)
	}
	var all []byte
	for _, file := range archive.File {
		text, _ := fs.ReadFile(archive, file.Name) // a folder has none
		all = append(all, text...)
	}
	for _, part := range []string{`name="Notes"`, "the maps differ"} {
		if !bytes.Contains(all, []byte(part)) {
			t.Errorf("the workbook lacks %s", part)
		}
	}
}
