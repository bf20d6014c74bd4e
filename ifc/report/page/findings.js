// The list of findings beside the drawing.

// portsAt leaves out the ports that a finding lists only because they are its element's.
function portsAt({ port, ports: listed, rule }) {
  if (!port) return [];
  return rule.code === "velocity" ? [port] : listed.slice(0, 2);
}

function findingRow(finding) {
  const { elements: named, rule } = finding;
  if (named.length === 0) return unplacedRow(finding);
  const title =
    rule.severity === "info"
      ? finding.message.replace(/, at Ifc.*/s, "")
      : named.slice(0, 2).map(labelOf).join(" and ");
  const where = portsAt(finding)
    .map((port) => `${port.name ?? "port"} ${port.unsaved ? "(derived)" : numberOf(port)}`)
    .join(", ");
  const ofElement = `${named[0].class} ${numberOf(named[0])}`;
  finding.row = button("row", () => goToFinding(finding), breakable(title), tag("small", {}, where || ofElement));
  finding.row.title = finding.message;
  return finding.row;
}

// unplacedRow is for a finding that the drawing cannot show, such as an element without ports.
function unplacedRow({ message, whereabouts, position }) {
  const where = [whereabouts, position && `at ${metres(position)}`].filter(Boolean).join("; ");
  return tag("div", { className: "row" }, breakable(message), tag("small", {}, where));
}

function showFindings() {
  const groups = rules.map((rule) =>
    tag(
      "details",
      { className: `rule ${toneOf(rule)}`, open: findings.length <= 8 || rule === rules[0] },
      tag("summary", {}, rule.code, tag("span", {}, countOfFindings(rule))),
      tag("p", {}, sentence(rule.when)),
      rule.findings[0].elements.length === 0 && tag("p", {}, sentence(cureOf(rule))),
      paged(rule.findings, findingRow),
    ),
  );
  byId("findings").replaceChildren(...(groups.length > 0 ? groups : [verdict()]));
  const idle = report.coverage.nothing_to_compare.length;
  const caveat = idle > 0 && ports.length > 0 && soft(`${count(idle, "rule")} had nothing to compare. `);
  const link = tag("p", {}, caveat, button("link", showSummary, "Systems and coverage"));
  byId("coverage").replaceChildren(...omissions(), link);
}

// omissions says what the findings are silent about, since a short list would pass for good news.
function omissions() {
  const unchecked = report.without_velocity;
  const texts = [
    unchecked && `The velocity is not known, and so not checked, at ${count(unchecked, "connected port")}.`,
    report.doubts_unknown && "Doubts of deriving are not kept in the file; report --derive lists them.",
  ];
  return texts.filter(Boolean).map((text) => tag("p", { className: "soft omission" }, text));
}

// cureOf prefers the cure that all of a rule's findings have, since that suits the model.
function cureOf({ cure, findings: [first, ...others] }) {
  return first.cure && others.every((other) => other.cure === first.cure) ? first.cure : cure;
}

const countOfFindings = (rule) => count(rule.findings.length, rule.severity === "info" ? "note" : toneOf(rule));

function verdict() {
  if (ports.length === 0) return tag("p", { className: "soft" }, "There are no ports to check.");
  if (report.selects_nothing) return tag("p", { className: "soft" }, "Nothing was selected.");
  return tag("p", { className: "good" }, "✓ No findings.");
}
