package ifc

import (
	"cmp"
	"fmt"
	"strings"
	"unicode"

	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/ifc/internal/truth"
	"github.com/ifcport/ifcport/ifc/schema"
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
		if kind == psets.KindBounded {
			c.setPoint = d.singleAsSetPoint(a, part)
		}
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

// singleAsSetPoint returns the set point of a range that takes the place of a single value.
func (d *draft) singleAsSetPoint(a Assignment, part string) amount {
	givesBounds := part == "lower" || part == "upper" || part == "" && strings.Contains(a.Value, "..")
	_, isNumber := d.present.Value.Number()
	switch {
	case !givesBounds || !isNumber || d.present.Derived || d.kind == "":
		return amount{}
	case d.object.model.schema.Version() == schema.IFC2X3:
		d.doubts = append(d.doubts, fmt.Sprintf("the range replaces %s, since IFC2X3 has no set points", d.present))
		return amount{}
	}
	return amount{d.present.Value, d.present.Unit}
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
		r.trailing = trailingUnit(upper, c.upper.unit)
		if err == nil {
			c.lower, err = optional(lower)
		}
	}
	return err
}

func (r *valueReader) read(text string) (amount, error) {
	switch {
	case r.typeName == "":
		return r.guess(text)
	case r.base == "STRING":
		return amount{value: psets.Text(r.spelledAsChoice(text))}, nil
	case r.base == "BOOLEAN" || r.base == "LOGICAL":
		isTrue, err := truth.Parse(text)
		return amount{value: psets.Bool(isTrue)}, err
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
	case r.hasDecimalComma(trimmed):
		r.draft.doubts = append(r.draft.doubts, fmt.Sprintf("%q is stored as a text; a number has a decimal point", text))
	case r.expectsNumber() || psets.IsQuantity(trimmed) && !r.isCode(trimmed):
		number, err := r.readNumber(trimmed, false)
		if err == nil {
			return number, checkDegrees(number.unit)
		}
		// A local number with one separator was surely meant as a number, so its error
		// stands. Others that fail, such as 1.2.3, are texts.
		separators := strings.Count(trimmed, ",") + strings.Count(trimmed, ".")
		if r.expectsNumber() || r.Number != nil && separators == 1 {
			return number, err
		}
	case strings.EqualFold(trimmed, "true") || strings.EqualFold(trimmed, "false"):
		return amount{value: psets.Bool(strings.EqualFold(trimmed, "true"))}, nil
	}
	return amount{value: psets.Text(text)}, nil
}

// hasDecimalComma is true of a text such as 1,5m, unless the assignment reads local numbers.
func (r *valueReader) hasDecimalComma(text string) bool {
	return r.Number == nil && !r.expectsNumber() && strings.Count(text, ",") == 1 && psets.IsQuantity(text)
}

func (r *valueReader) expectsNumber() bool { return r.Unit != "" || r.trailing != psets.Unit{} }

// isCode reports whether a text only looks like a quantity: 007, a serial number
// with more digits than a real keeps, a floor such as 2F or, in a sheet, a circuit such as 4K.
func (r *valueReader) isCode(text string) bool {
	digits, symbol := psets.CutQuantity(text)
	if strings.Trim(digits, "0123456789") != "" {
		return false
	}
	hasLeadingZero := len(digits) > 1 && digits[0] == '0'
	endsInLetter := len(symbol) == 1 && unicode.IsLetter(rune(symbol[0])) && text == digits+symbol
	isRareUnit := strings.ContainsAny(symbol, "CFHST")
	return hasLeadingZero || len(digits) > 15 || endsInLetter && (isRareUnit || r.Number != nil)
}
