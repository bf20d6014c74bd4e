package diff

// namesakeRules pair the elements that share a GlobalId with others, or have none.
var namesakeRules = []rule{
	{alike: byGlobalID | byPlace | byName | byPeers | byContent, pairsTwins: true},
	// The same body may be written with another placement.
	{needed: byContent | byOutline, alike: byGlobalID | byPeers},
	{needed: byContent | byOutline, alike: byGlobalID},
	{needed: byOutline, alike: byGlobalID | byName},
	{needed: byContent, alike: byGlobalID | byPlace},
	{alike: byGlobalID | byPlace | byName | byPeers, pairsTwins: true},
	{needed: byPlace, alike: byGlobalID | byName},
	{needed: byName, alike: byGlobalID | byPeers},
	{needed: byPlace | byPeers, alike: byGlobalID},
	{needed: byName, alike: byGlobalID},
	{needed: byGlobalID | byPlace},
	{needed: byGlobalID},
}

// pairElements never pairs elements whose GlobalIds differ.
func (c *comparison) pairElements() {
	pairByKey(c.before.elements, c.after.elements, false, globalIDOf)
	p := pool{before: unpaired(c.before.elements), after: unpaired(c.after.elements)}
	p.before, p.after = withNamesakeIn(p.before, p.after), withNamesakeIn(p.after, p.before)
	p.describe(c.precision)
	for n, t := range p.traits {
		var neighbours []string
		for _, port := range n.ports {
			for _, peer := range port.peers {
				if peer.element != nil {
					neighbours = append(neighbours, peer.element.globalID)
				}
			}
		}
		t.set(byPeers, listOf(neighbours))
	}
	p.describeContents()
	p.apply(namesakeRules)
}

// withNamesakeIn returns the nodes whose GlobalId one of the others has too, or lacks too.
func withNamesakeIn(nodes, others []*node) (found []*node) {
	globalIDs := make(map[string]bool, len(others))
	for _, n := range others {
		globalIDs[n.globalID] = true
	}
	for _, n := range nodes {
		if globalIDs[n.globalID] {
			found = append(found, n)
		}
	}
	return found
}
