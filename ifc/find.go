package ifc

import (
	"strconv"
	"strings"

	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/step"
)

// Find returns the entity that a user names as 123, #123 or a GlobalId. Its error
// matches [ErrNotFound], [ErrAmbiguous] or [step.ErrClosed].
func (m *Model) Find(name string) (Entity, error) {
	if m.file.Closed() {
		return Entity{}, step.ErrClosed
	}
	name = strings.TrimSpace(name)
	number, err := strconv.ParseUint(strings.TrimPrefix(name, "#"), 10, 64)
	if err == nil && len(name) != globalIDLength {
		if e, ok := m.Entity(step.ID(number)); ok {
			return e, nil
		}
		return Entity{}, errkind.Errorf(ErrNotFound, "the model has no %s", step.ID(number))
	}
	switch found := m.ByGlobalID(name); {
	case len(found) == 1:
		return found[0], nil
	case len(found) > 1:
		return Entity{}, errkind.Errorf(ErrAmbiguous,
			"%s and %s both have the GlobalId %q; name one by its number", found[0].ID(), found[1].ID(), name)
	case isGlobalID(name):
		return Entity{}, errkind.Errorf(ErrNotFound, "the model has nothing with the GlobalId %q", name)
	}
	return Entity{}, errkind.Errorf(ErrNotFound,
		"%q is neither an instance number, such as 123 or #123, nor a GlobalId", name)
}
