// Package sheet writes ports as CSV or as an xlsx workbook, and applies the
// changes that people make there to the model.
//
// [Write] makes a sheet with one row for each port that package query has
// selected, and a [Writer] makes one sheet of several models. [Read] takes a sheet
// back as a [Book], in whatever form a spreadsheet program has saved it.
// [Book.Apply] writes the cells that differ from the model into it, so an unchanged
// sheet changes nothing. It reports each cell that it refuses or leaves out as a
// [Diagnostic].
//
// This is the only package of the library that links excelize.
//
// The files for writing:
//
//   - writer.go: Write and the Writer
//   - layout.go: the fixed columns, and the text of a property in a cell
//   - derived.go: the column that lists derived values, which apply leaves out
//   - table.go: the rows and columns of one sheet, as models add to them
//   - listing.go: tables that are only read, such as those of findings
//   - findings.go: WriteFindings
//   - workbook.go: xlsx, with its styles and drop-down lists
//   - csv.go: CSV, both ways
//   - escape.go: the apostrophe in front of text that looks like a formula
//
// The files for reading and applying:
//
//   - book.go: Read and the Book
//   - apply.go: Apply, with its options, result and diagnostics
//   - header.go: what each column stands for
//   - rows.go: which object each row stands for
//   - compare.go: from a changed cell to an assignment
//   - numbers.go: decimal marks, and what a spreadsheet's rounding leaves equal
package sheet
