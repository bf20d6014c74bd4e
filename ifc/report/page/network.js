// The report's data, with references in place of indexes, and the trace.

const report = JSON.parse(document.getElementById("data").textContent);
const { elements, ports, links, rules, storeys, comparison } = report;
const systems = [];
const findings = [];

(function resolve() {
  const systemsByName = new Map();
  const systemNamed = (name) => {
    if (!systemsByName.has(name)) {
      systemsByName.set(name, { name, ports: 0, shown: true });
      systems.push(systemsByName.get(name));
    }
    return systemsByName.get(name);
  };
  for (const element of elements) Object.assign(element, { ports: [], findings: [], storey: storeys[element.storey] });
  for (const port of ports) {
    // A port without an owner gets a stand-in element, so that it can be drawn and chosen.
    port.element = elements[port.element] ?? {
      ...port,
      class: "IfcDistributionPort",
      role: "fitting",
      sets: [],
      ports: [],
      findings: [],
      standIn: true,
    };
    port.element.ports.push(port);
    port.systems = port.systems.map(systemNamed);
    for (const system of port.systems) system.ports += port.outline ? 0 : 1;
    port.flow = { SOURCE: 1, SINK: -1 }[port.direction] ?? 0;
    port.links = [];
  }
  for (const port of ports) if (port.element.standIn) elements.push(port.element);
  for (const link of links) {
    Object.assign(link, { from: ports[link.from], to: ports[link.to] });
    const flow = link.directed ? 1 : 0;
    const conflict = !link.directed && link.from.flow !== 0 && link.to.flow !== 0;
    link.from.links.push({ peer: link.to, flow, conflict, inferred: link.inferred });
    link.to.links.push({ peer: link.from, flow: -flow, conflict, inferred: link.inferred });
  }
  for (const rule of rules) {
    for (const finding of rule.findings) {
      finding.rule = rule;
      finding.ports = (finding.ports ?? []).map((i) => ports[i]);
      finding.elements = [
        ...new Set([...finding.ports.map((port) => port.element), ...(finding.elements ?? []).map((i) => elements[i])]),
      ];
      for (const element of finding.elements) element.findings.push(finding);
      if (finding.elements.length > 0) findings.push(finding); // the others have no place to go to
    }
  }
  systems.sort((a, b) => b.ports - a.ports).forEach((system, i) => (system.index = i));
})();

// Numbers repeat between files, so with several the file goes before the number.
const numberOf = (object) => `${object.file ? `${object.file}:` : ""}#${object.id}`;
const labelOf = (element) => element.name || `${element.class} ${numberOf(element)}`;
const isRun = (element) => element.role === "segment" || element.role === "fitting";
const count = (n, noun) => `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;

// trace finds the elements that the trace command does: downstream for the way 1, upstream for -1.
function trace(start, way) {
  const agree = (a, b) => !a || !b || a === b;
  const reached = new Set([start]);
  const left = new Set();
  const passages = new Set();
  const queue = [];
  const leave = (port, arrival) => {
    if (left.has(port)) return;
    left.add(port);
    for (const { peer, flow, conflict } of port.links) {
      const turnsBack = arrival && port === arrival.port && peer.element === arrival.via;
      if (!conflict && flow !== -way && !turnsBack && !peer.element.standIn)
        queue.push({ port: peer, via: port.element });
    }
  };
  for (const port of start.ports) leave(port);
  for (const arrival of queue) {
    const { element, predefined_type: kind, system_type: systemType } = arrival.port;
    const passage = [numberOf(element), kind, systemType].join();
    if (passages.has(passage)) continue;
    passages.add(passage);
    reached.add(element);
    for (const port of element.ports) {
      if (agree(kind, port.predefined_type) && agree(systemType, port.system_type)) leave(port, arrival);
    }
  }
  return reached;
}
