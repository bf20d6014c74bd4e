package schema

// Unbounded is the Max of an aggregate or inverse attribute without an upper bound.
const Unbounded = -1

// Attribute is an explicit attribute of a class: one parameter of its instances.
type Attribute struct {
	Name string
	// Type is a class, a type, or one of INTEGER, REAL, NUMBER, STRING, BINARY,
	// BOOLEAN and LOGICAL. In an aggregate it is that of the innermost items.
	Type       string
	Aggregates []Aggregate // outermost first
	Optional   bool
	Derived    bool // this class computes it, so instances have *
}

// Aggregate is one level of LIST, SET or ARRAY.
type Aggregate struct {
	Min, Max int  // the number of items
	Unique   bool // no item comes twice
}

// Inverse is an inverse attribute: the instances of a class that refer to an
// entity through one of their attributes.
type Inverse struct {
	Name      string
	Class     string
	Attribute string
	Min, Max  int
}

// Type is an enumeration, a select, or another name for an underlying type.
type Type struct {
	Name string

	Enumeration []string // the values of an enumeration
	Select      []string // the classes and types of a select

	Underlying string // as in [Attribute.Type]
	Aggregates []Aggregate
	Width      int // the most characters of a string; 0 for any number
}

// Underlying follows a type that is only another name to the type that it names,
// repeatedly: it gives "REAL" for IfcPositiveLengthMeasure.
func (s *Schema) Underlying(name string) string {
	for {
		t, ok := s.Type(name)
		if !ok || t.Underlying == "" || t.Aggregates != nil {
			return name
		}
		name = t.Underlying
	}
}
