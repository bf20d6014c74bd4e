package ifc

import "strings"

// Kind returns the kind of port that the class of the element, or of its type,
// implies: [Pipe] for a valve. It is "" where the class does not tell, as for a boiler.
func (e Element) Kind() Kind {
	kind, ok := kindsByOwner[strings.TrimSuffix(e.Class(), "Type")]
	if ok {
		return kind
	}
	elementType, _ := e.Type()
	return kindsByOwner[strings.TrimSuffix(elementType.Class(), "Type")]
}
