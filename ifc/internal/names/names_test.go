package names_test

import (
	"flag"
	"regexp"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/ifcport/ifcport/ifc/internal/names"
)

func TestMatchAgreesWithARegularExpression(t *testing.T) {
	wildcards := strings.NewReplacer(`\*`, ".*", `\?`, ".")
	text := rapid.StringOfN(rapid.SampledFrom([]rune("aü[*?")), 0, 6, -1)
	if err := flag.Set("rapid.seed", "10303"); err != nil {
		t.Fatal(err)
	}
	rapid.Check(t, func(t *rapid.T) {
		pattern, name := text.Draw(t, "pattern"), text.Draw(t, "name")
		want := regexp.MustCompile("^" + wildcards.Replace(regexp.QuoteMeta(pattern)) + "$").MatchString(name)
		if got := names.Match(pattern, name); got != want {
			t.Errorf("got %v, want %v", got, want)
		}
	})
}
