package step

import (
	"encoding/binary"
	"hash/maphash"
	"strings"
	"sync/atomic"
)

// unknownPrint marks an instance that has no fingerprint. Each real one is greater.
const unknownPrint uint64 = 1

// Fingerprints works out the fingerprints of one file's instances, mostly without parsing, and remembers
// them. With one for each of two files, a program finds what is unchanged between them. It is safe for
// concurrent use. Make a new one after an edit.
//
// A fingerprint stands for an instance and all that it refers to, whatever their numbers.
// Instances with the same one have the same content, barring a collision of 64-bit hashes.
// The same content in another spelling, such as 1.0 for 1., may have another. Fingerprints
// can be compared between files, but only within one run of a program.
type Fingerprints struct {
	file    *File
	skipped []int           // by keyword
	known   []atomic.Uint64 // by row; 0 until it is worked out
}

// NewFingerprints returns the Fingerprints of a file. The function skipped says how many of the first
// parameters of a keyword are no part of its content, such as an identifier. With nil, all of them count.
func NewFingerprints(file *File, skipped func(keyword string) int) *Fingerprints {
	if file == nil {
		return &Fingerprints{}
	}
	p := &Fingerprints{file, make([]int, len(file.keywords.values)), make([]atomic.Uint64, file.rows.len)}
	if skipped != nil {
		for i, keyword := range file.keywords.values {
			p.skipped[i] = max(skipped(keyword), 0)
		}
	}
	return p
}

// Of returns the fingerprint of an instance, which is greater than 1. It fails for one of another file, one
// that cannot be read, and one whose references form a circle or lead too deep.
func (p *Fingerprints) Of(in Instance) (fingerprint uint64, ok bool) {
	if p == nil || in.file != p.file || !in.IsValid() {
		return 0, false
	}
	result := unknownPrint
	_ = p.file.guard(func() error { // a failure leaves unknownPrint
		result = p.remembered(in, 0)
		return nil
	})
	if result == unknownPrint {
		return 0, false
	}
	return result, true
}

// fingerprintDepth limits the recursion, and so also ends circles.
const fingerprintDepth = 200

func (p *Fingerprints) remembered(in Instance, depth int) uint64 {
	if int(in.row) >= len(p.known) || depth > fingerprintDepth {
		return unknownPrint
	}
	known := &p.known[in.row]
	if known.Load() == 0 {
		known.Store(p.workOut(in, depth))
	}
	return known.Load()
}

func (p *Fingerprints) workOut(in Instance, depth int) uint64 {
	skipped := p.skipped[p.file.rows.at(in.row).keyword()]
	var hash maphash.Hash
	hash.SetSeed(textSeed)
	if !hashParameters(&hash, in, skipped) {
		return unknownPrint
	}
	_, _ = hash.WriteString(in.Keyword()) // writing to a Hash never fails
	if p.file.page != nil {
		maphash.WriteComparable(&hash, p.file.page) // it decides what the bytes of a string mean
	}
	skippedRefs := 0
	for position := range skipped {
		for range in.RefsAt(position) {
			skippedRefs++
		}
	}
	for id := range in.Refs() {
		if skippedRefs > 0 {
			skippedRefs--
			continue
		}
		var inner uint64 // stays 0 for a dangling reference
		if target, ok := p.file.Instance(id); ok {
			inner = p.remembered(target, depth+1)
		}
		if inner == unknownPrint {
			return unknownPrint
		}
		var encoded [8]byte
		binary.LittleEndian.PutUint64(encoded[:], inner)
		_, _ = hash.Write(encoded[:])
	}
	return max(hash.Sum64(), unknownPrint)
}

// hashParameters hashes the parameters from a position on. It takes their text as it is in the
// file or, where that is unusual, as it is printed.
func hashParameters(hash *maphash.Hash, in Instance, from int) bool {
	src, start, ok := in.findParameter(from)
	if ok && hashPlainText(hash, src[start:]) {
		return true
	}
	params, err := in.Params()
	if err != nil || from > len(params) {
		return false
	}
	hash.Reset()
	return hashPlainText(hash, List(params[from:]...).String()+";")
}

// hashPlainText hashes a text up to the end of its statement, without the numbers of references.
// It fails at a comment or a URI, and at an apostrophe that an escape may have taken for itself.
func hashPlainText(hash *maphash.Hash, text string) bool {
	start := 0
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '#':
			_, _ = hash.WriteString(text[start : i+1])
			start = skipDigits(text, i+1)
			i = start - 1
		case '\'':
			content, _, isClosed := strings.Cut(text[i+1:], "'")
			unwrapped := strings.TrimRight(content, "\r\n")
			if !isClosed || strings.HasSuffix(unwrapped, `\`) && !strings.HasSuffix(unwrapped, `\X0\`) {
				return false
			}
			i += len(content) + 1
		case '/', '<':
			return false
		case ';':
			_, _ = hash.WriteString(text[start:i])
			return true
		}
	}
	return false
}
