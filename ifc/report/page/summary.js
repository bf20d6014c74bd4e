// The tables of the summary: the systems, the coverage, and every finding with its message.

const heading = (text) => tag("h2", {}, text);
const note = (text) => tag("p", { className: "soft" }, text);

function lengthText({ length, segments, estimated, unmeasured }) {
  if (segments === 0) return "–";
  if (unmeasured === segments) return "unknown";
  const text = `${twoDecimals(length)} m`;
  if (unmeasured > 0) return `> ${text}`;
  return estimated > 0 ? `≈ ${text}` : text;
}

function systemRow(row) {
  const system = report.systems[row.system];
  const sizes = (row.sizes ?? []).map((size) => tag("span", {}, `${size.size}: ${lengthText(size)}`));
  const name = cell(
    tag("b", {}, system && swatch(legible(system.service.colour)), row.name),
    row.file && soft(` ${row.file}`),
    sizes.length > 0 && tag("small", { className: "sizes" }, ...sizes),
  );
  name.style.paddingLeft = `${Math.min(row.depth, 6) * 16}px`;
  const service = MEANINGS[row.meaning]?.[0] ?? "–";
  const figure = (n, isFault) => tag("td", { className: isFault ? "fault" : "" }, number(n));
  return tag(
    "tr",
    {},
    name,
    cell(service, tag("small", {}, (row.kinds ?? []).join(", ").toLowerCase())),
    cell(number(row.elements), row.without_ports > 0 && tag("small", {}, `${number(row.without_ports)} without ports`)),
    figure(row.terminals),
    cell(lengthText(row)),
    figure(row.pieces, row.pieces > 1),
    figure(row.open_ends, row.open_ends > 0),
  );
}

function systemsSection(isWhole) {
  const rows = report.takeoff;
  if (rows.length === 0) return null;
  const titles = ["System", "Service", "Elements", "Terminals", "Length", "Pieces", "Open ends"];
  const isInexact = rows.some((row) => row.estimated > 0 || row.unmeasured > 0);
  const hasDerivedSizes = rows.some((row) => row.sizes?.some((size) => size.derived));
  return tag(
    "section",
    {},
    heading("Systems"),
    table("takeoff", titles, rows, systemRow, isWhole),
    note("Lengths are of segments, without fittings. An element counts in each of its systems."),
    hasDerivedSizes && note("A derived size comes from the bodies, a neighbour or an authoring tool's own properties."),
    isInexact && note("≈ some segments are measured from end to end only; > some are of unknown length."),
  );
}

function shareRow([name, part, whole, noun]) {
  const bar = tag("span", { className: "bar" }, tag("i"));
  bar.firstChild.style.width = `${(100 * part) / whole}%`;
  const percent = `${Math.floor((100 * part) / whole)}%`;
  return tag("tr", {}, cell(name), cell(bar), cell(percent), cell(`${number(part)} of ${count(whole, noun)}`));
}

function coverageSection() {
  const { coverage } = report;
  const shares = [
    ["Elements with ports", coverage.elements, coverage.elements + coverage.elements_without_ports, "element"],
    ["Ports with a position", coverage.with_position, coverage.ports, "port"],
    ["Ports with a direction", coverage.with_direction, coverage.ports, "port"],
    ["Ports with a size of their own", coverage.with_size, coverage.ports, "port"],
  ].filter(([, , whole]) => whole > 0);
  return tag(
    "section",
    { className: "coverage" },
    heading("Coverage"),
    note("A rule finds nothing where the model gives it nothing to compare."),
    tag("table", { className: "shares" }, ...shares.map(shareRow)),
    report.properties_omitted && note("The check has also used the nominal sizes that this page leaves out."),
    facts([
      ["Network", coverage.ports > 0 && `${count(coverage.elements, "element")} in ${count(coverage.pieces, "piece")}`],
      ["No ports", coverage.elements_without_ports > 0 && count(coverage.elements_without_ports, "element")],
      ["Derived", report.derived],
      ["Inferred", coverage.inferred_connections > 0 && count(coverage.inferred_connections, "connection")],
      ["Velocity not known", report.without_velocity && count(report.without_velocity, "connected port")],
      ["Nothing to compare", coverage.nothing_to_compare.join(", ")],
      ["Ignored", coverage.ignored.join(", ")],
    ]),
  );
}

// placeCell says how to find a finding in the building, and in another tool.
function placeCell({ elements: [element], position, storey, global_id }) {
  const parts = [storey ?? element?.storey?.name, position && metres(position), global_id ?? element?.global_id];
  return cell(...parts.filter(Boolean).flatMap((part) => [tag("span", {}, part), " "]));
}

function ruleSection(rule, isWhole) {
  const rowOf = (finding) => {
    const message = sentence(finding.message);
    const canGo = !isWhole && finding.elements.length > 0;
    const what = canGo ? button("go", () => goToFinding(finding), message) : message;
    return tag("tr", {}, cell(String(finding.number)), cell(what), placeCell(finding));
  };
  return tag(
    "div",
    { className: `listed ${toneOf(rule)}` },
    tag("h3", {}, rule.code, tag("span", {}, countOfFindings(rule))),
    note(`${sentence(rule.when)} ${sentence(cureOf(rule))}`),
    table("all", ["No.", "Finding", "Where"], rule.findings, rowOf, isWhole),
  );
}

function findingsSection(isWhole) {
  const listed = rules.length > 0 ? rules.map((rule) => ruleSection(rule, isWhole)) : [verdict()];
  return tag("section", {}, heading("Findings"), ...omissions(), ...listed);
}

// summary has a page of each long table, unless it is to be whole.
function summary(isWhole) {
  if (comparison) return changesSection();
  return tag("div", {}, systemsSection(isWhole), coverageSection(), findingsSection(isWhole));
}
