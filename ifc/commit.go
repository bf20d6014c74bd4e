package ifc

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

// CodeDoubtfulValue is the code of the warning that an edit has read a value in one
// way, where another may have been meant.
const CodeDoubtfulValue = "doubtful-value"

// commitAll writes the drafts, and returns the changes in the order of the drafts.
func (ed *editor) commitAll(drafts []*draft) (changes []Change, refused []AssignmentError) {
	misplaced := map[Object][]heldSet{}
	for _, d := range drafts {
		_, isListed := misplaced[d.object]
		if decidesSets(d.attribute) && !isListed {
			misplaced[d.object] = d.object.misplacedSets()
		}
	}
	made := make([][]Change, len(drafts))
	failures := make([]error, len(drafts))
	// Attributes go first, since a predefined type decides which sets apply.
	for i, d := range drafts {
		if d.attribute != "" {
			made[i], failures[i] = d.commitAttribute(ed)
		}
	}
	for i, d := range drafts {
		if d.attribute == "" {
			made[i], failures[i] = d.commitProperty(ed)
		} else if len(made[i]) > 0 {
			failures[i] = withTarget(d.attribute, d.object.checkRules(d.attribute))
		}
		if failures[i] != nil {
			refused = append(refused, newAssignmentError(d.index, failures[i]))
		}
	}
	for object, before := range misplaced {
		ed.warnOfMisplacedSets(object, before)
	}
	return slices.Concat(made...), refused
}

// commitAttribute writes the draft. There is no change if the value was in effect already.
func (d *draft) commitAttribute(ed *editor) ([]Change, error) {
	o := d.object
	old := o.value(d.attribute)
	wasDerived := slices.Contains(o.DerivedAttributes(), d.attribute)
	if old.Equal(d.value) && !wasDerived {
		return nil, nil
	}
	if wasDerived {
		if _, err := ed.removeProperty(o, psets.KeyOf(DerivedSet, d.attribute), nil); err != nil {
			return nil, err
		}
	}
	if err := o.SetAttr(d.attribute, d.value); err != nil {
		return nil, err
	}
	change := Change{Object: o, Target: d.attribute, Old: attributeText(old), New: attributeText(d.value)}
	if wasDerived && change.Old == change.New {
		change.Note = nowStated
	}
	return []Change{change}, nil
}

// nowStated is the note of a change that only confirms a derived value.
const nowStated = "was derived, is now stated"

func attributeText(value step.Value) string {
	if text, err := value.AsString(); err == nil {
		return cmp.Or(text, `""`)
	}
	return strings.Trim(value.String(), ".$")
}

// commitProperty is like commitAttribute. It also lists the values that the object had
// under the same name in other sets, since those are removed.
func (d *draft) commitProperty(ed *editor) ([]Change, error) {
	o := d.object
	after, err := d.property()
	if err != nil {
		return nil, withTarget(d.set+"."+d.name, err)
	}
	if sameValues(after, d.present) && !d.present.Derived {
		return nil, nil
	}
	overridden := d.overriddenValues()
	isUnset := after.Kind == ""
	if isUnset {
		err = ed.unsetProperty(o, d.set, d.name)
	} else {
		err = ed.setProperty(o, d.set, after)
	}
	if err != nil {
		return nil, err
	}
	now, remains := o.Property(d.set, d.name)
	if !isUnset && sameValues(now, d.present) && now.Unit == d.present.Unit && !d.present.Derived {
		return overridden, nil // a set point that IFC2X3 holds as a single value
	}
	change := Change{
		Object: o, Target: d.set + "." + cmp.Or(now.Name, d.name),
		Old: d.present.Rounded().String(), New: now.Rounded().String(),
	}
	if change.Old == change.New { // they may differ in the last digits alone
		change.Old, change.New = d.present.String(), now.String()
	}
	switch {
	case isUnset && remains && o.slots(psets.KeyOf(d.set, d.name)) == nil:
		change.Note = "inherited from the type"
	case isUnset && remains:
		change.Note = "the quantity of the same name"
	case d.present.Derived && change.Old == change.New:
		change.Note = nowStated
	case now.Unit.Exponents() == kelvin.Exponents() && namesDifference(d.name):
		change.Note = "a difference of temperatures, by its name"
		if isShiftedByName(after, now) {
			d.doubts = append(d.doubts, "it is taken for a difference; if it is a temperature, give it in "+now.Unit.String())
		}
	}
	for _, doubt := range d.doubts {
		ed.warnf(o, CodeDoubtfulValue, "%s: %s", change.Target, doubt)
	}
	return append([]Change{change}, overridden...), nil
}

// overriddenValues returns a removal for each own value of the property that is not in effect.
func (d *draft) overriddenValues() (removals []Change) {
	slots := d.object.slots(psets.KeyOf(d.set, d.name))
	for _, s := range slots[:max(0, len(slots)-1)] {
		removals = append(removals, Change{
			Object: d.object, Target: s.setName + "." + s.name, Old: d.object.valueIn(s).Rounded().String(),
			Note: "a second value, in the set " + s.set.ID().String(),
		})
	}
	return removals
}
