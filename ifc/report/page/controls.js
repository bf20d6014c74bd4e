// What the user can do.

const spatial = spatialScene();
const hasPlaces = hasUsefulPositions(spatial);

// A view stays fitted to the window until the user moves it.
const views = {
  plan: { name: "plan", scene: spatial, camera: new Camera(0, Math.PI / 2), isFitted: true },
  "3d": { name: "3d", scene: spatial, camera: new Camera(0.55, 0.5), isFitted: true },
  schematic: { name: "schematic", camera: new Camera(0, Math.PI / 2), isFitted: true },
};

// measure keeps the last size while the drawing is hidden.
function measure() {
  if (canvas.clientWidth === 0 || canvas.clientHeight === 0) return;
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

function fitCamera({ camera, points, nodes, scene, breadth }) {
  if (scene.isSchematic) camera.fit(points.concat(nodes.map((node) => node.point)), 150, 104);
  else camera.fit(points, 1500, 68, breadth);
}

function fit() {
  fitCamera(state.view);
  state.view.isFitted = true;
  redraw();
}

function move(change) {
  change(state.view.camera);
  state.view.isFitted = false;
  byId("tip").hidden = true;
  redraw(true);
}

function pressTab(name) {
  for (const tab of document.querySelectorAll("[data-view]")) tab.ariaPressed = tab.dataset.view === name;
  byId("stage").dataset.shows = name;
  byId("summary").hidden = name !== "summary";
}

function showSummary() {
  if (comparison) return;
  pressTab("summary");
  byId("summary").replaceChildren(summary(false));
}

const canShow = (name) => name === "summary" || (name === "schematic" ? ports.length > 0 : hasPlaces);

function setView(name) {
  if (!canShow(name)) return;
  if (name === "summary") return showSummary();
  pressTab(name);
  state.view = views[name];
  state.view.scene ??= schematicScene();
  forgetLegendHeight();
  refresh();
  if (state.view.isFitted) fit();
}

function setColouring(colouring) {
  state.colouring = colouring;
  byId("colouring").value = colouring.id;
  forgetLegendHeight();
  showSystems();
  refresh();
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
  pressTab(state.view.name);
  select(element, port, finding);
  const { camera, scene } = state.view;
  const neighbours = element.ports.flatMap((own) => own.links.map((link) => link.peer.element));
  const around = [element, ...neighbours].flatMap((near) => near.ports);
  camera.fit(around.map((near) => scene.portPoints.get(near)).filter(Boolean), 500);
  Object.assign(camera, { centre: placeIn(scene), scale: scene.isSchematic ? 110 : camera.scale / 2.5 });
  state.view.isFitted = false;
}

function goToFinding(finding) {
  if (finding?.elements.length > 0) goTo(finding.elements[0], finding.port, finding);
}

function stepFinding(by) {
  const at = findings.indexOf(state.finding);
  goToFinding(findings.at(at < 0 ? Math.min(by, 0) : (at + by) % findings.length));
}

function applyTheme(name) {
  document.documentElement.dataset.theme = name;
  readColours();
}

function setTheme(name) {
  applyTheme(name);
  showSystems();
  if (!byId("summary").hidden) showSummary();
  refresh();
}

const switchTheme = () => setTheme(isDark() ? "light" : "dark");
