// Package export writes ports, findings and differences as the JSON documents of the ifcport
// command. Later releases may add members to them, and keep those that there are.
//
// A [Dump] lists the ports that package query has selected, with their owners,
// connections and property sets. [Findings] lists what a validation has found, and
// [Check] what a network check has. These three are written as they are encoded, so the
// text of a document is never in memory. A [Diff] lists what differs between two revisions.
// Check and Diff can also be written as BCF.
//
// For a document of your own, json.Marshal takes a port, an element, a [FindingList]
// and [Diagnostics].
//
// In every document an unset value is null, and a list is never null.
//
// The files:
//
//   - dump.go: the Dump, which is encoded on all cores
//   - findings.go: the Findings
//   - check.go: the Check and its JSON
//   - bcf.go, bcftopic.go, bcfsnapshot.go: the archive of BCF, its topics, and their picture
//   - diff.go, diffbcf.go: the Diff, as JSON and as BCF
//   - diagnostics.go: the Diagnostics that end a dump
package export
