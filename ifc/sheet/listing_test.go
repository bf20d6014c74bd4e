package sheet

import (
	"bytes"
	"errors"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"github.com/ifcport/ifcport/ifc"
)

var pipeListing = listing{
	title:   "Pipes",
	headers: []string{"name", "count", "length [m]"},
	rows:    [][]cell{{{text: "=A1"}, countCell(3), numberCell(-19.99999999999996)}, {{text: "007"}}},
}

func TestListingAsCSV(t *testing.T) {
	var out bytes.Buffer
	if err := writeListings(t.Context(), &out, CSV, pipeListing, listing{title: "Other"}); err != nil {
		t.Fatal(err)
	}
	want := byteOrderMark + "name,count,length [m]\r\n'=A1,3,-20\r\n007,,\r\n"
	if diff := cmp.Diff(want, out.String()); diff != "" {
		t.Error(diff)
	}
	if err := writeListings(t.Context(), &out, "pdf", pipeListing); !errors.Is(err, ifc.ErrBadValue) {
		t.Errorf("got %v for an unknown format", err)
	}
}

func TestListingsAsWorkbook(t *testing.T) {
	var out bytes.Buffer
	empty := listing{title: "Empty", headers: []string{"name"}, frozen: 1}
	if err := writeListings(t.Context(), &out, XLSX, pipeListing, empty); err != nil {
		t.Fatal(err)
	}
	file, err := excelize.OpenReader(&out)
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff([]string{"Pipes", "Empty"}, file.GetSheetList()); diff != "" {
		t.Error(diff)
	}
	rows, _ := file.GetRows("Pipes")
	if diff := cmp.Diff([][]string{pipeListing.headers, {"=A1", "3", "-20"}, {"007"}}, rows); diff != "" {
		t.Error(diff)
	}
}
