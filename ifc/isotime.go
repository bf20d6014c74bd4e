package ifc

import (
	"regexp"
	"strings"
	"sync"
	"time"
)

// A timeFormat checks the text of one of the types that hold ISO 8601.
type timeFormat struct {
	isValid func(text string) bool
	example string
}

var timeFormats = map[string]*timeFormat{
	"IfcDate":     {isISODate, "2026-01-31"},
	"IfcTime":     {isISOTime, "13:30:00"},
	"IfcDateTime": {isISODateTime, "2026-01-31T13:30:00"},
	"IfcDuration": {isISODuration, "P2Y6M or PT1H30M"},
}

// parsesAs reports whether a text has one of the layouts, with or without a time zone.
func parsesAs(text string, layouts ...string) bool {
	for _, layout := range layouts {
		for _, zone := range [...]string{"", "Z07:00", "Z0700", "Z07"} {
			_, err := time.Parse(layout+zone, text)
			if err == nil {
				return true
			}
		}
	}
	return false
}

func isISODate(text string) bool { return parsesAs(text, time.DateOnly, "20060102") }

func isISOTime(text string) bool {
	if strings.HasPrefix(text, "24:00:00") && !strings.Contains(text, ".") { // the end of a day
		text = "00" + text[2:]
	}
	hasShortHour := strings.IndexByte(text, ':') == 1 // which package time allows
	return !hasShortHour && parsesAs(text, time.TimeOnly, "15:04", "150405")
}

func isISODateTime(text string) bool {
	date, clock, _ := strings.Cut(text, "T")
	return len(date) <= len(time.DateOnly) && isISODate(date) && isISOTime(clock)
}

var durationPattern = sync.OnceValue(func() *regexp.Regexp {
	const n = `\d+([.,]\d+)?`
	return regexp.MustCompile(`^-?P(` + n + `W|(` + n + `Y)?(` + n + `M)?(` + n + `D)?` +
		`(T(` + n + `H)?(` + n + `M)?(` + n + `S)?)?)$`)
})

func isISODuration(text string) bool {
	hasEmptyPart := strings.HasSuffix(text, "P") || strings.HasSuffix(text, "T")
	return !hasEmptyPart && durationPattern().MatchString(text)
}
