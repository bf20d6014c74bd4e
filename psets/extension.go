package psets

import (
	"slices"
	"strings"
	"sync"
)

// extensionPrefix starts the name of a set that extends the standard.
const extensionPrefix = "ePset_"

// Extensions returns the sets that stand in for standard ones which the schema lacks.
// IFC2X3 has no place for the sizes and flows of a port. There they go into
// ePset_DistributionPortTypeDuct, …Pipe and …Cable, which have the properties of IFC4X3.
// The other schemas need none.
func (c Catalog) Extensions() []Template {
	if c.Schema != "IFC2X3" {
		return nil
	}
	return ifc2x3Extensions()
}

var ifc2x3Extensions = sync.OnceValue(func() (extensions []Template) {
	old, present := Standard("IFC2X3"), Standard("IFC4X3")
	for _, name := range [...]string{cablePortSet, ductPortSet, pipePortSet} {
		model, _ := present.Template(name)
		extension := Template{Name: "e" + name, Use: OnOccurrence, AppliesTo: []Applicability{{Class: "IfcDistributionPort"}}}
		for _, p := range model.Properties {
			if _, _, err := old.placeInStandard(name, p.Name); err == nil {
				continue
			}
			if p.Type == "IfcNonNegativeLengthMeasure" { // which came with IFC4
				p.Type = "IfcLengthMeasure"
			}
			extension.Properties = append(extension.Properties, p)
		}
		extensions = append(extensions, extension)
	}
	return extensions
})

// IsExtension reports whether a set is one of [Catalog.Extensions], in any case.
func IsExtension(set string) bool {
	if len(set) <= len(extensionPrefix) || !strings.EqualFold(set[:len(extensionPrefix)], extensionPrefix) {
		return false
	}
	return slices.ContainsFunc(ifc2x3Extensions(), func(t Template) bool { return strings.EqualFold(t.Name, set) })
}

// extension finds the one that stands in for a set, which may have any spelling.
func (c Catalog) extension(set string) (*Template, bool) {
	extensions := c.Extensions()
	for i, t := range extensions {
		if strings.EqualFold(presentSetName(t.Name), presentSetName(respell(set))) {
			return &extensions[i], true
		}
	}
	return nil, false
}
