// Paints the present view.

// Wide strokes cost a hundred times as much as hairlines, so a screen with more lines than this gets hairlines.
const CROWD = 3000;
const BUSY = 700; // from here on, lines and symbols are smaller
const MARK_OFFSET = 17; // a finding's mark lies below its place, so that it hides nothing there
const CORNER_OFFSET = 9; // of a joint's mark from the symbol that lies on the joint
const RING_RADIUS = 12; // around the selected port

function drawLines({ camera }, screen) {
  const isCrowded = screen.count > CROWD;
  const width = screen.count > BUSY ? 1.6 : 2.4;
  pen.lineCap = isCrowded ? "square" : "round";
  for (const { strokes, colour, dashed, weight } of screen.batches) {
    const pixels = isCrowded ? new Space(camera, 1) : null;
    pen.beginPath();
    for (const { ax, ay, bx, by, isBody } of strokes) {
      const isSpeck = isCrowded && Math.abs(bx - ax) + Math.abs(by - ay) < 2;
      if (!isBody && (!isSpeck || pixels.claimCell(ax, ay))) addSegment(ax, ay, bx, by);
    }
    if (isCrowded) stroke(colour, 1 / camera.pixelRatio);
    else stroke(colour, dashed ? 1.2 : width * weight, dashed ? DASHES : []);
    if (dashed && strokes.length > 0) stamped.add(state.view.scene.isSchematic ? SYMBOLS.ring : SYMBOLS.gap);
  }
}

// coverSymbols takes the places of equipment, terminals and valves.
function coverSymbols(space, { nodes, camera }, radius) {
  for (const { point, element } of nodes) {
    if (!isRun(element)) space.coverAround(camera.x(point), camera.y(point), radius);
  }
}

// drawArrows spreads the arrows evenly. The lines of a schematic are short, but follow each other in rows.
function drawArrows(view, screen) {
  const { camera, scene } = view;
  const isBusy = screen.count > BUSY;
  const space = new Space(camera, 4);
  coverSymbols(space, view, 5);
  const apart = isBusy ? 36 : 24;
  const shortest = scene.isSchematic ? 2 : 22;
  for (const { strokes, colour, weight } of screen.batches) {
    for (const seen of strokes) {
      if (!seen.line.arrow || lengthOf(seen) < shortest) continue;
      const [x, y] = [(seen.ax + seen.bx) / 2, (seen.ay + seen.by) / 2];
      if (!space.claimCell(x, y)) continue;
      space.cover(x - apart, y - apart / 4, 2 * apart, apart / 2);
      const radius = (isBusy ? 3.4 : 4.2) + weight;
      stamp(SYMBOLS.arrow, x, y, radius, colour, Math.atan2(seen.by - seen.ay, seen.bx - seen.ax));
    }
  }
}

// hasSymbol is false of the segments and fittings that their lines show well enough.
function hasSymbol({ element, ports: placed }, { scene, camera }) {
  if (!isRun(element) || (element.change && element.role === "fitting")) return true;
  return scene.isSchematic ? camera.scale >= 45 : placed.length === 1;
}

// angleOf returns the direction on the screen in which the flow passes an element.
function angleOf({ ports: placed }, { scene, camera }) {
  if (scene.isSchematic || placed.length !== 2) return 0;
  const [a, b] = placed.map((port) => scene.portPoints.get(port));
  return Math.atan2(camera.y(b) - camera.y(a), camera.x(b) - camera.x(a));
}

function drawNodes(view, screen) {
  const { nodes, camera } = view;
  const space = new Space(camera, screen.count > CROWD ? 26 : 5);
  const radius = screen.count > CROWD ? 2.5 : screen.count > BUSY ? 4 : 5.5;
  const hasRoom = ({ point }) => space.claimCell(camera.x(point), camera.y(point));
  const drawn = nodes.filter((node) => hasSymbol(node, view) && hasRoom(node));
  for (const node of drawn.reverse()) {
    const [x, y] = [camera.x(node.point), camera.y(node.point)];
    stamp(SYMBOLS[node.element.role], x, y, radius, colourOf(node.ports.find(isShown)), angleOf(node, view));
  }
}

// drawJoints marks how each joint came about, where there is room between the joints. The mark of one
// that is not stated moves to the corner of a symbol that lies on it. It returns the places of the marks.
function drawJoints(view, screen) {
  const { joints, camera, scene } = view;
  const isZoomedIn = scene.isSchematic ? camera.scale >= 55 : screen.count <= 300;
  const space = new Space(camera, 3);
  const symbols = new Space(camera, 3);
  coverSymbols(symbols, view, 6);
  const places = [];
  for (const joint of isZoomedIn ? joints : joints.filter(isInferred)) {
    const { symbol, point, port } = joint;
    let [x, y] = [camera.x(point), camera.y(point)];
    if (state.lit && !state.lit.has(port.element)) continue;
    if (symbols.isTaken(x, y)) {
      if (symbol === SYMBOLS.statedJoint) continue;
      [x, y] = [x + CORNER_OFFSET, y - CORNER_OFFSET];
    }
    if (!space.claim(x - 5, y - 5, 10, 10)) continue;
    stamp(symbol, x, y);
    places.push([x, y]);
  }
  return places;
}

// drawSpread leaves out a symbol that would lie too near to an earlier one. It returns the places of
// those that it has drawn, and how far below them the symbols lie.
function drawSpread(things, camera, apart, below, radius) {
  const space = new Space(camera, 3);
  const places = [];
  for (const { symbol, point } of things) {
    const [x, y] = [camera.x(point), camera.y(point)];
    if (!space.claimCell(x, y)) continue;
    space.coverAround(x, y, apart);
    stamp(symbol, x, y + below, radius);
    places.push({ x, y });
  }
  return { things, places, below };
}

// drawMarks makes the marks of findings smaller and fewer where they would bury the network.
// It returns the results of drawSpread, the weightier first.
function drawMarks({ openEnds, marks, camera }, screen) {
  const isCrowded = screen.count > CROWD;
  const ends = drawSpread(openEnds, camera, isCrowded ? 18 : 4, 0, isCrowded ? 3.5 : 5.5);
  const seen = marks.filter(({ point }) => camera.sees(camera.x(point), camera.y(point)));
  if (seen.length > 40) return [drawSpread(seen, camera, 28, 0.7 * MARK_OFFSET, 3.8), ends];
  return [drawSpread(seen, camera, 14, MARK_OFFSET, 5.5), ends];
}

function drawSelection({ nodes, camera }, screen) {
  if (!state.selected) return;
  const strokes = screen.batches.flatMap((batch) =>
    batch.strokes.filter(({ line }) => line.element === state.selected),
  );
  pen.beginPath();
  for (const { ax, ay, bx, by } of strokes) addSegment(ax, ay, bx, by);
  for (const { point } of nodes.filter((node) => node.element === state.selected)) {
    addSegment(camera.x(point), camera.y(point), camera.x(point) + 0.1, camera.y(point));
  }
  const widest = strokes.reduce((width, seen) => Math.max(width, seen.width), 0);
  Object.assign(pen, { globalAlpha: 0.25, lineCap: "round" });
  stroke(colours.accent, widest + (isRun(state.selected) ? 16 : 28));
  pen.globalAlpha = 1;
}

function drawSelectedPort({ scene, camera }) {
  const point = scene.portPoints.get(state.port);
  if (point) stamp(SYMBOLS.selectedPort, camera.x(point), camera.y(point), RING_RADIUS);
}

// paint leaves out the arrows, symbols and labels of a large network while the picture is moving.
function paint(moving) {
  const { view } = state;
  const { camera } = view;
  stamped.clear();
  pen.setTransform(camera.pixelRatio, 0, 0, camera.pixelRatio, 0, 0);
  Object.assign(pen, { fillStyle: colours.stage, lineJoin: "round" });
  pen.fillRect(0, 0, camera.width, camera.height);
  if (view.points.length === 0) {
    const why = ports.length > 0 ? "Nothing passes the filters in this view." : "There is nothing to draw.";
    write(why, 24, 90, colours.soft, `15px ${FONT}`);
    return;
  }
  if (view.name === "plan") drawGrid(view);
  const floorNames = view.name === "3d" ? drawFloors(view) : [];
  const screen = onScreen(view);
  const isDetailed = !moving || screen.count <= CROWD;
  drawSelection(view, screen);
  drawOldPlaces(view);
  drawBodies(view, screen, moving);
  drawLines(view, screen);
  if (isDetailed) {
    drawArrows(view, screen);
    drawNodes(view, screen);
    screen.joints = drawJoints(view, screen);
  }
  drawSelectedPort(view);
  screen.spreads = drawMarks(view, screen);
  drawChangedJoints(view);
  if (!moving || screen.count <= BUSY) drawLabels(view, screen, floorNames);
  if (view.name === "plan") drawScaleBar(view);
}

let frame = 0;
let settling = 0;

function redraw(moving = false) {
  cancelAnimationFrame(frame);
  clearTimeout(settling);
  frame = requestAnimationFrame(() => {
    paint(moving);
    if (!moving) showLegend();
  });
  if (moving) settling = setTimeout(redraw, 160);
}
