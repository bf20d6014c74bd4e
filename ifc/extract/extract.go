package extract

import (
	"cmp"
	"context"
	"errors"
	"io"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/ifc/internal/guard"
	"github.com/ifcport/ifcport/ifc/query"
	"github.com/ifcport/ifcport/step"
)

// ErrEmpty is the error for choosing nothing.
var ErrEmpty = errors.New("the selection is empty, so there is nothing to extract")

// Extract is a part of a model, ready to be written. Its handles are those of the model,
// which must stay open and unedited until the extract is written.
type Extract struct {
	Elements  []ifc.Element // with their components, openings and coverings; in file order, as are the others
	Ports     []ifc.Port    // those of types too
	Systems   []ifc.Object
	Storeys   []ifc.Object
	Cuts      []Cut
	Instances int // how many the extract has
	// Unknown counts the instances of classes that no schema has, which are left out
	// although they refer to something kept. Relationships are among them, objects are not.
	Unknown []step.KeywordCount

	subset *step.Subset
}

// Cut is a connection of which the extract has only one end.
type Cut struct {
	Kept, Dropped ifc.Port
}

// Elements returns the extract of some products or types, with all that they need. Anything
// else, such as a system, is refused with [ifc.ErrNotApplicable]. It stops with the
// context's error once that is done.
//
// A port or an opening stands for the element that it belongs to. A storey or a space stands
// for itself and not for its contents, and a type not for its occurrences. For the elements
// of a storey or a system, pass the result of a query to [Chosen].
func Elements(ctx context.Context, model *ifc.Model, chosen ...ifc.Object) (*Extract, error) {
	return build(ctx, model, chosen, func(p *products) []ifc.Entity { return p.withParts(chosen) })
}

// Rest returns the extract of every product that is not chosen, and is no part of a chosen one.
// It accepts what [Elements] does. A chosen storey or type is still kept if the rest needs it.
func Rest(ctx context.Context, model *ifc.Model, chosen ...ifc.Object) (*Extract, error) {
	return build(ctx, model, chosen, func(p *products) []ifc.Entity { return p.allBut(p.withParts(chosen)) })
}

// Chosen lists what a query has found, for [Elements] and [Rest]: its ports, which stand
// for their owners, and its elements without ports.
func Chosen(ctx context.Context, found query.Result) ([]ifc.Object, error) {
	portless, err := found.Portless(ctx)
	if err != nil {
		return nil, err
	}
	chosen := make([]ifc.Object, 0, len(found.Ports)+len(portless))
	for _, port := range found.Ports {
		chosen = append(chosen, port.Object)
	}
	for _, element := range portless {
		chosen = append(chosen, element.Object)
	}
	return chosen, nil
}

func build(
	ctx context.Context, model *ifc.Model, chosen []ifc.Object, wanted func(*products) []ifc.Entity,
) (*Extract, error) {
	if err := cmp.Or(guard.Context(ctx), guard.Model(model)); err != nil {
		return nil, err
	}
	if len(chosen) == 0 {
		return nil, ErrEmpty
	}
	p := newProducts(model)
	for _, object := range chosen {
		if err := guard.Handle(object.Entity, model); err != nil {
			return nil, err
		}
		if !p.isProduct(object.Entity) && !p.isType(object.Entity) {
			return nil, errkind.Errorf(ifc.ErrNotApplicable, "found %s, expected a product or a type", object)
		}
	}
	m := newMarker(p)
	for project := range model.Entities("IfcProject") {
		m.keep(project.Instance())
	}
	for _, product := range wanted(p) {
		m.keep(product.Instance())
	}
	if err := m.complete(ctx); err != nil {
		return nil, err
	}
	return m.summary(), nil
}

var errNoExtract = errors.New("there is no extract")

// WriteTo writes the extract as STEP text, as [step.Subset.WriteTo] does.
func (e *Extract) WriteTo(w io.Writer) (int64, error) {
	if err := cmp.Or(e.check(), guard.Writer(w)); err != nil {
		return 0, err
	}
	return e.subset.WriteTo(w)
}

// Pack writes to w what [Extract.Save] would put into a file at path.
func (e *Extract) Pack(w io.Writer, path string) error {
	if err := cmp.Or(e.check(), guard.Writer(w)); err != nil {
		return err
	}
	return e.subset.Pack(w, path)
}

// Save replaces the file at path atomically. A path that ends in .ifczip, .zip or .gz
// gets an archive.
func (e *Extract) Save(path string) error {
	return step.WriteFile(path, func(w io.Writer) error { return e.Pack(w, path) })
}

func (e *Extract) check() error {
	if e == nil || e.subset == nil {
		return errNoExtract
	}
	return nil
}
