package sheet

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/label"
	"github.com/ifcport/ifcport/ifc/shape"
	"github.com/ifcport/ifcport/step"
)

// A workbook records layoutVersion in its custom property layoutProperty. Layout 2
// is layout 1 with the columns "connected_to" and "baseline".
const (
	layoutVersion  = 2
	layoutProperty = "ifcport-layout"
)

// UnsetMarker in a cell removes the value.
const UnsetMarker = "<unset>"

const listSeparator = "; "

// A cell is a value as a sheet shows it.
type cell struct {
	text     string
	isNumber bool
}

// textCell takes the results of an accessor such as Name. Unset text gives an empty cell.
func textCell(text string, _ bool) cell { return cell{text: text} }

// maxExact is where a spreadsheet starts to drop the digits of a whole number.
const maxExact = 1e15

func idCell(id step.ID) cell { return cell{strconv.FormatUint(uint64(id), 10), id < maxExact} }

func idsCell(ids []step.ID) cell {
	texts := make([]string, len(ids))
	for i, id := range ids {
		texts[i] = idCell(id).text
	}
	return cell{strings.Join(texts, listSeparator), len(ids) == 1 && ids[0] < maxExact}
}

// A field is a fixed column.
type field struct {
	attribute   string // the attribute that a change is written to; "" if the column is read-only
	enumeration string // the type that lists its values
	read        func(ifc.Object) cell
	size        func(shape.Size) cell // serves instead of read, for a column that needs the bodies
}

// cell returns what the column shows for an object.
func (f field) cell(o ifc.Object, shapes *shape.Reader) cell {
	if f.size == nil {
		return f.read(o)
	}
	port, isPort := o.AsPort()
	if !isPort {
		return cell{}
	}
	return f.size(shapes.Size(port))
}

// nominalSize gives such as "Ø15 mm" or "400×250 mm derived".
func nominalSize(size shape.Size) cell {
	size.Outer = ifc.Size{}
	return cell{text: size.String()}
}

func outerSize(size shape.Size) cell {
	if !size.Outer.Width.Valid {
		return cell{}
	}
	return cell{text: size.Outer.String()}
}

// The headers of the fixed columns of the two sheets, after the column "file".
var (
	portFields = []string{
		"id", "global_id", "name", "description", "flow_direction", "predefined_type", "system_type", "kind",
		"owner_id", "owner_global_id", "owner_class", "owner_name", "storey", "systems", "connections",
		"position_x [m]", "position_y [m]", "position_z [m]", "size_nominal", "size_outer", "derived",
		"connected_to",
	}
	elementFields = []string{"id", "global_id", "name", "description", "class", "type", "storey", "ports", "derived"}
)

// fieldNamed takes a header without its unit.
func fieldNamed(name string) (field, bool) {
	switch name {
	case "id":
		return field{read: func(o ifc.Object) cell { return idCell(o.ID()) }}, true
	case "global_id":
		return field{read: globalID}, true
	case "name":
		return field{attribute: "Name", read: objectName}, true
	case "description":
		return field{attribute: "Description", read: func(o ifc.Object) cell { return textCell(o.Description()) }}, true
	case "flow_direction":
		return enumerationField("FlowDirection", "IfcFlowDirectionEnum"), true
	case "predefined_type":
		return enumerationField("PredefinedType", "IfcDistributionPortTypeEnum"), true
	case "system_type":
		return enumerationField("SystemType", "IfcDistributionSystemEnum"), true
	case "size_nominal":
		return field{size: nominalSize}, true
	case "size_outer":
		return field{size: outerSize}, true
	}
	read, ok := computedFields[name]
	return field{read: read}, ok
}

// computedFields are the other read-only columns.
var computedFields = map[string]func(ifc.Object) cell{
	"class":           class,
	"derived":         derivedValues,
	"kind":            ofPort(func(p ifc.Port) cell { return cell{text: string(p.Kind())} }),
	"owner_id":        ofOwner(func(o ifc.Object) cell { return idCell(o.ID()) }),
	"owner_global_id": ofOwner(globalID),
	"owner_class":     ofOwner(class),
	"owner_name":      ofOwner(objectName),
	"systems":         ofPort(systems),
	"position_x":      coordinate(0),
	"position_y":      coordinate(1),
	"position_z":      coordinate(2),
	"type":            func(o ifc.Object) cell { return labelCell(o.Type()) },
	"storey":          storey,
	"connected_to":    ofPort(connectedElements),
	"ports": func(o ifc.Object) cell {
		var ids []step.ID
		for _, port := range (ifc.Element{Object: o}).Ports() {
			ids = append(ids, port.ID())
		}
		return idsCell(ids)
	},
	"connections": ofPort(func(p ifc.Port) cell {
		var ids []step.ID
		for _, link := range p.Connections() {
			ids = append(ids, link.Port.ID())
		}
		return idsCell(ids)
	}),
}

func globalID(o ifc.Object) cell   { return cell{text: o.GlobalID()} }
func class(o ifc.Object) cell      { return cell{text: o.Class()} }
func objectName(o ifc.Object) cell { return textCell(o.Name()) }

func systems(p ifc.Port) cell { return cell{text: strings.Join(label.All(p.Systems()), listSeparator)} }

// connectedElements names what a port is joined to, such as "Main duct (#100)".
func connectedElements(p ifc.Port) cell {
	var names []string
	for _, link := range p.Connections() {
		other := link.Port.Object
		if element, ok := link.Port.Element(); ok {
			other = element.Object
		}
		names = append(names, fmt.Sprintf("%s (%s)", label.Of(other), other.ID()))
	}
	return cell{text: strings.Join(names, listSeparator)}
}

// storey gives a port the storey of its element.
func storey(o ifc.Object) cell {
	element := ifc.Element{Object: o}
	if port, ok := o.AsPort(); ok {
		if owner, ok := port.Element(); ok {
			element = owner
		}
	}
	return labelCell(element.Storey())
}

func labelCell(o ifc.Object, ok bool) cell {
	if !ok {
		return cell{}
	}
	return cell{text: label.Of(o)}
}

func enumerationField(attribute, enumeration string) field {
	return field{attribute: attribute, enumeration: enumeration, read: func(o ifc.Object) cell {
		value, _ := o.Attr(attribute) // unset where the schema lacks it
		name, _ := value.AsEnum()
		return cell{text: name}
	}}
}

func ofPort(read func(ifc.Port) cell) func(ifc.Object) cell {
	return func(o ifc.Object) cell {
		if port, ok := o.AsPort(); ok {
			return read(port)
		}
		return cell{}
	}
}

func ofOwner(read func(ifc.Object) cell) func(ifc.Object) cell {
	return ofPort(func(p ifc.Port) cell {
		if owner, ok := p.Owner(); ok {
			return read(owner.Object)
		}
		return cell{}
	})
}

// positionStep is what positions are rounded to, in metres. Finer digits are the noise of placements.
const positionStep = 1e-6

func coordinate(axis int) func(ifc.Object) cell {
	return func(o ifc.Object) cell {
		if position, ok := o.Position(); ok {
			return numberCell(math.Round(position[axis]/positionStep)*positionStep + 0) // adding 0 turns -0 into 0
		}
		return cell{}
	}
}
