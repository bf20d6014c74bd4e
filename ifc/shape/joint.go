package shape

import "github.com/ifcport/ifcport/ifc"

// Joint is a port with a peer that its own model does not name, each with the reader of its model. With a
// zero Peer, the port counts as open. It gives the size of a port whose peer is in another file;
// federation.Shapes finds such peers by itself.
type Joint struct {
	Port, Peer         ifc.Port
	Reader, PeerReader *Reader
}

// OwnSize returns what [Reader.OwnSize] would if the two ports were connected.
func (j Joint) OwnSize() Size {
	return j.Reader.sideOf(j.Port).sizeBeside(j.PeerReader.sideOf(j.Peer))
}

// Size returns what [Reader.Size] would if the two ports were connected.
func (j Joint) Size() Size {
	own, peer := j.Reader.sideOf(j.Port), j.PeerReader.sideOf(j.Peer)
	size := own.withExported(own.sizeBeside(peer))
	return size.filledFrom(peer.withExported(peer.sizeBeside(own))).withoutHalves()
}
