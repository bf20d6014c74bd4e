// Package fuzz holds the fuzz targets, their seeds, and the property tests of
// editing. Each target asserts one promise of the library. Run one with
//
//	go test ./fuzz -run '^$' -fuzz FuzzRoundTrip -fuzztime 1m
package fuzz
