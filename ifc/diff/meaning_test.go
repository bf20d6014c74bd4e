package diff_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc/diff"
)

func TestRelationsAndValues(t *testing.T) {
	valve := element(10, "VALVE", "V", "$", "$")
	ofType := func(description, tag, elementType string) string {
		return valve + fmt.Sprintf("#20=IFCVALVETYPE(@,'Ball','%s',$,$,$,'%s','%s',.USERDEFINED.);\n",
			description, tag, elementType) + "#21=IFCRELDEFINESBYTYPE(@,$,$,(#10),#20);\n"
	}
	classified := func(object int, code string) string {
		return fmt.Sprintf("#%d6=IFCRELASSOCIATESCLASSIFICATION(@,$,$,(#%[1]d),{CLASSIFICATIONREFERENCE($,'%s',$,"+
			"{CLASSIFICATION($,$,$,'Uniclass',$,$,$)},$,$)});\n", object, code)
	}
	inSpace := func(name string) string {
		return valve + "#30=IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,(#10),{SPACE(@,'" + name + "',$,$,$,$,$,$,$,$)});\n"
	}
	with := func(setName, value string) string { return valve + holds(10, set(setName, single("X", value))) }
	plain := ofType("a", "b", "c")
	try(t, []revisions{
		{
			name: "type's attributes", before: plain, after: ofType("d", "e", "f"),
			want: []string{"V edited Type.Description: a → d", "V edited Type.ElementType: c → f", "V edited Type.Tag: b → e"},
		},
		{
			name: "code", before: plain + classified(20, "Pr_1"), after: plain + classified(20, "Pr_1") + classified(10, "Pr_2"),
			want: []string{"V edited Classification: Uniclass Pr_1 → Uniclass Pr_2"},
		},
		{name: "code from type to occurrence", before: plain + classified(20, "A"), after: plain + classified(10, "A")},
		{name: "space", before: inSpace("101"), after: inSpace("102"), want: []string{"V edited Space: 101 → 102"}},
		{name: "stand-in", before: with("ePset_ValveX", "IFCREAL(1.)"), after: with("Pset_ValveX", "IFCREAL(1.)")},
		{name: "noise at zero", before: with("S", "IFCLENGTHMEASURE(0.)"), after: with("S", "IFCLENGTHMEASURE(2.3E-9)")},
		{
			name: "small length", before: with("S", "IFCLENGTHMEASURE(0.)"), after: with("S", "IFCLENGTHMEASURE(0.0015)"),
			want: []string{"V edited S.X: 0 mm → 0.0015 mm"},
		},
		{
			name: "spaces", before: with("S", "IFCLABEL('a ')"), after: with("S", "IFCLABEL('a')"),
			want: []string{`V edited S.X: "a " → "a"`},
		},
		{
			name: "two quotes", before: with("S", `IFCLABEL('""')`), after: with("S", "IFCLABEL('')"),
			want: []string{`V edited S.X: "\"\"" → ""`},
		},
	})
}

func TestEnumerationValuesThatASchemaLacks(t *testing.T) {
	withPort := func(values string) string {
		return element(10, "BOILER", "B", "$", "$") +
			strings.Replace(port(11, 10, "a", "a", "$", "SINK"), ".SINK.,$,$", ".SINK.,"+values, 1)
	}
	after := read(t, "IFC4X3_ADD2", withPort(".WIRELESS.,.MONITORINGSYSTEM."))
	lines := func(values string) []string {
		return linesOf(compare(t, read(t, "IFC4", withPort(values)), after, diff.Options{}), diff.Change.String)
	}
	equal(t, lines("$,.USERDEFINED."), nil)
	equal(t, lines(".CABLE.,$"), []string{"a edited PredefinedType: CABLE → WIRELESS"})
}

func TestManySetsOfOneName(t *testing.T) {
	const count = 3000
	withValues := func(valueOf func(i int) int) string {
		var text strings.Builder
		for i := range count {
			held := set("S", single("A", fmt.Sprintf("IFCINTEGER(%d)", valueOf(i))))
			fmt.Fprintf(&text, "#%d=IFCRELDEFINESBYPROPERTIES(@,$,$,(#10),%s);\n", 100+i, held)
		}
		return element(10, "BOILER", "B", "$", "$") + text.String()
	}
	rising := withValues(func(i int) int { return i })
	targets := func(after string) []string {
		result := compare(t, read(t, "IFC4", rising), read(t, "IFC4", after), diff.Options{})
		return linesOf(result, func(c diff.Change) string { return c.Target })
	}
	falling := withValues(func(i int) int { return count - 1 - i })
	equal(t, targets(strings.ReplaceAll(falling, "'A',$", "'A','described'")), nil)
	equal(t, targets(withValues(func(i int) int { return i + 1 })), []string{"B edited S.A"})
}

func TestPortsWithNewGlobalIds(t *testing.T) {
	manifold := func(x int, prefix string, feeding int) string {
		place := func(y int) string { return at(fmt.Sprint(x, y, 0)) }
		return element(10, "PIPEFITTING", "M", place(0), "$") + element(20, "PIPESEGMENT", "P", at("0 0 0"), "$") +
			port(11, 10, prefix+"1", "a", place(100), "SOURCE") + port(12, 10, prefix+"2", "b", place(200), "SOURCE") +
			port(21, 20, prefix+"3", "in", at("0 0 0"), "SINK") + joint(feeding, 21)
	}
	boiler := element(10, "BOILER", "B", at("0 0 0"), "$")
	twin := func(number int, globalID, system string) string {
		return strings.Replace(port(number, 10, globalID, "p", "$", "SINK"), ".SINK.,$,$", ".SINK.,$,."+system+".", 1)
	}
	twinPipe := func(number int, radius float64) string {
		return element(number, "PIPESEGMENT", "P", at("0 0 0"), bodyOf(cylinder("0 0 0", radius, 1000)))
	}
	try(t, []revisions{
		{
			name: "moved and rewired", before: manifold(0, "x", 11), after: manifold(50, "y", 12),
			want: []string{"M moved Position: 0, 0, 0 m → 0.05, 0, 0 m (by 50 mm)", "connected b in", "disconnected a in"},
		},
		{
			name: "another name and place", before: boiler + port(11, 10, "1", "Gas", at("0 0 0"), "SINK"),
			after: boiler + port(11, 10, "2", "Water", at("900 0 0"), "SINK"), want: []string{"Gas removed", "Water added"},
		},
		{
			name: "twin ports renumbered", before: boiler + twin(11, "a", "GAS") + twin(12, "b", "HEATING"),
			after: boiler + twin(12, "c", "GAS") + twin(11, "d", "HEATING"),
		},
		{
			name: "twin elements renumbered", before: twinPipe(10, 10) + twinPipe(20, 50),
			after: twinPipe(20, 10) + twinPipe(10, 50),
		},
	})

	before := read(t, "IFC4", boiler+port(11, 10, "1", "Gas", at("0 0 0"), "SINK"))
	after := read(t, "IFC4", boiler+port(11, 10, "2", "Gas", at("900 0 0"), "SINK"))
	equal(t, compare(t, before, after, diff.Options{}).Entries()[0].Lines(), []string{
		"Port Gas: matched only by owner, direction, name", "Port Gas: Position: 0, 0, 0 m → 0.9, 0, 0 m (by 900 mm)",
	})
}
