// The colour of each meaning that a system can have. It is the same in every report.

const FLOW_RED = "#d92d2d";
const RETURN_BLUE = "#2440c8";

const MEANINGS = {
  "supply-air": ["Supply air", "#149ddd"],
  "extract-air": ["Extract air", "#cfa000"],
  "outdoor-air": ["Outdoor air", "#62ad1c"],
  "exhaust-air": ["Exhaust air", "#96592a"],
  air: ["Air", "#4f8fa8"],
  "heating-flow": ["Heating flow", FLOW_RED],
  "heating-return": ["Heating return", RETURN_BLUE],
  heating: ["Heating", "#b39268"],
  flow: ["Flow of unknown medium", FLOW_RED],
  return: ["Return of unknown medium", RETURN_BLUE],
  "cooling-flow": ["Cooling flow", "#00b3b8"],
  "cooling-return": ["Cooling return", "#8d6be8"],
  cooling: ["Cooling", "#2f86b8"],
  "condenser-water-flow": ["Condenser water flow", "#3fae84"],
  "condenser-water-return": ["Condenser water return", "#1d6046"],
  "condenser-water": ["Condenser water", "#3fae84"],
  refrigerant: ["Refrigerant", "#c066d9"],
  "cold-water": ["Cold water", "#13913f"],
  "hot-water": ["Hot water", "#f0701a"],
  circulation: ["Circulation", "#b02fb0"],
  "waste-water": ["Waste water", "#6e4b2f"],
  rainwater: ["Rainwater", "#157f86"],
  drainage: ["Drainage", "#8a7440"],
  vent: ["Vent pipes", "#97a050"],
  fire: ["Fire protection", "#e8308a"],
  fuel: ["Gas and oil", "#a89400"],
  "compressed-air": ["Compressed air, vacuum", "#6483d9"],
  chemical: ["Chemicals", "#c9763f"],
  refuse: ["Solid waste", "#5c5c46"],
  power: ["Power", "#7a35b8"],
  data: ["Data and controls", "#d468a8"],
};

// These are duller, so that a system of unknown meaning does not pass for a known one.
const PLAIN_COLOURS = ["#47566b", "#4f9c7c", "#a86ba3", "#a8603f", "#8c9440", "#8c9bc9"];

// These tell systems apart, whatever they carry.
const DISTINCT_COLOURS = [
  ...["#1c6fd9", "#c2408f", "#12927a", "#7b55d6", "#d97a12"],
  ...["#0ea5c9", "#5d8f1c", "#a5543a", "#38457e", "#6b7787"],
];

const isVague = (meaning) => ["air", "heating", "cooling"].includes(meaning);

// serviceOf returns a system's entry in the key. The model's own colour serves where the meaning is
// unknown, and where only that tells two systems apart, such as the two sides of "heating".
function serviceOf({ meaning, colour, name }, modelColoursByMeaning, plainColour) {
  const text = /\p{L}/u.test(name) ? name : `System “${name}”`;
  const colourTells = !meaning || (isVague(meaning) && modelColoursByMeaning.get(meaning).size > 1);
  if (colour && colourTells) return { text, colour };
  if (!meaning) return { text, colour: plainColour };
  return { text: MEANINGS[meaning][0], colour: MEANINGS[meaning][1] };
}

function assignServices() {
  const modelColoursByMeaning = new Map(systems.map(({ meaning }) => [meaning, new Set()]));
  for (const { meaning, colour } of systems) {
    if (colour) modelColoursByMeaning.get(meaning).add(colour);
  }
  let plain = 0;
  for (const system of systems) {
    system.service = serviceOf(system, modelColoursByMeaning, PLAIN_COLOURS[plain % PLAIN_COLOURS.length]);
    if (!system.meaning && !system.colour) plain++;
  }
}

assignServices();
