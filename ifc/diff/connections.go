package diff

// A joint stands for a connection in either revision: by its ports, and by their elements,
// since a port that went to another element takes its connection there.
type joint struct{ ports, elements [2]int }

func jointOf(a, b *node) joint {
	if a.identity > b.identity {
		a, b = b, a
	}
	return joint{[2]int{a.identity, b.identity}, [2]int{a.elementIdentity(), b.elementIdentity()}}
}

func (c *comparison) connections(selected selection) Connections {
	return Connections{
		Added:   connectionsOnlyIn(c.after, c.before, selected),
		Removed: connectionsOnlyIn(c.before, c.after, selected),
	}
}

func connectionsOnlyIn(r, other *revision, selected selection) (found []Connection) {
	// They are counted, since twins give the same joint.
	others := make(map[joint]int, len(other.ports)/2)
	other.eachConnection(func(a, b *node) { others[jointOf(a, b)]++ })
	r.eachConnection(func(a, b *node) {
		j := jointOf(a, b)
		others[j]--
		if others[j] < 0 && (selected.has(a) || selected.has(b)) {
			found = append(found, Connection{a.asPort(), b.asPort()})
		}
	})
	return found
}

func (r *revision) eachConnection(visit func(a, b *node)) {
	for _, port := range r.ports {
		for _, peer := range port.peers {
			if port.ID() <= peer.ID() {
				visit(port, peer)
			}
		}
	}
}
