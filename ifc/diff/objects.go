package diff

import (
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/geom"
)

// edit returns a change if two texts differ, and else nothing.
func edit(target, before, after string) []Change {
	if before == after {
		return nil
	}
	return []Change{{Kind: Edited, Target: target, Old: before, New: after}}
}

// isUntouched reports whether two objects have the same class, attributes, placement and
// representation, as far as that can be told without reading them.
func (c *comparison) isUntouched(before, after *node) bool {
	return c.readsAlike && before.print.matches(after.print)
}

func (c *comparison) elementChanges(before, after *node) (changes []Change) {
	oldType, _ := before.Type()
	newType, _ := after.Type()
	geometry := c.geometryChanges(before, after)
	after.carries = geometry.carries
	after.isUncompared = geometry.isPartial
	changes = slices.Concat(geometry.changes, c.partChanges(after))
	isUntouched := c.isUntouched(before, after)
	if !isUntouched {
		changes = append(changes, attributeChanges(before.Entity, after.Entity, "PredefinedType")...)
	}
	if !isUntouched || !c.areAlike(oldType, newType) {
		changes = append(changes, c.classChanges(before, after)...)
		changes = append(changes, c.predefinedTypeChanges(before, after)...)
	}
	oldStorey, _ := before.asElement().Storey()
	newStorey, _ := after.asElement().Storey()
	return slices.Concat(
		changes,
		c.typeChanges(oldType, newType),
		edit("Storey", c.before.labelOf(oldStorey), c.after.labelOf(newStorey)),
		edit("Space", c.before.labelOf(spaceOf(before.Object)), c.after.labelOf(spaceOf(after.Object))),
		elementSystemChanges(before, after),
		c.classificationChanges(before, after),
		c.propertyChanges(before, after),
	)
}

// areAlike reports whether two objects are written the same, or are both missing.
func (c *comparison) areAlike(before, after ifc.Object) bool {
	if !before.IsValid() && !after.IsValid() {
		return true
	}
	return c.before.fingerprintOf(before.Instance()).matches(c.after.fingerprintOf(after.Instance()))
}

// elementSystemChanges does not count an assignment that went from the element to its ports, or back.
func elementSystemChanges(before, after *node) []Change {
	withPorts := func(n *node) string {
		systems := n.Systems()
		for _, port := range n.ports {
			systems = append(systems, port.Systems()...)
		}
		return n.revision.labelsOf(systems)
	}
	changes := edit("Systems", before.revision.labelsOf(before.Systems()), after.revision.labelsOf(after.Systems()))
	if changes == nil || withPorts(before) == withPorts(after) {
		return nil
	}
	after.systemChange = changes[0]
	return changes
}

func (c *comparison) portChanges(before, after *node) (changes []Change) {
	if !c.isUntouched(before, after) || c.usesGrids {
		changes = append(c.portMoves(before, after), attributeChanges(before.Entity, after.Entity)...)
	}
	if before.elementIdentity() != after.elementIdentity() {
		changes = append(changes, Change{Kind: Edited, Target: "Owner", Old: ownerText(before), New: ownerText(after)})
	}
	return slices.Concat(
		changes, portSystemChanges(before, after), c.classificationChanges(before, after), c.propertyChanges(before, after))
}

// ownerText has the GlobalId, since an element that replaces another often has its name.
func ownerText(port *node) string {
	if port.element == nil {
		return ""
	}
	return port.revision.labelOf(port.element.Object) + " (" + port.element.globalID + ")"
}

// portSystemChanges leaves out what the port only has from its element, and what that reports too.
func portSystemChanges(before, after *node) []Change {
	if len(before.Systems()) == 0 && len(after.Systems()) == 0 {
		return nil
	}
	systemsOf := func(n *node) string { return n.revision.labelsOf(n.asPort().Systems()) }
	changes := edit("Systems", systemsOf(before), systemsOf(after))
	if changes != nil && after.element != nil && changes[0] == after.element.systemChange {
		return nil
	}
	return changes
}

// portMoves leaves out a move that the port has made with its element. A port's axes are not
// compared: exporters do not agree on them, and they turn round with the direction of flow.
func (c *comparison) portMoves(before, after *node) []Change {
	oldPosition, hadPosition := before.Position()
	newPosition, hasPosition := after.Position()
	from, to := geom.Vector(oldPosition), geom.Vector(newPosition)
	if hadPosition != hasPosition {
		return edit("Position", optionalPointText(from, hadPosition), optionalPointText(to, hasPosition))
	}
	after.isUncompared = !hasPosition && c.isPlaceUnknown(before, after)
	hasCarrier := after.element != nil && after.element.carries != nil && after.element.counterpart == before.element
	if !hasPosition || hasCarrier && after.element.carries(from, to) {
		return nil
	}
	return c.shift("Position", from, to)
}
