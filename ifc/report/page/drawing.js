// Paints the present view, and finds what lies under the pointer.

const state = { view: null, storey: null, selected: null, port: null, finding: null, way: 0, lit: null };
const canvas = document.getElementById("drawing");
const pen = canvas.getContext("2d", { alpha: false });
const colours = {};
const FONT = 'system-ui, "Segoe UI", Helvetica, Arial, sans-serif';

function readColours() {
  const style = getComputedStyle(document.documentElement);
  const names = ["stage", "paper", "grid", "line", "ink", "soft", "faded", "accent", "error", "mark", "same"];
  for (const name of [...names, ...KINDS]) colours[name] = style.getPropertyValue(`--${name}`).trim();
  const palette = style.getPropertyValue("--systems").trim().split(" ");
  for (const system of systems) system.colour = comparison ? colours.soft : palette[system.index % palette.length];
}

const isShown = (port) =>
  (!state.storey || port.element.storey === state.storey) && port.systems.some((system) => system.shown);
const isMuted = (colour) => colour === colours.faded || colour === colours.same;

function colourOf(port) {
  if (state.lit && !state.lit.has(port.element)) return colours.faded;
  return comparison ? colours[port.element.change ?? "same"] : port.systems.find((system) => system.shown).colour;
}

// filterView applies the filters once for all frames, and groups the lines that can share a stroke.
function filterView() {
  const { view } = state;
  view.nodes = view.scene.nodes.filter((node) => node.ports.some(isShown));
  // A marker that finds its place taken is left out, so those of changes come first.
  if (comparison) view.nodes.sort((a, b) => !a.element.change - !b.element.change);
  view.points = ports
    .filter(isShown)
    .map((port) => view.scene.portPoints.get(port))
    .filter(Boolean);
  view.box = [0, 1, 2].map((axis) => extent(view.points.map((point) => point[axis])));
  const batches = new Map();
  for (const line of view.scene.lines) {
    if (!isShown(line.port)) continue;
    const [colour, dashed] = [colourOf(line.port), line.dashed];
    const weight = { DUCT: 1.5, CABLE: 0.65 }[line.port.kind] ?? 1;
    const key = [colour, dashed, weight].join();
    if (!batches.has(key)) batches.set(key, { colour, dashed, weight, lines: [] });
    batches.get(key).lines.push(line);
  }
  view.batches = [...batches.values()].sort((a, b) => isMuted(b.colour) - isMuted(a.colour));
  const placeOf = (finding) => view.scene.portPoints.get(finding.ports.find(isShown));
  view.openPoints = ports
    .filter((port) => !comparison && port.open && isShown(port))
    .map((port) => view.scene.portPoints.get(port))
    .filter(Boolean);
  view.marks = findings
    .filter((f) => !comparison && f.rule.code !== "open-port" && placeOf(f))
    .map((finding) => ({ finding, point: placeOf(finding) }));
}

// newClaim returns a function that reserves a rectangle in a grid over the screen, and fails if part of it is taken.
// That keeps marks from overlapping, and limits how many a frame has.
function newClaim(size) {
  const taken = new Set();
  return (x, y, width = 0, height = 0) => {
    if (!state.view.camera.sees(x, y)) return false;
    const cells = [];
    for (let i = Math.floor(x / size); i <= (x + width) / size; i++) {
      for (let j = Math.floor(y / size); j <= (y + height) / size; j++) cells.push(i * 4096 + j);
    }
    if (cells.some((cell) => taken.has(cell))) return false;
    for (const cell of cells) taken.add(cell);
    return true;
  };
}

function stroke(colour, width, dashes = []) {
  Object.assign(pen, { strokeStyle: colour, lineWidth: width });
  pen.setLineDash(dashes);
  pen.stroke();
}

function fill(colour) {
  pen.fillStyle = colour;
  pen.fill();
}

function write(text, x, y, colour, font = `12px ${FONT}`) {
  Object.assign(pen, { font, fillStyle: colour, strokeStyle: colours.stage, lineWidth: 4 });
  pen.setLineDash([]);
  pen.strokeText(text, x, y);
  pen.fillText(text, x, y);
}

function outline(x, y, radius, corners, turn = 0) {
  pen.beginPath();
  if (corners === 0) pen.arc(x, y, radius, 0, 2 * Math.PI);
  for (let i = 0; i < corners; i++)
    pen.lineTo(
      x + radius * Math.sin(turn + (2 * Math.PI * i) / corners),
      y - radius * Math.cos(turn + (2 * Math.PI * i) / corners),
    );
  pen.closePath();
}

// roundLength returns a length in metres that spans at least the given pixels: 1, 2 or 5 times a power of ten.
function roundLength(pixels) {
  const metres = pixels / state.view.camera.scale;
  const power = 10 ** Math.floor(Math.log10(metres));
  return Number((power * [1, 2, 5, 10].find((factor) => factor * power >= metres)).toPrecision(1));
}

function drawGrid({ camera }) {
  const metres = roundLength(56);
  const step = metres * camera.scale;
  const [left, top] = [camera.x([0, 0, 0]) % step, camera.y([0, 0, 0]) % step];
  pen.fillStyle = colours.grid;
  for (let x = left; x < camera.width; x += step) pen.fillRect(Math.round(x), 0, 1, camera.height);
  for (let y = top; y < camera.height; y += step) pen.fillRect(0, Math.round(y), camera.width, 1);
  pen.fillStyle = colours.soft;
  pen.fillRect(14, camera.height - 38, step, 2);
  write(metres < 1 ? `${Math.round(metres * 1e3)} mm` : `${metres} m`, 14, camera.height - 44, colours.soft);
}

// drawFloors draws a plane for each storey near the ports, which shows depth in 3D.
function drawFloors({ camera, box: [[x0, x1], [y0, y1], [z0, z1]] }) {
  const margin = 0.05 * Math.max(x1 - x0, y1 - y0, z1 - z0);
  const near = (state.storey ? [state.storey] : storeys).filter(
    ({ elevation: z }) => z !== null && z >= z0 - Math.min(4, 12 * margin) && z <= z1,
  );
  const claim = newClaim(14);
  for (const { name, elevation } of near.length > 0 ? near : [{ name: "", elevation: z0 }]) {
    const corners = [
      [x0 - margin, y0 - margin],
      [x1 + margin, y0 - margin],
      [x1 + margin, y1 + margin],
      [x0 - margin, y1 + margin],
    ].map(([x, y]) => [camera.x([x, y, elevation]), camera.y([x, y, elevation])]);
    const [x, y] = corners.reduce((a, b) => (b[0] < a[0] ? b : a));
    if (near.length > 8 && !claim(0, y)) continue;
    pen.beginPath();
    for (const corner of corners) pen.lineTo(...corner);
    pen.closePath();
    pen.globalAlpha = 0.35;
    if (near.length <= 8) fill(colours.grid);
    pen.globalAlpha = 1;
    stroke(colours.faded, 1);
    write(name, Math.max(x, 8), y + 16, colours.soft);
  }
}

// eachOnScreen visits the lines that can be seen, with their ends in pixels.
function eachOnScreen(lines, visit) {
  const { camera } = state.view;
  for (const line of lines) {
    const ax = camera.x(line.a),
      ay = camera.y(line.a),
      bx = camera.x(line.b),
      by = camera.y(line.b);
    const outside =
      (ax < 0 && bx < 0) ||
      (ay < 0 && by < 0) ||
      (ax > camera.width && bx > camera.width) ||
      (ay > camera.height && by > camera.height);
    if (!outside) visit(line, ax, ay, bx, by);
  }
}

// Wide strokes cost a hundred times as much as hairlines, so a view with many lines gets hairlines.
const CROWD = 3000;

function drawLines({ batches, camera }) {
  let visible = 0;
  for (const batch of batches) eachOnScreen(batch.lines, () => visible++);
  const width = visible > 600 ? 1.6 : 2.4;
  const drawn = visible > CROWD ? new Set() : null;
  pen.lineCap = drawn ? "square" : "round";
  for (const { lines, colour, dashed, weight } of batches) {
    drawn?.clear();
    pen.beginPath();
    eachOnScreen(lines, (_, ax, ay, bx, by) => {
      if (drawn && Math.abs(bx - ax) + Math.abs(by - ay) < 2) {
        const pixel = Math.round(ax) * 8192 + Math.round(ay);
        if (drawn.has(pixel)) return;
        drawn.add(pixel);
      }
      pen.moveTo(ax, ay);
      pen.lineTo(bx, by);
    });
    if (drawn) stroke(colour, 1 / camera.pixelRatio);
    else stroke(colour, dashed ? 1.2 : width * weight, dashed ? [3, 5] : []);
  }
  return visible;
}

function drawArrows({ batches, scene }, visible) {
  const claim = newClaim(visible > 600 ? 44 : 26);
  for (const { lines, colour, weight } of batches) {
    const size = (visible > 600 ? 3.4 : 4.4) + weight;
    eachOnScreen(lines, (line, ax, ay, bx, by) => {
      const [x, y] = [(ax + bx) / 2, (ay + by) / 2];
      if (!line.arrow || Math.hypot(bx - ax, by - ay) < (scene.isSchematic ? 18 : 30) || !claim(x, y)) return;
      outline(x, y, size, 3, Math.atan2(bx - ax, ay - by));
      fill(colour);
    });
  }
}

function drawNodes({ nodes, camera, scene }, visible) {
  const claim = newClaim(visible > CROWD ? 26 : 5);
  const radius = visible > CROWD ? 2.5 : visible > 600 ? 4 : 6;
  for (const { point, element, ports: own } of nodes) {
    const small = isRun(element);
    if (
      small &&
      !(element.change && element.role === "fitting") &&
      (scene.isSchematic ? camera.scale < 14 : own.length > 1 && (element.role === "segment" || camera.scale < 150))
    )
      continue;
    const [x, y] = [camera.x(point), camera.y(point)];
    if (!claim(x, y)) continue;
    const colour = colourOf(own.find(isShown));
    if (small) outline(x, y, radius * 0.55, 0);
    else if (element.role === "terminal") outline(x, y, radius, 0);
    else
      outline(
        x,
        y,
        radius * (element.role === "equipment" ? 1.6 : 1.2),
        4,
        element.role === "equipment" ? Math.PI / 4 : 0,
      );
    fill(element.role === "fitting" || element.role === "equipment" ? colour : colours.paper);
    stroke(colour, small ? 1.2 : radius / 3);
  }
}

// keepClear claims the cells under the lines and markers, so that no label hides them.
function keepClear(claim, { batches, nodes, marks, camera }) {
  for (const { lines } of batches) {
    eachOnScreen(lines, (_, ax, ay, bx, by) => {
      const steps = Math.min(Math.hypot(bx - ax, by - ay) / 4, 600);
      for (let i = 0; i < steps; i++) claim(ax + ((bx - ax) * i) / steps, ay + ((by - ay) * i) / steps);
    });
  }
  const cover = (point, below, radius) => {
    for (let dx = -radius; dx <= radius; dx += 4) {
      for (let dy = -radius; dy <= radius; dy += 4) claim(camera.x(point) + dx, camera.y(point) + below + dy);
    }
  };
  for (const { point, element } of nodes) if (!isRun(element)) cover(point, 0, 4);
  for (const { point } of marks) cover(point, 17, 8);
}

function drawLabels(view, visible) {
  const { nodes, camera, scene } = view;
  const claim = newClaim(4);
  if (visible < 1500) keepClear(claim, view);
  for (const { point, system } of scene.captions) {
    const [x, y] = [camera.x(point) - 8, camera.y(point) - 8];
    if (system.shown && claim(x, y - 12, 8 * system.name.length, 14))
      write(system.name, x, y, system.colour, `600 13px ${FONT}`);
  }
  const most = scene.isSchematic ? Math.max(camera.scale / 4.5, 12) : 26;
  const label = ({ point, element }) => {
    const [x, y] = [camera.x(point), camera.y(point)];
    if (!camera.sees(x, y) || (state.lit && !state.lit.has(element))) return;
    const name = element.name || element.class.replace(/^Ifc/, "");
    const text = name.length > most ? `${name.slice(0, most - 1)}…` : name;
    pen.font = `12px ${FONT}`;
    const { width } = pen.measureText(text);
    const above = [x - width / 2, y - 13];
    const places = [
      [x + 13, y + 4],
      [x - 13 - width, y + 4],
      above,
      [x + 9, y - 11],
      [x - 9 - width, y - 11],
      [x - width / 2, y + 22],
      [x + 9, y + 20],
    ];
    if (scene.isSchematic) places.unshift(above);
    const place = places.find(
      ([left, base]) => left > 2 && left + width < camera.width - 2 && claim(left, base - 9, width, 9),
    );
    if (place) write(text, ...place, isRun(element) ? colours.soft : colours.ink);
  };
  nodes.filter((node) => node.element === state.selected).forEach(label);
  if (visible < 1500) nodes.filter((node) => !isRun(node.element)).forEach(label);
  if (scene.isSchematic ? camera.scale > 70 : visible < 24) nodes.filter((node) => isRun(node.element)).forEach(label);
}

function drawMarks({ openPoints, marks, camera }, visible) {
  const claimOpen = newClaim(visible > CROWD ? 22 : 6);
  for (const point of openPoints) {
    const [x, y] = [camera.x(point), camera.y(point)];
    if (!claimOpen(x, y)) continue;
    outline(x, y, visible > CROWD ? 3 : 5, 0);
    fill(colours.paper);
    stroke(colours.mark, visible > CROWD ? 1.5 : 2.5);
  }
  const claim = newClaim(26);
  for (const { finding, point } of marks) {
    const [x, y] = [camera.x(point), camera.y(point)];
    if (!claim(x, y)) continue;
    const isError = finding.rule.severity === "error";
    outline(x, y + (isError ? 17 : 19), isError ? 8 : 10, isError ? 0 : 3);
    stroke(colours.stage, 3);
    fill(isError ? colours.error : colours.mark);
    pen.fillStyle = colours.stage;
    pen.fillRect(x - 1, y + (isError ? 12.5 : 14), 2, isError ? 6 : 5);
    pen.fillRect(x - 1, y + 20, 2, 2);
  }
}

function drawSelection({ scene, camera }) {
  if (!state.selected) return;
  pen.beginPath();
  eachOnScreen(
    scene.lines.filter((line) => line.element === state.selected),
    (_, ax, ay, bx, by) => {
      pen.moveTo(ax, ay);
      pen.lineTo(bx, by);
    },
  );
  for (const { point } of scene.nodes.filter((node) => node.element === state.selected)) {
    pen.moveTo(camera.x(point), camera.y(point));
    pen.lineTo(camera.x(point) + 0.1, camera.y(point));
  }
  Object.assign(pen, { globalAlpha: 0.25, lineCap: "round" });
  stroke(colours.accent, isRun(state.selected) ? 18 : 28);
  pen.globalAlpha = 1;
  const point = scene.portPoints.get(state.port);
  if (point) {
    outline(camera.x(point), camera.y(point), 32, 0);
    stroke(colours.ink, 1.5, [4, 4]);
  }
}

// paint leaves out the arrows and labels of a large network while the picture is moving.
function paint(moving) {
  const { view } = state;
  const { camera } = view;
  pen.setTransform(camera.pixelRatio, 0, 0, camera.pixelRatio, 0, 0);
  Object.assign(pen, { fillStyle: colours.stage, lineJoin: "round" });
  pen.fillRect(0, 0, camera.width, camera.height);
  if (view.points.length === 0) {
    write(
      ports.length === 0 ? "This model has no ports." : "Nothing passes the filters in this view.",
      24,
      90,
      colours.soft,
      `15px ${FONT}`,
    );
    return;
  }
  if (view.name === "plan") drawGrid(view);
  if (view.name === "3d") drawFloors(view);
  drawSelection(view);
  drawOldPlaces(view);
  const visible = drawLines(view);
  if (!moving || visible <= CROWD) {
    drawArrows(view, visible);
    drawNodes(view, visible);
    drawLabels(view, visible);
  }
  drawMarks(view, visible);
  drawJoints(view);
}

let frame = 0;
let settling = 0;

function redraw(moving = false) {
  cancelAnimationFrame(frame);
  clearTimeout(settling);
  frame = requestAnimationFrame(() => paint(moving));
  if (moving) settling = setTimeout(redraw, 160);
}

// elementAt prefers a marker to the lines that meet in it.
function elementAt(x, y) {
  const { nodes, batches, camera, scene } = state.view;
  let [found, best] = [null, 9];
  const offer = (element, away) => {
    if (away < best) [found, best] = [element, away];
  };
  for (const { point, element } of nodes) {
    offer(
      element,
      Math.hypot(camera.x(point) - x, camera.y(point) - y) - (isRun(element) && !scene.isSchematic ? 0 : 7),
    );
  }
  for (const batch of batches) {
    eachOnScreen(batch.lines, (line, ax, ay, bx, by) => {
      const along = Math.min(
        Math.max(((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2 || 1), 0),
        1,
      );
      offer(line.element, Math.hypot(ax + along * (bx - ax) - x, ay + along * (by - ay) - y));
    });
  }
  return found;
}
