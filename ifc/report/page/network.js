// The report's data, with references in place of indexes.

const report = JSON.parse(document.getElementById("data").textContent);
const { elements, ports, links, rules, storeys, comparison } = report;
const systems = [...report.systems]; // the largest first
const findings = []; // those that have a place in the drawing

const isRun = (element) => element.role === "segment" || element.role === "fitting";

// toneOf names the class, the symbol and the noun of a rule's findings.
const toneOf = (rule) => (rule.doubt ? "doubt" : rule.severity);

// A port without an owner gets a stand-in element, so that it can be drawn and chosen.
function standInFor(port) {
  const element = { ...port, class: "IfcDistributionPort", role: "fitting", sets: [], standIn: true };
  elements.push(Object.assign(element, { ports: [], findings: [] }));
  return element;
}

function resolvePorts() {
  for (const system of systems) Object.assign(system, { ports: 0, shown: true });
  for (const element of elements) Object.assign(element, { ports: [], findings: [], storey: storeys[element.storey] });
  for (const port of ports) {
    port.element = elements[port.element] ?? standInFor(port);
    port.element.ports.push(port);
    port.systems = port.in.map((index) => report.systems[index]);
    for (const system of port.systems) system.ports += port.outline ? 0 : 1;
    port.flow = { SOURCE: 1, SINK: -1 }[port.direction] ?? 0;
    port.links = [];
  }
  systems.sort((a, b) => b.ports - a.ports).forEach((system, i) => (system.index = i));
}

function resolveLinks() {
  for (const link of links) {
    Object.assign(link, { from: ports[link.from], to: ports[link.to] });
    const { from, to, inferred, derived } = link;
    const flow = link.directed ? 1 : 0;
    const conflict = !link.directed && from.flow !== 0 && to.flow !== 0;
    from.links.push({ peer: to, flow, conflict, inferred, derived });
    to.links.push({ peer: from, flow: -flow, conflict, inferred, derived });
  }
}

// portOf returns the port that a finding lies at. One about a whole element lists all its ports, and lies at none.
function portOf({ ports: listed, position }) {
  if (!position || !listed[0]?.position) return listed[0];
  return listed.find((port) => port.position && distance(port.position, position) < 0.001);
}

function resolveFindings() {
  let last = 0;
  for (const rule of rules) {
    for (const finding of rule.findings) {
      finding.rule = rule;
      finding.number = ++last;
      finding.ports = (finding.ports ?? []).map((i) => ports[i]);
      finding.port = portOf(finding);
      if (rule.code === "open-port" && finding.port) finding.port.openFinding = finding;
      const owners = finding.ports.map((port) => port.element);
      const named = (finding.elements ?? []).map((i) => elements[i]);
      finding.elements = [...new Set([...owners, ...named])];
      for (const element of finding.elements) element.findings.push(finding);
      if (finding.elements.length > 0) findings.push(finding);
    }
  }
}

resolvePorts();
resolveLinks();
resolveFindings();
