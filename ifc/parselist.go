package ifc

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/psets"
)

func (r *valueReader) readList() ([]amount, error) {
	texts := r.splitList()
	if len(texts) == 0 {
		return nil, errkind.Errorf(ErrBadValue, "there is no value; unset the property to remove it")
	}
	if err := r.checkCommas(texts); err != nil {
		return nil, err
	}
	items := make([]amount, len(texts))
	for i, text := range slices.Backward(texts) {
		item, err := r.read(text)
		if err != nil {
			return nil, err
		}
		if i == len(texts)-1 {
			r.trailing = trailingUnit(text, item.unit)
		}
		items[i] = item
	}
	return items, nil
}

// splitList cuts a text at semicolons or, if it has none, at commas. It leaves a value whole
// that the property allows or has, even if that holds such a mark.
func (r *valueReader) splitList() (texts []string) {
	separator := ","
	mayHaveDecimalCommas := r.Number != nil && r.base != "STRING"
	if mayHaveDecimalCommas || strings.Contains(r.Value, ";") {
		separator = ";"
	}
	known := slices.Clone(r.choices)
	for _, v := range r.draft.present.Values {
		known = append(known, v.String())
	}
	known = slices.DeleteFunc(known, func(text string) bool { return !strings.Contains(text, separator) })
	for rest := strings.TrimSpace(r.Value); rest != ""; {
		text, _, _ := strings.Cut(rest, separator)
		for _, whole := range known {
			if len(whole) > len(text) && startsWithItem(rest, whole, separator) {
				text = rest[:len(whole)]
			}
		}
		rest = strings.TrimSpace(rest[len(text):])
		rest = strings.TrimSpace(strings.TrimPrefix(rest, separator))
		if text != "" {
			texts = append(texts, strings.TrimSpace(text))
		}
	}
	return texts
}

// startsWithItem reports whether the first item of a list is the given one, in any case.
func startsWithItem(list, item, separator string) bool {
	if len(list) < len(item) || !strings.EqualFold(list[:len(item)], item) {
		return false
	}
	after := strings.TrimSpace(list[len(item):])
	return after == "" || strings.HasPrefix(after, separator)
}

// checkCommas refuses two numbers that are likelier one, with a decimal comma or a comma
// between thousands: 21,3mm or 1,200mm. It warns of others that may be one, such as 12,75.
func (r *valueReader) checkCommas(texts []string) error {
	if r.base == "STRING" || len(texts) != 2 || !strings.Contains(r.Value, texts[0]+","+texts[1]) {
		return nil
	}
	before, symbol := psets.CutQuantity(texts[0])
	after, _ := psets.CutQuantity(texts[1])
	if symbol != "" || after == "" || strings.ContainsAny(before+after, ".eE") || after[0] == '-' {
		return nil
	}
	cure := fmt.Sprintf("write one number with a decimal point and no comma, or two as %s;%s", texts[0], texts[1])
	if len(after) == 1 || after[0] == '0' || len(before) == 1 && len(after) == 3 {
		return errkind.Errorf(ErrBadValue, "%q may be one number or two; %s", r.Value, cure)
	}
	r.draft.doubts = append(r.draft.doubts, fmt.Sprintf("%q is read as two numbers; %s", r.Value, cure))
	return nil
}
