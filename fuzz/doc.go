// Package fuzz holds the fuzz targets, their seeds, and the property tests of
// editing. Each target asserts one promise of the library. Run one with
//
//	go test ./fuzz -run '^$' -fuzz FuzzRoundTrip -fuzztime 1m
//
// FuzzShortcuts, which checks the fast paths of reading against a grammar of tags
// alone, is in package step because it calls unexported code.
package fuzz
