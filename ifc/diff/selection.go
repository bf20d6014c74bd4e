package diff

import (
	"context"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/query"
)

// A selection is what a filter finds in the two revisions.
type selection struct {
	objects map[ifc.Object]bool // nil if there is no filter
	unknown []query.Unknown     // the names that both lack
}

func newSelection(ctx context.Context, filter query.Filter, before, after *ifc.Model) (selection, error) {
	if filter.IsZero() {
		return selection{}, nil
	}
	s := selection{objects: map[ifc.Object]bool{}}
	unknownBefore, err := s.add(ctx, filter, before)
	if err != nil {
		return s, err
	}
	unknownAfter, err := s.add(ctx, filter, after)
	s.unknown = slices.DeleteFunc(unknownAfter, func(u query.Unknown) bool {
		// One revision may lack a whole set, and the other only the property in it.
		isSameName := func(other query.Unknown) bool {
			return u.Name == other.Name || strings.HasPrefix(u.Name, other.Name+".") || strings.HasPrefix(other.Name, u.Name+".")
		}
		return !slices.ContainsFunc(unknownBefore, isSameName)
	})
	for i := range s.unknown {
		s.unknown[i].InSeveral = true
	}
	return s, err
}

func (s selection) add(ctx context.Context, filter query.Filter, model *ifc.Model) ([]query.Unknown, error) {
	found, err := query.Run(ctx, model, filter)
	if err != nil {
		return nil, err
	}
	for _, port := range found.Ports {
		s.objects[port.Object] = true
	}
	elements, err := found.Elements(ctx)
	for _, element := range elements {
		s.objects[element.Object] = true
	}
	return found.Unknown, err
}

// has reports whether an object or its counterpart is selected.
func (s selection) has(n *node) bool {
	return s.objects == nil || s.objects[n.Object] || n.counterpart != nil && s.objects[n.counterpart.Object]
}
