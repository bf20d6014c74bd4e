package derive

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/psets"
)

// A source is a property that holds a size or a flow.
type source struct {
	given string     // as the options have it
	path  string     // "Set.Property", in any case
	unit  psets.Unit // of numbers that have none; zero if they are not to be used

	used     int          // how many objects it has served
	unusable []ifc.Entity // the objects whose value has no unit, or one of something else
	unplaced []ifc.Entity // the elements of which it is not clear which ports carry the value
}

// parseSources reads texts such as "Design.Air [L/s]". A unit must be that of one of the measures.
func parseSources(texts []string, measures ...string) (sources []*source, err error) {
	for _, text := range texts {
		s := &source{given: text, path: strings.TrimSpace(text)}
		if open := strings.LastIndex(s.path, "["); open >= 0 && strings.HasSuffix(s.path, "]") {
			s.unit, err = psets.ParseUnit(s.path[open+1 : len(s.path)-1])
			if err != nil {
				return nil, fmt.Errorf("%q: %w", text, err)
			}
			isOfUnit := func(measure string) bool { return toSI(1, s.unit, measure).Valid }
			if !slices.ContainsFunc(measures, isOfUnit) {
				return nil, errkind.Errorf(ifc.ErrWrongUnit, "%q: %s is no unit of %s", text, s.unit, strings.Join(measures, ", "))
			}
			s.path = strings.TrimSpace(s.path[:open])
		}
		if !strings.Contains(strings.Trim(s.path, "."), ".") {
			return nil, errkind.Errorf(ifc.ErrBadValue, "%q does not have the form Set.Property", text)
		}
		sources = append(sources, s)
	}
	return sources, nil
}

// mayBeIn allows for dots in either name.
func (s *source) mayBeIn(set string) bool {
	return len(set) < len(s.path) && s.path[len(set)] == '.' && strings.EqualFold(s.path[:len(set)], set)
}

// propertyNamesIn returns what the properties of some sources may be called: all that follows any dot.
// The names are grouped by length, since that alone rules out most of a model's million properties.
func propertyNamesIn(sources []*source) map[int][]string {
	byLength := map[int][]string{}
	for _, s := range sources {
		for dot := 1; dot < len(s.path); dot++ {
			name := s.path[dot+1:]
			if s.path[dot] == '.' && !slices.Contains(byLength[len(name)], name) {
				byLength[len(name)] = append(byLength[len(name)], name)
			}
		}
	}
	return byLength
}

// find returns the last stated value, which is the occurrence's if it has one.
func (s *source) find(sets []psets.Set) (found psets.Property, ok bool) {
	for _, set := range sets {
		if !s.mayBeIn(set.Name) {
			continue
		}
		for _, p := range set.Properties {
			if strings.EqualFold(p.Name, s.path[len(set.Name)+1:]) && isStated(p) {
				found, ok = p, true
			}
		}
	}
	return found, ok
}

// mayHaveThousands matches such as "1.200 m3/h", which is 1200 in much of Europe.
var mayHaveThousands = regexp.MustCompile(`^\s*[1-9]\d{0,2}\.\d{3}(\D|$)`)

// numberIn returns a property's one number in SI. A text such as "50 L/s" serves too.
func (s *source) numberIn(p psets.Property, measure string) psets.Optional[float64] {
	value := oneValue(p)
	if text, isText := value.Text(); isText {
		x, unit, err := psets.ParseQuantity(text, s.unit)
		if err != nil || mayHaveThousands.MatchString(text) {
			return psets.Optional[float64]{}
		}
		return toSI(x, unit, measure)
	}
	x, isNumber := value.Number()
	if !isNumber {
		return psets.Optional[float64]{}
	}
	return toSI(x, cmp.Or(p.Unit, s.unit), measure)
}

// oneValue returns the set point of a range, or the value of another property that has just one.
func oneValue(p psets.Property) psets.Value {
	values := slices.Compact(p.All())
	if p.Kind == psets.KindBounded || len(values) != 1 {
		return p.SetPoint
	}
	return values[0]
}

// toSI fails for a number without a unit, or with one of another measure.
func toSI(x float64, unit psets.Unit, measure string) psets.Optional[float64] {
	const largest = 1e15 // beyond any size or flow; it keeps sums finite
	si, _ := psets.SIUnit(measure)
	converted, err := unit.Convert(x, si)
	if err != nil || unit == (psets.Unit{}) || !(math.Abs(converted) < largest) {
		return psets.Optional[float64]{}
	}
	return psets.Some(converted)
}

// reportSources warns of a property that the user has named and that did not serve.
func (d *deriver) reportSources(step Step, sources []*source) {
	for _, s := range sources {
		if len(s.unplaced) > 0 {
			const format = "%s does not say which ports carry it, on %s such as %s; set the flow on the ports"
			message := fmt.Sprintf(format, s.path, counted(len(s.unplaced), "element"), d.models.Describe(s.unplaced[0]))
			d.report(step, CodeUnusedProperty, message, s.unplaced...)
		}
		switch {
		case len(s.unusable) > 0:
			d.report(step, CodeUnusedProperty, fmt.Sprintf("%s has no unit that fits, on %s such as %s",
				s.path, counted(len(s.unusable), "object"), d.models.Describe(s.unusable[0])), s.unusable...)
		case s.used == 0 && step == Flows:
			d.report(step, CodeUnusedProperty, "no terminal, equipment or port has "+s.path)
		case s.used == 0:
			d.report(step, CodeUnusedProperty, "no element with duct or pipe ports has "+s.path)
		}
	}
}
