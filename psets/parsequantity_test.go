package psets

import (
	"errors"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestParseLength(t *testing.T) {
	mm := unit(t, "mm")
	for text, want := range map[string]Length{"5": 0.005, "5 cm": 0.05, "0.5in": 0.0127, "1e3mm": 1, "−2m": -2} {
		if got, err := ParseLength(text, mm); got != want || err != nil {
			t.Errorf("ParseLength(%q) = %v, %v; want %v", text, got, err, want)
		}
	}
	for text, want := range map[string]error{
		"": ErrBadValue, "mm": ErrBadValue, "1,5mm": ErrBadValue, "NaN": ErrBadValue, "1e999m": ErrBadValue,
		"1e308km": ErrBadValue, "5": ErrWrongUnit, "5kg": ErrWrongUnit, "5 furlong": ErrWrongUnit,
	} {
		if _, err := ParseLength(text, Unit{}); !errors.Is(err, want) {
			t.Errorf("ParseLength(%q) gives %v, want %v", text, err, want)
		}
	}
}

func TestCutQuantity(t *testing.T) {
	type parts struct {
		Number, Symbol string
		IsQuantity     bool
	}
	for text, want := range map[string]parts{
		"1,200.5e3 L/s": {"1,200.5e3", "L/s", true},
		"1 200 mm":      {"1 200", "mm", true},
		"-1E-3":         {"-1E-3", "", true},
		"2 20":          {"2", "20", false},
		"16-24":         {"16", "-24", false},
		"3eggs":         {"3", "eggs", false},
		"mm":            {"", "mm", false},
		"1\xff":         {"1", "\xff", false},
	} {
		number, symbol := CutQuantity(text)
		if diff := cmp.Diff(want, parts{number, symbol, IsQuantity(text)}); diff != "" {
			t.Errorf("%q: %s", text, diff)
		}
	}
}
