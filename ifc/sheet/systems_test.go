package sheet_test

import (
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/ifc/sheet"
)

func TestAnUnknownLengthIsAnEmptyCell(t *testing.T) {
	unknown := network.Amount{Segments: 2, Unmeasured: 2}
	sizes := []network.SizeAmount{{Kind: ifc.Pipe, Amount: unknown}}
	systems := []network.System{{Elements: 2, Total: unknown, Sizes: sizes}}
	var out strings.Builder
	err := sheet.WriteSystems(t.Context(), &out, sheet.CSV, systems)
	if err != nil {
		t.Fatal(err)
	}
	got := strings.ReplaceAll(out.String(), "\r", "")
	const want = "unmeasured,pipe size unknown [m]\n(no system),,,,,,2,0,0,0,0,0,,2,0,2,\n"
	if !strings.HasSuffix(got, want) {
		t.Errorf("got %q, want it to end in %q", got, want)
	}
}
