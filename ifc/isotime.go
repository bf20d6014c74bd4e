package ifc

import (
	"regexp"
	"strings"
	"sync"
	"time"
)

// A timeFormat checks the text of one of the types that hold ISO 8601.
type timeFormat struct {
	pattern func() *regexp.Regexp // has a group for each date in it
	example string
}

func newTimeFormat(pattern, example string) *timeFormat {
	compile := func() *regexp.Regexp { return regexp.MustCompile("^(?:" + pattern + ")$") }
	return &timeFormat{sync.OnceValue(compile), example}
}

// The patterns take the extended and the basic form. A minute may have a leap second.
const (
	datePattern   = `(\d{4}-\d\d-\d\d|\d{8})`
	hourPattern   = `(?:[01]\d|2[0-3])`
	clockPattern  = `(?:` + hourPattern + `(?::[0-5]\d(?::` + secondPattern + `)?|[0-5]\d` + secondPattern + `)|24:00:00)`
	secondPattern = `(?:[0-5]\d|60)(?:[.,]\d+)?`
	zonePattern   = `(?:Z|[+-]` + hourPattern + `(?::?[0-5]\d)?)?`
	// A duration has its parts in order. Only the last may have a fraction, which isValid takes out.
	durationPattern = `-?P(?:\d+W|(?:\d+Y)?(?:\d+M)?(?:\d+D)?(?:T(?:\d+H)?(?:\d+M)?(?:\d+S)?)?)`
)

var timeFormats = map[string]*timeFormat{
	"IfcDate":     newTimeFormat(datePattern+zonePattern, "2026-01-31"),
	"IfcTime":     newTimeFormat(clockPattern+zonePattern, "13:30:00"),
	"IfcDateTime": newTimeFormat(datePattern+"T"+clockPattern+zonePattern, "2026-01-31T13:30:00"),
	"IfcDuration": newTimeFormat(durationPattern, "P2Y6M or PT1H30M"),
}

var lastFraction = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`[.,]\d+([YMWDHS])$`) })

func (f *timeFormat) isValid(text string) bool {
	groups := f.pattern().FindStringSubmatch(lastFraction().ReplaceAllString(text, "$1"))
	hasEmptyPart := strings.HasSuffix(text, "P") || strings.HasSuffix(text, "T")
	if groups == nil || hasEmptyPart {
		return false
	}
	for _, date := range groups[1:] {
		if _, err := time.Parse("20060102", strings.ReplaceAll(date, "-", "")); err != nil {
			return false
		}
	}
	return true
}
