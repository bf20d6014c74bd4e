package psets

import (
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

// Problem is a way in which a set departs from its template.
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
			problems = append(problems, problem(CodePsetProperty, "%s has no property %q%s", set, p.Name, suggestProperty(set, p.Name, templates))...)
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
	if t.Kind != "" && p.Kind != t.Kind {
		return problem(CodePsetType, "%s is of the kind %s, expected %s", p.Name, p.Kind, t.Kind)
	}
	if p.Kind == KindComplex {
		return checkProperties(p.Name, p.Properties, t.Properties)
	}
	values := p.All()
	for _, typed := range []struct {
		values []Value
		want   string
	}{{values, t.Type}, {p.Defining, t.DefiningType}} {
		for _, v := range typed.values {
			if typed.want != "" && v.Type != typed.want {
				return problem(CodePsetType, "%s has the type %s, expected %s", p.Name, v.Type, typed.want)
			}
		}
	}
	for _, v := range values {
		if len(t.Enumeration) > 0 && !slices.Contains(t.Enumeration, v.String()) {
			return problem(CodePsetValue, "%s is %q, expected one of %s", p.Name, v, strings.Join(t.Enumeration, ", "))
		}
		if rule := brokenRule(v); rule != "" {
			return problem(CodePsetValue, "%s is %s, but an %s is %s", p.Name, v, v.Type, rule)
		}
	}
	lower, hasLower := p.Lower.Number()
	if upper, hasUpper := p.Upper.Number(); hasLower && hasUpper && lower > upper {
		return problem(CodePsetValue, "%s has the lower bound %s above the upper bound %s", p.Name, p.Lower, p.Upper)
	}
	return nil
}

// brokenRule applies the WHERE rules of the measures that have a range.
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
	if set.Source = FromOccurrence; !Decode([]Set{set}, &cable) {
		return nil
	}
	subtype, recommended := cable.ConnectionSubtype.Value, strings.Fields(recommendedSubtypes(cable.ElectricalConnectionType))
	if subtype == "" || len(recommended) == 0 || slices.Contains(recommended, subtype) {
		return nil
	}
	advice := problem(CodePsetValue, "%s.ConnectionSubtype is %q; for %s the standard recommends %s",
		set.Name, subtype, cable.ElectricalConnectionType, strings.Join(recommended, ", "))
	advice[0].Advice = true
	return advice
}
