package diff

import (
	"maps"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/ifcport/ifcport/ifc/internal/names"
	"github.com/ifcport/ifcport/ifc/query"
	"github.com/ifcport/ifcport/psets"
)

// An exclusion is one of [Options.Ignore].
type exclusion struct {
	given   string
	pattern string // folded
	isUsed  atomic.Bool
}

// covers reports whether the pattern is that of a target, or of the set that holds it.
func (e *exclusion) covers(target string) bool {
	folded := names.Fold(target)
	return names.Match(e.pattern, folded) || names.Match(e.pattern+".*", folded)
}

func (c *comparison) ignores(change Change) (isIgnored bool) {
	for _, e := range c.exclusions {
		if e.covers(change.Target) {
			e.isUsed.Store(true)
			isIgnored = true
		}
	}
	return isIgnored
}

// fixedTargets are those that no set gives.
var fixedTargets = strings.Fields(`Position Ends Orientation Centre Length Size Wall Dimensions Openings Shape Parts
	Class Type Storey Space Systems Classification Owner Name Description ObjectType Tag PredefinedType FlowDirection
	SystemType Type.Description Type.Tag Type.ElementType Type.ApplicableOccurrence`)

// unknownTargets returns the exclusions that can leave out nothing, since neither revision has such a target.
func (c *comparison) unknownTargets() (unknown []query.Unknown) {
	var known []string
	for _, e := range c.exclusions {
		if e.isUsed.Load() || slices.ContainsFunc(fixedTargets, e.covers) || strings.HasPrefix(e.pattern, "parts.") {
			continue
		}
		if known == nil {
			known = slices.Concat(fixedTargets, c.before.propertyTargets(), c.after.propertyTargets())
			slices.Sort(known)
			known = slices.Compact(known)
		}
		if !slices.ContainsFunc(known, e.covers) {
			nearest := psets.Nearest(e.given, known)
			unknown = append(unknown, query.Unknown{What: "target", Name: e.given, Nearest: nearest, InSeveral: true})
		}
	}
	return unknown
}

// propertyTargets returns the name of each set, and each Set.Property. It reads a repeated set once.
func (r *revision) propertyTargets() []string {
	targets := map[string]bool{}
	isRead := map[fingerprint]bool{}
	membersBySet := map[string]string{"IfcPropertySet": "HasProperties", "IfcElementQuantity": "Quantities"}
	for class, attribute := range membersBySet {
		for set := range r.model.Entities(class) {
			setPrint := r.fingerprintOf(set.Instance())
			if isRead[setPrint] {
				continue
			}
			isRead[setPrint] = setPrint != noFingerprint
			setName, _ := set.Name()
			targets[setName] = true
			members, _ := set.Refs(attribute) // both classes have theirs
			for _, member := range members {
				name, _ := member.Name()
				targets[setName+"."+name] = true
			}
		}
	}
	return slices.Collect(maps.Keys(targets))
}
