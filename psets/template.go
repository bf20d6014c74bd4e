package psets

import (
	"fmt"
	"slices"
	"strings"
)

// Use tells which objects may have a set.
type Use string

// The uses of a set.
const (
	OnOccurrence Use = "occurrence"
	OnType       Use = "type"
	OnEither     Use = "type or occurrence"
	OnHistory    Use = "performance history"
	OnResource   Use = "material or profile"
)

// Template defines a standard property set. Templates are generated from
// buildingSMART's definitions and shared by all callers, who must not change them.
type Template struct {
	Name       string
	Use        Use
	AppliesTo  []Applicability // empty where the standard names no class
	Properties []PropertyTemplate
}

// Applicability is a class that may have a set.
type Applicability struct {
	Class          string
	PredefinedType string // "" for any
}

// PropertyTemplate defines a property of a standard set.
type PropertyTemplate struct {
	Name         string
	Kind         Kind
	Type         string   // of the values, or the class referred to; "" for any
	DefiningType string   // of a table's arguments
	Enumeration  []string // the values allowed
	Properties   []PropertyTemplate
}

// Catalog holds the standard sets of one schema, in order of name.
type Catalog struct {
	Schema    string
	Templates []Template
}

// Standard returns the catalog of "IFC2X3", "IFC4" or "IFC4X3", in any case. The
// last is also called "IFC4X3_ADD2". The catalog of any other schema is empty.
func Standard(schema string) Catalog {
	switch strings.ToUpper(schema) {
	case "IFC2X3":
		return Catalog{"IFC2X3", ifc2x3Templates[:]}
	case "IFC4":
		return Catalog{"IFC4", ifc4Templates[:]}
	case "IFC4X3", "IFC4X3_ADD2":
		return Catalog{"IFC4X3_ADD2", ifc4x3Templates[:]}
	}
	return Catalog{Schema: schema}
}

// Template finds a set by its exact name.
func (c Catalog) Template(name string) (*Template, bool) {
	byName := func(t Template, name string) int { return strings.Compare(t.Name, name) }
	i, ok := slices.BinarySearchFunc(c.Templates, name, byName)
	if !ok {
		return nil, false
	}
	return &c.Templates[i], true
}

// Property finds a property by its exact name.
func (t *Template) Property(name string) (*PropertyTemplate, bool) {
	return findProperty(t.Properties, name)
}

func findProperty(templates []PropertyTemplate, name string) (*PropertyTemplate, bool) {
	i := slices.IndexFunc(templates, func(p PropertyTemplate) bool { return p.Name == name })
	if i < 0 {
		return nil, false
	}
	return &templates[i], true
}

// movedNames are all spellings that [KeyOf] knows, for finding them in any case.
var movedNames = []string{
	ductPortSet, pipePortSet, cablePortSet, portCommonSet, "e" + ductPortSet, "e" + pipePortSet, "e" + cablePortSet,
	"Pset_DistributionPortDuct", "Pset_DistributionPortPipe", "Pset_DistributionPortTypeAirConditioning",
	"ConnectionSubtype", "ConnectionType", "ElectricalConnectionType", "PortNumber",
	"ColorCode", "ColourCode", "Shape", "CrossSectionShape",
}

func respell(name string) string {
	if i := slices.IndexFunc(movedNames, func(known string) bool { return strings.EqualFold(known, name) }); i >= 0 {
		return movedNames[i]
	}
	return name
}

// Find is like [Catalog.Template] for a name in any case and any schema's
// spelling. It finds [Catalog.Extensions] too. Its error matches [ErrNotFound], and
// suggests the nearest name.
func (c Catalog) Find(set string) (*Template, error) {
	t, err := c.findStandard(set)
	if extension, ok := c.extension(set); ok && (t == nil || IsExtension(set)) {
		return extension, nil
	}
	return t, err
}

func (c Catalog) findStandard(set string) (*Template, error) {
	if t, ok := c.Template(set); ok {
		return t, nil
	}
	present := presentSetName(respell(set))
	for i := range c.Templates {
		if strings.EqualFold(presentSetName(c.Templates[i].Name), present) {
			return &c.Templates[i], nil
		}
	}
	return nil, c.noSuchSet(set)
}

func (c Catalog) noSuchSet(set string) error {
	names := make([]string, len(c.Templates))
	for i, t := range c.Templates {
		names[i] = t.Name
	}
	return errorOf(ErrNotFound, "%s has no standard set %q%s", c.Schema, set, suggestion(set, names, 4))
}

// Place finds where the schema keeps a property that is named in any case and
// any schema's spelling: in a standard set, or else in one of [Catalog.Extensions].
// Its error matches [ErrNotFound], and names what the schema has no place for.
func (c Catalog) Place(set, property string) (*Template, *PropertyTemplate, error) {
	extension, isExtended := c.extension(set)
	if !isExtended {
		return c.placeInStandard(set, property)
	}
	want := KeyOf(extension.Name, respell(property)).Property
	for i, p := range extension.Properties {
		if strings.EqualFold(p.Name, want) {
			return extension, &extension.Properties[i], nil
		}
	}
	t, p, err := c.placeInStandard(set, property)
	if err != nil {
		hint := suggestProperty(extension.Name, property, extension.Properties)
		err = errorOf(ErrNotFound, "%s in %s has no property %q%s", set, c.Schema, property, hint)
	}
	return t, p, err
}

func (c Catalog) placeInStandard(set, property string) (*Template, *PropertyTemplate, error) {
	t, err := c.findStandard(set)
	if err != nil {
		return nil, nil, fmt.Errorf("%s.%s: %w", set, property, err)
	}
	if p, ok := t.Property(property); ok {
		return t, p, nil
	}
	want := KeyOf(t.Name, respell(property))
	candidates := []*Template{t}
	if other, ok := c.Template(want.Set); ok {
		candidates = append(candidates, other)
	}
	for _, t := range candidates {
		for i, p := range t.Properties {
			if key := KeyOf(t.Name, p.Name); key.Set == want.Set && strings.EqualFold(key.Property, want.Property) {
				return t, &t.Properties[i], nil
			}
		}
	}
	hint := suggestProperty(t.Name, property, t.Properties)
	return nil, nil, errorOf(ErrNotFound, "%s in %s has no property %q%s", t.Name, c.Schema, property, hint)
}
