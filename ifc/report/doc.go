// Package report draws a model's network of ports and its findings in one HTML
// file, which works offline.
//
// [New] checks the network and gathers what the page shows. [Report.WriteHTML]
// writes the page, and [Report.WriteJSON] the data behind it. The page holds the
// property sets of all ports and their owners, so whoever gets it gets those too,
// unless [Options.OmitProperties] leaves them out.
//
// [OfNetwork] takes a network of several models.
// [NewDiff] gathers the same page for two revisions, with their differences in colour.
//
// The files:
//
//   - report.go: New and the Report
//   - data.go: the data that the page is drawn from
//   - gather.go: from the model and its network to that data
//   - describe.go: reading an element or a port for it
//   - values.go: the text of their property sets
//   - measures.go: their sizes and flows
//   - origin.go: what is derived
//   - styles.go: the colour that the model gives an element
//   - systems.go: the systems that the drawing is filtered and coloured by
//   - meaning.go: what a system carries, from its type and its names
//   - takeoff.go: the table of systems
//   - storeys.go: which storeys of several files are shown as one
//   - heading.go: what it says of the files
//   - date.go: the day that it bears
//   - selection.go: what it says of a selection
//   - findings.go, doubts.go: the faults of the check, and the doubts of deriving
//   - texts.go: the last pass over its names and messages
//   - privacy.go: what is left out with the properties
//   - paths.go: which names seem to hold a path
//   - diff.go: NewDiff, and the changes in that data
//   - page.go: the HTML around the data
//   - page/: the template, the style sheets and the scripts, which are embedded; page.go lists them by layer
package report
