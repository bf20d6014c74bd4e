package main

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// The parts of a class and the fields of a type are Go expressions.
type (
	class struct {
		name, supertype               string
		abstract                      bool
		attributes, derived, inverses []string
	}
	namedType struct{ name, fields string }
)

// These patterns cover the EXPRESS that buildingSMART's files use. Whatever else
// stands in an ENTITY or TYPE is an error, so nothing is dropped unnoticed.
var (
	commentPattern   = regexp.MustCompile(`(?s)\(\*.*?\*\)`)
	entityPattern    = regexp.MustCompile(`\bENTITY (\w+)([^;]*);(.*?)END_ENTITY`)
	typePattern      = regexp.MustCompile(`\bTYPE (\w+) = ([^;]*);`)
	supertypePattern = regexp.MustCompile(`SUBTYPE OF \( ?(\w+) ?\)`)
	clausePattern    = regexp.MustCompile(`^(DERIVE|INVERSE|UNIQUE|WHERE) `)
	attributePattern = regexp.MustCompile(`^(\w+) : (OPTIONAL )?(.*)$`)
	derivedPattern   = regexp.MustCompile(`^SELF\\\w+\.(\w+) :`)
	inversePattern   = regexp.MustCompile(`^(\w+) : (?:SET \[(\d+):(\d+|\?)\] OF )?(\w+) FOR (\w+)$`)
	aggregatePattern = regexp.MustCompile(`^(LIST|SET|ARRAY) \[(\d+):(\d+|\?)\] OF (UNIQUE )?(.*)$`)
	basePattern      = regexp.MustCompile(`^(\w+)(?: ?\((\d+)\)(?: FIXED)?)?$`)
	choicePattern    = regexp.MustCompile(`^(ENUMERATION OF|SELECT) ?\((.*)\)$`)
)

func parseExpress(text string) (classes []class, types []namedType, err error) {
	text = strings.Join(strings.Fields(commentPattern.ReplaceAllString(text, " ")), " ")
	for _, m := range entityPattern.FindAllStringSubmatch(text, -1) {
		c := class{name: m[1], abstract: strings.Contains(m[2], "ABSTRACT")}
		if super := supertypePattern.FindStringSubmatch(m[2]); super != nil {
			c.supertype = super[1]
		}
		if err := c.parseBody(m[3]); err != nil {
			return nil, nil, fmt.Errorf("%s: %w", c.name, err)
		}
		classes = append(classes, c)
	}
	for _, m := range typePattern.FindAllStringSubmatch(text, -1) {
		fields, err := parseType(strings.TrimSpace(m[2]))
		if err != nil {
			return nil, nil, fmt.Errorf("%s: %w", m[1], err)
		}
		types = append(types, namedType{m[1], fields})
	}
	if len(classes) != strings.Count(text, "END_ENTITY") || len(types) != strings.Count(text, "END_TYPE") {
		return nil, nil, fmt.Errorf("understood only %d entities and %d types", len(classes), len(types))
	}
	return classes, types, nil
}

func (c *class) parseBody(body string) error {
	clause := ""
	for statement := range strings.SplitSeq(body, ";") {
		statement = strings.TrimSpace(statement)
		if m := clausePattern.FindStringSubmatch(statement); m != nil {
			clause, statement = m[1], statement[len(m[0]):]
		}
		switch {
		case statement == "":
		case clause == "":
			m := attributePattern.FindStringSubmatch(statement)
			if m == nil {
				return fmt.Errorf("cannot read the attribute %q", statement)
			}
			base, aggregates, _, err := parseReference(m[3])
			if err != nil {
				return err
			}
			attribute := fmt.Sprintf("{Name: %q, Type: %q%s%s}", m[1], base, aggregates, flag("Optional", m[2] != ""))
			c.attributes = append(c.attributes, attribute)
		case clause == "DERIVE":
			if m := derivedPattern.FindStringSubmatch(statement); m != nil {
				c.derived = append(c.derived, strconv.Quote(m[1]))
			}
		case clause == "INVERSE":
			m := inversePattern.FindStringSubmatch(statement)
			if m == nil {
				return fmt.Errorf("cannot read the inverse %q", statement)
			}
			if m[2] == "" {
				m[2], m[3] = "1", "1"
			}
			c.inverses = append(c.inverses, fmt.Sprintf("{%q, %q, %q, %s, %s}", m[1], m[4], m[5], m[2], upperBound(m[3])))
		}
	}
	return nil
}

func upperBound(text string) string { return strings.Replace(text, "?", "Unbounded", 1) }

func parseType(text string) (fields string, err error) {
	if m := choicePattern.FindStringSubmatch(text); m != nil {
		var items []string
		for item := range strings.SplitSeq(m[2], ",") {
			items = append(items, strconv.Quote(strings.TrimSpace(item)))
		}
		if m[1] == "SELECT" {
			return list("Select: []string", items), nil
		}
		return list("Enumeration: []string", items), nil
	}
	base, aggregates, width, err := parseReference(text)
	fields = fmt.Sprintf(", Underlying: %q%s", base, aggregates)
	if base == "STRING" && width != "" {
		fields += ", Width: " + width
	}
	return fields, err
}

// parseReference reads a type such as "LIST [1:?] OF STRING(255)".
func parseReference(text string) (base, aggregates, width string, err error) {
	var levels []string
	for m := aggregatePattern.FindStringSubmatch(text); m != nil; m = aggregatePattern.FindStringSubmatch(text) {
		low, high := m[2], upperBound(m[3])
		if m[1] == "ARRAY" { // its bounds are those of the index
			first, _ := strconv.Atoi(low) // the pattern has digits
			last, err := strconv.Atoi(high)
			if err != nil {
				return "", "", "", err
			}
			low = strconv.Itoa(last - first + 1)
			high = low
		}
		levels = append(levels, fmt.Sprintf("{%s, %s, %t}", low, high, m[1] == "SET" || m[4] != ""))
		text = m[5]
	}
	m := basePattern.FindStringSubmatch(text)
	if m == nil {
		return "", "", "", fmt.Errorf("cannot read the type %q", text)
	}
	return m[1], list("Aggregates: []Aggregate", levels), m[2], nil
}
