package diff

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc/geom"
)

// A traitSet says which traits to go by.
type traitSet uint16

const (
	byGlobalID traitSet = 1 << iota
	byOwner
	byPlace
	byPlaceOnOwner
	byDirection
	byPeers
	byName
	byOutline // of the body, in the world
	byContent // all else that is compared
)

// firmTraits are those that another object is unlikely to have.
const firmTraits = byGlobalID | byPlace | byPlaceOnOwner | byOutline

var traitNames = [...]string{
	"GlobalId", "owner", "place", "place on the owner", "direction", "peers", "name", "outline", "content",
}

func (s traitSet) String() string {
	if s&byGlobalID != 0 {
		return traitNames[0]
	}
	var names []string
	for i, name := range traitNames {
		if s&^byContent&(1<<i) != 0 { // the content only settles a tie
			names = append(names, name)
		}
	}
	return strings.Join(names, ", ")
}

// traits holds a text for each trait, in the order of traitNames. It is "" where the object has none.
type traits [len(traitNames)]string

func (t *traits) set(trait traitSet, text string) {
	for i := range t {
		if trait == 1<<i {
			t[i] = text
		}
	}
}

// only returns the wanted traits, and which of them the object has.
func (t traits) only(wanted traitSet) (kept traits, present traitSet) {
	for i, text := range t {
		if wanted&(1<<i) != 0 && text != "" {
			kept[i] = text
			present |= 1 << i
		}
	}
	return kept, present
}

// A rule pairs an old and a new object that agree in some traits, if no third agrees with them.
type rule struct {
	needed traitSet // both have these, and agree in them
	alike  traitSet // they agree in these, or both lack them
	// pairsTwins pairs several objects that agree, in the order of their content. If they
	// differ in that, another pairing might show fewer changes.
	pairsTwins bool
}

// A pool is some objects of both revisions that may be each other's counterparts.
type pool struct {
	before, after []*node
	shared        traitSet // what all of them have in common
	traits        map[*node]*traits
}

// hasCandidates drops the objects that are paired, and reports whether both sides have some left.
func (p *pool) hasCandidates() bool {
	p.before = unpaired(p.before)
	p.after = unpaired(p.after)
	return len(p.before) > 0 && len(p.after) > 0
}

func unpaired(nodes []*node) (rest []*node) {
	for _, n := range nodes {
		if n.counterpart == nil {
			rest = append(rest, n)
		}
	}
	return rest
}

// apply tries the rules in turn, each on what the earlier ones have left.
func (p *pool) apply(rules []rule) {
	for _, r := range rules {
		if !p.hasCandidates() {
			return
		}
		keyOf := func(n *node) (traits, traitSet) {
			key, present := p.traits[n].only(r.needed | r.alike)
			if present&r.needed != r.needed {
				return key, 0
			}
			return key, present | p.shared
		}
		pairByKey(p.before, p.after, r.pairsTwins, keyOf)
	}
}

// pairByKey pairs the objects with equal keys. With a key, keyOf returns the traits that it
// stands for, or 0 for an object that takes no part.
func pairByKey[K comparable](before, after []*node, pairsTwins bool, keyOf func(*node) (K, traitSet)) {
	type bucket struct {
		sides [2][]*node
		by    traitSet
	}
	buckets := make(map[K]bucket, len(before))
	for side, nodes := range [2][]*node{before, after} {
		for _, n := range nodes {
			key, by := keyOf(n)
			if by != 0 {
				b := buckets[key]
				b.sides[side] = append(b.sides[side], n)
				b.by = by
				buckets[key] = b
			}
		}
	}
	for _, b := range buckets {
		olds, news := b.sides[0], b.sides[1]
		if !pairsTwins && (len(olds) > 1 || len(news) > 1) {
			continue
		}
		for i := range min(len(olds), len(news)) {
			olds[i].counterpart, news[i].counterpart = news[i], olds[i]
			olds[i].identity, news[i].identity = olds[0].identity, olds[0].identity
			news[i].pairedBy = b.by
		}
	}
}

// globalIDOf is the key that pairs by GlobalId alone.
func globalIDOf(n *node) (string, traitSet) {
	if n.globalID == "" {
		return "", 0
	}
	return n.globalID, byGlobalID
}

// describe gives each object of the pool the traits that elements and ports both have.
func (p *pool) describe(precision float64) {
	p.traits = map[*node]*traits{}
	for _, n := range slices.Concat(p.before, p.after) {
		name, _ := n.Name()
		t := &traits{}
		t.set(byGlobalID, n.globalID)
		t.set(byName, name)
		p.traits[n] = t
	}
	p.describePlaces(byPlace, precision, func(n *node) (geom.Vector, bool) {
		position, ok := n.Position()
		return geom.Vector(position), ok
	})
}

// describePlaces gives the same text to places that are within the precision of each other.
// Rounding them would part two that lie on either side of a step.
func (p *pool) describePlaces(trait traitSet, precision float64, placeOf func(*node) (geom.Vector, bool)) {
	nodes := slices.Concat(p.before, p.after)
	boxes := make([]geom.Box, len(nodes))
	for i, n := range nodes {
		boxes[i] = geom.EmptyBox()
		if place, ok := placeOf(n); ok {
			boxes[i] = geom.Around(place, precision/2)
		}
	}
	index := geom.NewIndex(boxes)
	for i, n := range nodes {
		if boxes[i].IsEmpty() {
			continue
		}
		for first := range index.Meeting(boxes[i]) {
			p.traits[n].set(trait, fmt.Sprint(first))
			break
		}
	}
}
