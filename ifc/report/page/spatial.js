// A scene is what a view draws: lines between points, a node for each element, and a
// point for each port. Points are [x, y, z].

const newScene = () => ({ lines: [], nodes: [], captions: [], portPoints: new Map() });
const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
const mean = (points) => [0, 1, 2].map((axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length);

// addLine gives the line an arrow from a to b for the flow 1, and from b to a for -1.
function addLine(scene, a, b, port, flow, dashed = false) {
  scene.lines.push({
    a: flow < 0 ? b : a,
    b: flow < 0 ? a : b,
    port,
    element: port.element,
    arrow: flow !== 0,
    dashed,
  });
}

// hubOf puts a tee's hub on its run, between the two ports that lie farthest apart.
function hubOf(element, points) {
  if (points.length !== 3 || !isRun(element)) return mean(points);
  const pairs = points.map((point, i) => [point, points[(i + 1) % 3]]);
  return mean(pairs.sort((p, q) => distance(...q) - distance(...p))[0]);
}

function spatialScene() {
  const scene = newScene();
  for (const port of ports) {
    const point = port.position ?? port.links.find((link) => link.peer.position)?.peer.position;
    if (point) scene.portPoints.set(port, point);
  }
  for (const element of elements) {
    const placed = element.ports.filter((port) => scene.portPoints.has(port));
    if (placed.length === 0) continue;
    const points = placed.map((port) => scene.portPoints.get(port));
    const hub = hubOf(element, points);
    scene.nodes.push({ point: hub, element, ports: placed });
    if (placed.length === 2 && placed[0].systems[0] === placed[1].systems[0]) {
      addLine(scene, points[0], points[1], placed[0], Math.sign(placed[1].flow - placed[0].flow));
    } else if (placed.length > 1) {
      placed.forEach((port, i) => addLine(scene, hub, points[i], port, port.flow));
    }
  }
  for (const { from, to, directed } of links) {
    const [a, b] = [scene.portPoints.get(from), scene.portPoints.get(to)];
    if (a && b && distance(a, b) > 0.001) addLine(scene, a, b, from, directed ? 1 : 0, true);
  }
  return scene;
}

// hasUsefulPositions is false where most ports have no position, or all have the same.
function hasUsefulPositions(scene) {
  const points = [...scene.portPoints.values()];
  return 2 * points.length > ports.length && points.some((point) => distance(point, points[0]) > 0.001);
}
