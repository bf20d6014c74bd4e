package derive_test

import (
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc/derive"
	"github.com/ifcport/ifcport/ifc/internal/ifctest"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/psets"
)

var portsOnly = derive.Options{Only: []derive.Step{derive.Ports}}

func TestJoints(t *testing.T) {
	first := pipe(10, xyz{}, xyz{1000}, 100)
	next := func(from float64) string { return pipe(20, xyz{from}, xyz{2000}, 100) }
	element := ifctest.Element
	tee := element(30, "PIPEFITTING", cylinder(xyz{1000}, xyz{1200}, 100), cylinder(xyz{1100}, xyz{1100, 100}, 50))
	const open = "$,$,$"
	for name, test := range map[string]struct {
		data, joints string
		added        int
		findings     string
	}{
		"end to end":           {first + next(1000), "10-20", 4, ""},
		"within the tolerance": {first + next(1009), "10-20", 4, ""},
		"a near miss":          {first + next(1030), "", 4, "near-miss"},
		"far apart":            {first + next(1500), "", 4, ""},
		"pushed in":            {first + next(950), "10-20", 4, ""},
		"a long overlap":       {first + next(400), "10-20", 4, ""},
		"a copy":               {first + pipe(20, xyz{}, xyz{1000}, 100), "", 4, "ambiguous-joint"},
		"a copy at a joint":    {first + next(1000) + pipe(30, xyz{1000}, xyz{2000}, 100), "", 6, "ambiguous-joint"},
		"a mitre":              {first + pipe(20, xyz{1000}, xyz{1000, 900}, 100), "10-20", 4, ""},
		"side by side":         {first + pipe(20, xyz{0, 100}, xyz{1000, 100}, 100), "", 4, ""},
		"crossing":             {first + pipe(20, xyz{500, -500}, xyz{500, 500}, 50), "", 4, ""},
		"ending beside a main": {first + pipe(20, xyz{500, -500, 80}, xyz{500, 0, 80}, 50), "", 4, ""},
		"a tap at the wall":    {first + pipe(20, xyz{500, 50}, xyz{500, 900}, 50), "10-20", 5, ""},
		"a tap at the axis":    {first + pipe(20, xyz{500}, xyz{900, 900}, 50), "10-20", 5, ""},
		"two taps at one point": {
			first + pipe(20, xyz{500}, xyz{500, 900}, 50) + pipe(30, xyz{500}, xyz{500, 0, 900}, 30), "10-20 10-30", 8, ""},
		"a branch wider than the main": {first + pipe(20, xyz{500, 50}, xyz{500, 900}, 300), "", 4, ""},
		"a duct and a pipe":            {first + element(20, "DUCTSEGMENT", cylinder(xyz{1000}, xyz{2000}, 100)), "", 4, ""},
		"a duct and a pipe through a segment of no kind": {
			first + strings.Replace(element(20, "FLOWSEGMENT", cylinder(xyz{1000}, xyz{2000}, 100)), ",$,$);", ",$);", 1) +
				element(30, "DUCTSEGMENT", cylinder(xyz{2000}, xyz{3000}, 100)), "10-20", 6, ""},
		"cables": {
			element(10, "CABLESEGMENT", cylinder(xyz{}, xyz{1000}, 10)) +
				element(20, "CABLESEGMENT", cylinder(xyz{1000}, xyz{2000}, 10)), "", 0, ""},

		"a tee with an open branch": {first + next(1200) + tee, "10-30 20-30", 7, ""},
		"a lone tee":                {tee, "", 3, ""},
		"a coupling over a joint": {
			first + next(1002) + element(30, "PIPEFITTING", cylinder(xyz{960}, xyz{1040}, 110)), "10-30 20-30", 6, ""},
		"a cap": {
			first + strings.Replace(element(30, "PIPEFITTING", cylinder(xyz{1000}, xyz{1020}, 100)), "E30", "End cap", 1),
			"10-30", 3, ""},
		"a tank": {first + element(20, "TANK", block(xyz{950, -500, -500}, xyz{2000, 500, 500})), "10-20", 3, ""},
		"a proxy": {first + element(20, "BUILDINGELEMENTPROXY", block(xyz{1000, -500, -500}, xyz{2000, 500, 500})),
			"10-20", 3, ""},
		"buried in a proxy": {
			first + element(20, "BUILDINGELEMENTPROXY", block(xyz{-900, -900, -900}, xyz{2000, 900, 900})), "", 2, ""},
		"a lamp": {first + element(20, "LIGHTFIXTURE", block(xyz{950, -500, -500}, xyz{2000, 500, 500})), "", 2, ""},
		"two cabinets": {
			element(10, "UNITARYEQUIPMENT", block(xyz{}, xyz{600, 600, 900})) +
				element(20, "UNITARYEQUIPMENT", block(xyz{600}, xyz{1200, 600, 900})), "", 0, ""},
		"the sections of an air handler": {
			duct(10, xyz{-3000}, xyz{0, 600, 900}) + element(20, "FILTER", block(xyz{}, xyz{500, 600, 900})) +
				element(30, "FAN", block(xyz{500}, xyz{1200, 600, 900})), "10-20 20-30", 5, ""},
		"a grille on a duct": {
			duct(10, xyz{}, xyz{3000, 400, 250}) + element(20, "AIRTERMINAL", block(xyz{1000, 400, 50}, xyz{1300, 440, 200})),
			"10-20", 4, ""},

		"ducts side by side": {duct(10, xyz{}, xyz{3000, 400, 250}) + duct(20, xyz{0, 400}, xyz{3000, 800, 250}), "", 4, ""},
		"a duct shorter than it is wide": {
			duct(10, xyz{}, xyz{3000, 800, 250}) + duct(20, xyz{3000}, xyz{3100, 800, 250}), "10-20", 4, ""},
		"squat ducts side by side": {
			squat(10, 0, 0) + squat(20, 1500, 0) + squat(30, 0, 1200) + squat(40, 1500, 1200), "10-20 30-40", 8, ""},
		"cubes side by side": {
			duct(10, xyz{}, xyz{400, 400, 350}) + duct(20, xyz{0, 400}, xyz{400, 800, 350}), "", 0, "no-ends"},
		"two system types": {
			first + next(1000) + port(10, 11, xyz{1000}, "$,$,.GAS.") + port(20, 21, xyz{1000}, "$,$,.HEATING."),
			"", 2, "blocked-joint"},
		"a lone cube": {duct(10, xyz{}, xyz{400, 400, 350}), "", 0, "no-ends"},
		"no body":     {element(10, "PIPESEGMENT"), "", 0, "no-ends"},

		"a port that is there": {first + next(1000) + port(10, 11, xyz{1000}, open), "10-20", 3, ""},
		"a port a little off":  {first + next(1000) + port(10, 11, xyz{1000, 0, -50}, open), "10-20", 3, ""},
		"a connection that is there, with ports far off": {
			first + next(1000) + port(10, 11, xyz{9000}, open) + port(20, 21, xyz{9000}, open) + joint(11, 21), "10-20", 2, ""},
		"the port of equipment without a body": {first + element(20, "PUMP") + port(20, 21, xyz{1000}, open), "10-20", 2, ""},
		"a port that is connected elsewhere": {
			first + next(1000) + port(10, 11, xyz{1000}, open) + element(30, "PUMP") + port(30, 31, xyz{}, open) + joint(11, 31),
			"10-30", 2, "blocked-joint"},
		"two sources": {
			first + next(1000) + port(10, 11, xyz{1000}, ".SOURCE.,$,$") + port(20, 21, xyz{1000}, ".SOURCE.,$,$"),
			"", 2, "blocked-joint"},
		"ports without a position": {
			first + next(1000) + "#11=IFCDISTRIBUTIONPORT(@,$,$,$,$,$,$,$,$);#12=IFCRELNESTS(@,$,$,#10,(#11));",
			"", 1, "blocked-joint"},
		"a pipe that realizes a connection": {
			first + element(20, "TANK", block(xyz{950, -500, -500}, xyz{2000, 500, 500})) + element(30, "TANK") +
				port(20, 21, xyz{1500}, open) + port(30, 31, xyz{}, open) + "#40=IFCRELCONNECTSPORTS(@,$,$,#21,#31,#10);",
			"20-30", 0, ""},
		"a copy of a branch": {
			first + pipe(20, xyz{500, 50}, xyz{500, 900}, 50) + pipe(30, xyz{500, 50}, xyz{500, 900}, 50),
			"10-20", 7, "ambiguous-joint"},
		"a branch of another system type": {
			first + pipe(20, xyz{500, 55}, xyz{500, 900}, 50) + system(40, "HEATING", 10) + system(50, "DOMESTICCOLDWATER", 20),
			"", 4, "blocked-joint"},
		"a plug-in coupling": {
			first + strings.Replace(element(30, "PIPEFITTING", cylinder(xyz{1000}, xyz{1100}, 100)), "E30", "Plug-in", 1),
			"10-30", 4, ""},
	} {
		t.Run(name, func(t *testing.T) {
			model := parse(t, test.data)
			plan := derived(t, model, portsOnly)
			equal(t, joints(model), test.joints)
			equal(t, len(plan.Ports), test.added)
			equal(t, codes(plan), test.findings)
		})
	}
}

// checked returns the codes of what check finds in a derived model, open ports aside.
func checked(t *testing.T, data string) (codes []string) {
	t.Helper()
	model := parse(t, data)
	derived(t, model, derive.Options{})
	findings, err := network.Build(model).Check(network.CheckOptions{Ignore: []string{network.CodeOpenPort}})
	must(t, err)
	for _, f := range findings {
		codes = append(codes, f.Code)
	}
	return codes
}

func TestCheckDoesNotAdviseJoiningTwoCopies(t *testing.T) {
	equal(t, checked(t, pipe(10, xyz{}, xyz{1000}, 100)+pipe(20, xyz{}, xyz{1000}, 100)), nil)
}

func TestDuctsThatMeetCrosswiseMismatch(t *testing.T) {
	flat := duct(10, xyz{0, -200, -125}, xyz{2000, 200, 125})
	equal(t, checked(t, flat+duct(20, xyz{2000, -125, -200}, xyz{4000, 125, 200})), []string{network.CodeSizeMismatch})
	equal(t, checked(t, flat+duct(20, xyz{2000, -200, -125}, xyz{4000, 200, 125})), nil)
}

func TestAWiderToleranceClosesAGap(t *testing.T) {
	model := parse(t, pipe(10, xyz{}, xyz{1000}, 100)+pipe(20, xyz{1030}, xyz{2000}, 100))
	derived(t, model, derive.Options{Tolerance: psets.Some(psets.Millimetres(30))})
	equal(t, joints(model), "10-20")
}

func TestACrowdIsReportedAndLeftOpen(t *testing.T) {
	var data strings.Builder
	for i := range 300 {
		data.WriteString(pipe(10+i, xyz{float64(i % 2 * 1000)}, xyz{float64(i%2*1000 + 1000)}, 100))
	}
	model := parse(t, data.String())
	equal(t, codes(derived(t, model, portsOnly)), "crowded")
	equal(t, joints(model), "")
}
