package export

import (
	"cmp"
	"context"
	"encoding/json"
	"io"
	"time"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/diff"
	"github.com/ifcport/ifcport/ifc/internal/batch"
	"github.com/ifcport/ifcport/ifc/internal/compared"
	"github.com/ifcport/ifcport/ifc/internal/guard"
	"github.com/ifcport/ifcport/ifc/internal/jsonenc"
)

// Diff is the document that lists the differences between two revisions.
type Diff struct {
	Result  *diff.Result
	Created time.Time // when the topics of a BCF file were created; zero for now
}

// WriteJSON writes the document on one line, with the members old, new, elements, ports,
// connections, totals and notes, and where they apply selected and uncompared.
// Once the context is done, it stops with the context's
// error and leaves the document incomplete.
func (d Diff) WriteJSON(ctx context.Context, w io.Writer) error {
	r := d.Result
	if err := cmp.Or(guard.Context(ctx), guard.Writer(w), compared.Check(r)); err != nil {
		return err
	}
	totals, err := json.Marshal(r.Totals)
	if err != nil {
		return err
	}
	selected, err := json.Marshal(r.Selected)
	if err != nil {
		return err
	}
	var e jsonenc.Encoder
	e.Raw(`{"old":`).Text(r.Old.File().Name())
	e.Raw(`,"new":`).Text(r.New.File().Name())
	encodeDifferences(ctx, e.Raw(`,"elements":`), r.Elements)
	encodeDifferences(ctx, e.Raw(`,"ports":`), r.Ports)
	jsonenc.List(e.Raw(`,"connections":{"added":`), r.Connections.Added, encodeJoint)
	jsonenc.List(e.Raw(`,"removed":`), r.Connections.Removed, encodeJoint)
	e.Raw(`},"totals":`).Raw(string(totals))
	if r.IsSelection {
		e.Raw(`,"selected":`).Raw(string(selected))
	}
	if len(r.Uncompared) > 0 {
		jsonenc.List(e.Raw(`,"uncompared":`), r.Uncompared, func(e *jsonenc.Encoder, o ifc.Object) {
			encodeEntity(e, o.Entity)
		})
	}
	jsonenc.List(e.Raw(`,"notes":`), r.Notes(), (*jsonenc.Encoder).Text)
	if err := guard.Context(ctx); err != nil {
		return err
	}
	_, err = w.Write(e.Raw("}\n").Bytes)
	return err
}

func encodeDifferences(ctx context.Context, e *jsonenc.Encoder, d diff.Differences) {
	encodeAll := func(differences []diff.Difference) {
		encoded := batch.Map(ctx, batchSize, differences, differenceJSON)
		jsonenc.List(e, encoded, func(e *jsonenc.Encoder, text []byte) { e.Bytes = append(e.Bytes, text...) })
	}
	e.Raw(`{"added":`)
	encodeAll(d.Added)
	e.Raw(`,"removed":`)
	encodeAll(d.Removed)
	e.Raw(`,"changed":`)
	encodeAll(d.Changed)
	e.Raw("}")
}

func differenceJSON(d diff.Difference) []byte {
	o := d.Object()
	e := &jsonenc.Encoder{}
	encodeEntity(e, o.Entity)
	e.Bytes = e.Bytes[:len(e.Bytes)-1] // the closing brace
	e.Raw(`,"system":`).NonEmpty(diff.SystemOf(o))
	element, _ := d.Element() // one that is missing is encoded as null
	if _, isPort := o.AsPort(); isPort {
		encodeEntity(e.Raw(`,"owner":`), element.Entity)
	} else {
		e.Raw(`,"tag":`).NonEmpty(o.Tag())
	}
	storey, _ := element.Storey()
	e.Raw(`,"storey":`).Optional(storey.Name())
	if len(d.Changes) > 0 {
		e.Raw(`,"old_id":`).ID(d.Old.ID())
		e.Raw(`,"old_global_id":`).NonEmpty(d.Old.GlobalID())
		e.Raw(`,"matched_by":`).Text(d.MatchedBy)
		jsonenc.List(e.Raw(`,"changes":`), d.Changes, encodeChange)
	}
	return e.Raw("}").Bytes
}

func encodeEntity(e *jsonenc.Encoder, entity ifc.Entity) {
	text, _ := entity.MarshalJSON() // it never fails
	e.Bytes = append(e.Bytes, text...)
}

func encodeChange(e *jsonenc.Encoder, c diff.Change) {
	e.Raw(`{"target":`).Text(c.Target)
	e.Raw(`,"old":`).NonEmpty(c.Old)
	e.Raw(`,"new":`).NonEmpty(c.New)
	e.Raw(`,"kind":`).Text(string(c.Kind))
	e.Raw(`,"note":`).NonEmpty(c.Note)
	e.Raw("}")
}

func encodeJoint(e *jsonenc.Encoder, c diff.Connection) {
	elements := c.Elements()
	jsonenc.List(e.Raw(`{"elements":`), elements[:], func(e *jsonenc.Encoder, element ifc.Element) {
		e.NonEmpty(element.GlobalID())
	})
	jsonenc.List(e.Raw(`,"ports":`), c[:], func(e *jsonenc.Encoder, port ifc.Port) {
		encodeEntity(e, port.Entity)
	})
	e.Raw(`,"system":`).NonEmpty(diff.SystemOf(c[0].Object))
	if position, ok := c.Position(); ok {
		jsonenc.List(e.Raw(`,"position":`), position[:], (*jsonenc.Encoder).Number)
	} else {
		e.Raw(`,"position":null`)
	}
	e.Raw("}")
}
