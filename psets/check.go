package psets

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// The codes of a [Problem].
const (
	CodePsetName     = "pset-name"     // the name starts with Pset_, but the standard has no such set
	CodePsetProperty = "pset-property" // the template has no such property
	CodePsetType     = "pset-type"     // a property is of the wrong kind or type
	CodePsetValue    = "pset-value"    // a value is not allowed, or not recommended
)

// Problem is a finding about a set: a way in which it departs from its template.
type Problem struct {
	Code    string // such as [CodePsetName]
	Message string
	Advice  bool // the standard only recommends otherwise
}

func problem(code, format string, args ...any) []Problem {
	return []Problem{{Code: code, Message: fmt.Sprintf(format, args...)}}
}

// Check compares a set with its template. A set whose name does not start with
// Pset_ has none, and no problems.
func (c Catalog) Check(set Set) []Problem {
	if !strings.HasPrefix(set.Name, "Pset_") {
		return nil
	}
	t, ok := c.Template(set.Name)
	if !ok {
		if spelled, err := c.Find(set.Name); err == nil {
			return problem(CodePsetName, "%s has no standard set %q; did you mean %s?", c.Schema, set.Name, spelled.Name)
		}
		return problem(CodePsetName, "%v (the prefix Pset_ is reserved)", c.noSuchSet(set.Name))
	}
	return append(checkProperties(set.Name, set.Properties, t.Properties), checkSubtype(set)...)
}

func checkProperties(set string, properties []Property, templates []PropertyTemplate) (problems []Problem) {
	for _, p := range properties {
		t, ok := findProperty(templates, p.Name)
		if !ok {
			hint := suggestProperty(set, p.Name, templates)
			problems = append(problems, problem(CodePsetProperty, "%s has no property %q%s", set, p.Name, hint)...)
			continue
		}
		for _, found := range t.Check(p) {
			found.Message = set + "." + found.Message
			problems = append(problems, found)
		}
	}
	return problems
}

// Check compares a property's kind, types and values with its template.
func (t *PropertyTemplate) Check(p Property) []Problem {
	if code, reason := t.compare(p); code != "" {
		return problem(code, "%s %s", p.Name, reason)
	}
	if p.Kind == KindComplex {
		return checkProperties(p.Name, p.Properties, t.Properties)
	}
	return nil
}

// Verify is like [PropertyTemplate.Check] for a property that is about to be written.
// Its error matches [ErrBadValue], and leaves it to the caller to name the property:
// "is -1, but an IfcPositiveLengthMeasure is positive".
func (t *PropertyTemplate) Verify(p Property) error {
	if code, reason := t.compare(p); code != "" {
		return errorOf(ErrBadValue, "%s", reason)
	}
	if coldest, ok := belowAbsoluteZero(p); ok {
		return errorOf(ErrBadValue, "is %s %s, which is below absolute zero", coldest, p.Unit)
	}
	if p.Kind != KindComplex {
		return nil
	}
	if problems := checkProperties(p.Name, p.Properties, t.Properties); len(problems) > 0 {
		return errorOf(ErrBadValue, "%s", problems[0].Message)
	}
	return nil
}

// belowAbsoluteZero finds a temperature that cannot be. A difference may be negative.
func belowAbsoluteZero(p Property) (Value, bool) {
	if p.Unit.dimension != temperature || p.Unit.isDifference {
		return Value{}, false
	}
	for _, v := range p.All() {
		x, isNumber := v.Number()
		kelvins, _ := p.Unit.Convert(x, unitOf[Temperature]()) // it fails only for a unit such as K/rad
		if isNumber && kelvins < 0 {
			return v, true
		}
	}
	return Value{}, false
}

// compare returns the first way in which a property departs from its template, or
// an empty code. It does not look into a complex property.
func (t *PropertyTemplate) compare(p Property) (code, reason string) {
	if t.Kind != "" && p.Kind != t.Kind {
		return CodePsetType, fmt.Sprintf("is of the kind %s, expected %s", p.Kind, t.Kind)
	}
	if p.Kind == KindComplex {
		return "", ""
	}
	values := p.All()
	if reason := cmp.Or(wrongType(values, t.Type), wrongType(p.Defining, t.DefiningType)); reason != "" {
		return CodePsetType, reason
	}
	for _, v := range values {
		if len(t.Enumeration) > 0 && !slices.Contains(t.Enumeration, v.String()) {
			return CodePsetValue, fmt.Sprintf("is %q, expected one of %s", v, strings.Join(t.Enumeration, ", "))
		}
		if rule := brokenRule(v); rule != "" {
			return CodePsetValue, fmt.Sprintf("is %s, but an %s is %s", v, v.Type, rule)
		}
	}
	lower, hasLower := p.Lower.Number()
	upper, hasUpper := p.Upper.Number()
	if hasLower && hasUpper && lower > upper {
		return CodePsetValue, fmt.Sprintf("has the lower bound %s above the upper bound %s", p.Lower, p.Upper)
	}
	return "", ""
}

// wrongType describes the first value that is not of the wanted type, or returns "".
// An empty type allows any.
func wrongType(values []Value, want string) string {
	for _, v := range values {
		if want != "" && v.Type != want {
			return fmt.Sprintf("has the type %s, expected %s", v.Type, want)
		}
	}
	return ""
}

// brokenRule applies the WHERE rules of the measures that have a range. It returns
// what the value should be, or "" if it is allowed.
func brokenRule(v Value) string {
	switch x, isNumber := v.Number(); {
	case !isNumber:
	case x <= 0 && (strings.HasPrefix(v.Type, "IfcPositive") || v.Type == "IfcHeatingValueMeasure"):
		return "positive"
	case x < 0 && v.Type == "IfcNonNegativeLengthMeasure":
		return "not negative"
	case (x < 0 || x > 1) && v.Type == "IfcNormalisedRatioMeasure":
		return "from 0 to 1"
	case (x < 0 || x > 14) && v.Type == "IfcPHMeasure":
		return "from 0 to 14"
	}
	return ""
}

func recommendedSubtypes(connection CableConnection) string {
	switch connection {
	case CableACPlug:
		return "A B C D E F EF G H I J K L M"
	case CableDIN:
		return "Mini3P Mini4P Mini5P Mini6P Mini7P Mini8P Mini9P"
	case CableDSub:
		return "DA15 DB25 DC37 DD50 DE9 DE15"
	case CableEIAJ:
		return "RC5720"
	case CableHDMI:
		return "A B C"
	case CableRadio:
		return "IEEE802.11g IEEE802.11n"
	case CableRJ:
		return "4P4C 6P2C 8P8C"
	case CableSocket:
		return "E-11 E-12 E-14 E-17 E-26 E-27 E-39 E-40"
	case CableTRS:
		return "TS_Mini TS_SubMini TRS_Mini TRS_SubMini"
	default:
		return ""
	}
}

func checkSubtype(set Set) []Problem {
	var cable CablePort
	set.Source = FromOccurrence // Decode would skip the set of a performance history
	if !Decode([]Set{set}, &cable) {
		return nil
	}
	subtype := cable.ConnectionSubtype.Value
	recommended := strings.Fields(recommendedSubtypes(cable.ElectricalConnectionType))
	if subtype == "" || len(recommended) == 0 || slices.Contains(recommended, subtype) {
		return nil
	}
	advice := problem(CodePsetValue, "%s.ConnectionSubtype is %q; for %s the standard recommends %s",
		set.Name, subtype, cable.ElectricalConnectionType, strings.Join(recommended, ", "))
	advice[0].Advice = true
	return advice
}
