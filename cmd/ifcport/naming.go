package main

import (
	"cmp"
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/query"
)

// findPairs returns the objects that each --pair names. As in CSV, double quotes keep a comma in a name.
func findPairs(model *ifc.Model, texts []string) ([][2]ifc.Entity, error) {
	pairs := make([][2]ifc.Entity, len(texts))
	for i, text := range texts {
		reader := csv.NewReader(strings.NewReader(text))
		reader.TrimLeadingSpace = true
		reader.LazyQuotes = true // for the inches in a name
		records, err := reader.ReadAll()
		if err != nil || len(records) != 1 || len(records[0]) != 2 {
			return nil, fmt.Errorf("--pair takes two ports or elements, such as 121,135, not %q; "+
				"put a name with a comma in double quotes", text)
		}
		for end, name := range records[0] {
			pairs[i][end], err = model.Find(name)
			if err != nil {
				return nil, err
			}
		}
	}
	return pairs, nil
}

// findEnd returns the object at which a trace starts or ends. A type, a class or a pattern
// stands for its only element.
func findEnd(ctx context.Context, model *ifc.Model, name string) (ifc.Entity, error) {
	found, err := model.FindObjects(name)
	if errors.Is(err, ifc.ErrNotFound) {
		return findByPattern(ctx, model, name, err)
	}
	if err != nil {
		return ifc.Entity{}, err
	}
	var occurrences []ifc.Entity
	for _, e := range found[0].Related(ifc.TypedBy.Reversed()) {
		occurrences = append(occurrences, e)
	}
	if len(occurrences) == 0 {
		return found[0].Entity, nil
	}
	return onlyCandidate(name, occurrences)
}

// findByPattern returns notFound if the name selects no element with ports.
func findByPattern(ctx context.Context, model *ifc.Model, name string, notFound error) (ifc.Entity, error) {
	selected, err := query.Run(ctx, model, query.Filter{Elements: []string{name}})
	if err != nil || len(selected.Ports) == 0 {
		return ifc.Entity{}, notFound
	}
	var owners []ifc.Entity
	for _, port := range selected.Ports {
		owner, _ := port.Element()
		owners = append(owners, owner.Entity)
	}
	return onlyCandidate(name, owners)
}

func onlyCandidate(name string, candidates []ifc.Entity) (ifc.Entity, error) {
	slices.SortFunc(candidates, func(a, b ifc.Entity) int { return cmp.Compare(a.ID(), b.ID()) })
	candidates = slices.Compact(candidates)
	if len(candidates) == 1 {
		return candidates[0], nil
	}
	const mostListed = 8
	var texts []string
	for _, e := range candidates[:min(len(candidates), mostListed)] {
		texts = append(texts, e.String())
	}
	if len(candidates) > mostListed {
		texts = append(texts, fmt.Sprintf("and %d more", len(candidates)-mostListed))
	}
	return ifc.Entity{}, fmt.Errorf("%q stands for %d elements: %s; name one by its number",
		name, len(candidates), strings.Join(texts, ", "))
}
