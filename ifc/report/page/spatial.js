// The scene of the plan and of the 3D view: centre lines between the ports' positions.
// A line of a duct or pipe also has a tube, which is a row of its cross-sections.

const sidesOf = (port) => port.outer ?? port.nominal;
const station = (point, way, sides) => ({ point, way, sides });

function setTube(line, stations) {
  if (!isRun(line.element) || !stations.every(({ way, sides }) => way && sides)) return;
  line.tube = stations;
  line.breadth = Math.max(...stations.flatMap(({ sides }) => sides));
}

function addStraight(scene, a, b, port, flow, sidesAtA, sidesAtB) {
  const line = addLine(scene, a, b, port, flow);
  const way = unit(minus(b, a));
  setTube(line, [station(a, way, sidesAtA ?? sidesAtB), station(b, way, sidesAtB ?? sidesAtA)]);
  return line;
}

// endsOf returns the two ports that lie farthest apart. The data tell the taps of a main, but not the
// run of a tee, nor which ports to draw between where a main has more or fewer than two at its ends.
function endsOf(placed, at) {
  const farthestFrom = (port) => {
    const away = (other) => distance(at(port), at(other));
    return placed.reduce((best, other) => (away(other) > away(best) ? other : best));
  };
  const starts = placed.length <= 4 ? placed : [farthestFrom(placed[0])];
  const pairs = starts.map((port) => [port, farthestFrom(port)]);
  return pairs.reduce((best, pair) => (distance(...pair.map(at)) > distance(...best.map(at)) ? pair : best));
}

// wayInto returns the direction in which the segment before a port enters that port's element.
function wayInto(port, at) {
  const peer = port.links[0]?.peer;
  if (peer?.element.role !== "segment" || peer.element.ports.length !== 2) return null;
  const far = peer.element.ports.find((other) => other !== peer);
  return at(peer) && at(far) && unit(minus(at(peer), at(far)));
}

// cornerOf returns where the axes of a bend meet, taking its two legs to be equally long.
// It returns null for a fitting that is straight, that turns back, or that no segment meets.
function cornerOf(pair, at) {
  const corners = [pair, [pair[1], pair[0]]].flatMap(([near, far]) => {
    const way = wayInto(near, at);
    const chord = unit(minus(at(far), at(near)));
    const cosine = way && chord ? dot(way, chord) : 1;
    if (cosine > 0.995 || cosine < 0.5) return [];
    return [moved(at(near), way, distance(at(near), at(far)) / (2 * cosine))];
  });
  // The axes of an offset never meet.
  const agree = corners.length < 2 || distance(...corners) < 0.3 * distance(...pair.map(at));
  return corners.length > 0 && agree ? mean(corners) : null;
}

// addBend draws its centre line through the corner, and its tube along a curve.
function addBend(scene, pair, at, corner, flow) {
  const [start, end] = pair.map(at);
  const stationAt = (share) => {
    const [a, b] = [between(start, corner, share), between(corner, end, share)];
    const sides = pair.map(sidesOf);
    return station(between(a, b, share), unit(minus(b, a)), sides[share < 0.5 ? 0 : 1] ?? sides.find(Boolean));
  };
  const stations = [0, 1, 2, 3, 4, 5, 6].map((i) => stationAt(i / 6));
  setTube(addLine(scene, start, corner, pair[0], flow), stations.slice(0, 4));
  setTube(addLine(scene, corner, end, pair[1], flow), stations.slice(3));
}

function addPair(scene, pair, at) {
  const [first, second] = pair;
  const flow = Math.sign(second.flow - first.flow);
  const corner = first.element.role === "fitting" && cornerOf(pair, at);
  if (corner) addBend(scene, pair, at, corner, flow);
  else addStraight(scene, at(first), at(second), first, flow, sidesOf(first), sidesOf(second));
  return corner || mean(pair.map(at));
}

// valuesOfStretch returns the numbers of a stretch of a main that carries some flow.
// They are in proportion to those of an end whose flow is not zero.
function valuesOfStretch(ends, quantity, balance) {
  const values = { nominal: ends[0].nominal, outer: ends[0].outer, derived_size: ends[0].derived_size };
  if (Number.isNaN(balance)) return values;
  values[quantity] = Math.abs(balance);
  for (const name of ["volume_flow", "mass_flow", "velocity"]) {
    const end = ends.find((port) => port[quantity] > 0 && name in port);
    if (end) values[name] = (values[quantity] / end[quantity]) * end[name];
  }
  return values;
}

// addMain draws a segment from end to end, with a stub to each tap. Its flow changes at every tap.
function addMain(scene, placed, at) {
  const untapped = placed.filter((port) => !port.tap); // fewer than two if an end has no port
  const [first, last] = endsOf(untapped.length >= 2 ? untapped : placed, at);
  const way = unit(minus(at(last), at(first))) ?? [0, 0, 0];
  const along = (port) => dot(minus(at(port), at(first)), way);
  const footOf = (port) => moved(at(first), way, along(port));
  const taps = placed.filter((port) => port !== first && port !== last).sort((a, b) => along(a) - along(b));
  const sides = sidesOf(first) ?? sidesOf(last);
  const stops = [first, ...taps, last];
  const quantity = "volume_flow" in first ? "volume_flow" : "mass_flow";
  let balance = 0; // what has entered so far; NaN once a flow is unknown
  stops.slice(0, -1).forEach((port, i) => {
    if (port[quantity] !== 0) balance -= (port.flow || NaN) * port[quantity];
    if (Math.abs(balance) < 1e-9) balance = 0; // what is left of rounding is no flow
    const flow = Number.isNaN(balance) ? Math.sign(last.flow - first.flow) : Math.sign(balance);
    const line = addStraight(scene, footOf(port), footOf(stops[i + 1]), first, flow, sides);
    if (port === first) return;
    line.values = valuesOfStretch([first, last], quantity, balance);
    addStraight(scene, footOf(port), at(port), port, 0, sidesOf(port));
  });
  return mean([at(first), at(last)]);
}

function addStar(scene, placed, at) {
  const isTee = placed.length === 3 && isRun(placed[0].element);
  const hub = mean((isTee ? endsOf(placed, at) : placed).map(at));
  for (const port of placed) addStraight(scene, hub, at(port), port, port.flow, sidesOf(port));
  return hub;
}

// addElement returns the place of the element's symbol.
function addElement(scene, placed, at) {
  if (placed.length === 1) return at(placed[0]);
  if (placed.length === 2 && placed[0].systems[0] === placed[1].systems[0]) return addPair(scene, placed, at);
  if (placed.length > 2 && placed[0].element.role === "segment") return addMain(scene, placed, at);
  return addStar(scene, placed, at);
}

function spatialScene() {
  const scene = newScene();
  for (const port of ports) {
    const point = port.position ?? port.links.find((link) => link.peer.position)?.peer.position;
    if (point) scene.portPoints.set(port, point);
  }
  const at = (port) => scene.portPoints.get(port);
  for (const element of elements) {
    const placed = element.ports.filter(at);
    if (placed.length > 0) scene.nodes.push({ point: addElement(scene, placed, at), element, ports: placed });
  }
  for (const { from, to, directed } of links) {
    const [a, b] = [at(from), at(to)];
    if (a && b && distance(a, b) > 0.001) addLine(scene, a, b, from, directed ? 1 : 0, true);
  }
  return scene;
}

// hasUsefulPositions is false where most ports have no position, or all have the same.
function hasUsefulPositions(scene) {
  const points = [...scene.portPoints.values()];
  return 2 * points.length > ports.length && points.some((point) => distance(point, points[0]) > 0.001);
}
