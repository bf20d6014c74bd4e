// Package report draws a model's network of ports and its findings in one HTML
// file, which works offline.
//
// [New] checks the network and gathers what the page shows. [Report.WriteHTML]
// writes the page, and [Report.WriteJSON] the data behind it. The page holds the
// property sets of all ports and their owners, so whoever gets it gets those too.
//
// [OfNetwork] takes a network of several models.
// [NewDiff] gathers the same page for two revisions, with their differences in colour.
//
// The files:
//
//   - report.go: New and the Report
//   - data.go: the data that the page is drawn from
//   - gather.go: from the model and its network to that data
//   - storeys.go: which storeys of several files are shown as one
//   - heading.go: what it says of the files
//   - findings.go: the faults and doubts in that data
//   - diff.go: NewDiff, and the changes in that data
//   - page.go: the HTML around the data
//   - page/: the template, the style sheet and the scripts, which are embedded
package report
