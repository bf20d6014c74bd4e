package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/federation"
	"github.com/ifcport/ifcport/ifc/internal/number"
	"github.com/ifcport/ifcport/step"
)

// mostFollowed limits each search. A body may have thousands of items, and a map may contain itself.
const mostFollowed = 16

// grey stands for black, white and every grey. Exporters write these by default, so they tell nothing.
const grey = "grey"

// A palette reads the colours that the models give their elements. It is safe for concurrent use.
type palette struct {
	ofLayers map[ifc.Entity]string // for each representation or item on a layer with a style
	shared   sync.Map              // the colour of each material and each item of a map, once it is read
}

func newPalette(models *federation.Models) *palette {
	p := &palette{ofLayers: map[ifc.Entity]string{}}
	for layer := range models.Entities("IfcPresentationLayerWithStyle") {
		colour := colourOfStyles(follow([]ifc.Entity{layer}, "LayerStyles"))
		assigned, _ := layer.Refs("AssignedItems") // it fails only for an unknown attribute
		for _, e := range assigned {
			p.ofLayers[e] = colour
		}
	}
	return p
}

// colourOf returns the colour of an element's body, or else of its material, or else of its layer,
// such as "#ff0000". It is "" if that is grey, or if there is none.
func (p *palette) colourOf(e ifc.Element) string {
	bodies := slices.DeleteFunc(follow(follow([]ifc.Entity{e.Entity}, "Representation"), "Representations"), isNoBody)
	items := follow(bodies, "Items")
	var colours []string
	for _, item := range items {
		colours = append(colours, colourOfItem(item))
	}
	for i := 0; i < len(items) && len(items) < 2*mostFollowed; i++ {
		mapped := follow(follow(follow(items[i:i+1], "MappingSource"), "MappedRepresentation"), "Items")
		for _, item := range mapped {
			colours = append(colours, p.once(item, colourOfItem))
		}
		items = append(items, mapped...)
	}
	colour := firstColour(colours)
	if colour == "" {
		colour = p.colourOfMaterials(e)
	}
	for _, assigned := range slices.Concat(bodies, items) {
		colour = cmp.Or(colour, p.ofLayers[assigned])
	}
	if colour == grey {
		return ""
	}
	return colour
}

// isNoBody is true of such representations as an axis or a clearance.
func isNoBody(representation ifc.Entity) bool {
	value, _ := representation.Attr("RepresentationIdentifier")
	identifier, _ := value.AsString() // an unset one may be a body
	return !slices.Contains([]string{"body", "body-fallback", "facetation", "mesh", ""}, strings.ToLower(identifier))
}

// firstColour prefers a true colour to grey, so that a red pipe with grey flanges is red.
func firstColour(colours []string) (found string) {
	for _, colour := range colours {
		if colour != "" && colour != grey {
			return colour
		}
		found = cmp.Or(found, colour)
	}
	return found
}

// once remembers the colour of what many elements share.
func (p *palette) once(e ifc.Entity, read func(ifc.Entity) string) string {
	known, _ := p.shared.Load(e)
	colour, isKnown := known.(string)
	if !isKnown {
		colour = read(e)
		p.shared.Store(e, colour)
	}
	return colour
}

func colourOfItem(item ifc.Entity) string {
	if colour := colourOfStyles(item.Referrers("IfcStyledItem", "Item")); colour != "" {
		return colour
	}
	if maps := item.Referrers("IfcIndexedColourMap", "MappedTo"); len(maps) > 0 {
		return colourOfFirstFace(maps[0])
	}
	return ""
}

func colourOfFirstFace(colourMap ifc.Entity) string {
	table, _ := colourMap.Ref("Colours")
	indexes, colours := listIn(colourMap, "ColourIndex"), listIn(table, "ColourList")
	if len(indexes) == 0 {
		return ""
	}
	index, err := indexes[0].AsInt()
	if err != nil || index < 1 || index > int64(len(colours)) {
		return ""
	}
	shares, _ := colours[index-1].AsList() // hexOf refuses an empty list
	return hexOf(shares)
}

// listIn is empty if the attribute is missing, or is not a list.
func listIn(e ifc.Entity, attribute string) []step.Value {
	value, _ := e.Attr(attribute)
	list, _ := value.AsList()
	return list
}

var madeOf = ifc.Relation{Class: "IfcRelAssociatesMaterial", From: "RelatedObjects", To: "RelatingMaterial"}

// colourOfMaterials takes the type's materials if the element has none of its own.
func (p *palette) colourOfMaterials(e ifc.Element) string {
	typeObject, _ := e.Type()
	for _, holder := range [...]ifc.Entity{e.Entity, typeObject.Entity} {
		for _, definition := range holder.Related(madeOf) {
			return p.colourOfDefinition(definition)
		}
	}
	return ""
}

// colourOfDefinition goes down from a usage to its set, from a set or a list to its parts, and to their materials.
func (p *palette) colourOfDefinition(definition ifc.Entity) string {
	found := []ifc.Entity{definition}
	for _, attribute := range [...]string{
		"ForProfileSet", "ForLayerSet", "MaterialProfiles", "MaterialLayers", "MaterialConstituents", "Materials",
		"Material",
	} {
		found = append(found, follow(found, attribute)...)
	}
	var colours []string
	for _, material := range found {
		if material.Is("IfcMaterial") {
			colours = append(colours, p.once(material, colourOfMaterial))
		}
	}
	return firstColour(colours)
}

func colourOfMaterial(material ifc.Entity) string {
	looks := material.Referrers("IfcMaterialDefinitionRepresentation", "RepresentedMaterial")
	return colourOfStyles(follow(follow(looks, "Representations"), "Items"))
}

// colourOfStyles goes down from styled items to a shading. The way leads through an
// IfcSurfaceStyle, and in older models first through an IfcPresentationStyleAssignment.
func colourOfStyles(styles []ifc.Entity) string {
	const steps = 3
	for range steps {
		styles = follow(styles, "Styles")
		for _, rgb := range follow(styles, "SurfaceColour") {
			var shares []step.Value
			for _, name := range [...]string{"Red", "Green", "Blue"} {
				share, _ := rgb.Attr(name) // hexOf refuses a missing one
				shares = append(shares, share)
			}
			return hexOf(shares)
		}
	}
	return ""
}

// hexOf takes the shares of red, green and blue. It is "" unless they are three numbers from 0 to 1.
func hexOf(shares []step.Value) string {
	var parts []int
	for _, value := range shares {
		share, ok := number.In(value)
		if !ok || share < 0 || share > 1 {
			return ""
		}
		parts = append(parts, int(math.Round(255*share)))
	}
	const leastChroma = 48
	switch {
	case len(parts) != 3:
		return ""
	case slices.Max(parts)-slices.Min(parts) < leastChroma:
		return grey
	}
	return fmt.Sprintf("#%02x%02x%02x", parts[0], parts[1], parts[2])
}

// follow returns the first entities that an attribute of some others refers to. It passes over those that lack it.
func follow(entities []ifc.Entity, attribute string) (found []ifc.Entity) {
	for _, e := range entities {
		position, has := e.AttrPosition(attribute)
		if !has {
			continue
		}
		for id := range e.Instance().RefsAt(position) {
			if len(found) == mostFollowed {
				return found
			}
			if target, exists := e.Model().Entity(id); exists {
				found = append(found, target)
			}
		}
	}
	return found
}
