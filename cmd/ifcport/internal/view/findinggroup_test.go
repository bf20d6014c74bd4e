package view

import (
	"strconv"
	"testing"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/step"
)

func TestWithoutInstances(t *testing.T) {
	for message, want := range map[string]string{
		`#1: Set.Width is "#12"`:                         `Set.Width is "#12"`,
		`#1: Set applies to A, not to B #12 "\"x\"", so`: `Set applies to A, not to B, so`,
		`IfcValve #1 Tag: it refers to #123`:             `IfcValve Tag: it refers to #123`,
	} {
		entities := []step.ID{1, 12}
		if want == `Set.Width is "#12"` {
			entities = entities[:1]
		}
		if got := withoutInstances(ifc.Finding{Message: message, Entities: entities}); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestAGroupWithALimitKeepsLittle(t *testing.T) {
	var g findingGroup
	for i := range 5000 {
		g.add(ifc.Finding{}, strconv.Itoa(i), 20)
		g.add(ifc.Finding{}, "common", 20)
	}
	first := g.commonest(20)[0]
	if g.count != 10000 || len(g.byText) != mostMessages || first.count != 5000 || len(first.samples) != mostSamples {
		t.Errorf("%d findings in %d messages, the first %d times with %d samples",
			g.count, len(g.byText), first.count, len(first.samples))
	}
}
