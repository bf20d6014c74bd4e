package ifc

// IsOpen reports whether the port still needs a connection. It does not if it has
// one, or if the port that holds it or a port that it holds has one, as with a
// cable and its conductors. The ports of a type object are placeholders and are
// never open. Nor is the blind side of a cap; see [Port.IsBlind].
func (p Port) IsOpen() bool {
	if !p.IsValid() || p.isConnected() {
		return false
	}
	owner, _ := p.Owner()
	if owner.isPort() {
		if Port(owner).isConnected() {
			return false
		}
		owner, _ = p.Element()
	}
	return !owner.IsType() && !p.holdsConnectedPort() && !p.IsBlind()
}

func (p Port) isConnected() bool { return len(p.Connections()) > 0 }

func (p Port) holdsConnectedPort() bool {
	for _, inner := range Element(p).Ports() {
		if owner, _ := inner.Owner(); owner == Element(p) && inner.isConnected() {
			return true
		}
	}
	return false
}
