package ifc

import (
	"maps"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/ifcport/ifcport/step"
)

// A role is one attribute of a class, seen from the entities that it refers to.
type role struct {
	roleKey
	places []rolePlace // several only if a keyword also occurs in complex instances, or comes from another schema
}

type roleKey struct{ class, attribute string }

// A rolePlace finds the instances that have the role's attribute at one position.
type rolePlace struct {
	position  int
	referrers step.ReferrerIndex
}

// roles remembers the roles of a model.
type roles struct {
	all memo[roleKey, *role]
	// recent is asked first. Looking a role up in all takes longer than following the relation.
	recent [256]atomic.Pointer[role]
}

func (m *Model) role(className, attribute string) *role {
	slot := &m.roles.recent[(quickHash(className)*7+quickHash(attribute))%uint(len(m.roles.recent))]
	r := slot.Load()
	if r == nil || r.class != className || r.attribute != attribute {
		key := roleKey{className, attribute}
		r = m.roles.all.get(key, func() *role { return m.newRole(key) })
		slot.Store(r)
	}
	return r
}

func (m *Model) newRole(key roleKey) *role {
	byPosition := map[int][]string{}
	add := func(keyword string, c *class) {
		position, ok := c.position(key.attribute)
		if ok && !slices.Contains(byPosition[position], keyword) {
			byPosition[position] = append(byPosition[position], keyword)
		}
	}
	for _, keyword := range m.keywordsOf(key.class) {
		add(keyword, m.classOf(keyword))
	}
	for _, c := range m.classes {
		if c.positions != nil && c.is(key.class) {
			add(strings.ToUpper(c.name), c)
		}
	}
	r := &role{roleKey: key}
	for _, position := range slices.Sorted(maps.Keys(byPosition)) {
		r.places = append(r.places, rolePlace{position, m.file.ReferrerIndex(position, byPosition[position]...)})
	}
	return r
}

// appendReferrers is [Entity.Referrers] for instances. A caller can give it room on the stack.
func (e Entity) appendReferrers(found []step.Instance, class, attribute string) []step.Instance {
	if !e.IsValid() {
		return found
	}
	places := e.model.role(class, attribute).places
	for _, place := range places {
		start := len(found)
		found = place.referrers.Append(found, e.instance)
		if len(places) == 1 {
			break
		}
		hasItElsewhere := func(in step.Instance) bool {
			position, ok := e.model.classOf(in.Keyword()).position(attribute)
			return !ok || position != place.position
		}
		found = found[:start+len(slices.DeleteFunc(found[start:], hasItElsewhere))]
	}
	return found
}
