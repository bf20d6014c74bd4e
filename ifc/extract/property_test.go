package extract_test

import (
	"flag"
	"fmt"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/extract"
	"github.com/ifcport/ifcport/ifc/internal/ifctest"
	"github.com/ifcport/ifcport/step"
)

// TestMain fixes the seed, unless -rapid.seed names another.
func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "16739"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

// The storeys are #10 and #11, and the systems #20 to #22, of which #20 is above the others.
const building = `
#10=IFCBUILDINGSTOREY(@,'A',$,$,#12,$,$,.ELEMENT.,$);
#11=IFCBUILDINGSTOREY(@,'B',$,$,$,$,$,.ELEMENT.,$);
#12=IFCLOCALPLACEMENT($,{AXIS2PLACEMENT3D([0 0 7],$,$)});
#13=IFCRELAGGREGATES(@,$,$,#1,(#10,#11));
#20=IFCSYSTEM(@,'all',$,$);
#21=IFCSYSTEM(@,'flow',$,$);
#22=IFCSYSTEM(@,'return',$,$);
#23=IFCRELAGGREGATES(@,$,$,#20,(#21,#22));
`

// randomModel draws elements that are numbered 100, 200 and so on. The placement of
// element n is n+1 and its port n+2. Its name and its property both say "private n".
func randomModel(t *rapid.T) (text string, elements []step.ID) {
	version := rapid.SampledFrom([]string{"IFC2X3", "IFC4", "IFC4X3_ADD2"}).Draw(t, "schema")
	var data strings.Builder
	add := func(format string, args ...any) { fmt.Fprintf(&data, format+"\n", args...) }
	members := map[int][]string{} // by storey and by system
	placements := []int{12}
	for i := range rapid.IntRange(1, 7).Draw(t, "elements") {
		n := 100 * (i + 1)
		name := step.ID(n).String()
		add("#%d=IFCFLOWSEGMENT(@,'private %[1]d',$,$,#%d,$,$);", n, n+1)
		add("#%d=IFCLOCALPLACEMENT(#%d,{AXIS2PLACEMENT3D([%d 0 0],$,$)});",
			n+1, rapid.SampledFrom(placements).Draw(t, "relative to"), n)
		if version == "IFC2X3" {
			add("#%d=IFCDISTRIBUTIONPORT(@,$,$,$,$,$,$);", n+2)
			add("#%d=IFCRELCONNECTSPORTTOELEMENT(@,$,$,#%d,#%d);", n+3, n+2, n)
		} else {
			add("#%d=IFCDISTRIBUTIONPORT(@,$,$,$,$,$,$,$,$);", n+2)
			add("#%d=IFCRELNESTS(@,$,$,#%d,(#%d));", n+3, n, n+2)
		}
		add("#%d=IFCPROPERTYSET(@,'Set',$,({PROPERTYSINGLEVALUE('private %d',$,$,$)}));", n+4, n)
		add("#%d=IFCRELDEFINESBYPROPERTIES(@,$,$,(#%d),#%d);", n+5, n, n+4)
		if i%2 == 1 {
			add("#%d=IFCRELCONNECTSPORTS(@,$,$,#%d,#%d,$);", n+6, n+2, n-98)
		}
		if i > 0 && rapid.Bool().Draw(t, "is a part") {
			add("#%d=IFCRELAGGREGATES(@,$,$,%s,(#%d));", n+7, rapid.SampledFrom(elements).Draw(t, "whole"), n)
		} else {
			storey := rapid.IntRange(10, 11).Draw(t, "storey")
			members[storey] = append(members[storey], name)
		}
		system := rapid.IntRange(20, 22).Draw(t, "system")
		members[system] = append(members[system], name)
		elements = append(elements, step.ID(n))
		placements = append(placements, n+1)
	}
	for _, holder := range slices.Sorted(maps.Keys(members)) {
		format := "#%d=IFCRELASSIGNSTOGROUP(@,$,$,(%s),$,#%d);"
		if holder < 20 {
			format = "#%d=IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,(%s),#%d);"
		}
		add(format, holder+30, strings.Join(members[holder], ","), holder)
	}
	// IFC2X3 demands an owner history.
	text = ifctest.Text(version, ifctest.Millimetres+building+data.String()+history)
	return withHistory.ReplaceAllString(text, "$1,#5"), elements
}

const history = `#5=IFCOWNERHISTORY({PERSONANDORGANIZATION({PERSON($,'N',$,$,$,$,$,$)},#6,$)},
{APPLICATION(#6,'1','App','app')},$,.ADDED.,1,$,$,1);
#6=IFCORGANIZATION($,'Firm',$,$,$);`

var withHistory = regexp.MustCompile(`('\d{22}'),\$`)

// facts is what an element must have in its extract as in the source.
func facts(model *ifc.Model, id step.ID) string {
	element := ifc.Element{Object: object(model, id)}
	position, _ := element.Position()
	storey, _ := element.Storey()
	return fmt.Sprint(position, storey, element.Ports(), element.Systems(), len(element.PropertySets()))
}

func TestAnExtractAndItsRestShareOutTheElements(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		sourceText, elements := randomModel(t)
		source := read(t, sourceText)
		chosen := rapid.SliceOfN(rapid.SampledFrom(elements), 1, 3).Draw(t, "chosen")
		part, partText := extracted(t, extract.Elements, source, chosen...)
		rest, restText := extracted(t, extract.Rest, source, chosen...)

		for _, id := range elements {
			element := ifc.Element{Object: object(source, id)}
			home, away := restText, partText
			for _, c := range chosen {
				if c == id || element.IsPartOf(ifc.Element{Object: object(source, c)}) {
					home, away = partText, restText
				}
			}
			got, want := facts(read(t, home), id), facts(source, id)
			if got != want {
				t.Fatalf("%s: got %s, want %s", id, got, want)
			}
			if strings.Contains(away, fmt.Sprintf("'private %d'", id)) {
				t.Fatalf("the other extract tells of %s", id)
			}
		}
		if len(part.Cuts) != len(rest.Cuts) || len(part.Ports)+len(rest.Ports) != len(elements) {
			t.Fatalf("the summaries disagree: %v and %v", part, rest)
		}
		_, data, _ := strings.Cut(partText+restText, "DATA;")
		for line := range strings.Lines(data) {
			mayDiffer := line[0] != '#' || strings.Contains(line, "=IFCREL") || strings.Contains(line, "=IFCANNOTATION")
			if !mayDiffer && !strings.Contains(sourceText, line) {
				t.Fatalf("the source has no %q", line)
			}
		}
	})
}
