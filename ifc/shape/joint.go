package shape

import "github.com/ifcport/ifcport/ifc"

// SizeBeside returns what [Reader.Size] and [Reader.OwnSize] would if a port were connected to a peer in
// another model, which peerReader reads. federation.Shapes finds such peers by itself.
func (r *Reader) SizeBeside(port, peer ifc.Port, peerReader *Reader) (size, own Size) {
	here, there := r.sideOf(port), peerReader.sideOf(peer)
	own = here.sizeBeside(there)
	ofPeer := there.lentTo(port, there.sizeBeside(here))
	return here.withExported(own).filledFrom(ofPeer).withoutHalves(), own
}
