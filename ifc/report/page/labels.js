// Places labels where they hide no line, symbol or other label. One that finds no room is left out.

const MOST_LABELLED = 2500; // lines on the screen
const TEXT_HEIGHT = 12;
const TOOLS_HEIGHT = 50; // the buttons lie over the top of the drawing
const CAPTION_FONT = `600 13px ${FONT}`;

// The sides of a point that a label may lie on, the best first.
const SIDES = [
  [1, 0],
  [-1, 0],
  [0, -1],
  [0, 1],
  [0.8, -0.8],
  [-0.8, -0.8],
  [0.8, 0.8],
  [-0.8, 0.8],
];
// In the close rows of a schematic, a label at a corner would seem to belong to the neighbour.
const SCHEMATIC_SIDES = [0, 2, 3, 1].map((i) => SIDES[i]);

function freeSpace(view, screen) {
  const { camera, scene, marks, openEnds } = view;
  const space = new Space(camera, 3);
  if (!camera.isForPrint) {
    space.cover(0, 0, camera.width, TOOLS_HEIGHT);
    space.cover(camera.width - 300, camera.height - 24, 300, 24); // the status
  }
  space.cover(0, camera.height - 34, 150, 34); // the scale bar
  if (screen.count > MOST_LABELLED) return space;
  for (const { strokes } of screen.batches) {
    for (const seen of strokes) space.coverLine(seen, seen.isBody ? 0.55 * seen.width + 1 : 2.5);
  }
  const cover = (point, below, radius) => space.coverAround(camera.x(point), camera.y(point) + below, radius);
  coverSymbols(space, view, 7);
  for (const [x, y] of screen.joints ?? []) space.coverAround(x, y, 4);
  for (const { point } of openEnds) cover(point, 0, 6);
  for (const { point } of marks) cover(point, MARK_OFFSET, 9);
  if (scene.portPoints.has(state.port)) cover(scene.portPoints.get(state.port), 0, RING_RADIUS);
  return space;
}

// placeLabel tries each side at each distance. A label well beyond the first distance, or
// one that is to be led, gets a leader, which may cross a line but no text.
function placeLabel(room, { text, x, y, colour, distances, sides = SIDES, isLed = false }) {
  const width = widthOf(text);
  for (const away of distances) {
    for (const [dx, dy] of sides) {
      const [nearX, nearY] = [x + dx * away, y + dy * away];
      const left = nearX + ((Math.sign(dx) - 1) * width) / 2;
      const top = nearY + ((Math.sign(dy) - 1) * TEXT_HEIGHT) / 2;
      const leader = (isLed || away > distances[0] + 8) && {
        ax: x + dx * 6,
        ay: y + dy * 6,
        bx: nearX - dx,
        by: nearY - dy,
      };
      if (leader && room.texts.isCrossedBy(leader)) continue;
      if (!room.free.claim(left - 1, top, width + 2, TEXT_HEIGHT)) continue;
      room.texts.cover(left, top, width, TEXT_HEIGHT);
      write(text, left, top + 10, colour);
      if (leader) drawLeader(room, leader);
      return true;
    }
  }
  return false;
}

function drawLeader(room, leader) {
  pen.beginPath();
  addSegment(leader.ax, leader.ay, leader.bx, leader.by);
  stroke(colours.soft, 0.7);
  room.free.coverLine(leader, 1);
}

// distancesOf lets the labels that matter most go farthest for room.
function distancesOf(element) {
  if (element === state.selected) return [14, 28, 46, 80, 130];
  return { equipment: [14, 28, 46, 70], terminal: [14, 28, 46], controller: [14, 28] }[element.role] ?? [10];
}

function labelNode(room, { camera, scene }, { point, element }) {
  const [x, y] = [camera.x(point), camera.y(point)];
  if (!camera.sees(x, y) || (state.lit && !state.lit.has(element))) return;
  const isSelected = element === state.selected;
  placeLabel(room, {
    text: shortNameOf(element),
    x,
    y,
    colour: isRun(element) && !isSelected ? colours.soft : colours.ink,
    distances: distancesOf(element).map((away) => away + (scene.isSchematic ? 3 : 0)),
    isLed: scene.isSchematic, // its rows are so close that a label is near several symbols
    sides: scene.isSchematic ? SCHEMATIC_SIDES : SIDES,
  });
}

// sizeLabel returns the text of a size, and the symbol that explains its form in the legend.
function sizeLabel({ nominal, outer, derived_size }) {
  if (nominal && derived_size) return { text: `${sizeText(nominal)}*`, symbol: SYMBOLS.derivedSize };
  if (nominal) return { text: sizeText(nominal), symbol: SYMBOLS.statedSize };
  return outer ? { text: `(${sizeText(outer)})`, symbol: SYMBOLS.outerSize } : {};
}

// labelStroke writes beside a long segment the value that it is coloured by, or else its size.
function labelStroke(room, seen) {
  const { element, values } = seen.line;
  if (element.role !== "segment" || seen.line.dashed || (state.lit && !state.lit.has(element))) return;
  const isOfFlow = FLOWS.includes(state.colouring);
  const { text, symbol } = isOfFlow ? { text: state.colouring.textOf(values) } : sizeLabel(values);
  const length = lengthOf(seen);
  if (!text || length < 90) return;
  const across = [(seen.by - seen.ay) / length, (seen.ax - seen.bx) / length].map((x) => (Math.abs(x) < 0.05 ? 0 : x));
  const isPlaced = placeLabel(room, {
    text,
    x: seen.ax + 0.35 * (seen.bx - seen.ax), // the middle has the arrow
    y: seen.ay + 0.35 * (seen.by - seen.ay),
    colour: mix(seen.line.colour, colours.ink, 0.35), // tells which of two pipes side by side is meant
    distances: [8, 12].map((away) => away + (seen.isBody ? 0.75 * seen.width : 0)),
    sides: [across, across.map((x) => -x)],
  });
  if (isPlaced && symbol) stamped.add(symbol);
}

// cutToWidth ends a caption with an ellipsis if it is too wide.
function cutToWidth(text, width) {
  if (widthOf(text, CAPTION_FONT) <= width) return text;
  let length = Math.min(text.length, Math.floor(width / 4));
  while (length > 0 && widthOf(`${text.slice(0, length)}…`, CAPTION_FONT) > width) length--;
  return `${text.slice(0, Math.max(length, 0))}…`;
}

// drawCaptions names a system above its first tree, and leaves room for the labels of that tree's top row.
// A caption ends before the next one starts, so that it never stands above the trees of another system.
function drawCaptions(room, { camera, scene }) {
  for (const [i, { node, system, text: whole }] of scene.captions.entries()) {
    const [x, y] = [camera.x(node.point) - 8, camera.y(node.point) - clamp(camera.scale, 14, 36)];
    if (!system.shown || !camera.sees(x, y)) continue;
    const next = scene.captions[i + 1]?.node.point;
    const end = next?.[1] === node.point[1] ? camera.x(next) - 14 : camera.width;
    const text = cutToWidth(whole, Math.min(end, camera.width) - x);
    const place = [x, y - TEXT_HEIGHT, widthOf(text, CAPTION_FONT), TEXT_HEIGHT];
    if (!room.free.claim(...place)) continue;
    room.texts.cover(...place);
    write(text, x, y, colourOfSystem(system), CAPTION_FONT);
  }
}

function drawLabels(view, screen, floorNames) {
  const room = { free: freeSpace(view, screen), texts: new Space(view.camera, 3) };
  const label = (node) => labelNode(room, view, node);
  view.nodes.filter((node) => node.element === state.selected).forEach(label);
  if (view.camera.isForPrint) drawNumbers(room, view, screen.spreads);
  drawCaptions(room, view);
  for (const floor of floorNames) placeLabel(room, { ...floor, colour: colours.soft, distances: [6] });
  if (screen.count > MOST_LABELLED) return;
  const others = view.nodes.filter((node) => node.element !== state.selected);
  others.filter((node) => !isRun(node.element)).forEach(label);
  if (view.scene.isSchematic) {
    if (view.camera.scale > 100) others.filter((node) => isRun(node.element)).forEach(label);
  } else if (screen.count < 400) {
    for (const seen of screen.batches.flatMap((batch) => batch.strokes)) labelStroke(room, seen);
  }
}
