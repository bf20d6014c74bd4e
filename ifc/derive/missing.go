package derive

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/guard"
	"github.com/ifcport/ifcport/ifc/internal/names"
	"github.com/ifcport/ifcport/psets"
)

// MissingPropertyError says that no element or port has a property that FlowFrom or SizeFrom names. A plan
// made with a misspelt name would remove all that the right one has given. It matches [ifc.ErrNotFound].
type MissingPropertyError struct {
	Name    string   // as the options have it
	Nearest []string // the properties that may be meant
}

// Error names the property, and those that may be meant.
func (e *MissingPropertyError) Error() string {
	return fmt.Sprintf("no element or port has the property %q%s", e.Name, names.Suggest(e.Nearest))
}

// Unwrap returns [ifc.ErrNotFound].
func (e *MissingPropertyError) Unwrap() error { return ifc.ErrNotFound }

// checkProperties lets a property pass that is there but has not served. That one is a finding.
func (d *deriver) checkProperties(ctx context.Context) error {
	var paths []string
	for _, s := range slices.Concat(d.flowSources, d.sizeSources) {
		if s.used > 0 || slices.ContainsFunc(d.members, s.isStatedBy) {
			continue
		}
		if paths == nil {
			paths = d.propertyPaths(ctx)
		}
		if err := guard.Context(ctx); err != nil {
			return err
		}
		isNamed := func(path string) bool { return strings.EqualFold(path, s.path) }
		if !slices.ContainsFunc(paths, isNamed) {
			return &MissingPropertyError{Name: s.given, Nearest: psets.Nearest(s.path, paths)}
		}
	}
	return nil
}

func (s *source) isStatedBy(m *member) bool {
	_, ok := s.find(m.sets)
	return ok
}

// propertyPaths returns each "Set.Property" that a member or a port has, in order. It reads all their sets.
func (d *deriver) propertyPaths(ctx context.Context) []string {
	found := map[string]bool{}
	const atOnce = 4096 // so that the sets of all members are never in memory together
	for members := range slices.Chunk(d.members, atOnce) {
		for _, set := range slices.Concat(each(ctx, members, (*member).allSets)...) {
			for _, property := range set.Properties {
				found[set.Name+"."+property.Name] = true
			}
		}
	}
	return slices.Sorted(maps.Keys(found))
}

// allSets returns those of the member and of its ports.
func (m *member) allSets() []psets.Set {
	sets := slices.Clone(m.PropertySets())
	for _, p := range m.ports {
		if !p.isNew {
			sets = append(sets, p.Port.PropertySets()...)
		}
	}
	return sets
}
