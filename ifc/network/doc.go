// Package network treats the ports of an IFC model as a graph. [Build] reads the
// ports and their connections once. On the result, [Network.Inspect] applies the
// [Rules], [Network.Trace] and [Network.Path] follow the flow, [Network.Plan] finds
// open ports that touch, and [Network.ElementGraph] gives nodes and edges to write
// out. [Network.Systems] sums up the systems, and [Network.Isolate] finds the valves
// to close. [Unite] builds one network of several models.
// Each takes time about in proportion to the number of ports.
//
// # Terms
//
//   - A joint is a connection between two ports. A link is a joint as seen from one
//     of them, and the port at its other end is the peer.
//   - An open port is one for which [ifc.Port.IsOpen] is true, and that has no inferred joint.
//   - An inferred joint is one that [Unite] makes between two files.
//   - A placeholder is a port of a type object. It is not in the network.
//   - An outer port belongs to an assembly, and may also be linked to one of its parts.
//   - Traits are what the rules compare: a port's position, size, connector and ranges.
//   - A side is those ports of an element that carry one medium in the same systems.
//   - A finding is what a rule reports. One fault can give several: its cause, and symptoms.
//
// # Files
//
//	network.go       building the graph; the direction of flow along a link
//	unite.go         one network of several models
//	duplicates.go    elements that two files have under different GlobalIds
//	rules.go         the table of rules and their codes; a new rule starts here
//	check.go         running the rules, on all or on a selection
//	survey.go        what the rules read, and applying one to each port, joint or element
//	finding.go       a finding with its elements and its place
//	faultid.go       the lasting id of a fault
//	symptoms.go      which findings report the same fault
//	coverage.go      what the rules had to compare
//	portrules.go     rules about one port
//	jointrules.go    rules about two connected ports
//	sizerules.go     rules about sizes
//	elementrules.go  rules about the flow through an element
//	endrules.go      rules about missing ports
//	doublejoint.go   the rule about double joints; copies of a segment
//	direction.go     the likelier culprit of a direction conflict
//	pieces.go        the unconnected pieces, and the rule about systems in several
//	velocity.go      the rule about velocities
//	unchecked.go     the ports that have no velocity to check
//	traits.go        reading the traits of a port
//	plan.go          planning joins, and making them
//	matching.go      choosing which open ports to join
//	leftopen.go      why the others are left open
//	grid.go          the spatial index for those two
//	trace.go         tracing and shortest paths
//	walk.go          the search that all traces share
//	serves.go        tracing to the terminals
//	isolate.go       isolating an element
//	section.go       what lies between it and the valves
//	gaps.go          where the model breaks off
//	supply.go        which terminals then lose their supply
//	starve.go        and which may, beyond plant that is cut off
//	interior.go      which ports of an element belong together
//	sides.go         grouping those ports
//	roles.go         what an element does
//	valves.go        which valves shut
//	systems.go       summing up the systems
//	members.go       reading the elements for that
//	census.go        counting them
//	pair.go          choosing the ports by which to join two elements
//	disconnect.go    removing connections
//	conflict.go      the direction conflict of one port, without a network
//	graph.go         nodes and edges
//	graphformats.go  DOT, GraphML and JSON
//	mermaid.go       Mermaid, and its limits
package network
