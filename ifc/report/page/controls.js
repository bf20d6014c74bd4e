// What the user can do, and the pointer and keys that do it.

const spatial = spatialScene();
const hasPlaces = hasUsefulPositions(spatial);
const views = {
  plan: { name: "plan", scene: spatial, camera: new Camera(0, Math.PI / 2) },
  "3d": { name: "3d", scene: spatial, camera: new Camera(0.55, 0.5) },
  schematic: { name: "schematic", camera: new Camera(0, Math.PI / 2) },
};

function measure() {
  const { camera } = state.view;
  Object.assign(camera, { width: canvas.clientWidth, height: canvas.clientHeight, pixelRatio: devicePixelRatio });
  const [width, height] = [Math.round(camera.width * devicePixelRatio), Math.round(camera.height * devicePixelRatio)];
  if (width !== canvas.width || height !== canvas.height) Object.assign(canvas, { width, height });
}

function refresh() {
  measure();
  filterView();
  showStatus();
  redraw();
}

function fit() {
  const { camera, points, scene } = state.view;
  camera.fit(
    scene.isSchematic ? points.concat(state.view.nodes.map((node) => node.point)) : points,
    scene.isSchematic ? 150 : 1500,
  );
  state.view.fitted = true;
  redraw();
}

function setView(name) {
  if (name !== "schematic" && !hasPlaces) return;
  state.view = views[name];
  state.view.scene ??= schematicScene();
  for (const tab of document.querySelectorAll("[data-view]")) tab.ariaPressed = tab.dataset.view === name;
  refresh();
  if (!state.view.fitted) fit();
}

function showOnly(wanted) {
  for (const system of systems) {
    system.shown = wanted(system);
    if (system.box) system.box.checked = system.shown;
  }
  refresh();
}

function select(element, port = null, finding = null) {
  if (state.finding?.row) state.finding.row.ariaCurrent = false;
  if (finding?.row) finding.row.ariaCurrent = true;
  Object.assign(state, { selected: element, port, finding, way: 0, lit: null });
  showDetails();
  refresh();
}

function light(way) {
  if (!state.selected) return;
  state.way = state.way === way ? 0 : way;
  state.lit = state.way ? trace(state.selected, way) : null;
  showDetails();
  refresh();
}

// goTo clears the filters that would hide the place, and centres it.
function goTo(element, port = null, finding = null) {
  if (!(port ? [port] : element.ports).some(isShown)) {
    state.storey = null;
    byId("storey").value = "";
    showOnly(() => true);
  }
  const placeIn = (scene) => scene.portPoints.get(port) ?? scene.nodes.find((node) => node.element === element)?.point;
  if (!placeIn(state.view.scene)) setView("schematic");
  select(element, port, finding);
  const { camera, scene } = state.view;
  const around = [element, ...element.ports.flatMap((own) => own.links.map((link) => link.peer.element))].flatMap(
    (near) => near.ports,
  );
  camera.fit(around.map((near) => scene.portPoints.get(near)).filter(Boolean), scene.isSchematic ? 200 : 500);
  Object.assign(camera, { centre: placeIn(scene), scale: scene.isSchematic ? 110 : camera.scale / 2.5 });
}

function goToFinding(finding) {
  if (finding?.elements.length > 0) goTo(finding.elements[0], finding.ports[0], finding);
}

function stepFinding(by) {
  const at = findings.indexOf(state.finding);
  goToFinding(findings.at(at < 0 ? Math.min(by, 0) : (at + by) % findings.length));
}

function setTheme(dark) {
  document.documentElement.dataset.theme = dark ? "dark" : "light";
  readColours();
  showSystems();
  if (state.view) refresh();
}

const switchTheme = () => setTheme(document.documentElement.dataset.theme !== "dark");

function move(change) {
  change(state.view.camera);
  byId("tip").hidden = true;
  redraw(true);
}

function drag(dx, dy, orbits) {
  move((camera) => (orbits && state.view.name === "3d" ? camera.orbit(-dx / 200, dy / 200) : camera.pan(dx, dy)));
}

function hover({ offsetX: x, offsetY: y }) {
  const element = elementAt(x, y);
  const tip = Object.assign(byId("tip"), { hidden: !element, textContent: element ? labelOf(element) : "" });
  Object.assign(tip.style, {
    left: `${Math.min(x + 14, canvas.clientWidth - tip.offsetWidth - 4)}px`,
    top: `${y + 16}px`,
  });
  canvas.style.cursor = element ? "pointer" : "";
}

function listenToPointer() {
  const held = new Map();
  let travelled = 0;
  canvas.onpointerdown = (event) => {
    canvas.setPointerCapture(event.pointerId);
    held.set(event.pointerId, [event.offsetX, event.offsetY, 0]);
    travelled = held.size > 1 ? Infinity : 0;
  };
  canvas.onpointermove = (event) => {
    const [before, now] = [held.get(event.pointerId), [event.offsetX, event.offsetY, 0]];
    if (!before) return hover(event);
    held.set(event.pointerId, now);
    travelled += distance(before, now);
    const other = [...held.values()].find((point) => point !== now);
    if (other) move((camera) => camera.zoom(distance(now, other) / (distance(before, other) || 1), other[0], other[1]));
    else drag(now[0] - before[0], now[1] - before[1], event.buttons === 1 && !event.shiftKey);
  };
  canvas.onpointerup = (event) => {
    if (held.delete(event.pointerId) && travelled < 5 && event.button === 0)
      select(elementAt(event.offsetX, event.offsetY));
  };
  canvas.onpointercancel = (event) => held.delete(event.pointerId);
  canvas.onpointerleave = () => (byId("tip").hidden = true);
  canvas.oncontextmenu = (event) => event.preventDefault();
  canvas.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      move((camera) =>
        camera.zoom(Math.exp(-event.deltaY * (event.deltaMode === 0 ? 0.002 : 0.05)), event.offsetX, event.offsetY),
      );
    },
    { passive: false },
  );
}

const zoomBy = (factor) => () => move((camera) => camera.zoom(factor));
const KEYS = {
  1: () => setView("plan"),
  2: () => setView("3d"),
  3: () => setView("schematic"),
  "+": zoomBy(1.4),
  "=": zoomBy(1.4),
  "-": zoomBy(1 / 1.4),
  0: fit,
  "/": () => byId("search").focus(),
  n: () => stepFinding(1),
  p: () => stepFinding(-1),
  u: () => light(-1),
  d: () => light(1),
  t: switchTheme,
  escape: () => select(null),
};
const ARROWS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

function onKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey || event.target.matches("select")) return;
  const arrow = event.target.matches("canvas, body, .tools *") && ARROWS[event.key];
  if (event.target === byId("search")) {
    const first = byId("results").querySelector("button");
    if (!first || (event.key !== "Enter" && event.key !== "ArrowDown")) return;
    first.focus();
    if (event.key === "Enter") first.click();
  } else if (arrow) {
    drag(40 * arrow[0], 40 * arrow[1], event.shiftKey);
  } else if (Object.hasOwn(KEYS, event.key.toLowerCase())) {
    KEYS[event.key.toLowerCase()]();
  } else {
    return;
  }
  event.preventDefault();
}

function start() {
  const prefersDark = matchMedia("(prefers-color-scheme: dark)");
  prefersDark.onchange = () => setTheme(prefersDark.matches);
  setTheme(prefersDark.matches);
  if (comparison) {
    showChanges();
  } else {
    showFindings();
    showCoverage();
  }
  showStoreys();
  for (const tab of document.querySelectorAll("[data-view]")) {
    tab.onclick = () => setView(tab.dataset.view);
    if (!hasPlaces && tab.dataset.view !== "schematic")
      Object.assign(tab, { disabled: true, title: "The ports have no usable positions" });
  }
  byId("theme").onclick = switchTheme;
  byId("zoom-in").onclick = KEYS["+"];
  byId("zoom-out").onclick = KEYS["-"];
  byId("fit").onclick = fit;
  byId("all-systems").onclick = () => showOnly(() => true);
  byId("search").oninput = (event) => showResults(event.target.value);
  byId("storey").onchange = (event) => {
    state.storey = storeys[event.target.value];
    refresh();
  };
  document.onkeydown = onKey;
  listenToPointer();

  // A plan would hide the risers of a network that is not flat.
  const spans = [0, 1, 2]
    .map((axis) => extent([...spatial.portPoints.values()].map((point) => point[axis])))
    .map(([low, high]) => high - low);
  setView(!hasPlaces ? "schematic" : spans[2] > 0.1 * Math.max(...spans) ? "3d" : "plan");
  new ResizeObserver(() => {
    measure();
    paint(false);
  }).observe(canvas);
}

start();
