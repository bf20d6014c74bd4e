package export

import (
	"cmp"
	"context"
	"encoding/json"
	"io"
	"slices"
	"strconv"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/guard"
	"github.com/ifcport/ifcport/ifc/internal/jsonenc"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/ifc/query"
	"github.com/ifcport/ifcport/ifc/shape"
	"github.com/ifcport/ifcport/step/parallel"
)

// Dump is the document that lists the selected ports of one model.
type Dump struct {
	Selection query.Selection
	Elements  bool  // also list each owner once, with its own property sets
	Ends      *Ends // also list these; nil for neither member
}

// Ends are the elements at which a network ends without a port that could be open.
type Ends struct{ DeadEnds, Portless []ifc.Element }

func (e *Ends) writeJSON(ctx context.Context, w io.Writer, model *ifc.Model, shapes *shape.Reader) error {
	if e == nil {
		return nil
	}
	for _, element := range slices.Concat(e.DeadEnds, e.Portless) {
		if err := guard.Handle(element.Entity, model); err != nil {
			return err
		}
	}
	withPlace := func(out *jsonenc.Encoder, element ifc.Element) {
		out.Bytes = element.AppendJSON(out.Bytes)
		out.Bytes = out.Bytes[:len(out.Bytes)-1]
		out.Raw(`,"position":`)
		if place, ok := network.PlaceOf(element, shapes); ok {
			jsonenc.List(out, place[:], (*jsonenc.Encoder).Number)
		} else {
			out.Null()
		}
		out.Raw("}")
	}
	if err := writeList(ctx, w, "dead_ends", e.DeadEnds, withPlace); err != nil {
		return err
	}
	return writeList(ctx, w, "without_ports", e.Portless, withPlace)
}

// WriteJSON writes the document on one line, with the members file, schema,
// read_as, ports, perhaps elements, perhaps dead_ends and without_ports, and diagnostics.
// Once the context is done, it stops with the context's error and leaves the document incomplete.
func (d Dump) WriteJSON(ctx context.Context, w io.Writer) error {
	model := d.Selection.Model
	if err := cmp.Or(guard.Context(ctx), guard.Selection(model, d.Selection.Ports), guard.Writer(w)); err != nil {
		return err
	}
	var head jsonenc.Encoder
	head.Raw(`{"file":`).Text(model.File().Name())
	head.Raw(`,"schema":`).NonEmpty(model.DeclaredSchema())
	head.Raw(`,"read_as":`).Text(string(model.Schema().Version()))
	if _, err := w.Write(head.Bytes); err != nil {
		return err
	}
	shapes := shape.NewReader(model)
	withSize := func(e *jsonenc.Encoder, port ifc.Port) { encodePort(e, port, shapes.Size(port)) }
	if err := writeList(ctx, w, "ports", d.Selection.Ports, withSize); err != nil {
		return err
	}
	if d.Elements {
		groups, _ := d.Selection.Groups()
		if err := writeList(ctx, w, "elements", groups, encodeElement); err != nil {
			return err
		}
	}
	if err := d.Ends.writeJSON(ctx, w, model, shapes); err != nil {
		return err
	}
	// The diagnostics come last, since resolving the ports adds to them.
	diagnostics, err := json.Marshal(Diagnostics(model.Diagnostics()))
	if err != nil {
		return err
	}
	_, err = io.WriteString(w, `,"diagnostics":`+string(diagnostics)+"}\n")
	return err
}

// encodePort appends one port of the dump. A member that needs a package above
// ifc belongs here, in front of the closing brace that AppendJSON writes.
func encodePort(e *jsonenc.Encoder, port ifc.Port, size shape.Size) {
	e.Bytes = port.AppendJSON(e.Bytes)
	e.Bytes = e.Bytes[:len(e.Bytes)-1]
	e.Raw(`,"direction_conflict":`).Raw(strconv.FormatBool(network.HasDirectionConflict(port)))
	encodeSizes(e, size)
	e.Raw("}")
}

func encodeSizes(e *jsonenc.Encoder, size shape.Size) {
	encodeSize(e.Raw(`,"size":{"nominal":`), size.Nominal)
	encodeSize(e.Raw(`,"outer":`), size.Outer)
	e.Raw(`},"size_derived":`).Raw(strconv.FormatBool(size.Derived))
}

func encodeSize(e *jsonenc.Encoder, size ifc.Size) {
	if !size.Width.Valid {
		e.Null()
		return
	}
	e.Raw("[").Number(float64(size.Width.Value))
	if size.Height.Valid {
		e.Raw(",").Number(float64(size.Height.Value))
	}
	e.Raw("]")
}

func encodeElement(e *jsonenc.Encoder, group query.Group) { e.Bytes = group.Owner.AppendJSON(e.Bytes) }

const (
	batchSize    = 256 // items that one goroutine encodes
	bytesPerItem = 512 // about what a port without property sets takes
	spareBuffers = 16  // written buffers that are kept for later batches
)

// writeList writes a comma and a member whose value is a list. It encodes the
// items on all cores, and writes them in order.
func writeList[T any](
	ctx context.Context, w io.Writer, name string, items []T, encode func(*jsonenc.Encoder, T),
) error {
	if _, err := io.WriteString(w, `,"`+name+`":[`); err != nil {
		return err
	}
	spare := make(chan []byte, spareBuffers)
	encodeBatch := func(batch []T) []byte {
		var e jsonenc.Encoder
		select {
		case buffer := <-spare:
			e.Bytes = buffer[:0]
		default:
			e.Bytes = make([]byte, 0, bytesPerItem*len(batch))
		}
		jsonenc.Separated(&e, batch, encode)
		return e.Bytes
	}
	separator := ""
	for text := range parallel.Map(slices.Chunk(items, batchSize), encodeBatch) {
		if err := guard.Context(ctx); err != nil {
			return err
		}
		if _, err := io.WriteString(w, separator); err != nil {
			return err
		}
		if _, err := w.Write(text); err != nil {
			return err
		}
		separator = ","
		select {
		case spare <- text:
		default:
		}
	}
	_, err := io.WriteString(w, "]")
	return err
}
