package schema

import (
	"iter"
	"slices"
	"sort"
	"strings"
	"sync"
)

// Version names a schema as FILE_SCHEMA does.
type Version string

// The schemas that have tables.
const (
	IFC2X3 Version = "IFC2X3"
	IFC4   Version = "IFC4"
	IFC4X3 Version = "IFC4X3_ADD2"
)

// Nearest returns the version that is closest to an identifier from
// FILE_SCHEMA, such as IFC4X3 for "IFC4x3_RC2". It fails unless that names IFC.
func Nearest(identifier string) (Version, bool) {
	release, ok := strings.CutPrefix(strings.ToUpper(strings.TrimSpace(identifier)), "IFC")
	release = strings.NewReplacer(" ", "", ".", "X").Replace(release)
	switch {
	case !ok || release == "" || release[0] < '1' || release[0] > '9':
		return "", false
	case release < "4" && !strings.HasPrefix(release, "2X4"): // IFC2X4 was the working name of IFC4
		return IFC2X3, true
	case release < "4X2" || strings.HasPrefix(release, "4_"):
		return IFC4, true
	}
	return IFC4X3, true
}

// Schema is one version of IFC.
type Schema struct {
	version Version
	classes []Class // both sorted by upper-case name
	types   []Type
}

var (
	ifc2x3 = sync.OnceValue(func() *Schema { return link(IFC2X3, ifc2x3Classes[:], ifc2x3Types[:]) })
	ifc4   = sync.OnceValue(func() *Schema { return link(IFC4, ifc4Classes[:], ifc4Types[:]) })
	ifc4x3 = sync.OnceValue(func() *Schema { return link(IFC4X3, ifc4x3Classes[:], ifc4x3Types[:]) })
)

// Schema returns the tables of a version, or nil if it is none of the three.
func (v Version) Schema() *Schema {
	switch v {
	case IFC2X3:
		return ifc2x3()
	case IFC4:
		return ifc4()
	case IFC4X3:
		return ifc4x3()
	}
	return nil
}

// Version tells which schema this is.
func (s *Schema) Version() Version { return s.version }

// Class finds a class by its name, in any case.
func (s *Schema) Class(name string) (*Class, bool) {
	return find(s.classes, name, func(c *Class) string { return c.name })
}

// Type finds a type by its name, in any case.
func (s *Schema) Type(name string) (*Type, bool) {
	return find(s.types, name, func(t *Type) string { return t.Name })
}

// Classes yields the classes in alphabetical order.
func (s *Schema) Classes() iter.Seq[*Class] {
	return func(yield func(*Class) bool) {
		for i := range s.classes {
			if !yield(&s.classes[i]) {
				return
			}
		}
	}
}

func find[T any](sorted []T, name string, nameOf func(*T) string) (*T, bool) {
	i, found := sort.Find(len(sorted), func(i int) int { return compareUpper(name, nameOf(&sorted[i])) })
	if !found {
		return nil, false
	}
	return &sorted[i], true
}

func compareUpper(a, b string) int {
	upper := func(c byte) int {
		if c-'a' < 26 {
			c -= 'a' - 'A'
		}
		return int(c)
	}
	for i := range min(len(a), len(b)) {
		if difference := upper(a[i]) - upper(b[i]); difference != 0 {
			return difference
		}
	}
	return len(a) - len(b)
}

// A declaration is a class as EXPRESS gives it, without what it inherits.
type declaration struct {
	name       string
	supertype  int // its place in the table, or -1
	abstract   bool
	attributes []Attribute
	derived    []string // inherited attributes that this class computes
	inverses   []Inverse
}

func link(version Version, declarations []declaration, types []Type) *Schema {
	s := &Schema{version: version, classes: make([]Class, len(declarations)), types: types}
	for i := range declarations {
		s.classes[i].declaration = &declarations[i]
		if super := declarations[i].supertype; super >= 0 {
			s.classes[i].super = &s.classes[super]
		}
	}
	for i := range s.classes {
		for c := &s.classes[i]; c != nil; c = c.super {
			s.classes[i].classNames.add(c.name)
			for _, attribute := range c.attributes {
				s.classes[i].attributeNames.add(attribute.Name)
			}
		}
	}
	return s
}

// Class is an EXPRESS entity.
type Class struct {
	*declaration
	super *Class

	// Most questions to Is and Position have the answer no, which these give without a search.
	classNames, attributeNames nameFilter // both with what is inherited

	inherit       sync.Once
	allAttributes []Attribute
	allInverses   []Inverse
}

// A nameFilter has a bit for the length of each name that was added.
type nameFilter uint64

func (f *nameFilter) add(name string)          { *f |= 1 << (len(name) % 64) }
func (f *nameFilter) mayHave(name string) bool { return *f&(1<<(len(name)%64)) != 0 }

// Name returns the name as the standard spells it, such as "IfcDuctSegment".
func (c *Class) Name() string { return c.name }

// Supertype returns the class that this one inherits from, or nil.
func (c *Class) Supertype() *Class { return c.super }

// Abstract reports whether only subtypes may have instances.
func (c *Class) Abstract() bool { return c.abstract }

// Is reports whether the class is the named one, in any case, or a subtype of it.
func (c *Class) Is(name string) bool {
	if c == nil || !c.classNames.mayHave(name) {
		return false
	}
	for ; c != nil; c = c.super {
		if len(c.name) == len(name) && (c.name == name || strings.EqualFold(c.name, name)) {
			return true
		}
	}
	return false
}

// Attributes returns the attributes in the order of an instance's parameters.
func (c *Class) Attributes() []Attribute {
	c.inherit.Do(c.gather)
	return c.allAttributes
}

// Inverses returns the inverse attributes, inherited ones first.
func (c *Class) Inverses() []Inverse {
	c.inherit.Do(c.gather)
	return c.allInverses
}

// Position returns where an attribute is among the parameters, counted from 0.
func (c *Class) Position(attribute string) (int, bool) {
	if !c.attributeNames.mayHave(attribute) {
		return 0, false
	}
	attributes := c.Attributes()
	for i := range attributes {
		if attributes[i].Name == attribute {
			return i, true
		}
	}
	return 0, false
}

// gather joins the attributes of the supertype with those that the class declares.
func (c *Class) gather() {
	var attributes []Attribute
	var inverses []Inverse
	if c.super != nil {
		attributes, inverses = c.super.Attributes(), c.super.Inverses()
	}
	c.allAttributes = slices.Concat(attributes, c.attributes)
	c.allInverses = slices.Concat(inverses, c.inverses)
	for i := range attributes {
		if slices.Contains(c.derived, attributes[i].Name) {
			c.allAttributes[i].Derived = true
		}
	}
}
