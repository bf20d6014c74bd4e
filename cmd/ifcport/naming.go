package main

import (
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/federation"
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
func findEnd(ctx context.Context, all *federation.Models, name string) (ifc.Entity, error) {
	found, err := all.FindObject(name)
	if errors.Is(err, ifc.ErrNotFound) {
		return findByPattern(ctx, all, name, err)
	}
	if err != nil {
		return ifc.Entity{}, err
	}
	var occurrences []ifc.Entity
	for _, c := range all.Copies(found.Entity) {
		for _, e := range c.Related(ifc.TypedBy.Reversed()) {
			occurrences = append(occurrences, all.Lead(e))
		}
	}
	if len(occurrences) == 0 {
		return found.Entity, nil
	}
	return onlyCandidate(all, name, occurrences)
}

// findByPattern returns notFound if the name selects no element with ports.
func findByPattern(ctx context.Context, all *federation.Models, name string, notFound error) (ifc.Entity, error) {
	selected, err := query.RunAll(ctx, all, query.Filter{Elements: []string{name}})
	if err != nil || len(selected.Ports) == 0 {
		return ifc.Entity{}, notFound
	}
	var owners []ifc.Entity
	for _, port := range selected.Ports {
		owner, _ := all.Element(port)
		owners = append(owners, owner.Entity)
	}
	return onlyCandidate(all, name, owners)
}

func onlyCandidate(all *federation.Models, name string, candidates []ifc.Entity) (ifc.Entity, error) {
	slices.SortFunc(candidates, all.Compare)
	candidates = slices.Compact(candidates)
	if len(candidates) > 1 {
		return ifc.Entity{}, all.Ambiguity(name, candidates)
	}
	return candidates[0], nil
}
