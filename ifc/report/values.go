package report

import (
	"encoding/json"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/psets"
)

// encodeSets returns the JSON of each set as the page lists it, and of one more that names the derived attributes.
func encodeSets(sets []psets.Set, derivedAttributes []string) (encoded []string) {
	add := func(texts ...string) {
		text, _ := json.Marshal(texts) // strings always encode
		encoded = append(encoded, string(text))
	}
	for _, set := range sets {
		if set.Name == ifc.DerivedSet {
			continue
		}
		texts := []string{setTitle(set)}
		for _, p := range set.Properties {
			texts = append(texts, p.Name, valueText(p))
		}
		add(texts...)
	}
	if len(derivedAttributes) > 0 {
		add("Derived", "Attributes", strings.Join(derivedAttributes, ", "))
	}
	return encoded
}

func valueText(p psets.Property) string {
	text := p.Rounded().String()
	if p.Derived {
		return text + " (derived)"
	}
	return text
}

// setTitle returns a set's name, with its source unless that is the object itself.
func setTitle(set psets.Set) string {
	if set.Source == psets.FromOccurrence {
		return set.Name
	}
	return set.Name + " (" + string(set.Source) + ")"
}
