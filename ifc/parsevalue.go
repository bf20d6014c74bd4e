package ifc

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/psets"
)

// A valueReader turns what a person wrote into the values of one property.
type valueReader struct {
	Assignment
	model       *Model
	typeName    string // "" while the property is new and not standard
	enumeration []string
	unit        psets.Unit // that the values are expressed in
	isFresh     bool       // the unit can still change, since no value in it has to be kept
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
		err = errkind.Errorf(ErrBadValue, "it is a %s value, and has no %s", kind, part)
	case kind == psets.KindSingle:
		p.Value, err = r.read(a.Value)
	case kind == psets.KindEnumerated || kind == psets.KindList:
		p.Values, err = r.readList()
	default:
		err = cannotWrite(kind)
	}
	p.Unit = r.unit
	if err == nil && len(p.All()) == 0 {
		return psets.Property{}, nil
	}
	return p, err
}

// impliedKind chooses the kind of a new property that has no template.
func (r *valueReader) impliedKind(part string) psets.Kind {
	lower, upper, hasDots := strings.Cut(r.Value, "..")
	if part != "" || hasDots && (psets.IsQuantity(lower) || psets.IsQuantity(upper)) {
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
		// The unit at the end applies to both bounds.
		if _, unit := psets.CutQuantity(upper); unit != "" {
			r.Unit = unit
		}
		p.Upper, err = optional(upper)
		if err == nil {
			p.Lower, err = optional(lower)
		}
	}
	return err
}

func (r *valueReader) readList() (values []psets.Value, err error) {
	separator := ","
	mayHaveDecimalCommas := r.Number != nil && r.model.schema.Underlying(r.typeName) != "STRING"
	if mayHaveDecimalCommas || strings.Contains(r.Value, ";") {
		separator = ";"
	}
	items := strings.Split(r.Value, separator)
	// The unit at the end applies to all items.
	last := items[len(items)-1]
	if _, unit := psets.CutQuantity(last); unit != "" && psets.IsQuantity(last) {
		r.Unit = unit
	}
	for _, item := range items {
		item = strings.TrimSpace(item)
		if item == "" {
			continue
		}
		value, err := r.read(item)
		if err != nil {
			return nil, err
		}
		values = append(values, value)
	}
	if values == nil {
		return nil, errkind.Errorf(ErrBadValue, "there is no value; unset the property to remove it")
	}
	return values, nil
}

func (r *valueReader) read(text string) (value psets.Value, err error) {
	trimmed := strings.TrimSpace(text)
	switch base := r.model.schema.Underlying(r.typeName); {
	case r.typeName == "":
		return r.guess(text)
	case base == "STRING":
		isMeant := func(allowed string) bool { return strings.EqualFold(allowed, trimmed) }
		if i := slices.IndexFunc(r.enumeration, isMeant); i >= 0 {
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
			return value, errkind.Errorf(ErrBadValue, "found %q, expected true or false", text)
		}
	default:
		value, err = r.readNumber(trimmed, base != "REAL")
	}
	return value.As(r.typeName), err
}

// guess reads a value of a new property that has no template. Anything in double
// quotes is a text.
func (r *valueReader) guess(text string) (psets.Value, error) {
	trimmed := strings.TrimSpace(text)
	switch {
	case len(trimmed) >= 2 && trimmed[0] == '"' && trimmed[len(trimmed)-1] == '"':
		return psets.Text(trimmed[1 : len(trimmed)-1]), nil
	case r.Unit != "" || psets.IsQuantity(trimmed) && !r.isCode(trimmed):
		value, err := r.readNumber(trimmed, false)
		// A local number with one separator was surely meant as a number, so its error
		// stands. Others that fail, such as 1.2.3, are texts.
		separators := strings.Count(trimmed, ",") + strings.Count(trimmed, ".")
		if err == nil || r.Unit != "" || r.Number != nil && separators == 1 {
			return value, err
		}
	case strings.EqualFold(trimmed, "true") || strings.EqualFold(trimmed, "false"):
		return psets.Bool(strings.EqualFold(trimmed, "true")), nil
	}
	return psets.Text(text), nil
}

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

// readNumber reads a quantity and expresses it in the property's unit. If whole is
// true, a number without a fraction that needs no conversion becomes an integer.
func (r *valueReader) readNumber(text string, whole bool) (psets.Value, error) {
	digits, symbol := psets.CutQuantity(text)
	if r.Number != nil && digits != "" {
		respelled, err := r.Number(digits)
		if err != nil {
			return psets.Value{}, errkind.Mark(ErrBadValue, err)
		}
		digits = respelled
	}
	// The unit is read apart from the number, since it may be one of the model's own.
	x, _, err := psets.ParseQuantity(digits, psets.Unit{})
	if err != nil {
		return psets.Value{}, errkind.Errorf(ErrBadValue,
			"found %q, expected a number such as 12.5, perhaps with a unit", text)
	}
	if strings.HasPrefix(symbol, "-") {
		return psets.Value{}, errkind.Errorf(ErrBadValue,
			"found %q, expected a number; a range is written like 16..24", text)
	}
	from, err := r.unitNamed(cmp.Or(symbol, r.Unit))
	if err != nil {
		return psets.Value{}, err
	}
	if !r.adopt(from) {
		return r.convert(x, from, symbol)
	}
	if n, err := strconv.ParseInt(digits, 10, 64); err == nil && whole {
		return psets.Integer(n), nil
	}
	return psets.Number(x), nil
}

// adopt reports whether a number in a unit can be kept as it is. It makes that the
// property's unit if the present one cannot be resolved, or if there is none yet.
func (r *valueReader) adopt(unit psets.Unit) bool {
	switch none := (psets.Unit{}); {
	case unit == none || unit == r.unit:
		return true
	case r.unit != none && !r.unit.Resolved() && r.isFresh:
		r.unit = unit
		r.isFresh = false
		return true
	case r.unit == none && r.typeName == "":
		r.unit = unit
		return true
	}
	return false
}

// convert expresses a number in the property's unit. The symbol is the one that the
// number was written with.
func (r *valueReader) convert(x float64, from psets.Unit, symbol string) (psets.Value, error) {
	to := r.unit
	if to == (psets.Unit{}) {
		if !isPercentage(from, r.typeName) {
			return psets.Value{}, takesNoUnit(r.typeName, from)
		}
		to = psets.Product()
	}
	converted, err := from.Convert(x, to)
	if err != nil && (symbol == "C" || symbol == "F") { // these mean coulombs and farads
		err = fmt.Errorf("%w; degrees are written deg%s or °%[2]s", err, symbol)
	}
	return psets.Number(converted), err
}

// unitNamed is like [psets.ParseUnit], but also knows the names that the model gives
// its own units.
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
