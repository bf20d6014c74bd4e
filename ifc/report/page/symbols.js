// Every symbol of the drawing, with its text in the legend. `draw` takes the place, the radius, and the
// colour and direction of the line that it lies on.

function drawTerminal(x, y, radius, colour) {
  outline(x, y, radius * Math.SQRT2, 4, Math.PI / 4);
  fill(colours.paper);
  addSegment(x - radius, y - radius, x + radius, y + radius);
  addSegment(x - radius, y + radius, x + radius, y - radius);
  stroke(colour, radius / 4);
}

function drawEquipment(x, y, radius, colour) {
  outline(x, y, radius * 1.6, 4, Math.PI / 4);
  stroke(colours.stage, 2);
  fill(colour);
}

function drawValve(x, y, radius, colour, angle = 0) {
  const [cos, sin] = [radius * Math.cos(angle), radius * Math.sin(angle)];
  const corner = (along, across) => [x + along * cos - across * sin, y + along * sin + across * cos];
  pen.beginPath();
  addPolygon([corner(-1.15, -0.8), corner(1.15, 0.8), corner(1.15, -0.8), corner(-1.15, 0.8)]);
  fill(colours.paper);
  stroke(colour, radius / 4);
}

function drawDot(x, y, radius, inside, edge) {
  outline(x, y, radius);
  fill(inside);
  stroke(edge, 1.2);
}

function drawSegment(x, y, radius, colour) {
  pen.beginPath();
  pen.rect(x - 1.3 * radius, y - 0.4 * radius, 2.6 * radius, 0.8 * radius);
  fill(colours.paper);
  stroke(colour, 1.2);
}

function drawDiamond(x, y, inside, edge) {
  outline(x, y, 3.8, 4);
  fill(inside);
  stroke(edge, 1.1);
}

function drawOpen(x, y, radius, corners) {
  outline(x, y, radius * (corners ? 1.1 : 0.85), corners);
  fill(colours.paper);
  stroke(colours.mark, radius * 0.4);
}

function drawAlert(x, y, size, corners, colour) {
  pen.save();
  pen.transform(size, 0, 0, size, x, y);
  outline(0, corners ? 2 : 0, corners ? 10 : 8, corners);
  stroke(colours.stage, 3);
  fill(colour);
  pen.fillStyle = colours.stage;
  pen.fillRect(-1, corners ? -3 : -4.5, 2, corners ? 5 : 6);
  pen.fillRect(-1, 3, 2, 2);
  pen.restore();
}

function drawArrow(x, y, radius, colour, angle = 0) {
  const [cos, sin] = [radius * Math.cos(angle), radius * Math.sin(angle)];
  const corner = (along, across) => [x + along * cos - across * sin, y + along * sin + across * cos];
  pen.beginPath();
  addPolygon([corner(1, 0), corner(-0.8, 0.8), corner(-0.8, -0.8)]);
  fill(colour);
}

function drawRing(x, y, radius) {
  outline(x, y, radius);
  stroke(colours.ink, 1.5, [3, 3]);
}

function drawCross(x, y, dx, dy, colour) {
  outline(x, y, 5.5);
  fill(colours.paper);
  pen.beginPath();
  addSegment(x - dx, y - dy, x + dx, y + dy);
  addSegment(x + dy, y - dx, x - dy, y + dx);
  stroke(colour, 2);
}

// sample draws a piece of line for the legend.
function sample(x, y, colour, width, dashes) {
  pen.beginPath();
  addSegment(x - 10, y, x + 10, y);
  stroke(colour, width, dashes);
}

// lettering draws a sample of a label for the legend.
const lettering = (text) => (x, y, _, colour) => write(text, x - widthOf(text) / 2, y + 4, colour);

const DASHES = [3, 5];

const SYMBOLS = {
  equipment: { text: "equipment", draw: drawEquipment },
  terminal: { text: "terminal", draw: drawTerminal },
  controller: { text: "valve, damper or switch", draw: drawValve },
  fitting: { text: "fitting or cap", draw: (x, y, radius, colour) => drawDot(x, y, radius / 2, colour, colour) },
  segment: { text: "segment", draw: drawSegment },
  arrow: { text: "direction of flow", isOnLine: true, draw: drawArrow },
  gap: { text: "connected across a gap", draw: (x, y, _, colour) => sample(x, y, colour, 1.2, DASHES) },
  ring: { text: "closes a ring", draw: (x, y, _, colour) => sample(x, y, colour, 1.2, DASHES) },
  body: { text: "true width", draw: (x, y, _, colour) => drawBodySample(x, y, colour) },
  statedSize: { text: "nominal size in mm, as stated", draw: lettering("Ø") },
  derivedSize: { text: "nominal size in mm, derived", draw: lettering("Ø*") },
  outerSize: { text: "outer size in mm", draw: lettering("(Ø)") },
  statedJoint: { text: "stated joint", isOnLine: true, draw: (x, y) => drawDot(x, y, 3, colours.ink, colours.stage) },
  derivedPort: {
    text: "derived port and joint",
    isOnLine: true,
    draw: (x, y) => drawDiamond(x, y, colours.paper, colours.ink),
  },
  derivedJoint: {
    text: "derived joint of stated ports",
    isOnLine: true,
    draw: (x, y) => drawDiamond(x, y, colours.ink, colours.ink),
  },
  inferredJoint: { text: "joint inferred between files", draw: (x, y) => drawCross(x, y, 4, 0, colours.ink) },
  open: { text: "open port", draw: (x, y, radius) => drawOpen(x, y, radius, 0) },
  derivedOpen: { text: "open port, derived", draw: (x, y, radius) => drawOpen(x, y, radius, 4) },
  warning: { text: "warning", draw: (x, y, radius) => drawAlert(x, y, radius / 5.5, 3, colours.mark) },
  doubt: { text: "doubt of deriving", draw: (x, y, radius) => drawAlert(x, y, radius / 5.5, 3, colours.soft) },
  error: { text: "error", draw: (x, y, radius) => drawAlert(x, y, radius / 5.5, 0, colours.error) },
  number: { text: "number in the list of findings", draw: lettering("No.") },
  selectedPort: { text: "selected port", draw: drawRing },
  connected: { text: "connected", draw: (x, y) => drawCross(x, y, 4, 0, colours.connected) },
  disconnected: { text: "disconnected", draw: (x, y) => drawCross(x, y, 2.8, 2.8, colours.disconnected) },
  oldPlace: { text: "former place", draw: (x, y) => sample(x, y, colours.moved, 1, [3, 4]) },
};

const stamped = new Set(); // the symbols of the last frame, which the legend explains

function stamp(symbol, ...place) {
  stamped.add(symbol);
  symbol.draw(...place);
}
