// Package step reads, edits and writes ISO 10303-21 exchange structures: STEP
// files of editions 1 to 3. It needs no schema and knows nothing of IFC.
//
// Whatever is read is written back byte for byte. After an edit, only the text
// of the changed parameters and of the added or removed instances differs.
//
// Opening a file checks the syntax of every instance and indexes its number,
// keyword and references, but builds no values. A participle grammar parses an
// instance when its parameters are asked for.
//
// Known faults of exporters are read and reported as warnings; see
// [File.Diagnostics] and [Strict]. Damage stays local; see [ErrPartial].
//
// A [File] that nobody is editing is safe for concurrent use.
package step
