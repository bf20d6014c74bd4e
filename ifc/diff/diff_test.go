package diff_test

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/diff"
	"github.com/ifcport/ifcport/ifc/query"
)

type revisions struct {
	name          string
	oldSchema     string // "" for IFC4, which the new one has
	before, after string
	want          []string
}

func try(t *testing.T, cases []revisions) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			before, after := read(t, cmp.Or(c.oldSchema, "IFC4"), c.before), read(t, "IFC4", c.after)
			equal(t, linesOf(compare(t, before, after, diff.Options{}), diff.Change.String), c.want)
			equal(t, len(linesOf(compare(t, after, before, diff.Options{}), diff.Change.String)), len(c.want))
		})
	}
}

func pipe(placement, solid string) string {
	return element(10, "PIPESEGMENT", "P", placement, bodyOf(solid))
}

func tank(placement string, solids ...string) string {
	return element(10, "TANK", "T", placement, bodyOf(solids...))
}

func TestPlaceAndSize(t *testing.T) {
	origin := at("0 0 0")
	metre := cylinder("0 0 0", 10, 1000)
	box := block("0 0 0", 300, 200, 100)
	outlet := func(point string) string { return port(11, 10, "a", "a", at(point), "SOURCE") }
	tee := func(branch float64) string {
		return tank(origin, cylinder("0 0 0", 50, 100), cylinder("100 0 0", branch, 100))
	}
	try(t, []revisions{
		{
			name: "noise", before: pipe(origin, metre),
			after: pipe(at("0.00001 0 0"), cylinder("0 0 0", 10, 1000.00002)),
		},
		{
			name: "pipe from another origin", before: pipe(origin, metre),
			after: pipe(at("0 70 0"), cylinder("0 -70 0", 10, 1000)),
		},
		{
			name: "pipe drawn from its other end", before: pipe(origin, metre),
			after: pipe(strings.Replace(turnedAt("1000 0 0"), "<0 1 0>", "<-1 0 0>", 1), metre),
		},
		{
			name: "box in turned coordinates", before: tank(origin, box),
			after: tank(turnedAt("300 0 0"), block("0 0 0", 200, 300, 100)),
		},
		{
			name: "pipe moved with its port", before: pipe(origin, metre) + outlet("1000 0 0"),
			after: pipe(at("0 0 50"), metre) + outlet("1000 0 50"),
			want:  []string{"P moved Position: 0.5, 0, 0 m → 0.5, 0, 0.05 m (by 50 mm)"},
		},
		{
			name: "port moved alone", before: pipe(origin, metre) + outlet("1000 0 0"),
			after: pipe(origin, metre) + outlet("999 0 0"),
			want:  []string{"a moved Position: 1, 0, 0 m → 0.999, 0, 0 m (by 1 mm)"},
		},
		{
			name: "pipe longer and wider", before: pipe(origin, metre),
			after: pipe(at("-200 0 0"), cylinder("0 0 0", 16, 1200)),
			want:  []string{"P resized Length: 1000 mm → 1200 mm", "P resized Size: Ø20 mm → Ø32 mm"},
		},
		{
			name: "pipe swung round", before: pipe(origin, metre), after: pipe(turnedAt("0 0 0"), metre),
			want: []string{"P moved Ends: 0, 0, 0 m to 1, 0, 0 m → 0, 0, 0 m to 0, 1, 0 m (by up to 1414.2 mm)"},
		},
		{
			name: "box turned with its port", before: tank(origin, box) + outlet("300 0 0"),
			after: tank(turnedAt("0 0 0"), box) + outlet("0 300 0"),
			want:  []string{"T moved Orientation: x (1, 0, 0), z (0, 0, 1) → x (0, 1, 0), z (0, 0, 1) (by 90°)"},
		},
		{
			name: "box moved within its placement", before: tank(origin, box) + outlet("0 0 0"),
			after: tank(origin, block("100 0 0", 300, 200, 100)) + outlet("100 0 0"),
			want:  []string{"T moved Centre: 0.15, 0.1, 0.05 m → 0.25, 0.1, 0.05 m (by 100 mm)"},
		},
		{
			name: "box taller", before: tank(origin, box), after: tank(origin, block("0 0 0", 300, 200, 150)),
			want: []string{"T resized Dimensions: 300×200×100 mm → 300×200×150 mm"},
		},
		{
			name: "opening smaller", before: tee(40), after: tee(25),
			want: []string{"T resized Openings: Ø100 mm, Ø80 mm → Ø100 mm, Ø50 mm"},
		},
		{
			name: "body lost", before: tank(origin, box), after: element(10, "TANK", "T", origin, "$"),
			want: []string{"T edited Dimensions: 300×200×100 mm → unset"},
		},
	})
}

func TestValues(t *testing.T) {
	valve := element(10, "VALVE", "V", "$", "$")
	label := func(text string) string { return single("X", "IFCLABEL('"+text+"')") }
	with := func(value string) string { return valve + holds(10, set("S", single("X", value))) }
	ofType := func(s string) string { return valve + typed(10, "VALVETYPE", "Ball", "ISOLATING", s) }
	inMetres := "{PROPERTYSINGLEVALUE('X',$,IFCLENGTHMEASURE(0.4),{SIUNIT(*,.LENGTHUNIT.,$,.METRE.)})}"
	quantities := func(name, length string) string {
		return valve + holds(10, "{ELEMENTQUANTITY(@,'"+name+"',$,$,({QUANTITYLENGTH('Length',$,$,"+length+",$)}))}")
	}
	generic := "#10=IFCFLOWCONTROLLER('V',$,'V',$,$,$,$,$);\n"
	oldPort := "#11=IFCDISTRIBUTIONPORT('a',$,'a',$,$,$,$,.SINK.);\n#12=IFCRELCONNECTSPORTTOELEMENT(@,$,$,#11,#10);\n"
	newPort := strings.Replace(port(11, 10, "a", "a", "$", "SINK"), ".SINK.,$,$", ".SINK.,.PIPE.,.HEATING.", 1)
	diameter := single("NominalDiameter", "IFCPOSITIVELENGTHMEASURE(25.)")
	try(t, []revisions{
		{
			name: "another unit", before: with("IFCLENGTHMEASURE(400.00000001)"),
			after: valve + holds(10, set("S", inMetres)),
		},
		{
			name: "from type to occurrence", before: ofType(set("S", label("a"))),
			after: ofType("") + holds(10, set("S", label("a"))),
		},
		{
			name:   "overridden value of the type",
			before: ofType(set("S", label("a"))) + holds(10, set("S", label("c"))),
			after:  ofType(set("S", label("b"))) + holds(10, set("S", label("c"))),
		},
		{
			name:   "sets of one name in another order",
			before: valve + holds(10, set("S", label("a")), set("S", label("b"))),
			after:  valve + holds(10, set("S", label("b"), single("Y", "$")), set("S", label("a"))),
		},
		{
			name: "base quantities", before: quantities("BaseQuantities", "5."),
			after: quantities("Qto_ValveBaseQuantities", "5."),
		},
		{
			name: "derived marks", before: valve,
			after: strings.Replace(valve, "'V',$,$", "'V','"+ifc.DerivedMark+"',$", 1) +
				holds(10, set(ifc.DerivedSet, label("a"))),
		},
		{
			name: "another schema", oldSchema: "IFC2X3",
			before: generic + typed(10, "VALVETYPE", "Ball", "ISOLATING", "") + oldPort +
				holds(11, set("ePset_DistributionPortTypePipe", diameter)),
			after: ofType("") + newPort + holds(11, set("Pset_DistributionPortTypePipe", diameter)),
		},
		{
			name: "no type to tell the class", oldSchema: "IFC2X3", before: generic,
			after: strings.Replace(valve, "$);", ".CHECK.);", 1),
		},
		{
			name: "system from element to port", before: valve + newPort + inSystem(10, "A"),
			after: valve + newPort + inSystem(11, "A"),
		},
		{
			name: "another class in another schema", oldSchema: "IFC2X3", before: generic,
			after: element(10, "PUMP", "V", "$", "$"),
			want:  []string{"V edited Class: IfcFlowController → IfcPump"},
		},
		{
			name: "value of the type", before: ofType(set("S", label("a"))), after: ofType(set("S", label(""))),
			want: []string{`V edited S.X: a → "" (from the type)`},
		},
		{
			name: "serial number", before: with("IFCINTEGER(123456789)"), after: with("IFCINTEGER(123456788)"),
			want: []string{"V edited S.X: 123456789 → 123456788"},
		},
		{
			name: "quantity", before: quantities("Q", "5."), after: quantities("Q", "6."),
			want: []string{"V resized Q.Length: 5 mm → 6 mm"},
		},
		{
			name:   "system of the element and its port",
			before: valve + newPort + inSystem(10, "A") + inSystem(11, "A"),
			after:  valve + newPort + inSystem(10, "B") + inSystem(11, "B"), want: []string{"V edited Systems: A → B"},
		},
	})
}

func TestMatching(t *testing.T) {
	three := element(10, "PIPESEGMENT", "P", at("0 0 0"), "$") + element(20, "VALVE", "V", "$", "$") +
		element(30, "PUMP", "U", "$", "$") + port(21, 20, "v", "v", "$", "SINK") + port(31, 30, "u", "u", "$", "SINK")
	ends := func(first, second string) string {
		return three + port(11, 10, first, "a", at("0 0 0"), "SOURCE") + port(12, 10, second, "b", at("900 0 0"), "SOURCE")
	}
	unplaced := func(first, second string) string {
		return three + port(11, 10, first, "p", "$", "SOURCE") + port(12, 10, second, "p", "$", "SOURCE")
	}
	namesakes := func(globalID, first, second string) string {
		both := element(10, "VALVE", "V", at(first), "$") + element(20, "VALVE", "V", at(second), "$")
		return strings.ReplaceAll(both, "('V',", "("+globalID+",")
	}
	joined := joint(11, 21) + joint(12, 31)
	try(t, []revisions{
		{name: "GlobalIds handed on", before: ends("1", "2") + joined, after: ends("2", "1") + joined},
		{name: "GlobalIds of open ports handed on", before: ends("1", "2"), after: ends("2", "1")},
		{name: "ports with one GlobalId", before: ends("1", "1") + joined, after: ends("1", "1") + joined},
		{
			name: "by peers alone", before: unplaced("1", "2") + joined,
			after: unplaced("3", "4") + joint(12, 21) + joint(11, 31),
		},
		{name: "twins", before: unplaced("1", "2"), after: unplaced("3", "4")},
		{
			name: "elements with one GlobalId", before: namesakes("'V'", "0 0 0", "5 0 0"),
			after: namesakes("'V'", "5 0 0", "0 0 0"),
		},
		{
			name: "elements without one", before: namesakes("$", "0 0 0", "5 0 0"),
			after: namesakes("$", "7 0 0", "0 0 0"),
			want:  []string{"V moved Position: 0.005, 0, 0 m → 0.007, 0, 0 m (by 2 mm)"},
		},
		{
			name: "crossed over", before: ends("1", "2") + joined,
			after: ends("3", "4") + joint(12, 21) + joint(11, 31),
			want:  []string{"connected a u", "connected b v", "disconnected a v", "disconnected b u"},
		},
		{
			name: "port on another element", before: three + port(11, 10, "1", "a", "$", "SOURCE") + joint(11, 21),
			after: three + port(11, 30, "1", "a", "$", "SOURCE") + joint(11, 21),
			want:  []string{"a edited Owner: P (P) → U (U)", "connected a v", "disconnected a v"},
		},
		{
			name:   "proxy that loses its port",
			before: element(10, "BUILDINGELEMENTPROXY", "X", "$", "$") + port(11, 10, "1", "a", "$", "SINK"),
			after:  element(10, "BUILDINGELEMENTPROXY", "X", "$", "$"), want: []string{"a removed"},
		},
		{name: "a wall is no element", before: three + element(40, "WALL", "W", "$", "$"), after: three},
	})
}

func TestOptions(t *testing.T) {
	before := read(t, "IFC4", element(10, "VALVE", "V", at("0 0 0"), "$")+inSystem(10, "Old")+
		element(20, "PUMP", "U", "$", "$"))
	after := read(t, "IFC4", element(10, "VALVE", "V", at("3 0 0"), "$")+inSystem(10, "New"))
	targets := func(options diff.Options) []string {
		return linesOf(compare(t, before, after, options), func(c diff.Change) string { return c.Target })
	}
	for _, system := range []string{"Old", "New"} {
		options := diff.Options{Filter: query.Filter{Systems: []string{system}}}
		equal(t, targets(options), []string{"V edited Systems", "V moved Position"})
		equal(t, compare(t, before, after, options).Unknown, nil)
	}
	unknown := compare(t, before, after, diff.Options{Filter: query.Filter{Systems: []string{"Gas"}}}).Unknown
	equal(t, fmt.Sprint(unknown), `[the models have no system "Gas"; did you mean "New"?]`)
	equal(t, targets(diff.Options{Precision: 0.005, Ignore: []string{"sys*"}}), []string{"U removed"})
}

func TestUnrelatedModelsGetANote(t *testing.T) {
	before := read(t, "IFC4", element(10, "VALVE", "A", "$", "$"))
	after := read(t, "IFC4", element(10, "VALVE", "B", "$", "$"))
	notes := compare(t, before, after, diff.Options{}).Notes()
	equal(t, len(notes) == 1 && strings.HasPrefix(notes[0], "the files share 0 of their 1 and 1 elements"), true)
	equal(t, compare(t, before, before, diff.Options{}).Notes(), nil)
}

func TestRefusals(t *testing.T) {
	model := read(t, "IFC4", element(10, "VALVE", "A", "$", "$"))
	_, err := diff.Compare(t.Context(), model, nil, diff.Options{})
	equal(t, err != nil, true)
	_, err = diff.Compare(t.Context(), model, model, diff.Options{Precision: -1})
	equal(t, errors.Is(err, ifc.ErrBadValue), true)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = diff.Compare(ctx, model, model, diff.Options{})
	equal(t, errors.Is(err, context.Canceled), true)
}
