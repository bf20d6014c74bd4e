package step

import (
	"hash/maphash"
	"strings"
	"sync/atomic"
)

// A paramCache keeps a few results of the grammar. A new entry replaces whatever
// was in its slot.
type paramCache struct {
	// These let a caller ask for one parameter after another, and come back to a neighbour, with
	// one parse. Their lengths are primes, since instances of one class often lie at equal distances.
	shortByRow [2039]atomic.Pointer[parsedParams]
	longByRow  [127]atomic.Pointer[parsedParams] // few, since each holds much memory
	// byText holds the short lists that a model repeats often, such as ((0.,0.,1.)).
	byText [64]atomic.Pointer[parsedParams]
}

type parsedParams struct {
	row    uint32
	text   string
	params []Value
}

const (
	maxShortText  = 512  // in bytes, as are the others
	maxCachedText = 4096 // longer instances, such as point lists, would hold too much memory
	maxCommonText = 20
)

var textSeed = maphash.MakeSeed()

func (in Instance) cacheSlot() *atomic.Pointer[parsedParams] {
	cache := &in.file.parsed
	if in.extent() <= maxShortText {
		return &cache.shortByRow[in.row%uint32(len(cache.shortByRow))]
	}
	return &cache.longByRow[in.row%uint32(len(cache.longByRow))]
}

// sharedParams returns the parameters from the cache, so the caller must not change them.
func (in Instance) sharedParams() (params []Value, err error) {
	if in.file == nil {
		return nil, errZeroInstance
	}
	if cached := in.cacheSlot().Load(); cached != nil && cached.row == in.row {
		return cached.params, nil
	}
	err = in.file.guard(func() error {
		params, err = in.parseAndCache()
		return err
	})
	return params, err
}

func (in Instance) parseAndCache() ([]Value, error) {
	slot := in.cacheSlot()
	text := in.commonText()
	if text != "" {
		byText := &in.file.parsed.byText
		slot = &byText[maphash.String(textSeed, text)%uint64(len(byText))]
		if cached := slot.Load(); cached != nil && cached.text == text {
			return cached.params, nil
		}
	}
	params, length, err := in.params()
	if err == nil && length <= maxCachedText {
		slot.Store(&parsedParams{in.row, text, params})
	}
	return params, err
}

// commonText returns the text of the parameters if it is short and has only
// numbers, and else "".
func (in Instance) commonText() string {
	if in.hasRefs() {
		return ""
	}
	t, err := in.text()
	if err != nil || !t.skipToParams(in.Keyword()) {
		return ""
	}
	text, _, ended := strings.Cut(t.src[t.pos:min(t.pos+maxCommonText+1, len(t.src))], ";")
	// From ( to 9 are the digits, parentheses, signs, the comma and the point. A slash would open a comment.
	isOther := func(r rune) bool { return r != ' ' && (r < '(' || r > '9' || r == '/') }
	if !ended || strings.ContainsFunc(text, isOther) {
		return ""
	}
	return text
}
