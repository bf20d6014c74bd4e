// What is being looked at, and what of it passes the filters.

const state = {
  view: null,
  colouring: firstColouring(),
  storey: null,
  selected: null,
  port: null,
  finding: null,
  way: 0,
  lit: null, // the elements of a trace
};

const isShown = (port) =>
  (!state.storey || port.element.storey === state.storey) && port.systems.some((system) => system.shown);
const isMuted = (colour) => colour === colours.faded || colour === colours.same;

function colourOf(port, values = port) {
  if (state.lit && !state.lit.has(port.element)) return colours.faded;
  return comparison ? colours[port.element.change ?? "same"] : state.view.key.colourOf(port, values);
}

// batchesOf groups the lines that can share a stroke. The muted ones come first, to lie under the others.
function batchesOf(lines) {
  const batches = new Map();
  for (const line of lines) {
    line.colour = colourOf(line.port, line.values);
    const { colour, dashed } = line;
    const weight = { DUCT: 1.5, CABLE: 0.65 }[line.port.kind] ?? 1;
    const key = colour + dashed + weight;
    if (!batches.has(key)) batches.set(key, { colour, dashed, weight, lines: [] });
    batches.get(key).lines.push(line);
  }
  return [...batches.values()].sort((a, b) => isMuted(b.colour) - isMuted(a.colour));
}

// marksOf places the errors and warnings. An open port has a symbol of its own.
function marksOf({ scene, nodes }) {
  const nodePoints = new Map(nodes.map((node) => [node.element, node.point]));
  const placeOf = ({ port, ports: listed, elements: [element] }) =>
    port ? scene.portPoints.get([port, ...listed].find(isShown)) : nodePoints.get(element);
  return findings
    .filter(({ rule }) => rule.code !== "open-port" && rule.severity !== "info")
    .map((finding) => ({ symbol: SYMBOLS[toneOf(finding.rule)], point: placeOf(finding), finding }))
    .filter(({ point }) => point);
}

function symbolOfJoint({ from, to, derived, inferred }) {
  if (inferred) return SYMBOLS.inferredJoint;
  if (from.derived || to.derived) return SYMBOLS.derivedPort;
  return derived ? SYMBOLS.derivedJoint : SYMBOLS.statedJoint;
}

const isInferred = (joint) => joint.symbol === SYMBOLS.inferredJoint;

// jointsOf has the inferred ones first. It returns none if all are stated, since then there is nothing to tell apart.
function jointsOf({ portPoints }) {
  if (links.every((link) => symbolOfJoint(link) === SYMBOLS.statedJoint)) return [];
  return links
    .filter(({ from, to }) => portPoints.has(from) && (isShown(from) || isShown(to)))
    .map((link) => ({ symbol: symbolOfJoint(link), point: portPoints.get(link.from), port: link.from }))
    .sort((a, b) => isInferred(b) - isInferred(a));
}

function openEndsOf({ portPoints }, shown) {
  return shown
    .filter((port) => port.open && portPoints.has(port))
    .map((port) => ({
      symbol: port.derived ? SYMBOLS.derivedOpen : SYMBOLS.open,
      point: portPoints.get(port),
      finding: port.openFinding,
    }));
}

// filterView applies the filters and the colouring once for all frames.
function filterView() {
  const { view } = state;
  const { scene } = view;
  const shown = ports.filter(isShown);
  const lines = scene.lines.filter((line) => isShown(line.port));
  view.key = newKey(state.colouring, shown, lines);
  // A symbol or label that finds its place taken is left out, so the weightier ones come first.
  const rank = ({ element }) => (element.change ? -1 : ["equipment", "terminal", "controller"].indexOf(element.role));
  const nodes = scene.nodes.filter((node) => node.ports.some(isShown));
  const isWeighty = ({ element }) => element.change || !isRun(element);
  view.nodes = nodes.filter(isWeighty).sort((a, b) => rank(a) - rank(b));
  view.nodes = view.nodes.concat(nodes.filter((node) => !isWeighty(node)));
  view.points = shown.map((port) => scene.portPoints.get(port)).filter(Boolean);
  view.box = [0, 1, 2].map((axis) => extent(view.points.map((point) => point[axis])));
  view.breadth = lines.reduce((widest, line) => Math.max(widest, line.breadth ?? 0), 0);
  view.batches = batchesOf(lines);
  view.openEnds = comparison ? [] : openEndsOf(scene, shown);
  view.joints = comparison ? [] : jointsOf(scene);
  view.marks = comparison ? [] : marksOf(view);
}

// strokesOf returns the lines of a batch that can be seen, each with its ends in pixels and its true width.
function strokesOf({ lines }, camera) {
  const strokes = [];
  for (const line of lines) {
    const ax = camera.x(line.a);
    const ay = camera.y(line.a);
    const bx = camera.x(line.b);
    const by = camera.y(line.b);
    const width = line.tube ? line.breadth * camera.scale : 0;
    const isOutside =
      Math.max(ax, bx) < -width ||
      Math.max(ay, by) < -width ||
      Math.min(ax, bx) > camera.width + width ||
      Math.min(ay, by) > camera.height + width;
    if (!isOutside) strokes.push({ line, ax, ay, bx, by, width, isBody: false });
  }
  return strokes;
}

// onScreen returns the batches with their strokes, and the count of those.
function onScreen({ batches, camera }) {
  const seen = batches.map((batch) => ({ ...batch, strokes: strokesOf(batch, camera) }));
  return { batches: seen, count: seen.reduce((sum, { strokes }) => sum + strokes.length, 0) };
}

const lengthOf = ({ ax, ay, bx, by }) => Math.hypot(bx - ax, by - ay);

function distanceToStroke({ ax, ay, bx, by }, x, y) {
  const [dx, dy] = [bx - ax, by - ay];
  const share = clamp(((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy || 1), 0, 1);
  return Math.hypot(ax + share * dx - x, ay + share * dy - y);
}

// elementAt prefers a symbol to the lines that meet in it, and a thin line to the wide duct behind it.
function elementAt(x, y) {
  const { nodes, camera, scene } = state.view;
  const REACH = 9;
  let [found, best] = [null, REACH];
  const offer = (element, away) => {
    if (away < best) [found, best] = [element, away];
  };
  for (const { point, element } of nodes) {
    const radius = isRun(element) && !scene.isSchematic ? 0 : 7;
    offer(element, Math.hypot(camera.x(point) - x, camera.y(point) - y) - radius);
  }
  for (const { strokes } of onScreen(state.view).batches) {
    for (const seen of strokes) {
      offer(seen.line.element, distanceToStroke(seen, x, y) * Math.min(1, (2 * REACH) / seen.width));
    }
  }
  return found;
}
