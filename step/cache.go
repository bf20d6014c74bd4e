package step

import (
	"hash/maphash"
	"strings"
	"sync/atomic"
)

// A paramCache keeps a few results of the grammar. A new entry replaces whatever
// was in its slot.
type paramCache struct {
	// byRow spares callers who ask for one parameter after another.
	byRow [512]atomic.Pointer[parsedParams]
	// byText spares the short lists that a model has over and over, such as ((0.,0.,1.)).
	byText [64]atomic.Pointer[parsedParams]
}

type parsedParams struct {
	row    uint32
	text   string
	params []Value
}

const (
	maxCachedText = 4096 // keeps long point lists out
	maxCommonText = 20
)

var textSeed = maphash.MakeSeed()

func (in Instance) cacheSlot() *atomic.Pointer[parsedParams] {
	return &in.file.parsed.byRow[in.row%uint32(len(in.file.parsed.byRow))]
}

// sharedParams returns parameters that must not be changed.
func (in Instance) sharedParams() ([]Value, error) {
	if in.file == nil {
		return nil, errZeroInstance
	}
	slot := in.cacheSlot()
	if cached := slot.Load(); cached != nil && cached.row == in.row {
		return cached.params, nil
	}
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
	if !ended || strings.ContainsFunc(text, func(r rune) bool { return r != ' ' && (r < '(' || r > '9' || r == '/') }) {
		return ""
	}
	return text
}
