package extract

import (
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/step"
)

// watchUnknown takes what looks like a relationship for one between equals.
func (m *marker) watchUnknown(keyword string) {
	for e := range m.withKeyword(keyword) {
		params, err := e.Instance().Params()
		if err != nil || len(params) > maxPositions || slices.ContainsFunc(params, forbidsCuts) {
			m.uncuttable = append(m.uncuttable, e)
			continue
		}
		m.watchRelationship(dependant{Instance: e.Instance()}, len(params))
	}
}

// forbidsCuts reports whether a parameter is a list of anything but references. Its items
// may belong to those of another list, one by one, and a cut would pair them wrongly.
func forbidsCuts(param step.Value) bool {
	for _, item := range param.Items() {
		if item.Kind() != step.KindRef {
			return true
		}
	}
	return false
}

// keepUncuttable keeps the relationships that cannot be cut, if they need no cut.
func (m *marker) keepUncuttable() {
	for _, relationship := range m.uncuttable {
		kept, leftOut := m.countObjects(relationship)
		if kept > 0 && leftOut == 0 {
			m.keep(relationship.Instance())
		}
	}
}

// countObjects counts the references of a relationship to objects.
func (m *marker) countObjects(relationship ifc.Entity) (kept, leftOut int) {
	for id := range relationship.Instance().Refs() {
		switch {
		case m.natureOf(m.entity(id)) == resource:
		case m.hasID(id):
			kept++
		default:
			leftOut++
		}
	}
	return kept, leftOut
}

func (m *marker) unknownLeftOut() (counts []step.KeywordCount) {
	for _, keyword := range m.unknown {
		count := 0
		for e := range m.withKeyword(keyword) {
			if !m.has(e) && m.tellsOfKept(e) {
				count++
			}
		}
		if count > 0 {
			counts = append(counts, step.KeywordCount{Keyword: keyword, Count: count})
		}
	}
	return counts
}

// tellsOfKept reports whether an instance of an unknown class describes something kept.
func (m *marker) tellsOfKept(e ifc.Entity) bool {
	if e.GlobalID() == "" {
		return slices.ContainsFunc(slices.Collect(e.Instance().Refs()), m.hasID)
	}
	// Only objects count here, since nearly every relationship has a kept owner history.
	kept, _ := m.countObjects(e)
	return kept > 0 && isRelationshipKeyword(e.Instance().Keyword())
}
