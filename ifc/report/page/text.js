// Numbers, units and names as text.

// decimals returns a function that rounds as the commands do: the exact value, and a half to the even digit.
// Given a number and not its digits, Intl would round 0.015 up, which is stored as 0.01499….
function decimals(digits, useGrouping) {
  const options = { minimumFractionDigits: digits, maximumFractionDigits: digits, roundingMode: "halfEven" };
  const formatter = new Intl.NumberFormat("en", { ...options, useGrouping });
  return (x) => formatter.format(x.toFixed(40));
}

const twoDecimals = decimals(2, true);
const threeDecimals = decimals(3, false);
const wholeNumbers = new Intl.NumberFormat("en");
const threeDigits = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });
const number = (n) => wholeNumbers.format(n);
const rounded = (x) => (x >= 100 ? number(Math.round(x)) : threeDigits.format(x));
const count = (n, noun) => `${number(n)} ${noun}${n === 1 ? "" : "s"}`;
const sentence = (text) => (text ? `${text[0].toUpperCase()}${text.slice(1)}.` : "");
const metres = (position) => `${position.map(threeDecimals).join(", ")} m`;
const joined = (parts) => parts.filter(Boolean).join(" · ");

// Numbers repeat between files, so with several the file goes before the number.
const numberOf = (object) => `${object.file ? `${object.file}:` : ""}#${object.id}`;
const labelOf = (element) => element.name || `${element.class} ${numberOf(element)}`;

// sizeText gives a diameter, or a width and a height, in mm.
function sizeText(sides) {
  const [width, height] = sides.map((side) => Math.round(side * 1e4) / 10);
  return height ? `${width}×${height}` : `Ø${width}`;
}
