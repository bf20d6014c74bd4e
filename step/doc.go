// Package step reads, edits and writes ISO 10303-21 exchange structures: STEP
// files of editions 1 to 3. It needs no schema and knows nothing of IFC.
//
// Whatever is read is written back byte for byte. After an edit, only the text
// of the changed parameters and of the added or removed instances differs.
// A [File] that nobody is editing is safe for concurrent use.
//
// # Tour
//
// [Open], [Read] and [Parse] give a [File], and [New] makes an empty one. Opening
// checks the syntax of every instance and indexes its number, keyword and
// references, but builds no values. [File.Instance], [File.Instances],
// [Instance.Refs] and [Instance.Referrers] answer from that index.
//
// [Instance.Param] runs a participle grammar over the text of one instance and
// gives a [Value]. [Instance.AppendNumbers] reads long lists of numbers without it.
// [Instance.LazyParams] parses a list of millions a part at a time.
//
// [File.Add], [Instance.SetParam] and [Instance.Remove] edit, and [File.Atomically]
// takes a group of edits back if one fails. [File.Save] and [File.WriteTo] write.
//
// Known non-standard spellings are read and reported as warnings; see
// [File.Diagnostics] and [Strict]. A damaged statement is skipped and the rest of
// the file is read; see [ErrPartial].
//
// # Terms
//
// In #7=IFCDIRECTION((0.,1.)); the whole is an instance, 7 is its number or [ID],
// IFCDIRECTION is its keyword, and (0.,1.) is its one parameter, at position 0.
// A record is a keyword with its parameters; a complex instance has several.
// A statement is anything that ends in a semicolon. An instance that has #7 in a
// parameter is a referrer of #7. A [Diagnostic] is something that reading found.
//
// In the code, the source is the text as it was read, and a row is an instance's
// entry in the index. Plain text is spelled in the usual way, and can take a fast
// path. A run is a series of list items without deep nesting. Loose reading guesses
// where strings end, for apostrophes that were not doubled.
//
// # Files
//
//	The types     file.go instance.go value.go header.go sections.go
//	              diagnostic.go errors.go position.go json.go
//	Opening       open.go options.go; detect.go refuses other formats;
//	              unpack.go calls internal/archive; guard.go survives changes
//	              to a mapped file
//	Tokens        token.go lexer.go lexnumber.go lexstring.go lexbytes.go
//	The reader    reader.go follows the sections; ends.go reads padding and
//	              signatures; scope.go reads scopes; damage.go recovers
//	The scanner   scanfast.go takes plain instances and scan.go all others;
//	              chunks.go runs them on all cores
//	The index     index.go has the tables and link.go completes them;
//	              keywords.go, references.go and referrers.go query them,
//	              the last through the tables of referrals.go
//	The grammar   grammar.go has the tagged productions and run.go the one
//	              hand-written leaf; parser.go runs them; participle.go feeds
//	              them tokens; cache.go keeps recent results
//	Shortcuts     numbers.go reads coordinates in bulk; peek.go reads one string;
//	              fingerprint.go tells equal content without parsing, and form.go equal form
//	Long lists    lazy.go cuts them into parts; parts.go parses and prints those
//	Editing       edit.go has the operations; editlog.go records and undoes them
//	Writing       write.go copies the source; canonical.go prints it anew;
//	              print.go spells values; save.go picks the container;
//	              output.go replaces files, with internal/disk; origin.go protects the source
//	              samefile.go tells whether an output is an input
//	Subsets       subset.go marks some instances; subsetwrite.go writes them as a file
//
// The packages internal/archive, internal/codepage and internal/memory hold zip
// and gzip, text encodings, and memory mapping.
package step
