package diff_test

import (
	"flag"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/diff"
	"github.com/ifcport/ifcport/ifc/internal/ifctest"
)

// TestMain fixes the seed, which -rapid.seed can still replace.
func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

// A plannedPipe is one of a row of pipes along the x axis. Its lengths are in millimetres.
type plannedPipe struct {
	name                  string
	x, y, radius, setting float64
	tag, system, storey   string
	inlet                 string // its direction
	outletShift           float64
	hasOutlet, feedsNext  bool
	isGone                bool
	isFitting             bool    // it has a branch, so that it is no straight pipe
	isTurned              bool    // the branch points the other way
	twinRadius            float64 // of a pipe with its GlobalId, name and placement; 0 if there is none
}

func (p plannedPipe) sort() string {
	if p.isFitting {
		return "FITTING"
	}
	return "SEGMENT"
}

// A dialect is a way to write the same pipes.
type dialect struct {
	schema      string
	unit        float64 // in millimetres
	firstNumber int
	order       []int
	portPrefix  string  // of the ports' GlobalIds
	originShift float64 // of each placement from its body
	noise       float64
	onType      bool // the property is the type's
	twinFirst   bool // a twin has a lower number than its pipe
}

func drawDialect(t *rapid.T, count int) dialect {
	order := make([]int, count)
	for i := range order {
		order[i] = i
	}
	return dialect{
		schema:      rapid.SampledFrom([]string{"IFC4", "IFC4", "IFC2X3", "IFC4X3_ADD2"}).Draw(t, "schema"),
		unit:        rapid.SampledFrom([]float64{1, 1, 1000}).Draw(t, "unit"),
		firstNumber: rapid.SampledFrom([]int{100, 500}).Draw(t, "first number"),
		order:       rapid.Permutation(order).Draw(t, "order"),
		portPrefix:  rapid.SampledFrom([]string{"a", "b"}).Draw(t, "port prefix"),
		originShift: rapid.SampledFrom([]float64{0, 0, 250}).Draw(t, "origin shift"),
		noise:       rapid.SampledFrom([]float64{0, 0, 2e-6}).Draw(t, "noise"),
		twinFirst:   rapid.Bool().Draw(t, "twin first"),
		onType:      rapid.Bool().Draw(t, "on type"),
	}
}

func (d dialect) write(t tester, pipes []plannedPipe) *ifc.Model {
	text := ifctest.Millimetres
	if d.unit != 1 {
		text = strings.Replace(text, ".MILLI.", "$", 1)
	}
	number := func(i int) int { return d.firstNumber + 10*slices.Index(d.order, i) }
	for _, i := range d.order {
		if pipes[i].isGone {
			continue
		}
		text += d.pipe(number(i), pipes[i]) + d.twin(number(i), pipes[i])
		if isJoined(pipes, i) {
			text += joint(number(i)+2, number(i+1)+1)
		}
	}
	return readWhole(t, d.schema, text)
}

func isJoined(pipes []plannedPipe, i int) bool {
	return pipes[i].feedsNext && pipes[i].hasOutlet && !pipes[i].isGone && i+1 < len(pipes) && !pipes[i+1].isGone
}

func (d dialect) point(x, y float64) string {
	return fmt.Sprintf("%.9f %.9f 0", (x+d.noise)/d.unit, y/d.unit)
}

// twin has no ports, and only its body and what it lacks tell it from its pipe.
func (d dialect) twin(number int, p plannedPipe) string {
	if p.twinRadius == 0 {
		return ""
	}
	number += 5
	if d.twinFirst {
		number -= 10
	}
	return d.element(number, plannedPipe{name: p.name, x: p.x, radius: p.twinRadius, tag: "old"})
}

func (d dialect) element(number int, p plannedPipe) string {
	solids := []string{cylinder(d.point(0, -d.originShift), p.radius/d.unit, 1000/d.unit)}
	if p.isFitting {
		start := 0.0
		if p.isTurned {
			start = -300
		}
		solids = append(solids, upright(d.point(500, start-d.originShift), 5/d.unit, 300/d.unit))
	}
	class, ending := "PIPE"+p.sort(), ",$"
	if d.schema == "IFC2X3" {
		class, ending = "FLOW"+p.sort(), ""
	}
	return fmt.Sprintf("#%d=IFC%s('%s',$,'%[3]s',$,$,%s,%s,'%s'%s);\n",
		number, class, p.name, at(d.point(p.x, p.y+d.originShift)), bodyOf(solids...), p.tag, ending)
}

func (d dialect) pipe(number int, p plannedPipe) string {
	text := d.element(number, p)
	design := set("Design", single("Setting", fmt.Sprintf("IFCLENGTHMEASURE(%.9f)", (p.setting+d.noise)/d.unit)))
	if !d.onType {
		text += holds(number, design)
		design = ""
	}
	text += typed(number, "PIPE"+p.sort()+"TYPE", "Steel", "NOTDEFINED", design)
	text += inSystem(number, p.system) + onStorey(number, p.storey)
	ports := port(number+1, number, d.portPrefix+p.name+"in", p.name+"in", at(d.point(p.x, p.y)), p.inlet)
	if p.hasOutlet {
		place := at(d.point(p.x+1000+p.outletShift, p.y))
		ports += port(number+2, number, d.portPrefix+p.name+"out", p.name+"out", place, "SOURCE")
	}
	if d.schema == "IFC2X3" {
		ports = strings.ReplaceAll(ports, ".,$,$);", ".);")
	}
	return text + ports
}

// edits each change a pipe, and return the line that this must give.
var edits = []func(p *plannedPipe) string{
	func(p *plannedPipe) string { p.y += 40; return p.name + " moved" },
	func(p *plannedPipe) string { p.radius += 2; return p.name + " resized" },
	func(p *plannedPipe) string { p.setting++; return p.name + " edited Design.Setting" },
	func(p *plannedPipe) string { p.tag = "new"; return p.name + " edited Tag" },
	func(p *plannedPipe) string { p.system = "Return"; return p.name + " edited Systems" },
	func(p *plannedPipe) string { p.storey = "Roof"; return p.name + " edited Storey" },
	func(p *plannedPipe) string { p.inlet = "SOURCEANDSINK"; return p.name + "in edited FlowDirection" },
}

// revise edits one pipe at random in either revision, and returns the lines that this must give.
func revise(t *rapid.T, before, after *plannedPipe) (want []string) {
	sometimes := func(what string) bool { return rapid.IntRange(0, 5).Draw(t, what) == 5 }
	whole := func(verb string) []string {
		return []string{after.name + " " + verb, after.name + "in " + verb, after.name + "out " + verb}
	}
	switch {
	case before.twinRadius > 0: // which of two twins has changed cannot be told
		return nil
	case before.isFitting && sometimes("turn"):
		after.isTurned = true
		return []string{after.name + " moved"}
	case sometimes("add"):
		before.isGone = true
		return whole("added")
	case sometimes("remove"):
		after.isGone = true
		return whole("removed")
	case sometimes("add a port"):
		before.hasOutlet = false
		want = append(want, after.name+"out added")
	case sometimes("remove a port"):
		after.hasOutlet = false
		want = append(want, after.name+"out removed")
	case sometimes("move a port"):
		after.outletShift = -30
		want = append(want, after.name+"out moved Position")
	}
	after.feedsNext = before.feedsNext != sometimes("connect or disconnect")
	for _, edit := range edits {
		if sometimes("edit") {
			want = append(want, edit(after))
		}
	}
	return want
}

func TestReportsExactlyTheRandomEdits(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		before := make([]plannedPipe, rapid.IntRange(1, 8).Draw(t, "pipes"))
		for i := range before {
			before[i] = plannedPipe{
				name: fmt.Sprint("P", i), x: 1000 * float64(i), radius: 10, setting: 75, tag: "old", system: "Flow",
				storey: "Ground", inlet: "SINK", hasOutlet: true, feedsNext: rapid.Bool().Draw(t, "joined"),
				isFitting: rapid.Bool().Draw(t, "fitting"), twinRadius: rapid.SampledFrom([]float64{0, 0, 0, 30}).Draw(t, "twin"),
			}
		}
		after := slices.Clone(before)
		var want []string
		for i := range before {
			want = append(want, revise(t, &before[i], &after[i])...)
		}
		for i := range len(before) - 1 {
			verb := map[bool]string{true: "connected", false: "disconnected"}[isJoined(after, i)]
			if isJoined(before, i) != isJoined(after, i) {
				want = append(want, jointLine(verb, before[i].name+"out", before[i+1].name+"in"))
			}
		}
		slices.Sort(want)
		oldDialect := drawDialect(t, len(before))
		newDialect := oldDialect
		if rapid.Bool().Draw(t, "another exporter") {
			newDialect = drawDialect(t, len(after))
		}
		result, err := diff.Compare(t.Context(), oldDialect.write(t, before), newDialect.write(t, after), diff.Options{})
		must(t, err)
		equal(t, withoutGeometricTargets(linesOf(result, func(c diff.Change) string { return c.Target })), want)
	})
}

// withoutGeometricTargets keeps only that an element moved or was resized. Which target says
// so depends on its shape, and on where its placement is.
func withoutGeometricTargets(lines []string) []string {
	geometric := regexp.MustCompile(`^(P\d+ (moved|resized)) .*`)
	for i, line := range lines {
		lines[i] = geometric.ReplaceAllString(line, "$1")
	}
	return slices.CompactFunc(lines, func(a, b string) bool { return a == b && strings.HasSuffix(a, " moved") })
}
