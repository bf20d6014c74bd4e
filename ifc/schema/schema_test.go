package schema_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ifcport/ifcport/ifc/schema"
)

func Example() {
	port, _ := schema.IFC4.Schema().Class("IFCDISTRIBUTIONPORT")
	position, _ := port.Position("FlowDirection")
	direction, _ := schema.IFC4.Schema().Type(port.Attributes()[position].Type)
	fmt.Println(port.Name(), port.Is("IfcProduct"), position, direction.Enumeration)
	// Output: IfcDistributionPort true 7 [SOURCE SINK SOURCEANDSINK NOTDEFINED]
}

func TestTablesAreWholeAndClosed(t *testing.T) {
	for version, count := range map[schema.Version]int{schema.IFC2X3: 653, schema.IFC4: 776, schema.IFC4X3: 876} {
		s := version.Schema()
		classes := slices.Collect(s.Classes())
		if len(classes) != count {
			t.Errorf("%s has %d classes, want %d", version, len(classes), count)
		}
		for _, class := range classes {
			for _, a := range class.Attributes() {
				_, isClass := s.Class(a.Type)
				_, isType := s.Type(a.Type)
				if !isClass && !isType && a.Type != strings.ToUpper(a.Type) {
					t.Errorf("%s %s.%s has the unknown type %s", version, class.Name(), a.Name, a.Type)
				}
			}
			for _, inverse := range class.Inverses() {
				other, _ := s.Class(inverse.Class)
				if _, ok := other.Position(inverse.Attribute); !ok {
					t.Errorf("%s %s.%s leads nowhere", version, class.Name(), inverse.Name)
				}
			}
		}
	}
}

func TestInheritedAttributeCanBeDerived(t *testing.T) {
	unit, _ := schema.IFC4X3.Schema().Class("IfcSIUnit")
	want := []schema.Attribute{
		{Name: "Dimensions", Type: "IfcDimensionalExponents", Derived: true},
		{Name: "UnitType", Type: "IfcUnitEnum"},
		{Name: "Prefix", Type: "IfcSIPrefix", Optional: true},
		{Name: "Name", Type: "IfcSIUnitName"},
	}
	if diff := cmp.Diff(want, unit.Attributes()); diff != "" || unit.Supertype().Attributes()[0].Derived {
		t.Errorf("IfcSIUnit, or its supertype, is wrong:\n%s", diff)
	}
}

func TestNearest(t *testing.T) {
	for want, identifiers := range map[schema.Version][]string{
		schema.IFC2X3: {"IFC2x3", "IFC2X_FINAL", "IFC2X2_FINAL", "IFC20_LONGFORM"},
		schema.IFC4:   {"IFC4", "IFC4RC4", "IFC4x1", "IFC4_ADD2", "IFC2X4_RC2"},
		schema.IFC4X3: {"IFC4X2", "IFC4X3", "IFC4.3", "IFC4X3_RC3", "IFC4X4_75858e21"},
		"":            {"", "IFC", "AUTOMOTIVE_DESIGN"},
	} {
		for _, identifier := range identifiers {
			if got, _ := schema.Nearest(identifier); got != want {
				t.Errorf("Nearest(%q) = %q, want %q", identifier, got, want)
			}
		}
	}
}
