package step

import (
	"fmt"
	"iter"
	"math"
	"slices"
	"strconv"
)

// ID is the number of an entity instance: 12 for #12.
type ID uint64

// String gives the instance name, such as "#12".
func (id ID) String() string { return "#" + strconv.FormatUint(uint64(id), 10) }

// Kind tells which sort of parameter a [Value] is.
type Kind uint8

// The kinds of parameter.
const (
	KindUnset    Kind = iota // $
	KindDerived              // *
	KindInteger              // 7
	KindReal                 // 2.5
	KindString               // 'text'
	KindBinary               // "31"
	KindEnum                 // .SOURCE. and the logicals .T. .F. .U.
	KindRef                  // #12
	KindList                 // (1,2)
	KindTyped                // IFCLABEL('text')
	KindName                 // the value instance @12, or a constant: #ORIGIN, @PI
	KindResource             // <pump.stp#inlet>
)

var kindNames = [...]string{
	"unset", "derived", "integer", "real", "string", "binary",
	"enumeration", "reference", "list", "typed value", "name", "resource",
}

// String names the kind for a message.
func (k Kind) String() string {
	if int(k) >= len(kindNames) {
		return "kind " + strconv.Itoa(int(k))
	}
	return kindNames[k]
}

// Value is one parameter. It is immutable. The zero Value is $, the unset value.
type Value struct {
	_ [0]func() // == would compare the addresses of lists, so it is not allowed; see Equal

	// Go keeps a struct of up to four words in registers, and so this one has no more.
	number uint64 // the bits of an integer, a real or an ID
	// text is a string, the bits of a binary, a name, a keyword, or the digits
	// of an integer that needs more than 64 bits.
	text string
	body *valueBody // nil for $
}

// A valueBody is the part of a Value that does not fit into its four words.
type valueBody struct {
	kind  Kind
	items []Value // a list's items, or the one value inside a typed value
}

// sharedBodies has one for each kind, which serves all its values without items.
var sharedBodies = func() (bodies [len(kindNames)]valueBody) {
	for kind := range bodies {
		bodies[kind].kind = Kind(kind)
	}
	return bodies
}()

func numberValue(kind Kind, bits uint64) Value { return Value{number: bits, body: &sharedBodies[kind]} }
func textValue(kind Kind, text string) Value   { return Value{text: text, body: &sharedBodies[kind]} }

// listValue keeps items, and does not copy them.
func listValue(items []Value) Value { return Value{body: &valueBody{KindList, items}} }

// typedValue keeps items, and does not copy them. A record has any number of them, and a typed value has one.
func typedValue(keyword string, items []Value) Value {
	return Value{text: keyword, body: &valueBody{KindTyped, items}}
}

func (v Value) items() []Value {
	if v.body == nil {
		return nil
	}
	return v.body.items
}

// Derived returns *, which stands for a value that the schema computes.
func Derived() Value { return numberValue(KindDerived, 0) }

// Int returns an integer.
func Int(n int64) Value { return numberValue(KindInteger, uint64(n)) }

// Real returns a real. Edits refuse NaN and the infinities, which have no spelling.
func Real(x float64) Value { return numberValue(KindReal, math.Float64bits(x)) }

// String returns a string. Edits refuse text that is not UTF-8.
func String(text string) Value { return textValue(KindString, text) }

// Binary returns a binary from its bits, such as "0110".
func Binary(bits string) Value { return textValue(KindBinary, bits) }

// Enum returns an enumeration value from its upper-case name, without the points.
func Enum(name string) Value { return textValue(KindEnum, name) }

// Bool returns .T. or .F.
func Bool(b bool) Value {
	if b {
		return Enum("T")
	}
	return Enum("F")
}

// Ref returns a reference to an entity instance.
func Ref(id ID) Value { return numberValue(KindRef, uint64(id)) }

// List returns a list of a copy of items.
func List(items ...Value) Value { return listValue(slices.Clone(items)) }

// Typed returns value wrapped in the upper-case keyword of its type.
func Typed(keyword string, value Value) Value {
	return typedValue(keyword, []Value{value})
}

// KindError is the error of an accessor that was called on another kind of value.
type KindError struct {
	Found, Expected Kind
}

// Error names both kinds.
func (e KindError) Error() string { return fmt.Sprintf("found %s, expected %s", e.Found, e.Expected) }

// Is makes the error match [ErrUnset] when $ was found.
func (e KindError) Is(target error) bool { return target == ErrUnset && e.Found == KindUnset }

func (v Value) expect(kind Kind) error {
	if v.Kind() != kind {
		return KindError{Found: v.Kind(), Expected: kind}
	}
	return nil
}

func (v Value) textOf(kind Kind) (string, error) {
	if err := v.expect(kind); err != nil {
		return "", err
	}
	return v.text, nil
}

// Kind tells which accessor will succeed.
func (v Value) Kind() Kind {
	if v.body == nil {
		return KindUnset
	}
	return v.body.kind
}

// AsInt returns an integer. One beyond 64 bits gives [strconv.ErrRange].
func (v Value) AsInt() (int64, error) {
	if err := v.expect(KindInteger); err != nil {
		return 0, err
	}
	if v.text != "" {
		return 0, fmt.Errorf("integer %s: %w", excerpt(v.text), strconv.ErrRange)
	}
	return int64(v.number), nil
}

// AsReal returns a real. It takes an integer too, since exporters drop the
// point. The result is NaN or infinite where the file says so.
func (v Value) AsReal() (float64, error) {
	switch {
	case v.Kind() == KindReal:
		return math.Float64frombits(v.number), nil
	case v.Kind() != KindInteger:
		return 0, v.expect(KindReal)
	case v.text != "":
		return strconv.ParseFloat(v.text, 64)
	}
	return float64(int64(v.number)), nil
}

// AsString returns a string as UTF-8, with its directives decoded.
func (v Value) AsString() (string, error) { return v.textOf(KindString) }

// AsBinary returns the bits of a binary, such as "0110".
func (v Value) AsBinary() (string, error) { return v.textOf(KindBinary) }

// AsEnum returns the upper-case name of an enumeration value, without the points.
func (v Value) AsEnum() (string, error) { return v.textOf(KindEnum) }

// AsName returns the name of a value instance or a constant, with its @ or #.
func (v Value) AsName() (string, error) { return v.textOf(KindName) }

// AsResource returns a URI, without the angle brackets.
func (v Value) AsResource() (string, error) { return v.textOf(KindResource) }

// AsBool returns the value of .T. or .F. Anything else is an error, .U. included.
func (v Value) AsBool() (bool, error) {
	if v.Kind() == KindEnum && v.text != "T" && v.text != "F" {
		return false, fmt.Errorf("found %s, expected .T. or .F", v)
	}
	name, err := v.AsEnum()
	return name == "T", err
}

// AsRef returns the number of the instance referred to.
func (v Value) AsRef() (ID, error) {
	if err := v.expect(KindRef); err != nil {
		return 0, err
	}
	return ID(v.number), nil
}

// Len returns the number of items in a list, or 0 for another kind.
func (v Value) Len() int {
	if v.Kind() != KindList {
		return 0
	}
	return len(v.items())
}

// Items yields a list's items with their indexes, without the copy that
// [Value.AsList] makes. It yields nothing for another kind.
func (v Value) Items() iter.Seq2[int, Value] {
	return slices.All(v.items()[:v.Len()])
}

// AsList returns a copy of a list's items.
func (v Value) AsList() ([]Value, error) {
	if err := v.expect(KindList); err != nil {
		return nil, err
	}
	return slices.Clone(v.items()), nil
}

// AsTyped returns the keyword of a typed value and the value inside it.
func (v Value) AsTyped() (keyword string, value Value, err error) {
	if err := v.expect(KindTyped); err != nil {
		return "", Value{}, err
	}
	return v.text, v.items()[0], nil
}

// Equal reports whether two values have the same kind and content, however
// they were spelled.
func (v Value) Equal(w Value) bool {
	return v.Kind() == w.Kind() && v.number == w.number && v.text == w.text &&
		slices.EqualFunc(v.items(), w.items(), Value.Equal)
}

// String gives the value's canonical text, such as 'D\X2\00FC\X0\se' or (1.,#2).
func (v Value) String() string { return string(appendValue(nil, v)) }

// Record is a keyword with parameters: a header entity, a simple instance, or
// one part of a complex instance.
type Record struct {
	Keyword string
	Params  []Value
}

// String gives the record's canonical text.
func (r Record) String() string { return string(appendRecord(nil, r)) }
