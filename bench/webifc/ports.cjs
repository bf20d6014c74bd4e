// Lists the ports of a model with web-ifc: attributes, owner, connections and own sets.
// It leaves out positions, systems and units, so it does less than ifcport's dump.
const fs = require("node:fs");
const ifc = require("web-ifc");

async function main(path) {
  const api = new ifc.IfcAPI();
  await api.Init();
  api.SetLogLevel(ifc.LogLevel.LOG_LEVEL_OFF);
  const model = api.OpenModel(fs.readFileSync(path));
  const line = (id) => api.GetLine(model, id);
  const all = (type) => Array.from(api.GetLineIDsWithType(model, type), line);

  const ports = new Map(all(ifc.IFCDISTRIBUTIONPORT).map((port) => [port.expressID, {
    id: port.expressID, global_id: port.GlobalId.value, name: port.Name?.value ?? null,
    flow_direction: port.FlowDirection?.value ?? null, owner: null, connections: [], psets: [],
  }]));
  const among = (refs) => refs.map((ref) => ports.get(ref?.value)).filter(Boolean);
  const own = (refs, ownerRef) => {
    for (const port of among(refs)) {
      const owner = line(ownerRef.value);
      port.owner = { id: owner.expressID, name: owner.Name?.value ?? null };
    }
  };
  for (const rel of all(ifc.IFCRELNESTS)) own(rel.RelatedObjects, rel.RelatingObject);
  for (const rel of all(ifc.IFCRELCONNECTSPORTTOELEMENT)) own([rel.RelatingPort], rel.RelatedElement);
  for (const { RelatingPort: a, RelatedPort: b } of all(ifc.IFCRELCONNECTSPORTS)) {
    ports.get(a.value)?.connections.push(b.value);
    ports.get(b.value)?.connections.push(a.value);
  }
  for (const rel of all(ifc.IFCRELDEFINESBYPROPERTIES)) {
    for (const port of among(rel.RelatedObjects)) {
      const set = line(rel.RelatingPropertyDefinition.value);
      port.psets.push({ name: set.Name?.value, properties: (set.HasProperties ?? []).map((ref) => line(ref.value)) });
    }
  }
  fs.writeFileSync(1, JSON.stringify({ ports: [...ports.values()] }));
}

main(process.argv[2]);
