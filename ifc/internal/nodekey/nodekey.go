// Package nodekey tells the nodes of a graph apart, where instance numbers repeat between models.
package nodekey

import (
	"strconv"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/federation"
	"github.com/ifcport/ifcport/ifc/internal/across"
	"github.com/ifcport/ifcport/step"
)

// Key tells a node from all others in its graph.
type Key struct {
	Model int // its place among several, from 1; 0 if there is only one
	ID    step.ID
}

// Of returns the key that an element or a port has in the graphs of some models. Those may be nil for one.
func Of(models *federation.Models, e ifc.Entity) Key {
	lead := models.Lead(e)
	return Key{across.Number(models, lead.Model()), lead.ID()}
}

// String gives such as "120", or "2_120" for a node of the second of several models.
func (k Key) String() string {
	number := strconv.FormatUint(uint64(k.ID), 10)
	if k.Model == 0 {
		return number
	}
	return strconv.Itoa(k.Model) + "_" + number
}
