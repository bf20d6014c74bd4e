package diff

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/label"
)

// Entry is what became of one element, with its ports.
type Entry struct {
	// Difference has no changes where only ports differ, and its Old and New are then one
	// object. Both are zero for the ports that have no element.
	Difference
	Ports []Difference // without those that came or went with the element
}

// Kinds is like [Difference.Kinds], and calls an element edited if only its ports differ.
func (e Entry) Kinds() []Kind {
	if e.Old == e.New {
		return []Kind{Edited}
	}
	return e.Difference.Kinds()
}

// Lines gives each change of the element and then of its ports, such as "Port Inlet: added".
func (e Entry) Lines() (lines []string) {
	if e.IsWeakMatch {
		lines = append(lines, label.WeakMatch(e.MatchedBy))
	}
	for _, change := range e.Changes {
		lines = append(lines, change.String())
	}
	for _, port := range e.Ports {
		prefix := "Port " + portLabel(port) + ": "
		if len(port.Changes) == 0 {
			lines = append(lines, prefix+string(port.Kinds()[0]))
		}
		if port.IsWeakMatch {
			lines = append(lines, prefix+label.WeakMatch(port.MatchedBy))
		}
		for _, change := range port.Changes {
			lines = append(lines, prefix+change.String())
		}
	}
	return lines
}

// portLabel tells a port from the others of its element. Derived ports have no names, so the direction serves then.
func portLabel(d Difference) string {
	oldName, _ := d.Old.Name()
	newName, _ := d.New.Name()
	if name := cmp.Or(newName, oldName); name != "" {
		return name
	}
	port, _ := d.Object().AsPort()
	if direction := port.FlowDirection(); ifc.Defined(direction) {
		return "without a name (" + string(direction) + ")"
	}
	return "without a name"
}

// Latest returns the element of the new revision that stands for an old element with ports. It tells where a
// removed port or connection was. For a removed element, and for any other object, it returns the given one.
func (r *Result) Latest(element ifc.Object) ifc.Object { return cmp.Or(r.successors[element], element) }

// Entries groups the differences by element. It returns an entry for each element that differs, or whose
// ports do.
func (r *Result) Entries() (entries []Entry) {
	indexes := map[ifc.Object]int{}
	for _, d := range r.Elements.All() {
		indexes[d.Object()] = len(entries)
		entries = append(entries, Entry{Difference: d})
	}
	for _, port := range r.Ports.All() {
		var owner ifc.Object
		if element, ok := port.Element(); ok {
			owner = r.Latest(element.Object)
		}
		index, isListed := indexes[owner]
		if !isListed {
			index = len(entries)
			indexes[owner] = index
			entries = append(entries, Entry{Difference: Difference{Old: owner, New: owner}})
		}
		entry := &entries[index]
		if entry.Old.IsValid() == entry.New.IsValid() || len(port.Changes) > 0 {
			entry.Ports = append(entry.Ports, port)
		}
	}
	return entries
}

// SystemOf returns the names of the systems that an element or a port is in, sorted and joined
// by commas. For one in no system it gives the system types of the ports, or else "".
func SystemOf(o ifc.Object) string {
	systems := o.Systems()
	ports := ifc.Element{Object: o}.Ports()
	if port, ok := o.AsPort(); ok {
		ports = []ifc.Port{port}
	}
	var types []string
	for _, port := range ports {
		systems = append(systems, port.Systems()...)
		if ifc.Defined(port.SystemType()) {
			types = append(types, port.SystemType())
		}
	}
	return cmp.Or(listOf(label.All(systems)), listOf(types))
}

// listOf joins some names in order, each once. It reorders them.
func listOf(names []string) string {
	slices.Sort(names)
	return strings.Join(slices.Compact(names), ", ")
}
