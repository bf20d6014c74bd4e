// The panels beside the drawing. Text from the model enters only as text nodes.

const byId = (id) => document.getElementById(id);

function tag(name, properties, ...children) {
  const node = Object.assign(document.createElement(name), properties);
  node.append(...children.filter(Boolean));
  return node;
}

const button = (className, onclick, ...children) => tag("button", { className, onclick }, ...children);
const facts = (pairs) =>
  tag("dl", {}, ...pairs.flatMap(([name, value]) => [tag("dt", {}, name), tag("dd", {}, value)]));
const sentence = (text) => `${text[0].toUpperCase()}${text.slice(1)}.`;

const PAGE = 100;

// paged builds rows a page at a time, since there can be tens of thousands.
function paged(items, rowOf) {
  const list = tag("div", { className: "list" });
  const extend = (from) => {
    const rows = items.slice(from, from + PAGE).map(rowOf);
    const rest = items.length - from - PAGE;
    const more = button(
      "row link",
      () => {
        more.remove();
        extend(from + PAGE)[0].focus();
      },
      `${rest.toLocaleString("en")} more…`,
    );
    list.append(...rows, ...(rest > 0 ? [more] : []));
    return rows;
  };
  extend(0);
  return list;
}

function findingRow(finding) {
  const { elements: named, ports: at, rule } = finding;
  if (named.length === 0) return unplacedRow(finding);
  const title =
    rule.severity === "info"
      ? finding.message.replace(/, at Ifc.*/s, "")
      : named.slice(0, 2).map(labelOf).join(" and ");
  const where = at
    .slice(0, 2)
    .map((port) => `${port.name ?? "port"} ${numberOf(port)}`)
    .join(", ");
  finding.row = button("row", () => goToFinding(finding), title, tag("small", {}, where));
  finding.row.title = finding.message;
  return finding.row;
}

const metres = (position) => `${position.map((x) => x.toFixed(3)).join(", ")} m`;

// unplacedRow is for a finding that the drawing cannot show, such as an element without ports.
function unplacedRow({ message, whereabouts, position }) {
  const where = [whereabouts, position && `at ${metres(position)}`].filter(Boolean).join("; ");
  return tag("div", { className: "row" }, message, tag("small", {}, where));
}

function showCoverage() {
  const { coverage } = report;
  const ofPorts = (n) => `${n.toLocaleString("en")} of ${count(coverage.ports, "port")}`;
  const pairs = [
    ["Network", `${count(coverage.elements, "element")} in ${count(coverage.pieces, "piece")}`],
    ["No ports", coverage.elements_without_ports > 0 && count(coverage.elements_without_ports, "element")],
    ["Inferred", coverage.inferred_connections > 0 && count(coverage.inferred_connections, "connection")],
    ["Direction", ofPorts(coverage.with_direction)],
    ["Size", ofPorts(coverage.with_size)],
    ["Position", ofPorts(coverage.with_position)],
    ["Nothing to compare", coverage.nothing_to_compare.join(", ")],
    ["Ignored", coverage.ignored.join(", ")],
  ];
  byId("coverage").replaceChildren(
    tag(
      "details",
      { className: "set", open: rules.length === 0 },
      tag("summary", {}, "Coverage"),
      facts(pairs.filter(([, value]) => value)),
    ),
  );
}

function showFindings() {
  const groups = rules.map((rule) =>
    tag(
      "details",
      { className: `rule ${rule.severity}`, open: findings.length <= 8 || rule === rules[0] },
      tag(
        "summary",
        {},
        rule.code,
        tag("span", {}, count(rule.findings.length, rule.severity === "info" ? "note" : rule.severity)),
      ),
      tag("p", {}, sentence(rule.when)),
      rule.findings[0].elements.length === 0 && tag("p", {}, sentence(rule.cure)),
      paged(rule.findings, findingRow),
    ),
  );
  const verdict =
    ports.length > 0
      ? tag("p", { className: "good" }, "✓ No findings.")
      : tag("p", { className: "soft" }, "There are no ports to check.");
  byId("findings").replaceChildren(...(groups.length > 0 ? groups : [verdict]));
}

function showSystems() {
  byId("systems").replaceChildren(
    paged(systems, (system) => {
      system.box = tag("input", {
        type: "checkbox",
        checked: system.shown,
        onchange: () => showOnly((s) => (s === system ? !s.shown : s.shown)),
      });
      const row = tag(
        "div",
        { className: "system" },
        tag("label", {}, system.box, tag("i"), system.name),
        button("link", () => showOnly((s) => s === system), "only"),
        tag("span", { className: "soft", title: "ports" }, system.ports.toLocaleString("en")),
      );
      row.style.setProperty("--swatch", system.colour);
      return row;
    }),
  );
}

function showStoreys() {
  for (const storey of [...storeys].sort((a, b) => b.elevation - a.elevation))
    byId("storey").append(tag("option", { value: storeys.indexOf(storey) }, storey.name));
  byId("storey").disabled = storeys.length === 0;
}

function showResults(query) {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const textOf = (object) => `${object.name ?? ""} ${numberOf(object)} ${object.global_id}`;
  const matches =
    words.length === 0
      ? []
      : elements.filter((element) => {
          element.text ??= [element.class, element.type, textOf(element), ...element.ports.map(textOf)]
            .join(" ")
            .toLowerCase();
          return words.every((word) => element.text.includes(word));
        });
  const isExact = (element) =>
    [element, ...element.ports].some((object) =>
      [object.id, `#${object.id}`, numberOf(object), object.name].some(
        (text) => text?.toLowerCase() === words.join(" "),
      ),
    );
  const ranked = [...matches.filter(isExact), ...matches.filter((element) => !isExact(element))];
  const rowOf = (element) =>
    button("row", () => goTo(element), labelOf(element), tag("small", {}, `${element.class} ${numberOf(element)}`));
  byId("results").replaceChildren(
    ...(words.length === 0 ? [] : [tag("h2", {}, count(ranked.length, "result")), paged(ranked, rowOf)]),
  );
}

function setsOf(object, open) {
  return (object.sets ?? []).map((index) => {
    const [title, ...texts] = report.sets[index];
    const pairs = texts.flatMap((name, i) => (i % 2 === 0 ? [[name, texts[i + 1] || "–"]] : []));
    return tag("details", { className: "set", open }, tag("summary", {}, title), facts(pairs));
  });
}

function portCard(port) {
  const direction = { SOURCE: "out", SINK: "in", SOURCEANDSINK: "in and out" }[port.direction] ?? "no direction";
  const peers = port.links.slice(0, PAGE).map(({ peer, flow, inferred }) =>
    tag(
      "div",
      {},
      button("link", () => goTo(peer.element, peer), `${["from", "with", "to"][flow + 1]} ${labelOf(peer.element)}`),
      inferred && tag("span", { className: "soft" }, " (inferred joint)"),
    ),
  );
  return tag(
    "div",
    { className: port === state.port ? "port current" : "port" },
    tag("b", {}, port.name ?? "Port"),
    tag("span", { className: "soft" }, ` ${numberOf(port)}`),
    tag(
      "div",
      { className: "soft" },
      [direction, port.kind?.toLowerCase(), port.size, ...port.systems.map((system) => system.name)]
        .filter(Boolean)
        .join(" · "),
    ),
    port.open && tag("div", { className: "open" }, "open"),
    ...peers,
    ...setsOf(port, true),
  );
}

const findingCard = ({ rule, message, cure, position }) =>
  tag(
    "div",
    { className: `finding-card ${rule.severity}` },
    tag("b", {}, rule.code),
    sentence(message),
    position && tag("div", { className: "soft" }, `At ${metres(position)}.`),
    tag("div", { className: "soft" }, sentence(cure ?? rule.cure)),
  );

function showDetails() {
  const element = state.selected;
  const panel = byId("details");
  const hadFocus = panel.contains(document.activeElement);
  panel.hidden = !element;
  if (element) {
    const wayButton = (way, text) => tag("button", { ariaPressed: state.way === way, onclick: () => light(way) }, text);
    const cards = [...new Set([state.finding, ...element.findings])]
      .filter(Boolean)
      .slice(0, 20)
      .map(comparison ? changeCard : findingCard);
    const ownPorts = element.ports.filter((port) => !port.outline);
    const sets = setsOf(element, element.sets?.length <= 2);
    panel.replaceChildren(
      tag(
        "div",
        {},
        tag("button", { className: "close", ariaLabel: "Close", onclick: () => select(null) }, "×"),
        tag("h2", {}, labelOf(element)),
        facts(
          [
            ["Class", `${element.class} ${numberOf(element)}`],
            ["Type", element.type],
            ["Storey", element.storey?.name],
            ["GlobalId", element.global_id],
            ["Tag", element.tag],
          ].filter(([, value]) => value),
        ),
        tag("div", { className: "ways" }, wayButton(-1, "Upstream"), wayButton(1, "Downstream")),
        ...cards,
        tag("h3", {}, count(ownPorts.length, "port")),
        paged(ownPorts, portCard),
        sets.length > 0 && tag("h3", {}, "Properties"),
        ...sets,
      ),
    );
  }
  if (hadFocus) (element ? panel.querySelector(".ways button") : canvas).focus();
}

function showStatus() {
  const { view, lit, way } = state;
  const unplaced = ports.length - view.scene.portPoints.size;
  const parts = [
    lit && `${count(lit.size - 1, "element")} ${way > 0 ? "downstream" : "upstream"}`,
    view.points.length < view.scene.portPoints.size && `${count(view.points.length, "port")} shown`,
    unplaced > 0 && `${count(unplaced, "port")} without a position: see the schematic`,
  ].filter(Boolean);
  byId("status").textContent =
    parts.join(" · ") ||
    (view.name === "3d"
      ? "Drag to orbit, Shift-drag to pan, scroll to zoom"
      : "Drag to pan, scroll to zoom, click an element");
}
