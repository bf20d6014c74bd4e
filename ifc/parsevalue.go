package ifc

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/ifcport/ifcport/psets"
)

// A valueReader turns what a person wrote into the values of one property.
type valueReader struct {
	Assignment
	model       *Model
	typeName    string // "" while the property is new and not standard
	enumeration []string
	unit        psets.Unit // that the values are expressed in
	isFresh     bool       // no value in that unit has to be kept
}

// parse returns the draft's property after an assignment. It has no Kind if
// nothing is left of it.
func (d *draft) parse(a Assignment, part string) (p psets.Property, err error) {
	if a.Unset && part == "" {
		return psets.Property{}, nil
	}
	p = d.after
	r := valueReader{Assignment: a, model: d.object.model, typeName: cmp.Or(p.Type(), a.Type), unit: p.Unit}
	kind := p.Kind
	if t := d.template; t != nil {
		kind, r.typeName, r.enumeration = cmp.Or(t.Kind, kind), cmp.Or(t.Type, r.typeName), t.Enumeration
	}
	if p.Unit == (psets.Unit{}) {
		r.unit = r.model.Unit(r.typeName)
	}
	if kind == "" {
		kind = r.impliedKind(part)
	}
	if p.Kind != kind {
		p = psets.Property{Kind: kind}
	}

	r.isFresh = kind != psets.KindBounded || len(p.All()) == 0

	switch {
	case kind == psets.KindBounded:
		err = r.readRange(&p, part)
	case part != "":
		err = fmt.Errorf("it is a %s value, and has no %s", kind, part)
	case kind == psets.KindSingle:
		p.Value, err = r.read(a.Value)
	case kind == psets.KindEnumerated || kind == psets.KindList:
		p.Values, err = r.readList()
	default:
		err = fmt.Errorf("a %s property cannot be written", kind)
	}
	if p.Unit = r.unit; err == nil && len(p.All()) == 0 {
		return psets.Property{}, nil
	}
	return p, err
}

func (r *valueReader) impliedKind(part string) psets.Kind {
	if lower, upper, ok := strings.Cut(r.Value, ".."); part != "" || ok && (psets.IsQuantity(lower) || psets.IsQuantity(upper)) {
		return psets.KindBounded
	}
	return psets.KindSingle
}

func (r *valueReader) readRange(p *psets.Property, part string) (err error) {
	optional := func(text string) (psets.Value, error) {
		if r.Unset || strings.TrimSpace(text) == "" && part == "" {
			return psets.Value{}, nil
		}
		return r.read(text)
	}
	lower, upper, isRange := strings.Cut(r.Value, "..")
	switch {
	case part == "lower":
		p.Lower, err = optional(r.Value)
	case part == "upper":
		p.Upper, err = optional(r.Value)
	case part != "":
		p.SetPoint, err = optional(r.Value)
	case !isRange:
		p.SetPoint, err = r.read(r.Value)
	default:
		// The unit at the end serves both bounds.
		if _, unit := psets.CutQuantity(upper); unit != "" {
			r.Unit = unit
		}
		if p.Upper, err = optional(upper); err == nil {
			p.Lower, err = optional(lower)
		}
	}
	return err
}

func (r *valueReader) readList() (values []psets.Value, err error) {
	separator := ","
	if isText := r.model.schema.Underlying(r.typeName) == "STRING"; strings.Contains(r.Value, ";") || r.Number != nil && !isText {
		separator = ";"
	}
	items := strings.Split(r.Value, separator)
	if _, unit := psets.CutQuantity(items[len(items)-1]); unit != "" && psets.IsQuantity(items[len(items)-1]) {
		r.Unit = unit
	}
	for _, item := range items {
		if item = strings.TrimSpace(item); item != "" {
			value, err := r.read(item)
			if err != nil {
				return nil, err
			}
			values = append(values, value)
		}
	}
	if values == nil {
		return nil, errors.New("there is no value; unset the property to remove it")
	}
	return values, nil
}

func (r *valueReader) read(text string) (value psets.Value, err error) {
	trimmed := strings.TrimSpace(text)
	switch base := r.model.schema.Underlying(r.typeName); {
	case r.typeName == "":
		return r.guess(text)
	case base == "STRING":
		if i := slices.IndexFunc(r.enumeration, func(allowed string) bool { return strings.EqualFold(allowed, trimmed) }); i >= 0 {
			text = r.enumeration[i]
		}
		value = psets.Text(text)
	case base == "BOOLEAN" || base == "LOGICAL":
		switch strings.ToLower(strings.Trim(trimmed, ".")) {
		case "true", "t", "yes", "1", "wahr", "vrai":
			value = psets.Bool(true)
		case "false", "f", "no", "0", "falsch", "faux":
			value = psets.Bool(false)
		default:
			return value, fmt.Errorf("found %q, expected true or false", text)
		}
	default:
		value, err = r.readNumber(trimmed, base != "REAL")
	}
	return value.As(r.typeName), err
}

// guess reads a value of a new property that has no template. Double quotes
// make a text of anything.
func (r *valueReader) guess(text string) (psets.Value, error) {
	trimmed := strings.TrimSpace(text)
	switch {
	case len(trimmed) >= 2 && trimmed[0] == '"' && trimmed[len(trimmed)-1] == '"':
		return psets.Text(trimmed[1 : len(trimmed)-1]), nil
	case r.Unit != "" || psets.IsQuantity(trimmed) && !r.isCode(trimmed):
		value, err := r.readNumber(trimmed, false)
		if err == nil || r.Unit != "" || r.Number != nil && strings.Count(trimmed, ",")+strings.Count(trimmed, ".") == 1 {
			return value, err
		}
	case strings.EqualFold(trimmed, "true") || strings.EqualFold(trimmed, "false"):
		return psets.Bool(strings.EqualFold(trimmed, "true")), nil
	}
	return psets.Text(text), nil
}

// isCode is true of what only looks like a quantity: 007, a serial number beyond
// the digits of a real and, in a sheet, a circuit such as 4K.
func (r *valueReader) isCode(text string) bool {
	digits, symbol := psets.CutQuantity(text)
	isWhole := strings.Trim(digits, "0123456789") == ""
	return isWhole && (len(digits) > 1 && digits[0] == '0' || len(digits) > 15 || r.Number != nil && len(symbol) == 1 && text == digits+symbol)
}

func (r *valueReader) readNumber(text string, whole bool) (value psets.Value, err error) {
	digits, symbol := psets.CutQuantity(text)
	if r.Number != nil && digits != "" {
		if digits, err = r.Number(digits); err != nil {
			return value, err
		}
	}
	x, err := strconv.ParseFloat(digits, 64)
	if err != nil || math.IsInf(x, 0) {
		return value, fmt.Errorf("found %q, expected a number such as 12.5, perhaps with a unit", text)
	}
	if strings.HasPrefix(symbol, "-") {
		return value, fmt.Errorf("found %q, expected a number; a range is written like 16..24", text)
	}
	from, err := r.unitNamed(cmp.Or(symbol, r.Unit))
	if err != nil {
		return value, err
	}
	switch none := (psets.Unit{}); {
	case from == none || from == r.unit:
	case r.isFresh && !r.unit.Resolved() && r.unit != none:
		r.unit, r.isFresh = from, false // the property gets a unit of its own
	case r.unit != none:
		if x, err = from.Convert(x, r.unit); err != nil && (symbol == "C" || symbol == "F") {
			err = fmt.Errorf("%w; degrees are written deg%s or °%[2]s", err, symbol)
		}
		return psets.Number(x), err
	case r.typeName == "":
		r.unit = from
	case from.String() == "%" && strings.HasSuffix(r.typeName, "RatioMeasure"):
		x, err = from.Convert(x, psets.Product())
		return psets.Number(x), err
	default:
		return value, fmt.Errorf("an %s has no unit, so it takes none such as %s", r.typeName, from)
	}
	if n, err := strconv.ParseInt(digits, 10, 64); err == nil && whole {
		return psets.Integer(n), nil
	}
	return psets.Number(x), nil
}

// unitNamed also knows the names that the model gives its own units.
func (r *valueReader) unitNamed(symbol string) (psets.Unit, error) {
	assigned := r.model.Unit(r.typeName)
	switch symbol {
	case "", assigned.String():
		return assigned, nil
	case r.unit.String():
		return r.unit, nil
	}
	return psets.ParseUnit(symbol)
}
