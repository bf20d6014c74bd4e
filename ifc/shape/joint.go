package shape

import "github.com/ifcport/ifcport/ifc"

// Joint is a port with a peer that its own model does not name, each with the reader of its model.
type Joint struct {
	Port, Peer         ifc.Port
	Reader, PeerReader *Reader
}

// OwnSize returns what [Reader.OwnSize] would if the two ports were connected.
func (j Joint) OwnSize() Size {
	size, fromFitting := j.Reader.uncheckedSize(j.Port)
	if !fromFitting {
		return size
	}
	peer, _ := j.PeerReader.uncheckedSize(j.Peer)
	if peer != (Size{}) && !j.Reader.holdsBeside(j.Port, size.Nominal, peer) {
		return Size{}
	}
	return size
}

// Size returns what [Reader.Size] would if the two ports were connected.
func (j Joint) Size() Size {
	back := Joint{Port: j.Peer, Peer: j.Port, Reader: j.PeerReader, PeerReader: j.Reader}
	return j.sizeWithExported().filledFrom(back.sizeWithExported()).withoutHalves()
}

func (j Joint) sizeWithExported() Size {
	size := j.OwnSize()
	if size.Outer == (ifc.Size{}) {
		return size
	}
	return j.Reader.sizeWithExported(j.Port) // it is a segment's, which does not depend on the peer
}
