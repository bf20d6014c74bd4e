package ifc

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/psets"
)

// A valueReader turns what a person wrote into the values of one property.
type valueReader struct {
	Assignment
	draft    *draft
	typeName string   // "" while the property is new and not standard
	base     string   // the simple type beneath it
	choices  []string // the texts that its enumeration allows
	// trailing is the unit at the end of a range or a list, which holds for its bare numbers.
	trailing psets.Unit
}

// parse returns the draft's content after an assignment.
func (d *draft) parse(a Assignment, part string) (c content, err error) {
	if a.Unset && part == "" {
		return content{}, nil
	}
	c = d.content
	r := d.newReader(a)
	kind := c.kind
	if d.template != nil {
		kind = cmp.Or(d.template.Kind, kind)
	}
	if kind == "" {
		kind = r.impliedKind(part)
	}
	if c.kind != kind {
		c = content{kind: kind}
	}
	c.typeName = r.typeName

	switch {
	case kind == psets.KindBounded:
		err = r.readRange(&c, part)
	case part != "":
		err = errkind.Errorf(ErrBadValue, "it is a %s value, and has no %s", kind, part)
	case kind == psets.KindSingle:
		c.items = make([]amount, 1)
		c.items[0], err = r.read(a.Value)
	case kind == psets.KindEnumerated || kind == psets.KindList:
		c.items, err = r.readList()
	default:
		err = cannotWrite(kind)
	}
	return c, err
}

func (d *draft) newReader(a Assignment) *valueReader {
	r := &valueReader{Assignment: a, draft: d, typeName: d.typeName}
	if d.present.Kind == psets.KindEnumerated {
		for _, allowed := range d.object.basisOf(d.set, d.name).enumeration() {
			r.typeName = allowed.Type
			r.choices = append(r.choices, allowed.String())
		}
	}
	r.typeName = cmp.Or(r.typeName, a.Type)
	if d.template != nil {
		r.typeName = cmp.Or(d.template.Type, r.typeName)
		r.choices = append(r.choices, d.template.Enumeration...)
	}
	r.base = d.object.model.schema.Underlying(r.typeName)
	return r
}

// impliedKind chooses the kind of a new property that has no template.
func (r *valueReader) impliedKind(part string) psets.Kind {
	lower, upper, hasDots := strings.Cut(r.Value, "..")
	if part != "" || hasDots && (psets.IsQuantity(lower) || psets.IsQuantity(upper)) {
		return psets.KindBounded
	}
	return psets.KindSingle
}

func (r *valueReader) readRange(c *content, part string) (err error) {
	optional := func(text string) (amount, error) {
		if r.Unset || strings.TrimSpace(text) == "" && part == "" {
			return amount{}, nil
		}
		return r.read(text)
	}
	lower, upper, isRange := strings.Cut(r.Value, "..")
	switch {
	case part == "lower":
		c.lower, err = optional(r.Value)
	case part == "upper":
		c.upper, err = optional(r.Value)
	case part != "":
		c.setPoint, err = optional(r.Value)
	case !isRange:
		c.setPoint, err = r.read(r.Value)
	default:
		c.upper, err = optional(upper)
		r.trailing = c.upper.unit
		if err == nil {
			c.lower, err = optional(lower)
		}
	}
	return err
}

func (r *valueReader) readList() ([]amount, error) {
	texts := r.splitList()
	if len(texts) == 0 {
		return nil, errkind.Errorf(ErrBadValue, "there is no value; unset the property to remove it")
	}
	items := make([]amount, len(texts))
	for i, text := range slices.Backward(texts) {
		item, err := r.read(text)
		if err != nil {
			return nil, err
		}
		if i == len(texts)-1 {
			r.trailing = item.unit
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

func (r *valueReader) read(text string) (amount, error) {
	switch {
	case r.typeName == "":
		return r.guess(text)
	case r.base == "STRING":
		return amount{value: psets.Text(r.spelledAsChoice(text))}, nil
	case r.base == "BOOLEAN" || r.base == "LOGICAL":
		truth, err := psets.ParseBool(text)
		return amount{value: psets.Bool(truth)}, err
	}
	return r.readNumber(strings.TrimSpace(text), r.base != "REAL")
}

// spelledAsChoice returns the allowed value that a text stands for, or else the text.
func (r *valueReader) spelledAsChoice(text string) string {
	for _, same := range likenesses {
		for _, choice := range r.choices {
			if same(choice, text) {
				return choice
			}
		}
	}
	return text
}

// guess reads a value of a new property that has no template. Anything in double
// quotes is a text.
func (r *valueReader) guess(text string) (amount, error) {
	trimmed := strings.TrimSpace(text)
	switch {
	case len(trimmed) >= 2 && trimmed[0] == '"' && trimmed[len(trimmed)-1] == '"':
		return amount{value: psets.Text(trimmed[1 : len(trimmed)-1])}, nil
	case r.expectsNumber() || psets.IsQuantity(trimmed) && !r.isCode(trimmed):
		number, err := r.readNumber(trimmed, false)
		// A local number with one separator was surely meant as a number, so its error
		// stands. Others that fail, such as 1.2.3, are texts.
		separators := strings.Count(trimmed, ",") + strings.Count(trimmed, ".")
		if err == nil || r.expectsNumber() || r.Number != nil && separators == 1 {
			return number, err
		}
	case strings.EqualFold(trimmed, "true") || strings.EqualFold(trimmed, "false"):
		return amount{value: psets.Bool(strings.EqualFold(trimmed, "true"))}, nil
	}
	return amount{value: psets.Text(text)}, nil
}

func (r *valueReader) expectsNumber() bool { return r.Unit != "" || r.trailing != psets.Unit{} }

// isCode reports whether a text only looks like a quantity: 007, a serial number
// with more digits than a real keeps or, in a sheet, a circuit such as 4K.
func (r *valueReader) isCode(text string) bool {
	digits, symbol := psets.CutQuantity(text)
	if strings.Trim(digits, "0123456789") != "" {
		return false
	}
	hasLeadingZero := len(digits) > 1 && digits[0] == '0'
	isCircuit := r.Number != nil && len(symbol) == 1 && text == digits+symbol
	return hasLeadingZero || len(digits) > 15 || isCircuit
}
