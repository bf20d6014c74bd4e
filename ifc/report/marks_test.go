package report_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/ifc/report"
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

// mainOf draws a made-up main, from ports given as JavaScript. It leaves the lines in `drawn`.
func (b *tab) mainOf(ports string) {
	b.t.Helper()
	b.run(`{
		const element = {role: "segment"};
		const scene = newScene();
		addMain(scene, ` + ports + `.map((port) => ({...port, element})), (port) => port.at);
		window.drawn = scene.lines;
	}`)
}

func TestMains(t *testing.T) {
	b := show(t, derivedBodies(t))
	t.Run("keep their flow though an end has none", func(t *testing.T) {
		for _, quantity := range []string{"volume_flow", "mass_flow"} {
			b.mainOf(`[[6, 0, 1, 0], [0, 0, -1, 4], [2, 1, 1, 3], [4, 1, 1, 1]].map(([x, y, flow, rate]) =>
				({at: [x, y / 10, 0], flow, ` + quantity + `: rate, velocity: rate / 2}))`)
			const stretches = `drawn.filter(({a, b}) => a[1] === b[1]).map(({values}) => `
			equal(t, ask[[]float64](b, stretches+`values.`+quantity+`)`), []float64{0, 1, 4})
			equal(t, ask[[]float64](b, stretches+`values.velocity)`), []float64{0, 0.5, 2})
		}
	})
	t.Run("never end at a tap", func(t *testing.T) {
		equal(t, ask[int](b, `elements.find((e) => e.name === "Main duct").ports.filter((p) => p.tap).length`), 2)
		b.mainOf(`[{at: [0, 0, 0]}, {at: [1, 0, 0]}, {at: [0.9, 0.5, 0], tap: true}]`)
		equal(t, ask[[][]float64](b, `drawn.map((line) => line.b)`), [][]float64{{0.9, 0, 0}, {1, 0, 0}, {0.9, 0.5, 0}})
	})
	t.Run("hide the stubs within them", func(t *testing.T) {
		const bare = `const own = spatial.lines.filter((line) => line.element.name === "Main duct");
			own.filter((line) => !line.arrow).forEach((stub) => (stub.tube = null));
			const screen = onScreen(state.view);
			drawBodies(state.view, screen, false);
			screen.batches.flatMap((batch) => batch.strokes).filter((seen) => own.includes(seen.line) && !seen.isBody).length`
		equal(t, ask[int](b, bare), 0)
	})
}

func TestAJointUnderATerminalIsMarked(t *testing.T) {
	b := show(t, open(t, "plant"))
	b.run(`for (const link of links) link.inferred = [link.from, link.to].some((p) => p.element.name === "Diffuser 1");
		refresh()`)
	for _, key := range []string{"1", "2", "3"} {
		b.press(key)
		holds(t, b.text("#legend"), true, "joint inferred between files")
	}
}

func TestTheSchematicTiesTextsToTheirThings(t *testing.T) {
	b := show(t, open(t, "plant"))
	b.press("3")
	const unled = `{
		let [labels, leaders] = [0, 0];
		const place = placeLabel;
		placeLabel = (...all) => place(...all) && ++labels;
		drawLeader = () => leaders++;
		paint(false);
		labels > 5 ? labels - leaders : -1
	}`
	equal(t, ask[int](b, unled), 0)
	equal(t, ask[int](b, `new Set(state.view.scene.captions.map(({node}) => node.point[1])).size`), 4)
	equal(t, ask[string](b, `cutToWidth("Heating return", widthOf("Heating…", CAPTION_FONT))`), "Heating…")
}

func TestTheFitLeavesRoomForBodies(t *testing.T) {
	const scale = `const camera = Object.assign(new Camera(0, Math.PI / 2), {width: 1000, height: 1000});
		camera.fit([[0, 0, 0], [0, 3, 0]], 1500, 100, 1);
		Math.round(camera.scale)`
	equal(t, ask[int](show(t, open(t, "tee-ifc4")), scale), 200)
}

func TestAFittingWithManyPortsIsEquipment(t *testing.T) {
	model := comb(t, 2, true)
	for nest := range model.Entities("IfcRelNests") {
		must(t, nest.SetAttr("RelatingObject", step.Ref(1))) // the first tee gets every port
	}
	equal(t, ask[string](show(t, model), `elements[0].role`), "equipment")
}

func TestKeys(t *testing.T) {
	model := derivedBodies(t)
	paintBodies(t, model, 0.6, 0, 0.4)
	b := show(t, model)
	t.Run("name the model's colours, in print with all systems", func(t *testing.T) {
		b.run(`setColouring(colouringWith("model"))`)
		holds(t, b.text("#legend .key"), true, "more")
		b.run(`dispatchEvent(new Event("beforeprint"))`)
		holds(t, b.text("#printed .key"), true, b.texts("#systems label")...)
		holds(t, b.text("#printed .key"), false, "more")
		holds(t, ask[string](b, `document.documentElement.style.getPropertyValue("--footer")`), true, "bodies", "·")
	})
	t.Run("divide velocities evenly", func(t *testing.T) {
		const classes = `classesOf([0.4, 1, 1.1, 1.2, 2, 3, 4.5, 5.2], evenRanges).map(({text}) => text)`
		equal(t, ask[[]string](b, classes), []string{"0–1", "1–2", "2–3", "3–4", "4–5", "5–6"})
	})
	t.Run("have colours that differ", func(t *testing.T) {
		const nearest = `((all) => Math.min(...all.flatMap((a, i) =>
			all.slice(0, i).map((b) => distance(channelsOf(a), channelsOf(b))))) > 55)`
		equal(t, ask[bool](b, nearest+`(PLAIN_COLOURS)`), true)
		equal(t, ask[bool](b, nearest+`([FLOW_RED, RETURN_BLUE, MEANINGS.heating[1]])`), true)
	})
}

func TestMassFlow(t *testing.T) {
	model := open(t, "plant")
	set(t, model, "436 Pset_DistributionPortTypePipe.MassFlowRate.set_point=0.25kg/s")
	const massFlow = `colouringWith("mass-flow").textOf(ports.find((port) => port.id === "436"))`
	equal(t, ask[string](show(t, model), massFlow), "0.25 kg/s")
}

// written runs a script, and returns the texts that it writes on a drawing.
func (b *tab) written(script string) []string {
	b.t.Helper()
	return ask[[]string](b, `{
		const [texts, usual] = [[], write];
		write = (text, ...rest) => (texts.push(text), usual(text, ...rest));
		`+script+`;
		write = usual;
		texts
	}`)
}

func TestLabelsTellTheKindsOfSize(t *testing.T) {
	const plan = `setView("plan"); fit(); paint(false); showLegend()`
	model := derivedBodies(t)
	b := show(t, model)
	labels := b.written(plan)
	equal(t, slices.Contains(labels, "400×250*"), true)
	equal(t, slices.Contains(labels, "400×250"), false)
	equal(t, slices.Contains(labels, "Ø25"), true) // the pipe states it
	holds(t, b.text("#legend"), true, "nominal size in mm, as stated", "nominal size in mm, derived")

	b = showWith(t, model, report.Options{OmitProperties: true})
	equal(t, slices.Contains(b.written(plan), "(Ø33.7)"), true)
	holds(t, b.text("#legend"), true, "outer size in mm")
	holds(t, b.text("#legend"), false, "nominal size")
}

func TestPrintedMarksBearTheNumbersOfTheirFindings(t *testing.T) {
	b := show(t, open(t, "plant"))
	isNoNumber := func(text string) bool { return !strings.HasPrefix(text, "No. ") }
	equal(t, slices.DeleteFunc(b.written(`paint(false)`), isNoNumber), []string{})
	numbers := slices.DeleteFunc(b.written(`startPrinting()`), isNoNumber)
	slices.Sort(numbers)
	equal(t, numbers, []string{"No. 1", "No. 2", "No. 3"})
	for i, number := range b.texts("#printed .all td:first-child") {
		equal(t, number, strconv.Itoa(i+1))
	}
	holds(t, b.text("#printed .legend"), true, "number in the list of findings")
	equal(t, ask[string](b, `numbersText([7, 2, 6, 5])`), "2, 5–7")
}

func TestAMarkLiesWhereItsFindingSays(t *testing.T) {
	limit := network.CheckOptions{MaxVelocity: map[ifc.Kind]psets.Velocity{ifc.Duct: 2.5}}
	b := showWith(t, derivedBodies(t), report.Options{Check: limit})
	b.run(`window.fast = findings.find(({message}) => /"Main duct" has 3.039/.test(message));
		window.markOfFast = () => marksOf(state.view).find((mark) => mark.finding === fast).point`)
	named := ask[[]float64](b, `ports.find((port) => fast.message.includes("port #" + port.id)).position`)
	equal(t, ask[[]float64](b, `markOfFast()`), named)
	equal(t, ask[bool](b, `fast.message.includes(fast.row.querySelector("small").textContent + ", over")`), true)
	b.run(`goToFinding(fast)`)
	equal(t, ask[[]float64](b, `state.port.position`), named)

	b.run(`fast.port = portOf({...fast, position: [3, 0, 3]})`) // as for a finding about the whole main
	equal(t, ask[[]float64](b, `markOfFast()`), []float64{3, 0, 3})
}
