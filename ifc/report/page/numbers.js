// On paper nothing can be clicked, so a mark bears the numbers that its findings have in the summary.

const MOST_NUMBERED = 300; // findings of one spread; more would bury the drawing

// numbersByPlace gives the number of a finding whose mark is left out to the nearest one that is drawn.
function numbersByPlace({ things, places }, camera) {
  const seen = things.filter(({ finding, point }) => finding && camera.sees(camera.x(point), camera.y(point)));
  const numbers = new Map();
  if (seen.length > MOST_NUMBERED || places.length === 0) return numbers;
  for (const { finding, point } of seen) {
    const away = ({ x, y }) => Math.hypot(x - camera.x(point), y - camera.y(point));
    const nearest = places.reduce((best, place) => (away(place) < away(best) ? place : best));
    if (!numbers.has(nearest)) numbers.set(nearest, []);
    numbers.get(nearest).push(finding.number);
  }
  return numbers;
}

// numbersText gives such as "2, 5–7".
function numbersText(numbers) {
  const MOST_RUNS = 4;
  const runs = [];
  for (const n of [...numbers].sort((a, b) => a - b)) {
    if (runs.at(-1)?.to === n - 1) runs.at(-1).to = n;
    else runs.push({ from: n, to: n });
  }
  const texts = runs.slice(0, MOST_RUNS).map(({ from, to }) => (from === to ? `${from}` : `${from}–${to}`));
  return texts.join(", ") + (runs.length > MOST_RUNS ? ", …" : "");
}

function drawNumbers(room, { camera }, spreads) {
  for (const spread of spreads) {
    for (const [{ x, y }, numbers] of numbersByPlace(spread, camera)) {
      const label = { text: `No. ${numbersText(numbers)}`, x, y: y + spread.below, colour: colours.ink };
      if (placeLabel(room, { ...label, distances: [13, 24, 40, 64, 96] })) stamped.add(SYMBOLS.number);
    }
  }
}
