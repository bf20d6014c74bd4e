package truth

import (
	"errors"
	"testing"

	"github.com/ifcport/ifcport/psets"
)

func TestParse(t *testing.T) {
	for text, want := range map[string]bool{"VERO": true, ".T.": true, "ΑΛΗΘΕΣ": true, "FAŁSZ": false, "Nein": false} {
		if got, err := Parse(text); got != want || err != nil {
			t.Errorf("%q: got %t, %v", text, got, err)
		}
	}
	if _, err := Parse("maybe"); !errors.Is(err, psets.ErrBadValue) {
		t.Errorf("maybe: got %v", err)
	}
}
